import { iterationBudget, Random, resolveJob } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import fc from "fast-check";
import { expect, it } from "vitest";
import { SearchContext } from "../src/auto/context";
import { DraftConverter } from "../src/auto/job/convert";
import { countsOf } from "../src/auto/job/draft";
import { ScaledJob } from "../src/auto/job/scaled-job";
import { spliced } from "../src/auto/search/splice";
import { mayTopUp, toppedUp } from "../src/auto/search/top-up";
import { construct, fillWithBoxes } from "../src/auto/start/construct";
import { variantsOf } from "../src/auto/start/variants";
import { planOf, star } from "./auto-support";

const jobs = fc.record({
  outlines: fc.array(star, { minLength: 6, maxLength: 6 }),
  spacing: fc.constantFrom(0, 3.3),
  seed: fc.nat(1000),
});

function setUp({ outlines, spacing, seed }, levelOf = () => ({})) {
  const parts = outlines.map((outline, index) => ({ outline, quantity: 45, ...levelOf(index) }));
  const source = resolveJob({ process: "laser", sheets: [{ width: 700, height: 500 }], spacing, parts });
  const job = new ScaledJob(source);
  const start = construct(job, variantsOf(job, new Random(seed))[0], fillWithBoxes(job));
  const contextOf = (worker) =>
    new SearchContext(job, { budget: iterationBudget(Infinity), seed, worker, workers: 2 });
  const converter = new DraftConverter(job);
  const expectSound = (draft) => {
    const counts = countsOf(
      job,
      draft.layouts.flatMap(({ copies }) => copies),
    );
    expect(counts).toEqual(parts.map(() => 45));
    expect(verify(planOf(source, converter.toSolution(draft))).violations).toEqual([]);
  };
  const areaOnLast = ({ layouts }) => job.areaOf(layouts[start.layouts.length - 1]?.copies ?? []);
  return { job, start, contextOf, expectSound, areaOnLast };
}

it("tops up sheets from the last, and adds up what two threads gain that way", () => {
  let [topUps, splices] = [0, 0];
  const property = fc.property(jobs, (input) => {
    const { job, start, contextOf, expectSound, areaOnLast } = setUp(input);
    fc.pre(mayTopUp(job, start));
    const [own, other] = [0, 1].map((worker) => {
      const next = toppedUp(contextOf(worker), start);
      if (!next) return start;
      topUps++;
      expectSound(next);
      expect(areaOnLast(next)).toBeLessThan(areaOnLast(start));
      return next;
    });
    const both = spliced(contextOf(0), other, own);
    if (!both) return;
    splices++;
    expectSound(both);
    expect(both.layouts.length).toBeLessThanOrEqual(other.layouts.length);
    if (other.layouts.length === start.layouts.length)
      expect(areaOnLast(both)).toBeLessThan(areaOnLast(other));
  });
  fc.assert(property, { numRuns: 8 });
  expect(topUps).toBeGreaterThan(6);
  expect(splices).toBeGreaterThan(1);
});

it("leaves sheets alone where precedence ties copies to them", () => {
  const [input] = fc.sample(jobs, 1);
  expect(mayTopUp(setUp(input).job, setUp(input).start)).toBe(true);
  const { job, start } = setUp(input, (index) => ({ hardPrecedence: 1 + (index % 2) }));
  expect(mayTopUp(job, start)).toBe(false);
});
