import { expect, test } from "vitest";
import { inspect } from "../src/inspect";
import { readEditedPlan } from "../src/json-file";
import { readGoodParts } from "../src/read-inputs";
import { memorySource } from "../src/source/memory-source";
import { drawingOf, messages, read } from "./inputs";

const tab = drawingOf([50, 20]);
const inspected = async (files, paths) => inspect(await readGoodParts(paths, memorySource(files)));
const counts = ({ parts }) => parts.map(({ id, quantity = 1 }) => `${id} ${quantity}`);

test("every fault of a list is told at once, beside its good rows", async () => {
  const list = "id,file,width,height,qty\na,,x,y,1\nb,,5,3,2\nc,,5,5,3,1\nd,no.svg,,,1\nb,,1,1,1";
  const inspection = await inspected({ list }, ["list"]);
  expect(counts(inspection)).toEqual(["b 2"]);
  expect(inspection.problems.map((text) => /row \d(, column .)?/.exec(text)[0]).sort()).toEqual([
    "row 2, column C",
    "row 2, column D",
    "row 4",
    "row 5",
    "row 6",
  ]);
  const error = await read({ list }).catch((thrown) => thrown);
  expect([error.name, error.message, error.problems.length]).toEqual([
    "InputError",
    inspection.problems[0],
    5,
  ]);
});

test("so is every bad file of a folder, once", async () => {
  const files = { "d/a.dxf": "junk", "d/b.svg": tab, "d/c.svg": "", list: "file\nd/a.dxf\nd/a.dxf" };
  const inspection = await inspected(files, ["list", "d", "lost.svg"]);
  expect(counts(inspection)).toEqual(["b 1"]);
  expect(inspection.problems.map((text) => text.split(":")[0]).sort()).toEqual([
    "d/a.dxf",
    "d/c.svg",
    "lost.svg",
  ]);
  await expect(inspected(files, ["d/a.dxf", "d/c.svg"])).rejects.toMatchObject({ problems: [{}, {}] });
});

test.each(["file,qty\nC:\\cad\\A.SVG,3", "name,qty\na,3", "name,length,width,qty\na,50,20,3"])(
  "the list %j finds its drawings among the other inputs",
  async (list) => {
    const files = { "o/list": list, "parts/a.svg": tab, "parts/b.svg": tab };
    const reading = await read(files, {}, ["o/list", "parts"]);
    expect(counts(reading.input)).toEqual(["a 3"]);
    expect(reading.input.parts[0].drawing).toBeDefined();
    expect(messages(reading)).toMatch('not cut: "b.svg"');
    expect(counts((await read(files, {}, Object.keys(files))).input)).toEqual(["a 3", "b 1"]);
  },
);

test("a folder that the list does not need adds its other drawings, aloud", async () => {
  const files = { list: "file,qty\nparts/a.svg,3", "parts/a.svg": tab, "parts/b.svg": tab };
  const reading = await read(files, {}, ["list", "parts"]);
  expect(counts(reading.input)).toEqual(["a 3", "b 1"]);
  expect(messages(reading)).toMatch(/these others are cut too.*"b.svg"/);
});

test("a name that two inputs have is not guessed", async () => {
  const files = { list: "file\na.svg", "x/a.svg": tab, "y/a.svg": tab };
  await expect(read(files, {}, ["list", "x", "y"])).rejects.toThrow('may be "x/a.svg" or "y/a.svg"');
});

test("a plan edited by hand gives its job and its layouts", async () => {
  const plan = {
    layouts: [
      {
        stock: "S1",
        width: 90,
        height: 90,
        placements: [{ part: "a", x: 0, y: 0, rotation: 0, pinned: true }],
      },
    ],
    metrics: "stale",
    job: {
      sheets: [{ width: 90, height: 90 }],
      parts: [{ id: "a", width: "1cm", height: 5 }, { file: "tab.svg" }],
    },
  };
  expect(counts((await read({ plan, "tab.svg": tab })).input)).toEqual(["a 1", "tab 1"]);
  expect(readEditedPlan(Buffer.from(JSON.stringify(plan)), "plan").layouts).toMatchObject(plan.layouts);
});

test("reads a drawing by its own options", async () => {
  const files = { "a.svg": drawingOf([50, 20]), "b.svg": drawingOf([50, 20]) };
  const { input } = await read(files, { byDrawing: { "b.svg": { inputUnits: "cm" } } }, Object.keys(files));
  expect(input.parts.map(({ outline }) => Math.max(...outline.flat()))).toEqual([50, 500]);
});
