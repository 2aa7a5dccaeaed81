import { areaOfLoop } from "@lamiera/geometry";
import { describe, expect, it } from "vitest";
import {
  arc,
  circle,
  dxf,
  line,
  lines,
  marks,
  netArea,
  pairs,
  PLATE,
  polygon,
  read,
  rectangle,
  summary,
  svg,
  warnings,
} from "./build";

const HOLE = circle([30, 30], 5);
const cuts = (part) => part.drawing.paths.filter(({ role }) => role === "cut");
const FLANGE = [0, 60, 10, 80, 90, 80, 100, 60];

describe("lines that meet or cross", () => {
  it.each([
    ["one overshoot", [lines([0, 0, 100, 0, 100, 60, 0, 60, 0, -0.4])]],
    [
      "long overshoots at every corner",
      [0, 60].map((y) => line([-15, y], [115, y])).concat([0, 100].map((x) => line([x, -15], [x, 75]))),
    ],
    [
      "an overshoot and bend lines",
      [lines([0, 0, 100, 0, 100, 60, 0, 60, 0, -0.4]), line([50, 0], [50, 60]), line([70, 0], [70, 60])],
    ],
    [
      "bend lines that cross",
      [PLATE, ...[10, 50].map((y) => line([0, y], [100, y])), ...[10, 90].map((x) => line([x, 0], [x, 60]))],
    ],
    ["a letter A", [PLATE, lines([60, 10, 65, 30, 70, 10]), line([62.5, 20], [67.5, 20])]],
    [
      "a dimension on its corners",
      [PLATE, line([0, 60], [0, 72]), line([100, 60], [100, 72]), line([0, 70], [100, 70])],
    ],
    ["call-outs", [PLATE, lines([30, 30, 30, -30, -50, -30]), lines([45, 10, 45, -15, -40, -15])]],
    ["an arrow", [PLATE, lines([35, 30, 60, 30, 80, 90]), lines([35, 30, 38, 31, 38, 29, 35, 30])]],
    [
      "a fillet whose ends run on",
      [lines([100, 52, 100, 0, 0, 0, 0, 60, 92, 60]), arc([90, 50], 10, -9, 99)],
    ],
    [
      "the edges of a bend's zone on the bend's layer",
      [
        lines([50, 0, 0, 0, 0, 60, 50, 60]),
        lines([54, 0, 100, 0, 100, 60, 54, 60]),
        ...[0, 60].map((y) => lines([50, y, 52, y, 54, y], [8, "BEND"])),
      ],
    ],
    ["leaders", [PLATE, lines([80, 10, 80, -30, 10, -30]), lines([65, 10, 65, -15, 0, -15])]],
  ])("reads a plate with %s", (_, entities) => {
    expect(summary(read(dxf([...entities, HOLE])))).toEqual(["100 x 60, 1 holes"]);
  });

  it("trims the ends of a hole where they cross", () => {
    const reading = read(dxf([PLATE, lines([9.8, 10, 40, 10, 40, 30, 10, 30, 10, 9.7])]));
    expect([netArea(reading.parts[0]), marks(reading.parts[0])]).toEqual([5400, []]);
    expect(warnings(reading)).toMatch(/at \(10, 10\): a line that runs 0.3 mm past a corner is trimmed/);
  });

  it("trims the twist of a closed polyline whose ends cross", () => {
    const reading = read(dxf([PLATE, polygon(pairs([9, 10, 40, 10, 40, 30, 10, 30, 10, 9]))]));
    expect(netArea(reading.parts[0])).toBe(5400);
    expect(warnings(reading)).toMatch(/twist of 1 mm is trimmed/);
  });

  it.each([
    [
      "bend lines that stop short of their corners",
      [
        [11, 10, 89, 10],
        [90, 11, 90, 49],
        [89, 50, 11, 50],
        [10, 49, 10, 11],
      ].map((ends) => lines(ends)),
    ],
    ["the sign for a thread", [arc([30, 30], 6, 0, 270)]],
    [
      "a tab lanced up to its bend",
      [lines([60, 20, 80, 20, 80, 30, 60, 30]), line([60, 20], [60, 30], [8, "BEND"])],
    ],
  ])("does not cut out %s", (_, entities) => {
    expect(cuts(read(dxf([PLATE, HOLE, ...entities])).parts[0])).toHaveLength(2);
  });

  it("keeps triangular holes that point at a bend line", () => {
    const markers = [polygon(pairs([50, 8, 49, 4, 51, 4])), polygon(pairs([50, 52, 49, 56, 51, 56]))];
    expect(summary(read(dxf([PLATE, ...markers, line([50, 8], [50, 52])])))).toEqual(["100 x 60, 2 holes"]);
  });

  it.each(["M30 25H20C19.9 25 20 25.1 20 25V15H40V25Z", "M40 25H19.9A.1 .1 0 1 0 20 25.1V15H40Z"])(
    "drops the curl in %s",
    (path) => {
      const [part] = read(svg(`<rect width="60" height="40"/><path d="${path}"/>`)).parts;
      expect(netArea(part)).toBeCloseTo(2200, 4);
      expect(part.drawing.paths.map(({ segments }) => segments.length)).toEqual([4, 4]);
    },
  );

  it("gives a contour the layer of most of its length", () => {
    const [part] = read(
      dxf([line([0, 2], [0, 0], [8, "AXES"]), lines([0, 0, 100, 0, 100, 60, 0, 60, 0, 2])]),
    ).parts;
    expect(part.drawing.paths[0].layer).toBe("0");
  });

  it("cuts the arcs of a knockout, and the hole in it", () => {
    const [part] = read(dxf([PLATE, HOLE, arc([30, 30], 15, 2, 178), arc([30, 30], 15, 182, 358)])).parts;
    expect(cuts(part).map(({ closed }) => closed)).toEqual([true, true, false, false]);
  });
});

describe("contours that meet", () => {
  it.each([
    ["a closed flange on loose lines", [PLATE, polygon(pairs(FLANGE))]],
    ["two outlines of loose lines", [PLATE, lines([...FLANGE, 0, 60])]],
    ["an open flange on a polyline", [rectangle(0, 0, 100, 60), lines(FLANGE)]],
  ])("makes one part of %s", (_, entities) => {
    const reading = read(dxf(entities));
    expect(reading.parts.map(netArea)).toEqual([7800]);
    expect(marks(reading.parts[0])).toHaveLength(1);
    expect(warnings(reading)).toMatch(/common line/);
  });

  it("keeps closed polylines apart, and says so", () => {
    const reading = read(dxf([rectangle(0, 0, 100, 60), polygon(pairs(FLANGE))]));
    expect(reading.parts).toHaveLength(2);
    expect(warnings(reading)).toMatch(/separate parts on a common line/);
  });

  it("cuts holes that overlap as one curve", () => {
    const [, opening, ...others] = cuts(
      read(dxf([PLATE, circle([30, 30], 10), circle([40, 30], 10)])).parts[0],
    );
    expect([opening.segments.map(({ kind }) => kind), others]).toEqual([["arc", "arc"], []]);
    expect(areaOfLoop(opening.segments)).toBeCloseTo((400 * Math.PI) / 3 + 50 * Math.sqrt(3), 5);
  });

  it("leaves out a bed, unless told to keep it", () => {
    const bed = rectangle(-20, -20, 600, 400);
    const drawing = dxf([bed, PLATE, HOLE, rectangle(200, 0, 50, 50), circle([220, 20], 4)]);
    expect(summary(read(drawing))).toEqual(["100 x 60, 1 holes", "50 x 50, 1 holes"]);
    expect(warnings(read(drawing))).toMatch(/600 x 400 mm.*--frame keep/);
    expect(summary(read(drawing, { frame: "keep" }))[0]).toBe("600 x 400, 2 holes");
    expect(summary(read(dxf([bed, PLATE]), { frame: "drop" }))).toEqual(["100 x 60, 0 holes"]);
  });

  it.each([
    ["one part with a hole", [rectangle(-20, -20, 600, 400), PLATE, HOLE], "100 x 60, 1 holes"],
    [
      "a part, on a layer of its name",
      [rectangle(-20, -20, 600, 400, [8, "Laser bed"]), PLATE],
      "100 x 60, 0 holes",
    ],
  ])("leaves out a bed around %s", (_, entities, part) =>
    expect(summary(read(dxf(entities)))).toEqual([part]),
  );

  it("takes a plate with a part in its window for no bed", () => {
    expect(summary(read(dxf([PLATE, rectangle(10, 10, 60, 40), rectangle(15, 15, 40, 30)])))[0]).toBe(
      "100 x 60, 1 holes",
    );
  });
});
