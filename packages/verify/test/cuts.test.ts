import { expect, test } from "vitest";
import { verify } from "../src";
import { at, broken, planOf, rectangle } from "./plans";

const upright = (x, from, to, stage) => ({ from: [x, from], to: [x, to], stage });
const level = (y, from, to, stage) => ({ from: [from, y], to: [to, y], stage });
const parts = [
  { id: "A", width: 40, height: 60 },
  { id: "B", width: 20, height: 30, quantity: 2 },
];

function planWith(guillotine, placements, cuts, more = {}) {
  const sheets = [{ width: 100, height: 100 }];
  const plan = planOf({ process: "punching", guillotine, sheets, parts, ...more }, [placements]);
  plan.layouts[0].cuts = cuts;
  return plan;
}

/** One strip holds A, and above it the two Bs side by side: three stages. */
const COPIES = [at("A", 0, 0), at("B", 0, 60), at("B", 20, 60)];
const CUTS = [upright(40, 0, 100, 1), level(60, 0, 40, 2), level(90, 0, 40, 2), upright(20, 60, 90, 3)];
const changed = (index, cut) => CUTS.with(index, cut);

test("a cut list at the very limits of the machine is valid", () => {
  expect(broken(planWith({ stages: 3, maxCut: 100, minWidth: 30 }, COPIES, CUTS))).toEqual([]);
});

test.each([
  ["cuts-missing", "no list", true, undefined],
  ["not-cut-out", "an empty list", true, []],
  ["not-cut-out", "two copies left together", true, CUTS.slice(0, 3)],
  ["not-cut-out", "a copy left untrimmed", true, [...CUTS.slice(0, 2), upright(20, 60, 100, 3)]],
  ["cut-direction", "a slanted cut", true, changed(0, { from: [40, 0], to: [41, 100], stage: 1 })],
  ["cut-direction", "a cut of no length", true, changed(0, upright(40, 0, 0, 1))],
  ["cut-direction", "a cut at no number", true, changed(0, upright(40, 0, NaN, 1))],
  ["cut-edge-to-edge", "a cut that stops short", true, changed(0, upright(40, 0, 99.999, 1))],
  ["cut-edge-to-edge", "a cut across two pieces", true, changed(1, level(60, 0, 100, 2))],
  ["cut-edge-to-edge", "a cut before its piece exists", true, [CUTS[1], CUTS[0], ...CUTS.slice(2)]],
  ["cut-edge-to-edge", "a cut made twice", true, [CUTS[0], ...CUTS]],
  ["cut-edge-to-edge", "a cut off the sheet", true, [upright(120, 0, 100, 1), ...CUTS]],
  ["cut-through-part", "a cut through a copy", true, changed(0, upright(39.999, 0, 100, 1))],
  ["cut-through-part", "a kerf that bites a copy", { kerf: 0.002 }, CUTS],
  ["stages", "a stage too many", { stages: 2 }, CUTS],
  ["stages", "a stage too many, called a trim", { stages: 2 }, changed(3, upright(20, 60, 90, 0))],
  ["cut-stage", "a stage that is understated", true, changed(3, upright(20, 60, 90, 2))],
  ["max-cut", "a cut longer than the blade", { maxCut: 99.999 }, CUTS],
  ["min-width", "a piece too narrow to hold", { minWidth: 30.001 }, CUTS],
])("%s: %s", (rule, _, guillotine, cuts) => {
  expect(broken(planWith(guillotine, COPIES, cuts))).toEqual([rule]);
});

test("a fault names its cut", () => {
  expect(verify(planWith({ maxCut: 50 }, COPIES, CUTS)).violations[0].message).toBe(
    "On layout 1, cut 1, from (40, 0) to (40, 100), is longer than the blade, 50.",
  );
});

test("trims of the edge margin and of single copies take no stage, and a kerf may overhang an edge", () => {
  const copies = [at("A", 1, 1), at("B", 44, 1), at("B", 67, 1)];
  const cuts = [
    level(-0.5, 0, 100, 0),
    ...[-0.5, 42.5, 65.5, 88.5].map((x) => upright(x, 1, 100, 1)),
    ...[level(62.5, 1, 41, 0), level(32.5, 44, 64, 0), level(32.5, 67, 87, 0)],
  ];
  expect(broken(planWith({ stages: 1, kerf: 3 }, copies, cuts, { edgeMargin: 1 }))).toEqual([]);
  expect(broken(planWith({ stages: 1, kerf: 3 }, copies, cuts))).toContain("stages");
});

test("a remnant must be left in one piece", () => {
  const rulesWith = (x, y, width, height) => {
    const plan = planWith(true, COPIES, CUTS, { minRemnant: 5 });
    plan.layouts[0].remnants = [{ x, y, width, height, outline: rectangle(width, height, x, y) }];
    return broken(plan);
  };
  expect(rulesWith(40, 0, 60, 100)).toEqual([]);
  expect(rulesWith(0, 90, 100, 10)).toEqual(["remnant"]);
});

test("a repeat of a layout with other cuts is replayed too", () => {
  const doubled = parts.map((part) => ({ ...part, quantity: 2 * (part.quantity ?? 1) }));
  const input = {
    process: "punching",
    guillotine: true,
    sheets: [{ width: 100, height: 100 }],
    parts: doubled,
  };
  const plan = planOf(input, [COPIES, COPIES]);
  [plan.layouts[0].cuts, plan.layouts[1].cuts] = [CUTS, CUTS.slice(1)];
  expect(broken(plan)).toEqual(["cut-edge-to-edge"]);
});
