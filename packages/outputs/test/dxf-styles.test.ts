import { readDrawing } from "@lamiera/drawings";
import { linesThrough, ringOf } from "@lamiera/geometry";
import { isOutputFile, partArea, resolveJob } from "@lamiera/model";
import { describe, expect, it } from "vitest";
import { curvedPart, filesOf, planOf, textOf } from "./output-fixtures";

const sheets = [{ width: 1000, height: 500 }];
const outline = ringOf({ x: 0, y: 0, width: 100, height: 60 });
const border = { role: "cut", layer: "0", closed: true, segments: linesThrough(outline, true) };

/** The entities of a plate's layout, each with its values by group code. */
async function entitiesOf({ paths = [], texts = [] }, placement = {}, options = {}) {
  const parts = [{ id: "plate", outline, mirror: true, drawing: { paths: [border, ...paths], texts } }];
  const plan = planOf({ process: "laser", sheets, parts }, [{ part: "plate", x: 0, y: 0, ...placement }]);
  const lines = (await textOf(plan, "dxf", options)).split("\nENTITIES\n")[1].split("\n");
  const entities = [];
  for (let i = 0; lines[i + 1] !== "ENDSEC"; i += 2) {
    if (lines[i] === "0") entities.push({ type: lines[i + 1] });
    else (entities.at(-1)[lines[i]] ??= []).push(lines[i + 1]);
  }
  return entities;
}

const arc = { kind: "arc", center: [50, 30], radius: 20, start: 10, sweep: 160 };
const lettering = { text: "LEFT", layer: "TEXT", at: [5, 20], height: 10, rotation: 0 };
const firstOf = (type) => (entities) => entities.find((entity) => entity.type === type);

describe.each(["2007", "r12"])("DXF %s", (dxfVersion) => {
  const written = (drawing, placement) => entitiesOf(drawing, placement, { dxfVersion });

  it("keeps the colours of lines and texts", async () => {
    const colour = { index: 5, rgb: "#0010ff" };
    const entities = await written({
      paths: [{ role: "mark", layer: "0", colour, closed: false, segments: [arc] }],
      texts: [{ ...lettering, colour }],
    });
    const coloured = entities
      .filter((entity) => entity[62])
      .map((entity) => [entity.type, entity[62], entity[420]]);
    const rgb = dxfVersion === "r12" ? undefined : [String(0x0010ff)];
    expect(coloured).toEqual(["ARC", "TEXT"].map((type) => [type, ["5"], rgb]));
  });

  it("ends a mirrored text where it began, whatever the font", async () => {
    const text = await written({ texts: [lettering] }, { x: 100, mirrored: true }).then(firstOf("TEXT"));
    expect(text).toMatchObject({ 1: ["LEFT"], 72: ["2"], 11: ["95"], 21: ["20"] });
    expect(text[50]).toBeUndefined();
  });

  it("keeps a centred text on its centre", async () => {
    const texts = [{ ...lettering, at: [30, 25], width: 40, align: "center", verticalAlign: "middle" }];
    const text = await written({ texts }, { x: 200, rotation: 90 }).then(firstOf("TEXT"));
    expect(text).toMatchObject({ 72: ["1"], 73: ["2"], 11: ["170"], 21: ["50"], 50: ["90"] });
  });

  it("spells a text's letters in its own way", async () => {
    const text = await written({ texts: [{ ...lettering, text: "Größe 90°" }] }).then(firstOf("TEXT"));
    expect(text[1]).toEqual([dxfVersion === "r12" ? "Gr\\U+00F6\\U+00DFe 90\\U+00B0" : "Größe 90°"]);
  });

  it("gives an open cut the layer of a cut, before the outline", async () => {
    const [first, second] = await written({ paths: [{ ...border, closed: false, segments: [arc] }] });
    expect([first, second]).toMatchObject([
      { type: "ARC", 8: ["0"], 50: ["10"], 51: ["170"] },
      { type: expect.stringMatching(/POLYLINE/), 70: ["1"] },
    ]);
  });
});

it("a periodic spline goes out clamped and closed, with each tolerance once", async () => {
  const corners = ringOf({ x: 20, y: 10, width: 40, height: 40 });
  const controlPoints = [...corners, ...corners.slice(0, 2)];
  const spline = {
    kind: "spline",
    degree: 2,
    knots: [0, 1, 2, 3, 4, 5, 6, 7, 8],
    controlPoints,
    closed: true,
    periodic: true,
  };
  const written = await entitiesOf({ paths: [{ ...border, role: "mark", segments: [spline] }] }).then(
    firstOf("SPLINE"),
  );
  expect(written[70]).toEqual(["9"]);
  expect([42, 43, 44].map((code) => written[code].length)).toEqual([1, 1, 1]);
  expect([written[40].slice(0, 3), written[40].slice(-3)].map((ends) => new Set(ends).size)).toEqual([1, 1]);
  expect([0, -1].map((end) => [written[10].at(end), written[20].at(end)].join())).toEqual(["40,10", "40,10"]);
});

describe("R12", () => {
  it("holds only its own entities, and reads back as the same part", async () => {
    const part = curvedPart();
    const plan = planOf({ process: "laser", sheets, parts: [part] }, [
      { part: part.id, x: 400 + Math.min(...part.outline.map(([x]) => x)), y: 100, mirrored: true },
    ]);
    const [{ name, bytes }] = await filesOf(plan, ["dxf"], { dxfVersion: "r12" });
    const text = new TextDecoder().decode(bytes);
    expect(text).toContain("$ACADVER\n1\nAC1009\n");
    expect(text).not.toMatch(/SPLINE|ELLIPSE|LWPOLYLINE|AcDb/);
    expect(isOutputFile(name, bytes)).toBe(true);
    const [after, ...others] = resolveJob({ sheets, parts: readDrawing(name, bytes, "mm", {}).parts }).parts;
    expect([after.holes.length, others]).toEqual([3, []]);
    expect(partArea(after) / partArea(plan.job.parts[0])).toBeCloseTo(1, 2);
  });

  it("keeps apart the layers whose names it cannot spell", async () => {
    const paths = ["Рез", "Гиб", "Größe"].map((layer) => ({
      role: "mark",
      layer,
      closed: false,
      segments: [arc],
    }));
    const entities = await entitiesOf({ paths }, {}, { dxfVersion: "r12" });
    expect(entities.slice(0, 3).flatMap((entity) => entity[8])).toEqual(["___", "____2", "GROSSE"]);
  });
});
