import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { solve, verify } from "../src/library";
import { withRepeatsRestored } from "../src/order/setups";

const quick = { iterations: 1500, threads: 1 };
const square = (id, side, quantity, more) => ({ id, width: side, height: side, quantity, ...more });
const at = (part, x, y, more) => ({ part, x, y, rotation: 0, optional: false, ...more });
const pin = (part, x, y, more) => at(part, x, y, { pinned: true, ...more });
const sheets = [{ id: "S", width: 300, height: 100 }];
const onSheets = (...layouts) => ({
  layouts: layouts.map((placements) => ({ stock: "S", width: 300, height: 100, placements })),
});
const pinsOf = ({ layouts }) =>
  layouts.map(({ placements }) => placements.filter(({ pinned }) => pinned)).filter(({ length }) => length);
const countOf = ({ layouts }) => layouts.flatMap(({ placements }) => placements).length;

describe.each(["punching", "laser"])("resuming a %s plan", (process) => {
  const jobOf = (...parts) => ({ process, sheets, parts });

  test("nests around a pinned copy, however badly it lies", async () => {
    const plan = await solve(jobOf(square("a", 100, 3)), { ...quick, resume: onSheets([pin("a", 50, 0)]) });
    expect(pinsOf(plan)).toEqual([[pin("a", 50, 0)]]);
    expect([plan.layouts.length, plan.status]).toEqual([2, "feasible"]);
  });

  test("keeps repeats that are pinned alike as one layout", async () => {
    const job = jobOf(square("a", 100, 4), { id: "b", width: 170, height: 70, quantity: 4 });
    const resume = onSheets(...[30, 20, 10, 0].map((y) => [pin("a", 0, 0), at("b", 100, y)]));
    const plan = await solve(job, { ...quick, iterations: 20, resume });
    expect([plan.metrics.distinctLayouts, pinsOf(plan)]).toEqual([1, new Array(4).fill([pin("a", 0, 0)])]);
  });

  test("tops up a pinned nest with other parts", async () => {
    const resume = onSheets([pin("a", 100, 0), at("gone", 0, 0)]);
    const plan = await solve(jobOf(square("a", 100, 1), square("b", 50, 8)), { ...quick, resume });
    expect([plan.layouts.length, countOf(plan), pinsOf(plan)]).toEqual([1, 9, [[pin("a", 100, 0)]]]);
  });

  test("takes more, fewer and redrawn parts without pins", async () => {
    const resume = await solve(jobOf(square("a", 100, 2), square("b", 50, 2), square("c", 20, 1)), quick);
    const plan = await solve(jobOf(square("a", 100, 1), square("b", 50, 4), square("c", 90, 1)), {
      ...quick,
      resume,
    });
    expect([plan.layouts.length, countOf(plan), plan.unplaced]).toEqual([1, 6, []]);
  });

  test("nests afresh a part whose metal has changed", async () => {
    const rack = ["x", "y"].map((material) => ({ ...sheets[0], id: material, material }));
    const of = (material) => ({ process, sheets: rack, parts: [square("a", 100, 1, { material })] });
    const plan = await solve(of("y"), { ...quick, resume: await solve(of("x"), quick) });
    expect([plan.layouts.map(({ stock }) => stock), plan.unplaced]).toEqual([["y"], []]);
  });

  test("moves the copies that a pinned one was dragged onto", async () => {
    const onWarning = vi.fn();
    const resume = onSheets([at("a", 0, 0), at("a", 100, 0), pin("a", 100, 0)]);
    const plan = await solve(jobOf(square("a", 100, 3)), { ...quick, resume, onWarning });
    expect([plan.layouts.length, pinsOf(plan)]).toEqual([1, [[pin("a", 100, 0)]]]);
    expect(onWarning.mock.calls).toEqual([[{ message: expect.stringMatching(/nested afresh.*overlap/) }]]);
  });

  test("fills a wholly pinned nest with optional copies, on no more stock", async () => {
    const job = jobOf(square("a", 100, 1), square("b", 100, 0, { optionalQuantity: 5 }));
    const plan = await solve(job, { ...quick, resume: onSheets([pin("a", 100, 0)]) });
    expect([plan.layouts.length, countOf(plan), plan.unplaced]).toEqual([1, 3, []]);
  });

  test("keeps hard precedence around pins", async () => {
    const job = jobOf(...[1, 2, 3].map((level) => square(`p${level}`, 100, 2, { hardPrecedence: level })));
    const plan = await solve(job, { ...quick, resume: onSheets([pin("p2", 0, 0)]) });
    expect([plan.unplaced, pinsOf(plan), verify(plan).valid]).toEqual([[], [[pin("p2", 0, 0)]], true]);
  });

  test("puts a level between two that are pinned together on their layout alone", async () => {
    const job = jobOf(
      ...[1, 2, 3].map((level) => square(`p${level}`, 100, level === 2 ? 2 : 1, { hardPrecedence: level })),
    );
    const plan = await solve(job, { ...quick, resume: onSheets([pin("p1", 0, 0), pin("p3", 100, 0)]) });
    expect([plan.layouts.length, plan.unplaced]).toMatchObject([1, [{ part: "p2", quantity: 1 }]]);
  });

  test("refuses pins that break a rule", async () => {
    const resume = onSheets([pin("a", 0, 0), pin("a", 50, 0)]);
    await expect(solve(jobOf(square("a", 100, 2)), { ...quick, resume })).rejects.toThrow(
      /pinned copies are not valid.*overlap.*unpin/,
    );
  });

  test("leaves any pinned copies of any plan where they are", async () => {
    const part = fc.record({
      width: fc.integer({ min: 20, max: 90 }),
      height: fc.integer({ min: 20, max: 90 }),
      quantity: fc.integer({ min: 1, max: 5 }),
      material: fc.constantFrom("x", "y"),
      margins: fc.constant(undefined),
      softPrecedence: fc.option(fc.nat(2), { nil: undefined }),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(part, { minLength: 2, maxLength: 4 }),
        fc.nat(4),
        fc.infiniteStream(fc.boolean()),
        async (parts, spacing, chances) => {
          const few = { iterations: 100, threads: 1 };
          const resume = await solve({ ...jobOf(...parts.slice(0, -1)), spacing }, few);
          for (const { placements } of resume.layouts)
            for (const placement of placements) if (chances.next().value) placement.pinned = true;
          const plan = await solve({ ...jobOf(...parts), spacing }, { ...few, resume });
          const texts = (of) =>
            pinsOf(of)
              .map((pins) =>
                pins
                  .map((each) => JSON.stringify(each))
                  .sort()
                  .join(),
              )
              .sort();
          expect([plan.unplaced, texts(plan)]).toEqual([[], texts(resume)]);
        },
      ),
      { numRuns: 5 },
    );
  });
});

test("a coil is nested before and after a pinned copy", async () => {
  const job = { coils: [{ id: "C", width: 100 }], parts: [square("a", 100, 4)] };
  const resume = { layouts: [{ stock: "C", width: 900, height: 100, placements: [pin("a", 200, 0)] }] };
  const plan = await solve(job, { ...quick, resume });
  expect(plan.layouts).toMatchObject([{ stock: "C", width: expect.closeTo(400, 1) }]);
  expect(pinsOf(plan)).toEqual([[pin("a", 200, 0)]]);
});

test("a coil that is resumed with fewer copies sheds the optional ones that would lengthen it", async () => {
  const parts = [square("a", 100, 1), square("b", 100, 0, { optionalQuantity: 1 })];
  const placements = [at("a", 0, 0), at("b", 100, 0, { optional: true }), at("a", 200, 0)];
  const resume = { layouts: [{ stock: "C", width: 300, height: 100, placements }] };
  const plan = await solve({ coils: [{ id: "C", width: 100 }], parts }, { ...quick, iterations: 1, resume });
  expect(plan.layouts).toMatchObject([{ width: expect.closeTo(100, 1), placements: [{ part: "a" }] }]);
});

test.each([[[0, 90, 180, 270]], ["any"]])(
  "copies keep the grain of a pinned one, at %s",
  async (rotations) => {
    const parts = [{ id: "a", width: 100, height: 40, quantity: 7, sameGrain: true, rotations }];
    const plan = await solve(
      { process: "laser", sheets, parts },
      { ...quick, resume: onSheets([pin("a", 0, 0)]) },
    );
    const turns = plan.layouts.flatMap(({ placements }) => placements.map(({ rotation }) => rotation % 180));
    expect(turns).toEqual(new Array(7).fill(0));
  },
);

test("a caller may edit one of a plan's repeated layouts and not the others", async () => {
  const { layouts, metrics } = await solve({ sheets, parts: [square("a", 100, 9)] }, quick);
  layouts[1].placements[0].x = -1;
  expect([metrics.distinctLayouts, layouts.map(({ placements }) => placements[0].x)]).toEqual([
    1,
    [0, -1, 0],
  ]);
});

test("layouts of the same copies take one arrangement, but no pin moves or spreads, and the last stays", () => {
  const [first, second] = [
    [pin("a", 0, 0), at("a", 100, 0)],
    [at("a", 200, 0), pin("a", 100, 0)],
  ];
  const last = [at("a", 100, 0), at("a", 200, 0)];
  const given = onSheets(
    first,
    [at("a", 0, 0), pin("a", 100, 0)],
    [at("a", 0, 0), at("a", 150, 0)],
    second,
    last,
  );
  const withPin = [pin("a", 100, 0), at("a", 200, 0)];
  expect(withRepeatsRestored(given)).toEqual(onSheets(first, withPin, last, withPin, last));
});

test.each([
  ["fewer sheets", 3, [{ ...sheets[0], quantity: 2 }], 1],
  ["its offcut", undefined, [sheets[0], { id: "R1", width: 200, height: 100, remnant: true }], 1],
  ["a delivery", 3, [{ ...sheets[0], quantity: 9 }], 0],
  ["another offcut", undefined, [sheets[0], { id: "R1", width: 250, height: 100, remnant: true }], 0],
])("resuming warns of the rack that the plan itself leaves: %s", async (_, quantity, rack, warnings) => {
  const job = { sheets: [{ ...sheets[0], quantity }], minRemnant: 50, parts: [square("a", 100, 1)] };
  const [resume, onWarning] = [{ ...onSheets([at("a", 0, 0)]), job }, vi.fn()];
  await solve({ ...job, sheets: rack }, { ...quick, iterations: 1, resume, onWarning });
  const warning = [{ message: expect.stringContaining("what the resumed plan leaves") }];
  expect(onWarning.mock.calls).toEqual(new Array(warnings).fill(warning));
});
