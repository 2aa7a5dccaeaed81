import { netArea } from "@lamiera/geometry";
import { resolveJob } from "@lamiera/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../src/common";
import { solve } from "../src/library";
import { planOf } from "../src/plan";

const L_SHAPE = [
  [0, 0],
  [900, 0],
  [900, 300],
  [300, 300],
  [300, 1500],
  [0, 1500],
];
const broken = (plan) => [...new Set(verify(plan).violations.map(({ rule }) => rule))].sort();

/** A plan of one sheet with a part for each box. */
function planWith(input, boxes) {
  const job = resolveJob({ ...input, parts: boxes.map(([, , width, height]) => ({ width, height })) });
  const [{ id, width, height }] = job.sheets;
  const placements = boxes.map(([x, y], i) => ({
    part: job.parts[i].id,
    x,
    y,
    rotation: 0,
    optional: false,
  }));
  return planOf(
    job,
    { layouts: [{ stock: id, width, height, placements }], unplaced: [] },
    { method: "auto", seed: 1, seconds: 0 },
  );
}

const sheets = [{ width: 2000, height: 1000 }];

test("a free strip is a remnant, a spacing away from the copies, and does not count against the net utilisation", () => {
  const plan = planWith({ sheets, spacing: 5 }, [[0, 0, 500, 900]]);
  expect(plan.layouts[0].remnants).toMatchObject([{ x: 505, y: 0, width: 1495, height: 1000 }]);
  expect(plan.metrics).toMatchObject({ utilization: 0.225, netUtilization: 450 / 505 });
});

test("a remnant is stepped where that keeps more, and has no arm under minRemnant", () => {
  const remnantsAt = (minRemnant) =>
    planWith({ process: "laser", sheets, minRemnant }, [[0, 0, 1500, 600]]).layouts[0].remnants;
  expect(remnantsAt().map(({ outline }) => [outline.length, netArea({ outline, holes: [] })])).toEqual([
    [6, 1.1e6],
  ]);
  expect(remnantsAt(450)).toMatchObject([{ x: 1500, width: 500, height: 1000 }]);
  expect(remnantsAt(501)).toBeUndefined();
});

test("punching keeps rectangles, which it can use again", () => {
  expect(planWith({ sheets }, [[0, 0, 1500, 600]]).layouts[0].remnants).toMatchObject([
    { x: 0, y: 600, width: 2000, height: 400, outline: { length: 4 } },
    { x: 1500, y: 0, width: 500, height: 600, outline: { length: 4 } },
  ]);
});

test("what is left of an offcut follows its shape, and may be two remnants", () => {
  const plan = planWith({ sheets: [{ outline: L_SHAPE }] }, [[0, 0, 300, 300]]);
  expect(plan.layouts[0].remnants).toMatchObject([
    { x: 0, y: 300, width: 300, height: 1200 },
    { x: 300, y: 0, width: 600, height: 300 },
  ]);
  expect([plan.metrics.waste, broken(plan)]).toEqual([540_000, []]);
});

test("the verifier holds copies inside shaped stock, with the edge margin along all its border", () => {
  const holes = [
    [
      [100, 800],
      [200, 800],
      [200, 900],
      [100, 900],
    ],
  ];
  const rulesAt = (...box) =>
    broken(planWith({ sheets: [{ outline: L_SHAPE, holes }], edgeMargin: 10 }, [box]));
  expect(rulesAt(10, 10, 880, 280)).toEqual([]);
  expect(rulesAt(10, 10, 880, 285)).toEqual(["edge-margin"]);
  expect(rulesAt(400, 400, 100, 100)).toEqual(["outside"]);
  expect(rulesAt(200, 200, 200, 200)).toEqual(["outside"]);
  expect(rulesAt(50, 750, 200, 200)).toEqual(["outside"]);
  expect(rulesAt(100, 800, 100, 100)).toEqual(["outside"]);
  expect(rulesAt(50, 695, 200, 100)).toEqual(["edge-margin"]);
});

test("the verifier catches a remnant that is not really left", () => {
  const defects = [{ x: 1900, y: 900, width: 50, height: 50 }];
  const plan = planWith({ sheets: [{ ...sheets[0], defects }], spacing: 5 }, [[0, 0, 500, 900]]);
  const rect = (x, y, width, height) => ({
    x,
    y,
    width,
    height,
    outline: [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ],
  });
  const messageOf = (...remnants) =>
    verify({ ...plan, layouts: [{ ...plan.layouts[0], remnants }] }).violations.find(
      ({ rule }) => rule === "remnant",
    )?.message;
  expect(messageOf(rect(505, 0, 300, 1000))).toBeUndefined();
  expect(messageOf(rect(502, 0, 300, 1000))).toMatch("not clear of part");
  expect(messageOf(rect(1500, 0, 500, 1000))).toMatch("not clear of a defect");
  expect(messageOf(rect(1800, 0, 300, 300))).toMatch("not inside");
  expect(messageOf(rect(600, 0, 150, 1000))).toMatch("a side under 200");
  expect(messageOf(rect(600, 0, 300, 300), rect(800, 0, 300, 300))).toMatch("not clear of remnant 1");
  expect(messageOf({ ...rect(600, 0, 300, 300), width: 400 })).toMatch("differs from its outline");
});

test("remnants pass the verifier, wherever copies and defects lie and whatever the stock's shape", () => {
  const length = (most) => fc.integer({ min: 10, max: 10 * most }).map((tenths) => tenths / 10);
  const box = fc.tuple(length(1500), length(700), length(400), length(300));
  const star = fc
    .array(length(400), { minLength: 5, maxLength: 12 })
    .map((reaches) =>
      reaches.map((reach, i) =>
        [Math.cos, Math.sin].map((wave) => (500 + reach) * wave((2 * Math.PI * i) / reaches.length)),
      ),
    );
  let kept = 0;
  fc.assert(
    fc.property(
      fc.array(box, { minLength: 1, maxLength: 4 }),
      box,
      fc.option(star),
      length(9),
      fc.boolean(),
      (boxes, [x, y, width, height], outline, spacing, isLaser) => {
        const sheet = { ...(outline ? { outline } : sheets[0]), defects: [{ x, y, width, height }] };
        const plan = planWith(
          { sheets: [sheet], spacing, process: outline || isLaser ? "laser" : "punching" },
          boxes,
        );
        kept += plan.layouts[0].remnants?.length ?? 0;
        expect(verify(plan).violations.filter(({ rule }) => rule === "remnant")).toEqual([]);
      },
    ),
    { numRuns: 150 },
  );
  expect(kept).toBeGreaterThan(100);
});

test("a guillotine's remnants are its whole pieces, though sheet, spacing and kerf lie between grid lines", async () => {
  const job = {
    guillotine: { kerf: 2.0625 },
    spacing: 12.5,
    sheets: [{ width: 2000.0004, height: 1000.0003 }],
    parts: [{ width: 700, height: 300, quantity: 2 }],
  };
  const { layouts } = await solve(job, { iterations: 30, threads: 1 });
  expect(layouts[0].remnants.length).toBeGreaterThan(0);
});
