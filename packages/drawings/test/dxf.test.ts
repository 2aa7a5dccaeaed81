import { describe, expect, it } from "vitest";
import { isDrawing } from "../src/recognise";
import {
  arc,
  binaryDxf,
  block,
  circle,
  dxf,
  dxfTags,
  insert,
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
  warnings,
} from "./build";

const FLIPPED = [210, 0, 220, 0, 230, -1];
const PART = [PLATE, circle([30, 30], 5, [8, "Größe"])];
const points = (code, numbers) => pairs(numbers).flatMap(([x, y]) => [code, x, code + 10, y]);
const each = (code, values) => values.flatMap((value) => [code, value]);
const areaOf = (entities, sections) =>
  netArea(read(dxf(entities, sections), { curveTolerance: 0.001 }).parts[0]);

describe("DXF files", () => {
  const clean = dxf(PART);

  it.each([
    ["binary", binaryDxf(dxfTags(PART))],
    ["binary R12", binaryDxf(dxfTags(PART), 1)],
    ["with Windows line ends and padded codes", clean.replace(/(.*)\n(.*)\n/g, "  $1\r\n$2\r\n")],
    ["with old Mac line ends", clean.replaceAll("\n", "\r")],
    ["in UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["in Windows-1252", Buffer.from(clean, "latin1")],
    ["with Unicode escapes", clean.replace("ö", "\\U+00F6")],
    ["with comments and blank lines", `\n999\nmade by a script\n${clean}\n\n\x1a`],
    ["with decimal commas", clean.replaceAll("\n60\n", "\n60,0\n")],
    ["without EOF", clean.replace("0\nEOF\n", "")],
  ])("reads a file %s like a clean one", (_, content) => {
    expect(isDrawing(Buffer.from(content))).toBe(true);
    expect(read(content)).toEqual(read(clean));
  });

  it("follows the header's code page", () => {
    const content = dxf([rectangle(0, 0, 90, 90, [8, "\xa3\xb9ka"])], {
      header: [9, "$DWGCODEPAGE", 3, "ANSI_1250"],
    });
    expect(read(Buffer.from(content, "latin1")).parts[0].drawing.paths[0].layer).toBe("Łąka");
  });

  it.each([
    ["a truncated file", clean.slice(0, clean.indexOf("CIRCLE")), /line \d+: the DXF file is truncated/],
    [
      "a truncated binary file",
      binaryDxf(dxfTags(PART)).subarray(0, 300),
      /byte \d+: the DXF file is truncated/,
    ],
    ["a DWG", "AC1032\0\0\0\0\0", /this is a DWG file/],
    ["an empty file", "", /the file is empty/],
    ["a lost line", clean.replace("LINE\n10\n", "LINE\n"), /line \d+: the DXF file is damaged/],
    [
      "a number that is none",
      dxf([circle([0, 0], "NaN")]),
      /line \d+: this CIRCLE cannot be read: "NaN" is not a finite/,
    ],
    [
      "a point out of all range",
      dxf([PLATE, line([0, 0], [1e20, 0])]),
      /farther from the origin than the limit/,
    ],
    ["a missing block", dxf([insert("X", [0, 0])]), /its block "X" is not in the file/],
    [
      "a block within itself",
      dxf([insert("X", [0, 0])], { blocks: [block("X", insert("x", [1, 1]))] }),
      /contains itself/,
    ],
    [
      "a huge array",
      dxf([insert("X", [0, 0], [70, 30000, 71, 30000])], { blocks: [block("X", PLATE)] }),
      /over the limit of 1000000 entities/,
    ],
    ["a drawing of solids", dxf([[0, "3DSOLID"]]), /no lines or curves.*"3DSOLID"/],
    [
      "an upright drawing",
      dxf([circle([0, 0], 9, [210, 0, 220, 1, 230, 0])]),
      /no closed contour.*out of the XY plane/,
    ],
  ])("refuses %s", (_, content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it("refuses blocks nested past the limit", () => {
    const blocks = Array.from({ length: 300 }, (_, i) => block(`B${i}`, insert(`B${i + 1}`, [0, 0])));
    expect(() => read(dxf([insert("B0", [0, 0])], { blocks }))).toThrow(/limit of 256 levels/);
  });

  it("takes no other text for a drawing", () => {
    const others = ["id,width\n0,5", '{"a":"<svg>"}', "<nesting><!-- <svg> --></nesting>", "0\n5\n"];
    expect(others.filter((other) => isDrawing(Buffer.from(other)))).toEqual([]);
  });
});

describe("DXF units", () => {
  const inUnit = (code, entities = [PLATE]) => dxf(entities, { header: [9, "$INSUNITS", 70, code] });

  it("honours the header, unless the user overrides it", () => {
    const plate = inUnit(1, [rectangle(0, 0, 4, 2)]);
    expect([read(plate).fileUnits, ...summary(read(plate))]).toEqual([
      "in (from the file's header)",
      "101.6 x 50.8, 0 holes",
    ]);
    expect(summary(read(plate, { inputUnits: "cm" }))).toEqual(["40 x 20, 0 holes"]);
    expect(summary(read(inUnit(6, [rectangle(0, 0, 0.2, 0.1)])))).toEqual(["200 x 100, 0 holes"]);
  });

  it("doubts sizes that are implausible", () => {
    expect(warnings(read(inUnit(0)))).toBe("");
    expect(read(inUnit(1)).warnings).toMatchObject([
      { part: "plate", message: expect.stringMatching(/2540 x 1524 mm.*large/) },
    ]);
    expect(warnings(read(inUnit(0, [rectangle(0, 0, 4, 2)])))).toMatch(/unusually small.*--input-units/);
    expect(warnings(read(inUnit(0, [PLATE, circle([9, 9], 0.125)])))).toMatch(/holes are under/);
    expect(summary(read(inUnit(6)))).toEqual(["100 x 60, 0 holes"]);
    expect(warnings(read(inUnit(6)))).toMatch(/100 m across, so it is read in mm/);
  });
});

describe("DXF entities", () => {
  const QUADRANT = lines([0, 50, 0, 0, 50, 0]);
  const vertex = (x, y, extra = []) => [0, "VERTEX", 10, x, 20, y, ...extra];

  it.each([
    ["an arc with extrusion -z", [QUADRANT, arc([0, 0], 50, 90, 180, FLIPPED)]],
    [
      "a bulge with extrusion -z",
      [
        polygon(
          [
            [0, 0],
            [-50, 0, -Math.tan(Math.PI / 8)],
            [0, 50],
          ],
          FLIPPED,
        ),
      ],
    ],
    [
      "an old polyline",
      [
        [0, "POLYLINE", 70, 1],
        vertex(0, 0),
        vertex(9, 99, [70, 16]),
        vertex(50, 0, [42, Math.tan(Math.PI / 8)]),
        vertex(0, 50),
        [0, "SEQEND"],
      ],
    ],
    [
      "a mirrored ellipse",
      [QUADRANT, [0, "ELLIPSE", 10, 0, 20, 0, 11, 0, 21, 50, 40, 1, 41, 0, 42, Math.PI / 2, ...FLIPPED]],
    ],
    [
      "a rational spline",
      [
        QUADRANT,
        [
          0,
          "SPLINE",
          71,
          2,
          ...each(40, [0, 0, 0, 1, 1, 1]),
          ...each(41, [1, Math.SQRT1_2, 1]),
          ...points(10, [50, 0, 50, 50, 0, 50]),
        ],
      ],
    ],
  ])("reads a quarter disc from %s", (_, entities) => {
    expect(areaOf(entities) / (625 * Math.PI)).toBeCloseTo(1, 4);
  });

  it("interpolates fit points as CAD programs do", () => {
    // The area that ezdxf's fit_points_to_cad_cv gives for these points.
    expect(
      areaOf([[0, "SPLINE", ...points(11, [0, 0, 20, 30, 50, 25, 80, 50, 100, 0])], line([0, 0], [100, 0])]),
    ).toBeCloseTo(3018.1, 0);
    const closed = read(dxf([[0, "SPLINE", 70, 1, ...points(11, [50, 0, 0, 50, -50, 0, 0, -50])]]));
    expect(summary(closed)).toEqual(["100 x 100, 0 holes"]);
  });

  it("expands nested, mirrored, stretched and arrayed blocks, and keeps their names", () => {
    const blocks = [
      block("bore", circle([5, 5], 2), [5, 5]),
      block("Tab", [...rectangle(0, 0, 20, 10), ...insert("BORE", [5, 5])]),
    ];
    const array = insert("tab", [0, 0], [70, 3, 71, 2, 44, 30, 45, 30]);
    const reading = read(dxf([array, insert("tab", [500, 0], [41, -2, 42, 1, 43, 0, 50, 90])], { blocks }));
    expect(summary(reading)).toEqual(["20 x 10, 1 holes, 6 times", "10 x 40, 1 holes"]);
    expect(reading.parts.map(({ id }) => id)).toEqual(["plate-tab-1", "plate-tab-2"]);
    expect(reading.parts[1].drawing.paths[1].segments).toMatchObject([
      { kind: "ellipse", center: [5, 30], ratio: 0.5 },
    ]);
  });

  it("gives a block's entities on layer 0 the layer and line type of the insert", () => {
    const tables = [
      [0, "LTYPE", 2, "ISO02", 49, 12, 49, -3],
      [0, "LAYER", 2, "Aux", 6, "ISO02"],
    ];
    const [part] = read(
      dxf([PLATE, insert("logo", [30, 30], [8, "AUX"])], {
        tables,
        blocks: [block("logo", circle([0, 0], 5))],
      }),
    ).parts;
    expect(marks(part)).toMatchObject([{ layer: "Aux", lineType: "ISO02" }]);
  });

  it("leaves out paper space, invisible entities, dimensions and hidden layers", () => {
    const tables = [
      [0, "LAYER", 2, "off", 62, -7],
      [0, "LAYER", 2, "frozen", 70, 1],
    ];
    const unseen = [
      [67, 1],
      [60, 1],
      [8, "off"],
      [8, "frozen"],
    ].map((tags, i) => circle([20 + 20 * i, 30], 5, tags));
    const drawing = dxf([PLATE, ...unseen, [0, "DIMENSION", 2, "*D1"]], { tables });
    expect(summary(read(drawing))).toEqual(["100 x 60, 0 holes"]);
    expect(warnings(read(drawing))).toMatch(
      /^layers left out as frozen or switched off: "off", "frozen"[^\n]*$/,
    );
    expect(summary(read(drawing, { cutLayers: ["0", "off"] }))).toEqual(["100 x 60, 1 holes"]);
  });

  it("reads paper space when there is nothing else", () => {
    expect(warnings(read(dxf([rectangle(0, 0, 50, 50, [67, 1])])))).toMatch(/paper space is read/);
  });

  it("keeps the words of a paragraph, without its formatting", () => {
    const note = [0, "MTEXT", 10, 10, 20, 50, 40, 3, 3, "{\\fArial|b1;UP ", 1, "90%%d}\\PR \\S1#2;"];
    expect(read(dxf([PLATE, note])).parts[0].drawing.texts).toMatchObject([
      { text: "UP 90°", at: [10, 47] },
      { text: "R 1/2", at: [10, 42] },
    ]);
  });
});
