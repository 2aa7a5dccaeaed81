import { ringOf } from "@lamiera/geometry";
import { costOf, measure, resolveJob } from "@lamiera/model";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { headlines, Report, reportTables } from "../src";
import { decimal, durationText, weightText } from "../src/text/numbers";
import { filesOf, textOf } from "./output-fixtures";

const steel = { material: "S235", thickness: 2 };
const light = { material: "<b>alu", thickness: 4 };
const box = (x, y, width, height) => ringOf({ x, y, width, height });
const shaped = { outline: box(0, 0, 1000, 600), holes: [box(700, 100, 200, 200)] };

/** Three new sheets of one layout and an offcut in steel, and a length of coil in another metal. */
function mixedPlan() {
  const job = resolveJob({
    process: "laser",
    spacing: 2,
    metals: [{ ...light, density: 2500, pricePerKg: 3, spacing: 9 }],
    sheets: [
      { id: "new", ...steel, width: 1000, height: 500, price: 20, quantity: 5 },
      { id: "R7", ...steel, ...shaped, remnant: true, price: 10 },
    ],
    coils: [{ id: "C", ...light, width: 500 }],
    parts: [
      { id: "=door", ...steel, width: 500, height: 400, quantity: 4 },
      {
        id: "tab",
        ...steel,
        outline: box(0, 0, 200, 200),
        holes: [box(50, 50, 100, 100)],
        quantity: 4,
        optionalQuantity: 3,
      },
      { id: "lid", ...light, width: 400, height: 400 },
    ],
  });
  const copy = (part, x, more) => ({ part, x, y: 0, rotation: 0, optional: false, ...more });
  const remnants = [{ x: 750, y: 0, width: 250, height: 500, outline: box(750, 0, 250, 500) }];
  const sheet = {
    stock: "new",
    width: 1000,
    height: 500,
    placements: [copy("=door", 0), copy("tab", 510)],
    remnants,
  };
  const placements = [copy("=door", 0, { pinned: true }), copy("tab", 502, { y: 350, optional: true })];
  const layouts = [
    ...[sheet, sheet, sheet],
    { stock: "R7", width: 1000, height: 600, placements },
    { stock: "C", width: 400, height: 500, placements: [copy("lid", 0)] },
  ];
  const metrics = { ...measure(job, layouts), cost: costOf(job, layouts), seconds: 1 };
  const unplaced = [{ part: "tab", quantity: 1, reason: "the sheets ran out" }];
  return { version: 1, status: "partial", method: "auto", seed: 1, layouts, unplaced, metrics, job };
}

async function csvOf(plan, name) {
  const { bytes } = (await filesOf(plan, ["csv"])).find((file) => file.name === name);
  return Papa.parse(new TextDecoder().decode(bytes), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
}

it("lists the stock to pull by metal, with its weight and cost", () => {
  const plan = mixedPlan();
  const { stock, metals, remnants } = reportTables(new Report(plan));
  expect(stock.rows).toEqual([
    ["S235 2 mm", "new", "sheet", "1000 × 500 mm", "3", expect.stringMatching(/^23\.[56] kg$/), "60.00"],
    ["S235 2 mm", "R7", "remnant", "1000 × 600 mm, shaped", "1", "8.79 kg", "10.00"],
    ["<b>alu 4 mm", "C", "coil", "500 mm wide, 0.400 m in all", "1", "2.00 kg", "6.00"],
  ]);
  // 0.92 m² of parts, on 2.06 m² of which 0.375 m² is kept.
  expect(metals.rows[0]).toEqual([
    "S235 2 mm",
    "32.3 kg",
    "14.4 kg",
    "5.89 kg",
    "12.0 kg",
    "44.7%",
    "54.6%",
    "70.00",
  ]);
  expect(remnants.rows).toEqual([["R8", "S235 2 mm", "250 × 500 mm", "layout A", "3", "1.96 kg"]]);
  expect(Object.fromEntries(headlines(plan))).toMatchObject({
    Sheets: "4",
    "Coil length": "400 mm",
    Cost: "76.00",
  });
});

it("shares each metal's cost by weight, whichever sheet a copy is on", async () => {
  const each = (area) => expect.closeTo((70 * area) / 0.92, 4);
  expect(await csvOf(mixedPlan(), "parts.csv")).toMatchObject([
    { part: "'=door", compulsory: 4, weight_kg: 3.14, cut_length: 1800, pierces: 1, cost_each: each(0.2) },
    {
      part: "tab",
      ordered: 4,
      compulsory: 3,
      optional: 1,
      unplaced: 1,
      cut_length: 1200,
      pierces: 2,
      cost_each: each(0.03),
    },
    { part: "lid", material: "<b>alu", weight_kg: 1.6, cost_each: 6, cost_total: 6 },
  ]);
});

it("leaves on the rack what was not taken, and the remnants under fresh ids", async () => {
  expect(await csvOf(mixedPlan(), "stock-after.csv")).toMatchObject([
    { id: "new", type: "sheet", quantity: 2, price: 20, density: null },
    { id: "C", type: "coil", width: 500, height: null, "price per kg": 3, density: 2500 },
    { id: "R8", type: "remnant", ...steel, width: 250, height: 500, quantity: 3, price: null, file: null },
  ]);
});

it("shows shaped stock, remnants, pins, the date and each metal with its own spacing", async () => {
  const plan = mixedPlan();
  const html = await textOf(plan, "html");
  expect(html).toMatch(/<p>\d{4}-\d\d-\d\d · Laser/);
  expect(html).toMatch(/Coil C .*&lt;b&gt;alu 4 mm.* spacing 9 mm/);
  expect(html).not.toContain("<b>");
  const files = await filesOf(plan, ["svg", "dxf"], { groupRepeats: true });
  const text = Object.fromEntries(files.map(({ name, bytes }) => [name, new TextDecoder().decode(bytes)]));
  expect(text["layout-A-x3.svg"]).toMatch(/Remnant R8, 250 × 500 mm[^]*Layout A, 3 times - S235 2 mm - new/);
  expect(text["layout-B-x1.svg"]).toMatch(/class="stock".* d="M[^M]+ZM[^M]+Z"[^]*class="pinned"/);
  expect(text["layout-A-x3.dxf"]).toMatch(/\n8\nSTOCK_REMNANTS\n[^]*S235 2 mm/);
  expect(text["layout-B-x1.dxf"].match(/\n8\n(STOCK|LABELS_PINNED)\n/g)).toHaveLength(3);
});

it("rounds figures for people and for machines", () => {
  expect([9.44, 59.7, 599.7, 3599, 7260].map(durationText)).toEqual([
    "9.4 s",
    "1 min 0 s",
    "10 min",
    "1 h 0 min",
    "2 h 1 min",
  ]);
  expect([weightText(1234.5678, "mm"), weightText(1, "in")]).toEqual(["1,235 kg", "2.20 lb"]);
  const isClose = (value, digits) => {
    const text = decimal(value, digits);
    return !/e|^-0$/.test(text) && Math.abs(text - value) <= 0.5 * 10 ** -digits + 1e-15 * Math.abs(value);
  };
  fc.assert(
    fc.property(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.integer({ min: 0, max: 15 }), isClose),
  );
});
