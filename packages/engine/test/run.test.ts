import { InputError, Random } from "@lamiera/model";
import { describe, expect, test, vi } from "vitest";
import { PlanError, verify } from "../src/common";
import { Team } from "../src/team";
import { forEver, pause, solution, solveScripted, until } from "./support";

vi.mock("../src/methods", () => ({ loadMethod: async () => ({ parallel: true }) }));

const reports =
  (...solutions) =>
  async (search) =>
    solutions.forEach((found) => search.report(found));
const reportsAndRunsOn = (found) => (search) => (search.report(found), forEver());

describe("the plan of a run", () => {
  test("is the best of all workers, with the highest bound and the leader's latest counts", async () => {
    const plan = await solveScripted([
      reports(solution([1, 1, 1], { wasteLowerBound: 3000, stats: { moves: 1 } })),
      reports(
        solution([3], { wasteLowerBound: 100, stats: { moves: 2 } }),
        solution([2, 1], { stats: { moves: 7 } }),
      ),
    ]);
    expect(plan).toMatchObject({
      version: 1,
      status: "feasible",
      method: "auto",
      seed: 1,
      stats: { moves: 7 },
    });
    expect(plan.layouts).toEqual(solution([3]).layouts);
    expect(plan.metrics).toMatchObject({ waste: 3800, utilization: 0.24, wasteLowerBound: 3000 });
  });

  test("takes no bound from a plan that leaves copies out", async () => {
    const unplaced = [{ part: "square", quantity: 2, reason: "no room" }];
    const plan = await solveScripted([
      reports(solution([1], { unplaced, wasteLowerBound: 4600 }), solution([3])),
    ]);
    expect(plan.metrics.wasteLowerBound).toBeUndefined();
  });

  test("is not optimal if it beats the plan that was said to be", async () => {
    const workers = [reports(solution([2, 1], { optimal: true })), reports(solution([3]))];
    expect((await solveScripted(workers, { iterations: 1 })).status).toBe("feasible");
  });

  test("is never worse than the plan resumed, which workers get to start from", async () => {
    const resume = await solveScripted([reports(solution([3], { optimal: true }))]);
    const worker = vi.fn(reports(solution([2, 1])));
    const plan = await solveScripted([worker], { resume });
    expect(worker.mock.calls[0][0].start).toEqual(solution([3]));
    expect(plan).toMatchObject({ status: "feasible", layouts: resume.layouts });
  });

  test("cannot resume from an invalid plan", async () => {
    const resume = solution([3], { pitch: 10 });
    await expect(solveScripted([forEver], { resume })).rejects.toThrow(
      /resume: the plan is not valid for this job/,
    );
  });
});

describe("a run ends", () => {
  test("at a proof, though other workers run on", async () => {
    const plan = await solveScripted([forEver, reportsAndRunsOn(solution([3], { optimal: true }))]);
    expect(plan.status).toBe("optimal");
  });

  test("when the time is up", async () => {
    expect((await solveScripted([reportsAndRunsOn(solution([3]))], { time: 0.01 })).layouts).toHaveLength(1);
  });

  test.each([{ time: 0.001 }, { signal: AbortSignal.abort() }])(
    "only once it has a plan: %o",
    async (options) => {
      const late = (search) => pause(200).then(() => reportsAndRunsOn(solution([2, 1]))(search));
      expect((await solveScripted([late], options)).layouts).toHaveLength(2);
    },
  );

  test("at the signal", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    expect((await solveScripted([reportsAndRunsOn(solution([2, 1]))], options)).layouts).toHaveLength(2);
  });

  test("with a callback's own error", async () => {
    const onImprove = () => JSON.parse("{");
    await expect(solveScripted([reportsAndRunsOn(solution([3]))], { onImprove })).rejects.toThrow(
      SyntaxError,
    );
  });
});

describe("workers", () => {
  test("get each other's better solutions, once", async () => {
    const heard = [];
    const listener = async (search) => {
      search.report(solution([1, 1, 1]));
      await until(async () => (heard[0] = await search.exchange()));
      heard.push(await search.exchange());
    };
    await solveScripted([listener, reports(solution([3]))]);
    expect(heard).toEqual([solution([3]), undefined]);
  });

  test.each([1, 2, 3, 4])(
    "that count iterations hear nothing, and the lowest wins a tie (%i)",
    async (seed) => {
      const random = new Random(seed);
      const heard = [];
      const worker = (rotation) => async (search) => {
        await pause(random.below(15));
        heard.push(await search.exchange());
        search.report(solution([3], { rotation, optimal: true }));
      };
      const plan = await solveScripted([worker(90), worker(180), worker(270)], { iterations: 5 });
      expect(heard).toEqual([undefined, undefined, undefined]);
      expect(plan.layouts[0].placements[0].rotation).toBe(90);
    },
  );

  test("that do not read are not flooded, and get the newest solution when they do", () => {
    const sent = [];
    let reply;
    const spawn = (receive) => (
      (reply = receive),
      { send: ({ candidate }) => sent.push(candidate?.score[0]) }
    );
    const team = new Team(spawn, vi.fn());
    team.start({ worker: 0 });
    const json = " ".repeat(3_000_000);
    for (let score = 9; score > 0; score--) team.relay({ score: [score], json }, 1);
    reply({ kind: "read", size: 2 * json.length });
    expect(sent.slice(1)).toEqual([9, 8, 1]);
  });
});

describe("listeners", () => {
  test("onProgress hears of every gain; onImprove gets fewer, valid plans, and the last", async () => {
    const [progress, plans] = [[], []];
    const worker = async (search) => {
      search.report(solution([1, 1, 1]));
      await until(() => plans.length > 0);
      await reports(solution([1, 2]), solution([1, 1, 1]), solution([3]))(search);
    };
    const onProgress = ({ layouts }) => progress.push(layouts);
    const plan = await solveScripted([worker], {
      onProgress,
      onImprove: (p) => plans.push(p),
      improveInterval: 500,
    });
    expect(progress).toEqual([3, 2, 1]);
    expect(plans.map(({ layouts }) => layouts.length)).toEqual([3, 1]);
    expect(plans.every((each) => verify(each).valid)).toBe(true);
    expect(plans[1]).toBe(plan);
  });
});

describe("faults", () => {
  const crash = () => Promise.reject(new RangeError("out of range"));

  test("an invalid plan is never handed over; the error carries the best valid one", async () => {
    const onImprove = vi.fn();
    const workers = [reports(solution([1, 1, 1]), solution([3], { pitch: 10 })), reports(solution([2, 1]))];
    const error = await solveScripted(workers, { onImprove, iterations: 1 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PlanError);
    expect(error.message).toMatch(/failed verification.*square/);
    expect(error.plan.layouts.length).toBeGreaterThan(1);
    for (const plan of [error.plan, ...onImprove.mock.calls.flat()]) expect(verify(plan).valid).toBe(true);
  });

  test("a false bound is a fault too, but costs no layouts", async () => {
    const worker = reports(solution([2, 1]), solution([3], { wasteLowerBound: 9000 }));
    const error = await solveScripted([worker]).catch((thrown) => thrown);
    expect(error.message).toMatch(/lower bound/);
    expect(error.plan.layouts).toHaveLength(1);
  });

  test("a worker that throws leaves the others to finish, with a warning", async () => {
    const onWarning = vi.fn();
    const plan = await solveScripted(
      [crash, (search) => pause(10).then(() => search.report(solution([3])))],
      { onWarning },
    );
    expect(plan.layouts).toHaveLength(1);
    expect(onWarning.mock.calls).toEqual([
      [{ message: expect.stringMatching(/1 of 2 workers died.*out of range/) }],
    ]);
  });

  test("a coordinate that is no number cannot become the best plan", async () => {
    const onWarning = vi.fn();
    const plan = await solveScripted([reports(solution([2, 1]), solution([3], { pitch: NaN }))], {
      onWarning,
    });
    expect(plan.layouts).toHaveLength(2);
    expect(onWarning).toHaveBeenCalledOnce();
  });

  test("if all die without a plan, the error says why", async () => {
    await expect(solveScripted([crash, crash])).rejects.toThrow(/without a plan: RangeError: out of range/);
  });

  test("a solver's refusal stays an InputError", async () => {
    const refuse = () => Promise.reject(new InputError({ cause: "too large", remedy: "Use auto" }));
    await expect(solveScripted([refuse, forEver])).rejects.toSatisfy(
      (error) => error instanceof InputError && error.message === "too large. Use auto.",
    );
  });
});

test("a bound that is above the waste by the grid's rounding alone is the waste", async () => {
  const claiming = (wasteLowerBound) =>
    solveScripted([(search) => search.report(solution([3], { wasteLowerBound }))]);
  expect((await claiming(3800.05)).metrics).toMatchObject({ waste: 3800, wasteLowerBound: 3800 });
  await expect(claiming(3801)).rejects.toThrow(/lower bound 3801 is above the waste/);
});

test("equal layouts are neighbours, and the last one stays last", async () => {
  const mixed = solution([1, 1, 1]);
  mixed.layouts[1].placements[0].rotation = 90;
  const { layouts } = await solveScripted([(search) => search.report(mixed)]);
  expect(layouts.map(({ placements }) => placements[0].rotation)).toEqual([90, 0, 0]);
});
