import fc from "fast-check";
import { expect, test } from "vitest";
import { parseLength, parseRate, splitSides } from "../src/lengths/length";
import { read, refusal } from "./inputs";

test.each([
  ["4", 4],
  ["4mm", 4],
  ["1,5 cm", 15],
  ["1.250 m", 1250],
  ['1/4"', 6.35],
  ["23 5/8 in", 600.075],
  ["23-5/8''", 600.075],
  ["23 5/8", 23.625],
  ["½″", 12.7],
  ["8'", 2438.4],
  ["4' 6\"", 1371.6],
  ["4'-6 1/2\"", 1384.3],
  ["2 ft 3 in", 685.8],
  ["1'250", 1250],
])("%s is %d mm", (text, length) => expect(parseLength(text, "mm")).toBe(length));

test("what is no length, or could be two, is not guessed", () => {
  const texts = ["", "mm", "4 kg", "1,250", "1/0", "4 5", "1e999", "4mm5", "0x10", "1".repeat(500)];
  expect(texts.filter((text) => parseLength(text, "mm") !== undefined)).toEqual([]);
});

test("feet, inches and sixteenths come back whole", () => {
  const parts = [fc.integer({ min: 1, max: 40 }), fc.nat(11), fc.integer({ min: 1, max: 15 })];
  fc.assert(
    fc.property(...parts, fc.constantFrom("'", "' ", "'-", " ft "), (feet, inches, sixteenths, mark) => {
      expect(parseLength(`${feet}${mark}${inches} ${sixteenths}/16"`, "in")).toBe(
        12 * feet + inches + sixteenths / 16,
      );
    }),
  );
});

test("rates are a minute's, and a size's last unit holds for both sides", () => {
  expect(["6000", "6 m/min", "100mm/s", "100 ipm", "5 m/h"].map((text) => parseRate(text, "mm"))).toEqual([
    6000,
    6000,
    6000,
    2540,
    undefined,
  ]);
  const sides = (text) => splitSides(text).map((side) => parseLength(side, "in"));
  expect(["4'x8'", "4 x 8 ft", "48in×2438.4mm"].map(sides)).toEqual(Array(3).fill([48, 96]));
});

test("a job's lengths and the options' may be text, in either units", async () => {
  const job = {
    units: "in",
    spacing: "6.35mm",
    sheets: [
      { id: "4 mm", width: "8'", height: 48, defects: [{ x: "1/2", y: 0, width: "1 1/2", height: 1 }] },
    ],
    metals: [{ material: "1/4", thickness: '1/4"', cutting: { feed: "2540 mm/min" } }],
    parts: [{ width: "23 5/8", height: 1, margins: { left: "2.54cm" } }],
  };
  expect((await read({ job }, { edgeMargin: "12.7mm" })).input).toMatchObject({
    spacing: 0.25,
    edgeMargin: 0.5,
    sheets: [{ id: "4 mm", width: 96, defects: [{ x: 0.5, width: 1.5 }] }],
    metals: [{ material: "1/4", thickness: 0.25, cutting: { feed: 100 } }],
    parts: [{ width: 23.625, margins: { left: 1 } }],
  });
  expect(await refusal({ job: { parts: [{ width: "2 kg", height: 1 }] } })).toMatch(
    'job: parts[0].width: "2 kg" is not a length',
  );
});
