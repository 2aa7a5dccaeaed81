import { readFileSync } from "node:fs";
import { boundsOf, signedArea } from "@lamiera/geometry";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { netArea, read } from "./build";

const bytesOf = (file) => readFileSync(new URL(`../../../../shared/data/cad/${file}`, import.meta.url));
const rows = Papa.parse(bytesOf("expected.csv").toString(), {
  header: true,
  skipEmptyLines: true,
  dynamicTyping: true,
}).data;
const ofClass = (name) => rows.filter((row) => row.class === name);

describe("real drawings", () => {
  it.each(ofClass("clear"))("reads $file", (row) => {
    const { parts } = read(bytesOf(row.file));
    const total = (measure) => parts.reduce((sum, part) => sum + part.quantity * measure(part), 0);
    expect([total(() => 1), total(({ holes }) => holes.length)]).toEqual([row.parts, row.holes]);
    expect(Math.abs(total(netArea) / row.net_area - 1)).toBeLessThan(0.0025);
    const [largest] = parts.map(({ outline }) => outline).sort((a, b) => signedArea(b) - signedArea(a));
    expect(boundsOf(largest).width).toBeCloseTo(row.largest_width, 2);
    expect(boundsOf(largest).height).toBeCloseTo(row.largest_height, 2);
  });

  it.each(ofClass("ambiguous"))("says what is unclear in $file", ({ file }) => {
    let said;
    try {
      said = read(bytesOf(file)).warnings;
    } catch (error) {
      expect(error.problem.place).toMatch(/^at \(/);
      said = [error];
    }
    expect(said).not.toEqual([]);
  });

  it("refuses what must be refused, with the cause and the place", () => {
    expect(ofClass("refuse").map(({ file }) => file)).toEqual(["made/gap_3mm.dxf", "made/truncated.dxf"]);
    expect(() => read(bytesOf("made/gap_3mm.dxf"))).toThrow("a gap of 3 mm between (40, 0) and (43, 0)");
    expect(() => read(bytesOf("made/truncated.dxf"))).toThrow(/line \d+: the DXF file is truncated/);
  });

  it("keeps layer names in their code page", () => {
    const { paths } = read(bytesOf("made/layers_cp1251_r2000.dxf")).parts[0].drawing;
    expect(paths.map(({ layer }) => layer)).toEqual(["Контур", "Отверстия", "Отверстия"]);
  });
});
