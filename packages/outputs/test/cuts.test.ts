import { resolveJob } from "@lamiera/model";
import { expect, test } from "vitest";
import { cutMarks, cutsCsv, cutTableRows } from "../src/cuts";

const job = resolveJob({
  guillotine: { kerf: 2 },
  sheets: [{ width: 200, height: 100 }],
  parts: [{ id: "=a,b", width: 40, height: 30, quantity: 4 }],
});
const upright = (x, from, to, stage) => ({ from: [x, from], to: [x, to], stage });
const level = (y, from, to, stage) => ({ from: [from, y], to: [to, y], stage });
const layout = {
  stock: "S1",
  width: 200,
  height: 100,
  placements: [0, 42].flatMap((x) =>
    [0, 32].map((y) => ({ part: "=a,b", x, y, rotation: 0, optional: false })),
  ),
  remnants: [{ x: 84, y: 0, width: 116, height: 100 }],
  cuts: [
    ...[41, 83].map((x) => upright(x, 0, 100, 1)),
    ...[0, 42].flatMap((x) => [31, 63].map((y) => level(y, x, x + 40, 2))),
  ],
};

test("cuts at one setting of the gauge are one step, and the gauge leaves the kerf out", () => {
  expect(cutTableRows(job, layout)).toEqual([
    ["1", "sheet, 200 × 100", "left", "40", "2", "pieces 2 to 3, 40 × 100", "remnant, 116 × 100"],
    ["2", "piece 2, 40 × 100", "turn: bottom", "30", "2", "=a,b, 40 × 30", "scrap"],
    ["3", "piece 3, 40 × 100", "turn: bottom", "30", "2", "=a,b, 40 × 30", "scrap"],
  ]);
});

test("a turn names the edge that goes to the gauge, and a skim says how much it takes", () => {
  const cuts = [upright(-0.5, 0, 100, 0), upright(159, 0, 100, 1), level(69, 160, 200, 0)];
  const placements = [{ part: "=a,b", x: 160, y: 70, rotation: 0, optional: false }];
  expect(
    cutTableRows(job, { ...layout, placements, cuts, remnants: [] }).map((row) => row.slice(1, 4)),
  ).toEqual([
    ["sheet, 200 × 100", "left", "skim 0.5"],
    ["sheet, 199.5 × 100", "left", "157.5"],
    ["sheet, 40 × 100", "turn: top", "30"],
  ]);
});

test("a picture shows every cut, and numbers each step once", () => {
  const marks = cutMarks(job, layout);
  expect(marks.map(({ step }) => step)).toEqual([1, 1, 2, 2, 3, 3]);
  expect(marks.filter(({ label }) => label).map(({ step }) => step)).toEqual([1, 2, 3]);
});

test("cuts.csv lists a repeated layout once, and keeps a part's name as text", () => {
  expect(
    cutsCsv({ job, layouts: [layout, layout] })
      .split("\r\n")
      .slice(1),
  ).toEqual([
    "A,2,S1,1,1,200,100,left,false,40,,2,1,piece,2 to 3,remnant,,mm",
    `A,2,S1,2,2,40,100,bottom,true,30,,2,2,part,"'=a,b",scrap,,mm`,
    `A,2,S1,3,3,40,100,bottom,true,30,,2,2,part,"'=a,b",scrap,,mm`,
    "",
  ]);
  expect(cutsCsv({ job, layouts: [{ ...layout, cuts: undefined }] })).toBeUndefined();
});
