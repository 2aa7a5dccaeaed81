import { densityOf, resolveJob } from "@lamiera/model";
import { describe, expect, test, vi } from "vitest";
import { solve, verify } from "../src/library";

const quick = { iterations: 200, threads: 1 };
const panel = (id, material, thickness, quantity) => ({
  id,
  material,
  thickness,
  quantity,
  width: 400,
  height: 400,
});
const sheet = (id, more) => ({ id, width: 1000, height: 500, ...more });
const metalsOf = ({ layouts }) =>
  layouts.map(({ stock, material, thickness }) => [stock, material, thickness]);
const broken = (plan) => [...new Set(verify(plan).violations.map(({ rule }) => rule))].sort();

const order = {
  metals: [
    { material: "s235", pricePerKg: 2 },
    { material: "S235", thickness: 5, spacing: 250 },
  ],
  sheets: [
    sheet("steel", { material: "S235" }),
    sheet("inox", { material: "AISI 304", thickness: 1, price: 30 }),
  ],
  parts: [
    panel("a", "S235", 2, 3),
    panel("b", "aisi 304 ", undefined, 2),
    panel("c", "S235", 5, 2),
    panel("d", " s235", 2, 1),
  ],
};

describe.each(["punching", "laser"])("a %s order of several metals", (process) => {
  test("is nested a metal at a time, each with its own spacing and price", async () => {
    const plan = await solve({ ...order, process }, quick);
    expect(metalsOf(plan)).toEqual([
      ["steel", "S235", 2],
      ["steel", "S235", 2],
      ["inox", "aisi 304", 1],
      ["steel", "S235", 5],
      ["steel", "S235", 5],
    ]);
    // Half a square metre of steel weighs 3.925 kg for each mm.
    expect(plan.metrics.cost).toBeCloseTo(2 * 3.925 * (2 * 2 + 2 * 5) + 30, 6);
    expect(broken(plan)).toEqual([]);
  });

  test("names the part whose metal has no stock, and nests the rest", async () => {
    const parts = [panel("a", "S235", 2, 1), panel("lid", "brass", 1.5, 4)];
    const plan = await solve({ ...order, parts, process }, quick);
    expect(plan).toMatchObject({ status: "partial", layouts: [{ material: "S235" }] });
    expect(plan.unplaced).toEqual([
      { part: "lid", quantity: 4, reason: "there is no stock of brass 1.5 mm" },
    ]);
  });

  test("shares out stock that suits any metal, and claims no proof then", async () => {
    const parts = [panel("a", "S235", 2, 2), panel("b", "brass", 2, 4)];
    const plan = await solve({ sheets: [sheet("any", { quantity: 2 })], parts, process }, quick);
    expect(plan.layouts).toHaveLength(2);
    expect(plan.unplaced).toMatchObject([{ part: "b", quantity: 2 }]);
    expect(plan.metrics.wasteLowerBound).toBeUndefined();
  });
});

test("one metal may come on a coil and another on sheets", async () => {
  const job = {
    coils: [{ id: "coil", width: 400, material: "S235" }],
    sheets: [sheet("inox", { material: "304" })],
    parts: [panel("a", "S235", 2, 3), panel("b", "304", 1, 1)],
  };
  const plan = await solve(job, quick);
  expect(plan.layouts).toMatchObject([{ stock: "coil", width: expect.closeTo(1200, 1) }, { stock: "inox" }]);
});

test("a sheet without a thickness takes its safety margin from each metal", async () => {
  const parts = [{ ...panel("a", "S235", 4, 2), margins: 1 }];
  const [{ placements }] = (
    await solve({ sheets: [sheet("S")], parts: [...parts, panel("b", "S235", 1, 1)] }, quick)
  ).layouts;
  expect(Math.abs(placements[1].x - placements[0].x)).toBeGreaterThanOrEqual(412);
});

test("precedence holds within a metal only", async () => {
  const parts = [
    { ...panel("a", "S235", 2, 2), hardPrecedence: 2, softPrecedence: 2 },
    { ...panel("b", "304", 2, 2), hardPrecedence: 1, softPrecedence: 1 },
  ];
  const plan = await solve({ sheets: [sheet("S")], parts }, quick);
  expect([broken(plan), plan.metrics.softViolations, plan.status]).toEqual([[], 0, "optimal"]);
});

test("a run that is stopped still nests every metal, and tells of valid plans only", async () => {
  const onImprove = vi.fn();
  const plan = await solve(order, { time: 1000, threads: 1, signal: AbortSignal.abort(), onImprove });
  expect(plan.unplaced).toEqual([]);
  expect(onImprove.mock.calls.flatMap(([each]) => broken(each))).toEqual([]);
  expect(onImprove.mock.lastCall[0].layouts).toEqual(plan.layouts);
});

test("the verifier catches a plan that mixes, misnames or misprices its metals", async () => {
  const plan = await solve(order, quick);
  const spoilt = (change) => {
    const copy = structuredClone(plan);
    change(copy);
    return broken(copy);
  };
  expect(spoilt(({ layouts }) => (layouts[0].thickness = 5))).toEqual(["metal"]);
  expect(spoilt(({ layouts }) => (layouts[2].stock = "steel"))).toContain("metal");
  expect(
    spoilt(({ layouts: [{ placements: thin }, , , { placements: thick }] }) => {
      [thin[1].part, thick[0].part] = [thick[0].part, thin[1].part];
    }),
  ).toContain("metal");
  expect(spoilt(({ job }) => job.metals.push({ thickness: 2, spacing: 250 }))).toContain("margin");
  expect(spoilt(({ metrics }) => (metrics.cost -= 1))).toContain("metrics");
  expect(spoilt(({ metrics }) => (metrics.costLowerBound = metrics.cost + 1))).toEqual(["bound"]);
  expect(spoilt(({ metrics }) => metrics.distinctLayouts++)).toEqual(["metrics"]);
  expect(spoilt(({ metrics }) => (metrics.netUtilization += 0.01))).toEqual(["metrics"]);
});

test.each([
  [{ sheets: [sheet("a", { price: 9 }), sheet("b")] }, /sheet "b": it has no price, though "a"/],
  [{ sheets: [sheet("a", { price: 9, remnant: true }), sheet("b")] }, /sheet "b": it has no price/],
  [{ metals: [{ pricePerKg: 1 }], sheets: [sheet("a")] }, /its thickness is not known/],
  [
    { metals: [{ pricePerKg: 1 }], sheets: [sheet("a", { thickness: 2, material: "mithril" })] },
    /its density is not known/,
  ],
  [{ metals: [{ density: 7.85 }], sheets: [sheet("a")] }, /metals\[0\].density: .*7850/],
  [{ sheets: [sheet("a")], coils: [{ width: 500 }] }, /both coils and sheets/],
  [{ sheets: [{ width: 500 }] }, /sheets\[0\].height: this is missing/],
  [
    {
      process: "punching",
      sheets: [
        {
          outline: [
            [0, 0],
            [9, 0],
            [0, 9],
          ],
        },
      ],
    },
    /punching needs rectangular stock/,
  ],
  [{ process: "laser", guillotine: true, sheets: [sheet("a")] }, /guillotine: it applies to punching only/],
])("stock that cannot be compared or used is refused: %#", (job, message) => {
  expect(() => resolveJob({ parts: [{ width: 5, height: 5 }], ...job })).toThrow(message);
});

test("resolving a resolved order changes nothing", () => {
  const offcut = {
    outline: [
      [10, 10],
      [900, 10],
      [10, 900],
    ],
    remnant: true,
    defects: [{ x: 20, y: 20, width: 5, height: 5 }],
  };
  for (const input of [order, { ...order, sheets: [...order.sheets, offcut] }]) {
    const job = resolveJob(input);
    expect(resolveJob(JSON.parse(JSON.stringify(job)))).toEqual(job);
  }
  expect(resolveJob({ ...order, sheets: [offcut] }).sheets).toMatchObject([
    { width: 890, height: 890, quantity: 1, defects: [{ x: 10, y: 10 }] },
  ]);
});

test.each([
  ["S235JR", 7850],
  ["DC01", 7850],
  ["Mild steel", 7850],
  ["Aluminised steel", 7850],
  ["SAE 1050", 7850],
  ["SS 400", 7850],
  ["Fe 430", 7850],
  ["AISI 430", 7700],
  ["stainless steel", 7900],
  ["1.4404", 8000],
  ["AlMg3", 2700],
  ["EN AW-5754", 2700],
  ["zincato", 7850],
  ["Ottone", 8500],
  ["plywood", undefined],
])("the density of %s is %s", (name, density) => expect(densityOf(name)).toBe(density));
