import { expect, test } from "vitest";
import { defaultFolder } from "../src/options/output";
import { coilList, count, distance, formatList, rotations, sheetList } from "../src/options/values";
import { createProgram } from "../src/program";

test("stock is read as people type it, and adds up", () => {
  expect(sheetList("2500×1250.5:4", sheetList("3000X1500"))).toEqual([
    { width: 3000, height: 1500 },
    { width: 2500, height: 1250.5, quantity: 4 },
  ]);
  expect(coilList("1500:6000", coilList("1000"))).toEqual([
    { width: 1000 },
    { width: 1500, maxLength: 6000 },
  ]);
});

test("a length with a unit waits as text for the job's units", () => {
  expect(sheetList("120x60in:2")).toEqual([{ width: "120 in", height: "60in", quantity: 2 }]);
  expect([distance('1/4"'), distance("4"), coilList("48in:20ft")]).toEqual([
    '1/4"',
    4,
    [{ width: "48in", maxLength: "20ft" }],
  ]);
});

test.each([
  [["nest", "a"], "solve"],
  [["solve", "a", "--gap", "4"], "--spacing"],
  [["inspect", "a", "--margin=4"], "--edge-margin"],
])("%j is answered with our name for it", (words, ours) => {
  let said = "";
  const program = createProgram("1.0.0");
  for (const command of [program, ...program.commands])
    command.configureOutput({ writeErr: (text) => (said += text) });
  expect(() => program.parse(words, { from: "user" })).toThrow();
  expect(said).toContain(`(Did you mean ${ours}?)`);
});

test("lists are read in any case", () => {
  expect(formatList("DXF, pdf", ["svg"])).toEqual(["svg", "dxf", "pdf"]);
  expect(formatList("ALL,GCode")).toEqual(["all", "gcode"]);
  expect([rotations("0,-22.5"), rotations("Any")]).toEqual([[0, -22.5], "any"]);
});

test.each([
  [
    sheetList,
    ["3000", "3000x", "3000x0", "3000x1500x2", "3000x1500:", "3000x1500:1.5", "3,000x1500", "1x1:2:3"],
  ],
  [coilList, ["", "0", "1500:", "1500x6000", "1:2:3"]],
  [distance, ["", "-1", "4 kg", "1/0", "0x10", "1,5", "Infinity", "1e999"]],
  [count, ["0", "1.5", "1e30"]],
  [rotations, ["", "0,,90", "all"]],
  [formatList, ["", "dwg"]],
])("what is doubtful is refused, never guessed (%#)", (parse, texts) => {
  for (const text of texts) expect(() => parse(text), text).toThrow(/Give|Use/);
});

test.each([
  ["cabinet", "cabinet-plan"],
  ["Szafa łódź 2.0", "Szafa łódź 2.0-plan"],
  ["../../etc", "etc-plan"],
  ["C:\\a/b", "C_a_b-plan"],
  ["", "job-plan"],
  ["x".repeat(500), `${"x".repeat(60)}-plan`],
])("a job's name chooses no path (%#)", (name, folder) => expect(defaultFolder(name)).toBe(folder));
