/** Lists and instances of kinds that were once misread. The right answers are model-labelled. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inspect } from "../src/inspect";
import { messages, read } from "./inputs";

function readFault(folder, name) {
  const url = new URL(`../../../../shared/data/faults/${folder}/`, import.meta.url);
  const files = Object.fromEntries(readdirSync(url).map((file) => [file, readFileSync(new URL(file, url))]));
  return read(files, {}, [Object.keys(files).find((file) => file.replace(/(_items)?\.\w+$/, "") === name)]);
}

const lines = (reading) =>
  inspect(reading)
    .parts.map(({ id, quantity, width, height, material, thickness }) =>
      [id, `${quantity}x`, width, height, material, thickness].filter(Boolean).join(" "),
    )
    .join("; ");

test.each([
  ["hash-name", "# 1 door 2x 600 400; #2 shelf 6x 564 310"],
  ["inch-format", "door 2x 609.6 400.05"],
  ["inch-marks-on-some", "a 2x 609.6 304.8; b 1x 762 317.5", "inches"],
  ["inch-fractions", "a 2x 600.075 400.05", "inches"],
  ["inch-three-decimals", "door 2x 600.075 400.05"],
  ["title-inches", "door 2x 609.6 406.4"],
  ["title-cm-it", "A 2x 600 400"],
  ["grain-length", "door 2x 2000 400"],
  ["enabled-false", "door 2x 600 400 steel", "row 3: skipped"],
  ["spanish-uds", "R1 2x 600 400 2; R2 6x 564 310 2"],
  ["german-anz", "Tür 2x 600 400"],
  ["mixed-thickness-it", "A100 2x 600.5 400 1.5; A101 6x 564 310 3"],
  ["metal-sections", "door 2x 600 400 Steel 2; shelf 6x 564 310 Aluminium 3"],
  ["material-thickness", "door 2x 600 400 1.5; shelf 6x 564 310 3"],
  ["polish-gatunek", "Bok 2x 600 400 S235; Dno 6x 564 310 S355"],
  ["sheet-row", "door 2x 600 400; shelf 6x 564 310", "row 2: read as stock"],
  ["solidworks-cutlist", "1 2x 600.25 400 Plain Carbon Steel 2; 2 4x 310 120.5 Plain Carbon Steel 2"],
  ["opencutlist", "Side 2x 600 400 Steel 2; Shelf 6x 564 310 Steel 2"],
  ["inventor-flat", "BR-001 2x 599.9988 399.9992"],
  ["italian-short", "A100 2x 600.5 400 DC01 1.5; A101 6x 564 310 DC01 1.5"],
  ["portuguese", "R1 2x 600 400 2"],
  ["turkish", "Yan 2x 600 400 2"],
  ["chinese", "侧板 2x 600 400 2"],
  ["repeated-labels", "side 2x 600 400; side (2) 6x 564 310; P3 1x 300 200"],
  ["part-name-case", "door 2x 600 400; shelf 6x 564 310.5"],
  ["embedded-workbook", "door 2x 600 400; shelf 6x 564 310.5"],
])("the list %s", async (name, parts, warning = "") => {
  const reading = await readFault("lists", name);
  expect(lines(reading)).toBe(parts);
  expect(messages(reading)).toContain(warning);
});

test("a date is no width", () => expect(readFault("lists", "date-format-58")).rejects.toThrow("into a date"));

test.each([
  [
    "jagua-2",
    {
      parts: [{ rotations: [0, 180] }, { rotations: [0, 90, 180, 270], mirror: true }, { rotations: "any" }],
    },
  ],
  ["jagua-separation", { spacing: 10, edgeMargin: 10 }],
  ["unlimited", { sheets: [expect.not.objectContaining({ quantity: expect.anything() })] }],
  ["copiesmin", { parts: [{ quantity: 4 }] }],
])("the instance %s", async (name, job) =>
  expect((await readFault("instances", name)).input).toMatchObject(job),
);

test.each([
  ["packingsolver-stepladder", 22],
  ["packingsolver-user", 36],
])("the instance %s has %d copies", async (name, copies) => {
  const { parts } = inspect(await readFault("instances", name));
  expect(parts.reduce((sum, { quantity }) => sum + quantity, 0)).toBe(copies);
});
