import { readdirSync, readFileSync } from "node:fs";
import { boundsOfSegments, lengthOf } from "@lamiera/geometry";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { readAnyDrawing } from "../src";
import { parseDwg } from "../src/dwg";
import { readDxf } from "../src/dxf";
import { parseDxf } from "../src/dxf/document";
import { Report } from "../src/sketch/report";
import { netArea, summary, warnings } from "./build";

const urlOf = (file) => new URL(`../../../../shared/data/${file}`, import.meta.url);
const read = (file) => readAnyDrawing(file, readFileSync(urlOf(file)), "mm", {});
const fault = (file) => read(`faults/drawings/${file}`);

function expectTotals({ parts }, count, holes, area) {
  const total = (measure) => parts.reduce((sum, part) => sum + part.quantity * measure(part), 0);
  expect(total(() => 1)).toBe(count);
  if (area === null) return;
  expect(total((part) => part.holes.length)).toBe(holes);
  expect(Math.abs(total(netArea) / area - 1)).toBeLessThan(0.002);
}

/** Parts, holes, net area, and what a warning must say. */
const RIGHT = {
  "background-cairo.svg": [1, 1, 4921.5],
  "bed-rectangle.dxf": [2, 4, 34798.9, /--frame keep/],
  "callout-lines.dxf": [1, 2, 19943.5, /call-out/],
  "centred-text.dxf": [1, 0, 1800],
  "corner-loop.svg": [1, 1, 2200],
  "cr-with-one-crlf.dxf": [1, 0, 2400],
  "css-radius.svg": [1, 1, 4921.5],
  "dash-zero-gaps.svg": [1, 1, 4921.5],
  "dos850.dxf": [1, 0, 5000],
  "engraving-colour.dxf": [1, 2, 5607.3, /blue/],
  "filled-lettering.svg": [1, 1, 5605.5, /engraving/],
  "flange-split-off.dxf": [1, 1, 7721.5, /common line/],
  "hole-ends-cross.dxf": [1, 1, 2000, /trimmed/],
  "knockout-round-a-hole.dxf": [1, 1, 7971.7, /cut as drawn/],
  "measurement-imperial.dxf": [1, 1, 1436.9, /imperial/],
  "mirrored-text.dxf": [1, 0, 4000],
  "outline-on-bend-layer.dxf": [1, 1, 5921.5],
  "outline-overshoot.dxf": [1, 1, 5921.5, /trimmed/],
  "overshoot-and-bends.dxf": [1, 1, 6621.5, /trimmed/],
  "periodic-spline.dxf": [1, 0, 4675],
  "size-in-style.svg": [1, 0, 5000],
  "survey-inch.dxf": [1, 0, 1016 * 762],
  "text-aligned.dxf": [1, 0, 20000],
  "text-codes.dxf": [1, 0, 20000],
  "transform-box.svg": [1, 1, 4680],
  "xclip.dxf": [1, 0, 5000, /clipped/],
};

/** Worked out from the file's radii. The listed area is that of coarse polygons, 0.27% less. */
const EXACT = { "counterbores.svg": 294862 };

describe("faults", () => {
  it.each(readdirSync(urlOf("faults/drawings")).filter((name) => !name.endsWith(".json")))(
    "reads %s",
    async (name) => {
      const [parts, holes, area, said = /^$/] = RIGHT[name];
      const reading = await fault(name);
      expectTotals(reading, parts, holes, area);
      expect(warnings(reading)).toMatch(said);
    },
  );

  it("keeps their texts, layers and colours", async () => {
    const drawing = async (name) => (await fault(`${name}.dxf`)).parts[0].drawing;
    expect((await drawing("dos850")).texts[0].text).toBe("Größe");
    expect((await drawing("text-aligned")).texts).toMatchObject([{ text: "PN-1", align: "center" }]);
    expect((await drawing("text-codes")).texts[1].text).toBe("a^b ° Ø5 外");
    expect((await drawing("outline-on-bend-layer")).paths[0].layer).toBe("0");
    expect((await drawing("engraving-colour")).paths.map(({ colour }) => colour.index)).toEqual([1, 1, 5]);
  });

  const { data } = Papa.parse(readFileSync(urlOf("faults/real/sources.csv"), "utf8"), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: true,
  });
  it.each(data)("reads $file", async (row) =>
    expectTotals(
      await read(`faults/real/${row.file}`),
      row.parts,
      row.holes,
      EXACT[row.file] ?? row.net_area,
    ),
  );
});

it.each([
  ["BLOCKFLIPPARAMETER.dwg", "BLOCKFLIPPARAMETER.dxf"],
  ["BLOCKLINEARPARAMETER.dwg", "BLOCKLINEARPARAMETER.dxf"],
  ["sample_AC1015.dwg", "sample_AC1032_binary.dxf"],
  ["sample_AC1032.dwg", "sample_AC1032_binary.dxf"],
])(
  "reads %s as its twin",
  async (dwg, dxf) => {
    expect(summary(await read(`dwg/${dwg}`)).sort()).toEqual(summary(await read(`dwg/${dxf}`)).sort());
  },
  60_000,
);

it("reads every curve and text of a DWG as in its twin", () => {
  const bytesOf = (name) => readFileSync(urlOf(`dwg/${name}`));
  const figures = (numbers) => numbers.map((number) => number.toFixed(3)).join();
  const contentOf = (document) => {
    const { strokes, letterings } = readDxf(document, {}, new Report());
    const curves = strokes.map(({ segments }) =>
      figures([...segments.map(lengthOf), ...Object.values(boundsOfSegments(segments))]),
    );
    const texts = letterings.map(({ text: { text, at, height } }) => `${text} ${figures([...at, height])}`);
    return { curves: curves.sort(), texts: texts.sort() };
  };
  const twin = contentOf(parseDxf(bytesOf("sample_AC1032_binary.dxf"), true));
  expect(contentOf(parseDwg(bytesOf("sample_AC1032.dwg"), 60))).toEqual(twin);
  expect(contentOf(parseDwg(bytesOf("sample_AC1015.dwg"), 60)).curves).toEqual(twin.curves);
});
