import { resolveJob } from "@lamiera/model";
import { describe, expect, test } from "vitest";
import { inspect } from "../src/inspect";
import { readPlan } from "../src/json-file";
import { drawingOf, messages, read, refusal } from "./inputs";

const summary = (reading) =>
  inspect(reading).parts.map(({ id, quantity, width }) => `${id} ${quantity} ${Math.round(width)}`);
const job = {
  sheets: [{ width: 900, height: 500, thickness: 2 }],
  parts: [{ id: "a", width: 60, height: 40 }],
};
const [plate, tab] = [drawingOf([200, 100]), drawingOf([50, 20])];

describe("drawings named by a file", () => {
  test("are found beside the list, however Windows spelt them", async () => {
    const list = "file,qty\n..\\CAD\\PLATE.SVG,3\nC:\\Users\\shop\\tab.svg,2\ntab,1";
    const reading = await read({ "o/list.csv": list, "cad/Plate.svg": plate, "o/tab.svg": tab });
    expect(summary(reading)).toEqual(["Plate 3 200", "tab 2 50", "tab (2) 1 50"]);
    expect(messages(reading)).toMatch(/row 3: .* is not there/);
    expect(await refusal({ l: "file\nwasher.svg", "door.svg": plate })).toMatch(/Check the name/);
    expect(await refusal({ l: "file\nplat.svg", "plate.svg": plate })).toBe(
      'l: row 2: there is no drawing "plat.svg". Did you mean "plate.svg"?',
    );
  });

  test("count in sets when they show several parts", async () => {
    const files = {
      j: { parts: [{ id: "kit", file: "k.svg", quantity: 5 }] },
      "k.svg": drawingOf([80, 40], [80, 40], [30, 30]),
    };
    expect(summary(await read(files))).toEqual(["kit-1 10 80", "kit-2 5 30"]);
  });

  test("come in the job's units, and overrule a list's sizes aloud", async () => {
    expect(summary(await read({ j: { units: "in", parts: [{ file: "p.svg" }] }, "p.svg": plate }))).toEqual([
      "p 1 8",
    ]);
    expect(messages(await read({ l: "file,width,height\np.svg,20,10", "p.svg": plate }))).toMatch(
      "drawn 200 x 100, but row 2 says 20 x 10",
    );
  });
});

describe("a folder", () => {
  const drawings = { "d/p10.svg": plate, "d/p2.SVG": tab };
  const readFolder = (files) => read({ ...drawings, ...files }, {}, ["d/"]);

  test("gives its drawings, and names what it passes over", async () => {
    const reading = await readFolder({
      "d/notes.txt": "hello",
      "d/._p2.svg": "x",
      "d/old/p.svg": tab,
      "d/package.json": {},
    });
    expect([reading.input.name, ...summary(reading)]).toEqual(["d", "p2 1 50", "p10 1 200"]);
    expect(messages(reading)).toMatch(/"notes.txt", "package.json"\n.*"old"/);
  });

  test("goes by its part list, and warns of drawings that the list leaves out", async () => {
    const reading = await readFolder({ "d/order.csv": "name;qty\nP2;4", "d/~$order.xlsx": "lock" });
    expect(summary(reading)).toEqual(["P2 4 50"]);
    expect(messages(reading)).toMatch('not cut: "p10.svg"');
    await expect(readFolder({ "d/a.csv": "file\np2", "d/b.json": job })).rejects.toThrow(
      "several jobs or part lists",
    );
    await expect(readFolder({ "d/job.json": '{"parts": [' })).rejects.toThrow("ends too early");
  });

  test("does not take an earlier plan's files for parts", async () => {
    const output = {
      "d/plan.json": { layouts: [] },
      "d/layout-01.svg": plate,
      "d/plan.csv": "part,width,height\na,1,1",
    };
    expect(summary(await readFolder(output))).toHaveLength(2);
    expect(await refusal(output, {}, ["d"])).toMatch("holds a plan, not parts");
  });
});

describe("several inputs", () => {
  test("make one job, in which a listed drawing counts once and ids stay apart", async () => {
    const files = { j: job, l: "id,file,qty\na,p.svg,2", "p.svg": plate, "t.svg": tab };
    const reading = await read(files, {}, Object.keys(files));
    expect(summary(reading)).toEqual(["a 1 60", "a (2) 2 200", "t 1 50"]);
    expect(reading.input.sheets).toEqual(job.sheets);
  });

  test("must agree on stock, units and metal", async () => {
    const both = (a, b) => refusal({ a, b }, {}, ["a", "b"]);
    expect(await both(job, { ...job, sheets: [{ width: 1, height: 1 }] })).toMatch("differ in their sheets");
    expect(await both(job, { ...job, units: "in" })).toMatch("units are in, not mm");
    expect(await refusal({ a: "width,height,thickness\n1,1,3" }, { sheets: job.sheets })).toMatch(
      "thickness of 3, and the stock has 2",
    );
  });
});

test("options override the job, and other stock keeps its safety margin", async () => {
  const options = { sheets: [{ width: 70, height: 70 }], spacing: 1, quantity: 4, rotations: [0] };
  expect(resolveJob((await read({ j: job }, options)).input)).toMatchObject({
    spacing: 1,
    sheets: [{ width: 70, safetyMargin: 6 }],
    parts: [{ quantity: 4, rotations: [0] }],
  });
  expect(resolveJob((await read({ j: job }, { coils: [{ width: 70 }] })).input).process).toBe("laser");
  expect(await refusal({ j: job }, { coils: [{ width: 70 }], safetyMargin: 2 })).toMatch("punching only");
  expect(await refusal({ j: job }, { inputUnits: "in" })).toMatch("--input-units applies to drawings");
});

test("a plan gives its job as an input, and a job is no plan", async () => {
  const metrics = { waste: 0, utilization: 0, softViolations: 0, seconds: 0 };
  const plan = {
    version: 1,
    status: "partial",
    method: "auto",
    seed: 1,
    layouts: [],
    unplaced: [],
    metrics,
    job: resolveJob(job),
  };
  expect(resolveJob((await read({ plan })).input)).toEqual(plan.job);
  expect(readPlan(Buffer.from(`\ufeff${JSON.stringify(plan)}`, "utf16le"), "p")).toEqual(plan);
  expect(() => readPlan(Buffer.from(JSON.stringify(job)), "p")).toThrow("a job, not a plan");
});

test("inspect gives net areas and counts of holes", async () => {
  const part = {
    outline: [
      [0, 0],
      [8, 0],
      [0, 6],
    ],
    holes: [
      [
        [1, 1],
        [3, 1],
        [1, 2],
      ],
    ],
  };
  expect(inspect(await read({ j: { parts: [part] } }))).toEqual({
    units: "mm",
    parts: [
      { id: "P1", quantity: 1, width: 8, height: 6, area: 23, holes: 1, cutLength: 29.23606798, pierces: 2 },
    ],
    warnings: [],
  });
});

test.each([
  ["", "the file is empty"],
  ["%PDF-1.7", "this is a PDF"],
  [Buffer.from("d0cf11e0", "hex"), "Save it as XLSX"],
  ["<html></html>", 'root element "html"'],
  [{ parts: Array(20_001).fill(0) }, "over the limit of 20000 parts"],
  [{ ...job, version: 2 }, "newer than this release"],
  [{ parts: [...job.parts, ...job.parts] }, 'parts[1]: duplicate id "a"'],
])("says what is wrong with file %#", async (file, message) =>
  expect(await refusal({ file })).toMatch(message),
);
