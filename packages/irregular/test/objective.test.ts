import { compareScores, iterationBudget, Random, resolveJob, scoreOf } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SearchContext } from "../src/auto/context";
import { DraftConverter } from "../src/auto/job/convert";
import { scoreOfDraft } from "../src/auto/job/draft";
import { isProvenOptimal } from "../src/auto/job/proof";
import { ScaledJob } from "../src/auto/job/scaled-job";
import { OptionalFilling } from "../src/auto/search/fillers";
import { construct, fillWithBoxes } from "../src/auto/start/construct";
import { fillWithShapes } from "../src/auto/start/fill";
import { variantsOf } from "../src/auto/start/variants";
import { mixedJob, nest, rectangle } from "./auto-support";

const scaledJob = (input) => new ScaledJob(resolveJob({ process: "laser", ...input }));

/** Whether `a` is better than `b` in the first objective in which they differ by more than rounding. */
function clearlyBeats(a, b) {
  const first = a.findIndex((value, i) => Math.abs(value - b[i]) > 1e-5 * Math.abs(value));
  return first >= 0 && a[first] < b[first];
}

describe("the score of a draft", () => {
  it("is that of its plan, scaled, and ranks drafts alike", () => {
    let ranked = 0;
    const property = fc.property(mixedJob, (input) => {
      const job = scaledJob(input);
      const context = new SearchContext(job, {
        budget: iterationBudget(1e9),
        seed: 1,
        worker: 0,
        workers: 16,
      });
      const fills = [fillWithBoxes(job), fillWithShapes(context, false)];
      const scores = variantsOf(job, new Random(1, 0))
        .slice(0, 3)
        .flatMap((variant) => fills.map((fill) => construct(job, variant, fill)))
        .filter(({ layouts }) => layouts.length > 0)
        .flatMap((draft) => [draft, new OptionalFilling(context, draft).draft])
        .flatMap((draft) => [draft, { ...draft, layouts: draft.layouts.toReversed() }])
        .map((draft) => [
          scoreOfDraft(job, draft),
          scoreOf(job.source, new DraftConverter(job).toSolution(draft)),
        ]);
      const units = [job.scale ** 2, 1, 1, 1, 1, job.scale ** 2];
      for (const [own, plan] of scores) {
        own.forEach((value, i) =>
          expect(Math.abs(value / units[i] - plan[i])).toBeLessThanOrEqual(1e-5 * Math.abs(plan[i])),
        );
        for (const [otherOwn, otherPlan] of scores) {
          // A plan's coordinates are rounded, so a difference of that size may fall either way.
          const first = own.findIndex((value, i) => value !== otherOwn[i] || plan[i] !== otherPlan[i]);
          if (first < 0 || !clearlyBeats([plan[first]], [otherPlan[first]])) continue;
          expect(compareScores(own, otherOwn)).toBeLessThan(0);
          ranked++;
        }
      }
    });
    fc.assert(property, { numRuns: 15 });
    expect(ranked).toBeGreaterThan(100);
  });

  it("goes by a stock's cost, whatever it holds", () => {
    const order = (prices) => {
      const sheets = [100, 200].map((width, i) => ({ width, height: 100, price: prices[i] }));
      const job = scaledJob({ sheets, parts: [{ width: 90, height: 90 }] });
      const families = job.parts.map((part) => part.families[0]);
      const [small, large] = job.stocks.map((stock) =>
        construct(job, { stock, families }, fillWithBoxes(job)),
      );
      return Math.sign(compareScores(scoreOfDraft(job, small), scoreOfDraft(job, large)));
    };
    expect([[], [5, 4], [0, 1], [1, 0]].map(order)).toEqual([-1, 1, -1, 1]);
  });
});

describe("a plan is not called optimal", () => {
  const tile = (id, width, height, more = {}) => ({ id, outline: rectangle(width, height), ...more });
  const at = (part, x, y = 0, rotation = 0) => ({ part, x, y, rotation, optional: false });
  const coils = [{ id: "s", width: 100 }];
  const sheets = [{ id: "s", width: 100, height: 100 }];
  const squares = [tile("a", 100, 100, { quantity: 2 })];

  /** A job, and the placements on each layout of a plan that can be beaten. */
  const cases = {
    "with a thin gap left": [{ coils, parts: squares }, [at("a", 0), at("a", 100.01)]],
    "if its longest part could turn": [{ coils, parts: [tile("a", 90, 20)] }, [at("a", 0)]],
    "if another grain is shorter": [{ coils, parts: [tile("a", 90, 20, { sameGrain: true })] }, [at("a", 0)]],
    "if only a slant is shorter": [{ coils, parts: [tile("a", 110, 4, { rotations: "any" })] }, [at("a", 0)]],
    "if a narrower coil wastes less": [
      { coils: [...coils, { width: 50 }], parts: [tile("a", 50, 50)] },
      [at("a", 0)],
    ],
    "with a copy left out": [{ coils, parts: squares }, [at("a", 0)]],
    "with room for an optional copy": [
      { coils, parts: [tile("a", 50, 50, { optionalQuantity: 1 })] },
      [at("a", 0)],
    ],
    "on a sheet too many": [
      { sheets, parts: [tile("a", 50, 50, { quantity: 2 })] },
      [at("a", 0)],
      [at("a", 0)],
    ],
    "with full sheets out of soft order": [
      {
        sheets,
        parts: [tile("a", 100, 100, { softPrecedence: 1 }), tile("b", 100, 100, { softPrecedence: 2 })],
      },
      [at("b", 0)],
      [at("a", 0)],
    ],
    "if one length of coil saves two margins": [
      { edgeMargin: 5, coils: [{ id: "s", width: 110, maxLength: 210 }], parts: squares },
      [at("a", 5, 5)],
      [at("a", 5, 5)],
    ],
  };

  it.each(Object.keys(cases))("%s", async (name) => {
    const [input, ...placed] = cases[name];
    const job = scaledJob(input);
    const converter = new DraftConverter(job);
    const layouts = placed.map((placements) => ({ stock: "s", placements }));
    const draft = converter.toDraft(
      { layouts },
      job.parts.map(({ families }) => families[0]),
    );
    const parts = input.parts.map((part) => (part.rotations === "any" ? { ...part, rotations: [60] } : part));
    const better = scoreOf(job.source, await nest({ ...input, parts }, 5000));
    expect(clearlyBeats(better, scoreOf(job.source, converter.toSolution(draft)))).toBe(true);
    expect(isProvenOptimal(job, draft)).toBe(false);
  });

  it("if a longer search beats it", async () => {
    const side = fc.constantFrom(25, 50, 100);
    const part = fc.record({
      width: side,
      height: side,
      quantity: fc.integer({ min: 1, max: 4 }),
      rotations: fc.constantFrom([0], [0, 90], "any"),
      sameGrain: fc.boolean(),
      softPrecedence: fc.nat(1),
    });
    const stock = fc.constantFrom({ coils }, { sheets }, { coils: [{ width: 100, maxLength: 150 }] });
    let claims = 0;
    const property = fc.asyncProperty(
      fc.array(part, { minLength: 1, maxLength: 3 }),
      stock,
      async (parts, stock) => {
        const plan = await nest({ ...stock, parts }, 1);
        if (!plan.optimal) return;
        claims++;
        // An optional copy that fits nowhere changes no score, but rules out a proof, so the search goes on.
        const unprovable = [...parts, { width: 500, height: 500, quantity: 0, optionalQuantity: 1 }];
        const rival = await nest({ ...stock, parts: unprovable }, 2000);
        expect(clearlyBeats(scoreOf(rival.job, rival), scoreOf(plan.job, plan))).toBe(false);
      },
    );
    await fc.assert(property, { numRuns: 30 });
    expect(claims).toBeGreaterThan(5);
  });
});
