import { distance, endOf, startOf } from "@lamiera/geometry";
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
  text,
  warnings,
} from "./build";

const HOLE = circle([30, 30], 5);
const BOX = [
  20, 0, 120, 0, 120, 20, 140, 20, 140, 80, 120, 80, 120, 100, 20, 100, 20, 80, 0, 80, 0, 20, 20, 20,
];
const BOX_BENDS = lines([20, 20, 120, 20, 120, 80, 20, 80, 20, 20]);

describe("chaining", () => {
  it.each([
    ["a small gap", [lines([40.02, 0, 100, 0, 100, 60, 0, 60, 0, 0, 40, 0])], /^$/],
    ["overshot corners", [lines([-0.03, 0, 100.03, 0]), lines([100, -0.03, 100, 60, 0, 60, 0, -0.03])], /^$/],
    ["lines drawn twice", [PLATE, lines([0, 0, 0, 60, 100, 60]), HOLE], /3 duplicate lines/],
    ["a polyline under its own lines", [rectangle(0, 0, 100, 60), PLATE], /1 duplicate line/],
    ["a polyline under one line", [rectangle(0, 0, 100, 60), line([10, 0], [50, 0])], /1 duplicate line/],
    ["a copy a hair aside", [PLATE, line([0.01, 0.01], [100.01, 0.01])], /1 duplicate line/],
    [
      "lines that overlap in part",
      [lines([40, 0, 100, 0, 100, 60, 0, 60, 0, 0, 60, 0])],
      /at \(50, 0\): 1 duplicate/,
    ],
    ["an edge drawn whole and in halves", [PLATE, lines([0, 0, 50, 0, 100, 0])], /2 duplicate lines/],
    [
      "a polyline that goes round twice",
      [polygon(pairs([0, 0, 100, 0, 100, 60, 0, 60, 0, 0, 100, 0, 100, 60, 0, 60]))],
      /4 duplicate/,
    ],
    ["a spike", [polygon(pairs([0, 0, 110, 0, 100, 0, 100, 60, 0, 60]))], /^$/],
    ["a lead-in", [PLATE, line([-5, -5], [0, 0])], /1 open line on layer "0" left out/],
    ["a line of no length", [PLATE, line([7, 7], [7, 7])], /^$/],
  ])("reads a clean plate despite %s", (_, entities, warning) => {
    const reading = read(dxf([...entities, HOLE]));
    expect(summary(reading)).toEqual(["100 x 60, 1 holes"]);
    expect(reading.parts[0].drawing.paths.map(({ segments }) => segments.length)).toEqual([4, 1]);
    expect(warnings(reading)).toMatch(warning);
  });

  it("joins arcs exactly end to start, and keeps them arcs", () => {
    const { segments } = read(dxf([arc([0, 0], 20, 0, 180), arc([0.01, 15], 25.02, 216.87, 323.13)])).parts[0]
      .drawing.paths[0];
    expect(segments.map(({ kind }) => kind)).toEqual(["arc", "arc"]);
    expect(distance(endOf(segments[0]), startOf(segments[1]))).toBeLessThan(1e-6);
    expect(distance(endOf(segments[1]), startOf(segments[0]))).toBeLessThan(1e-6);
  });

  it("makes one circle of arcs that overlap", () => {
    const { segments } = read(dxf([arc([0, 0], 50, 0, 200), arc([0, 0], 50, 180, 20)])).parts[0].drawing
      .paths[0];
    expect(segments).toMatchObject([{ kind: "arc", radius: 50, sweep: 360 }]);
  });

  it("keeps segments and slits that are finer than the gap tolerance", () => {
    const ring = Array.from({ length: 1001 }, (_, i) => [
      3 * Math.cos(i / 159.154943),
      3 * Math.sin(i / 159.154943),
    ]);
    expect(netArea(read(dxf([lines(ring.flat())])).parts[0])).toBeCloseTo(9 * Math.PI, 2);
    const tear = lines([0, 0, 50, 0, 50, 20, 50.0025, 20, 50.0025, 0, 100, 0, 100, 60, 0, 60, 0, 0]);
    expect(read(dxf([tear])).parts[0].outline).toHaveLength(8);
  });

  it.each([
    ["around a hole", [lines([43, 0, 100, 0, 100, 60, 0, 60, 0, 0, 40, 0]), HOLE]],
    ["beside a whole part", [lines([43, 0, 100, 0, 100, 60, 0, 60, 0, 0, 40, 0]), rectangle(200, 0, 90, 90)]],
    ["in two places", [lines([43, 0, 100, 0, 100, 60, 50, 60]), lines([49, 60, 0, 60, 0, 0, 40, 0]), HOLE]],
    [
      "where a bend line closes half of it",
      [lines([43, 0, 70, 0, 100, 0, 100, 60, 70, 60, 0, 60, 0, 0, 40, 0]), line([70, 0], [70, 60])],
    ],
    [
      "inside a frame",
      [lines([43, 0, 100, 0, 100, 60, 0, 60, 0, 0, 40, 0]), HOLE, rectangle(-50, -50, 300, 200)],
    ],
  ])("refuses an outline that is open %s, with the gap's place and size", (_, entities) => {
    expect(() => read(dxf(entities))).toThrow(
      /plate.dxf: at \(41.5, 0\): an outline is open: it has a gap of 3 mm/,
    );
  });

  it("closes a wide gap on request, and says where", () => {
    const reading = read(dxf([lines([53, 10, 110, 10, 110, 70, 10, 70, 10, 10, 50, 10])]), {
      gapTolerance: 3.1,
    });
    expect(summary(reading)).toEqual(["100 x 60, 0 holes"]);
    expect(reading.warnings).toMatchObject([
      { part: "plate", at: [40, 0], message: "at (50, 10): a gap of 3 mm is closed" },
    ]);
  });

  it("warns of a hole that is left open", () => {
    const reading = read(dxf([PLATE, lines([20, 20, 40, 20, 40, 40, 20, 40, 20, 20.3])]));
    expect(warnings(reading)).toMatch(/a contour is open.*gap of 0.3 mm/);
  });

  it.each([
    ["loose lines", lines([...BOX, 20, 0])],
    ["a polyline", polygon(pairs(BOX))],
  ])("takes solid bend lines between the corners of %s for no hole", (_, outline) => {
    const reading = read(dxf([outline, BOX_BENDS, circle([70, 50], 5)]));
    expect(summary(reading)).toEqual(["140 x 100, 1 holes"]);
    expect(marks(reading.parts[0])).toHaveLength(1);
    expect(reading.warnings).toHaveLength(1);
  });

  it("keeps windows that solid tangent lines run through", () => {
    const split = (x, y, w, h) =>
      lines([x, y, x + w, y, x + w, 48, x + w, 52, x + w, y + h, x, y + h, x, 52, x, 48, x, y]);
    const tangents = [48, 52].flatMap((y) =>
      pairs([0, 40, 70, 130, 160, 200]).map(([a, b]) => line([a, y], [b, y])),
    );
    const [part] = read(
      dxf([split(0, 0, 200, 100), split(40, 30, 30, 40), split(130, 30, 30, 40), ...tangents]),
    ).parts;
    expect([netArea(part), marks(part).length]).toEqual([17_600, 6]);
  });

  it("is not misled by exploded dimensions on every side", () => {
    const dimensions = [
      [0, -9, 48, -9],
      [52, -9, 100, -9],
      [109, 0, 109, 60],
      [100, 69, 0, 69],
      [-9, 60, -9, 0],
    ];
    expect(summary(read(dxf([PLATE, ...dimensions.map((ends) => lines(ends))])))).toEqual([
      "100 x 60, 0 holes",
    ]);
  });
});

describe("parts and holes", () => {
  it("merges identical parts, even where they touch, and numbers the others", () => {
    const reading = read(dxf([rectangle(0, 0, 50, 40), rectangle(50, 0, 50, 40), rectangle(0, 50, 40, 50)]));
    expect(summary(reading)).toEqual(["50 x 40, 0 holes, 2 times", "40 x 50, 0 holes"]);
    expect(reading.parts.map(({ id }) => id)).toEqual(["plate-1", "plate-2"]);
  });

  it("keeps parts apart whose holes or marks differ", () => {
    const plates = [0, 100, 200].map((x) => rectangle(x, 0, 50, 40));
    const holes = [10, 110.1, 210].map((x) => circle([x, 20], 4));
    expect(read(dxf([...plates, ...holes, line([230, 0], [230, 40], [8, "BEND"])])).parts).toHaveLength(3);
  });

  it("reads a part in a bore as a part, with its own marks", () => {
    const reading = read(
      dxf([circle([0, 0], 100), circle([0, 0], 70), rectangle(-30, -20, 60, 40), text("B", [0, 0])]),
    );
    expect(summary(reading)).toEqual(["200 x 200, 1 holes", "60 x 40, 0 holes"]);
    expect(reading.parts.map(({ drawing }) => drawing.texts.map(({ at }) => at))).toEqual([[], [[30, 20]]]);
  });

  it("cuts only the inner circle of a countersink", () => {
    const { parts } = read(dxf([PLATE, circle([30, 30], 6), circle([30, 30], 3.3)]));
    expect(parts).toHaveLength(1);
    expect(parts[0].drawing.paths.slice(1)).toMatchObject([
      { role: "cut", segments: [{ radius: 3.3 }] },
      { role: "mark", layer: "COUNTERSINK", segments: [{ radius: 6 }] },
    ]);
  });

  it("unites holes that overlap", () => {
    const reading = read(dxf([PLATE, rectangle(10, 10, 20, 20), rectangle(20, 20, 20, 20)]));
    expect(reading.parts[0].holes).toHaveLength(1);
    expect(netArea(reading.parts[0])).toBeCloseTo(5300, 3);
    expect(warnings(reading)).toMatch(/two holes overlap/);
  });

  it("refuses outlines that cross each other or themselves, with the place", () => {
    expect(() => read(dxf([PLATE, rectangle(40, -20, 10, 100)]))).toThrow(
      /at \(50, 0\): two closed contours cross/,
    );
    const bowTie = polygon(pairs([10, 10, 110, 70, 110, 10, 10, 70]));
    expect(() => read(dxf([bowTie]))).toThrow(/crosses or touches itself at \(60, 40\)/);
  });

  it("mends a microscopic twist", () => {
    const reading = read(dxf([polygon(pairs([0, 0, 100.02, 0, 100, -0.02, 100, 60, 0, 60]))]));
    expect(netArea(reading.parts[0])).toBeCloseTo(6000, 2);
  });

  it("leaves out a frame that has a title block, but not a name plate", () => {
    const captions = ["SCALE", "DRAWN", "DATE"].map((word, i) => text(word, [233 + 50 * i, 53]));
    const frame = [
      rectangle(0, 0, 420, 297),
      rectangle(20, 10, 390, 277),
      rectangle(230, 10, 180, 50),
      ...captions,
    ];
    const reading = read(dxf([...frame, rectangle(60, 100, 200, 120), circle([100, 150], 10)]));
    expect(summary(reading)).toEqual(["200 x 120, 1 holes"]);
    expect(warnings(reading)).toMatch(/a drawing frame of 420 x 297 mm/);
    expect(summary(read(dxf([frame[0], ...captions, HOLE])))).toEqual(["420 x 297, 1 holes"]);
  });
});

describe("layers", () => {
  const onLayer = (layer) => dxf([PLATE, rectangle(10, 10, 50, 20, [8, layer])]);

  it.each([
    "BEND_EXTENT",
    "IV_FEATURE_PROFILES",
    "SHEETMETAL_BEND_LINES_UP",
    "Etching",
    "LaserMark2",
    "Gravur",
    "DO NOT CUT",
  ])("lets %s ride along", (layer) => {
    const [part] = read(onLayer(layer)).parts;
    expect([part.holes, marks(part)]).toMatchObject([[], [{ layer, closed: true }]]);
  });

  it.each(["IV_INTERIOR_PROFILES", "Bend relief", "Denmark", "CUT TEXT", "hatch cover", "Контур"])(
    "cuts %s",
    (layer) => {
      expect(read(onLayer(layer)).parts[0].holes).toHaveLength(1);
    },
  );

  it("obeys --cut-layers and --ignore-layers, and points out a name that is not there", () => {
    expect(read(onLayer("ETCH"), { cutLayers: ["0", "etch"] }).parts[0].holes).toHaveLength(1);
    expect(marks(read(onLayer("A"), { cutLayers: ["0"] }).parts[0])).toHaveLength(1);
    expect(read(onLayer("A"), { ignoreLayers: ["a"] }).parts[0].drawing.paths).toHaveLength(1);
    expect(warnings(read(onLayer("A"), { ignoreLayers: ["B"] }))).toMatch(/nothing on the layer "B"/);
    expect(() => read(onLayer("A"), { cutLayers: ["B"] })).toThrow(
      /nothing in the drawing is to be cut.*"0", "A"/,
    );
  });

  it("tells a frame from an outline on a layer called BORDER", () => {
    const border = rectangle(-10, -10, 120, 80, [8, "BORDER"]);
    expect(summary(read(dxf([border, PLATE, HOLE])))).toEqual(["100 x 60, 1 holes"]);
    expect(summary(read(dxf([border, HOLE])))).toEqual(["120 x 80, 1 holes"]);
  });

  it("points out colours, which may mean engraving", () => {
    const drawing = dxf([PLATE, circle([30, 30], 5, [62, 2])]);
    expect(warnings(read(drawing))).toMatch(/contours in "yellow"/);
    expect(read(drawing, { ignoreLayers: ["yellow"] }).parts[0].holes).toEqual([]);
  });

  it("trims a centre line to its part, and warns of a mark that lies around the parts", () => {
    const reading = read(
      dxf([PLATE, line([50, -5], [50, 65], [6, "CENTER"]), rectangle(-9, -9, 200, 200, [8, "ETCH"])]),
    );
    expect(marks(reading.parts[0])).toMatchObject([
      { lineType: "CENTER", segments: [{ from: [50, 0], to: [50, 60] }] },
    ]);
    expect(warnings(reading)).toMatch(/1 mark on layer "ETCH" left out/);
  });
});
