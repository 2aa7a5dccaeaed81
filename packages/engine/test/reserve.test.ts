import { afterEach, expect, test, vi } from "vitest";
import { bulkOf, Reserve } from "../src/reserve";
import { searchEnd } from "../src/schedule";
import { Starvation } from "../src/starvation";
import { Throttle } from "../src/throttle";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function measure(reserve, solution) {
  const estimates = reserve.measure(solution);
  while (!(await estimates.next()).done);
}

test("the time to finish a plan is learnt from pieces of it, apart for distinct and repeated layouts", async () => {
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  const costOf = ({ copies, distinctCopies }) => 30 + 2 * distinctCopies + 0.1 * (copies - distinctCopies);
  const reserve = new Reserve(async (sample) => (clock += costOf(bulkOf(sample))));
  const layout = { stock: "S", width: 1, height: 1, placements: new Array(100).fill({}) };
  await measure(reserve, { layouts: new Array(300).fill(layout), unplaced: [] });
  for (const bulk of [
    { copies: 30_000, distinctCopies: 500 },
    { copies: 30_000, distinctCopies: 30_000 },
  ]) {
    expect(reserve.for(bulk) / costOf(bulk)).toBeCloseTo(1, 1);
  }
});

test("the reserve counts what each distinct layout costs whatever it holds", async () => {
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  const reserve = new Reserve(async ({ layouts }) => (clock += 400 + 5 * layouts.length));
  const placements = new Array(15).fill({});
  const layouts = Array.from({ length: 300 }, () => ({ stock: "S", width: 1, height: 1, placements }));
  await measure(reserve, { layouts, unplaced: [] });
  expect(reserve.for({ copies: 4500, distinctCopies: 4500 }) / (400 + 5 * 300)).toBeCloseTo(1, 1);
});

test("a plan with no repeats yet still has a price for them", async () => {
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  const costOf = ({ copies, distinctCopies }) => 30 + 2 * distinctCopies + 0.1 * (copies - distinctCopies);
  const reserve = new Reserve(async (sample) => (clock += costOf(bulkOf(sample))));
  const placements = new Array(100).fill({});
  const layouts = Array.from({ length: 300 }, () => ({ stock: "S", width: 1, height: 1, placements }));
  await measure(reserve, { layouts, unplaced: [] });
  const later = { copies: 30_000, distinctCopies: 500 };
  expect(reserve.for(later) / costOf(later)).toBeCloseTo(1, 1);
});

test.each([1, 300])(
  "the rehearsal of a large plan of %i distinct layouts is enough only at its end",
  async (count) => {
    const placements = new Array(100).fill({});
    const distinct = Array.from({ length: count }, () => ({ stock: "S", width: 1, height: 1, placements }));
    const solution = { layouts: Array.from({ length: 300 }, (_, at) => distinct[at % count]), unplaced: [] };
    const pauses = [];
    for await (const isEnough of new Reserve(async () => undefined).measure(solution)) pauses.push(isEnough);
    expect(pauses).toEqual([false, false, false, true]);
  },
);

test("the search has the whole limit but for what finishing takes, and never under 30%", () => {
  expect([0, 400, 2400, 99_000].map((reserve) => searchEnd(0, 30, reserve))).toEqual([
    30_000, 30_000, 28_000, 9000,
  ]);
});

test.each([
  [1, 19, undefined],
  [9, 19, "the first plan took 9.0 s of the 10 s allowed"],
  [1, 2, "gave the search 10% of its cores"],
])("a first plan at %i s and %i s of processor time in 10 s warn: %s", (first, processor, message) => {
  vi.useFakeTimers({ now: 0 });
  const starvation = new Starvation(
    { cores: 2, processorSeconds: () => (processor * Date.now()) / 10_000 },
    2,
    0,
    10,
  );
  vi.setSystemTime(1000 * first);
  starvation.hearPlan();
  vi.setSystemTime(10_000);
  expect(starvation.warning()).toEqual(message && expect.stringContaining(message));
});

test("one slow handover does not silence the ones that follow", () => {
  vi.useFakeTimers({ now: 0 });
  const action = vi.fn(() => vi.setSystemTime(Date.now() + 400));
  const throttle = new Throttle(action, 100, () => Infinity);
  for (let turn = 0; turn < 2; turn++) {
    throttle.request();
    vi.advanceTimersByTime(1200);
  }
  expect(action).toHaveBeenCalledTimes(2);
});
