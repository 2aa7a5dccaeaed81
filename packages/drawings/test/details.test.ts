import { clamped, distance, pointAt, scaling } from "@lamiera/geometry";
import { textAnchor, textWidth, transformText } from "@lamiera/model";
import { describe, expect, it } from "vitest";
import {
  block,
  circle,
  dxf,
  insert,
  line,
  marks,
  netArea,
  PLATE,
  read,
  rectangle,
  summary,
  svg,
  text,
  warnings,
} from "./build";

const textsOf = (content) => read(content).parts[0].drawing.texts;

describe("DXF", () => {
  it("places text by its alignment point", () => {
    const [label] = textsOf(dxf([PLATE, text("PN-1", [-500, 0], [72, 1, 73, 2, 11, 50, 21, 30])]));
    expect([label.align, label.verticalAlign, textAnchor(label)]).toEqual(["center", "middle", [50, 30]]);
  });

  it("puts a text that is backwards on the other side of its anchor", () => {
    const [placed] = read(dxf([PLATE, text("BACK", [50, 10], [71, 2])])).parts[0].drawing.texts;
    expect([placed.at[0] + textWidth(placed), placed.rotation]).toEqual([expect.closeTo(50), 0]);
  });

  it("mirrors a text's place, and not its letters", () => {
    const [label] = textsOf(dxf([PLATE, text("AB", [5, 15], [72, 5, 11, 45, 21, 15])]));
    const mirrored = transformText(label, scaling(-1, 1));
    expect([mirrored.at, mirrored.rotation, textWidth(mirrored)]).toEqual([[-45, 15], 0, 40]);
  });

  it("decodes control codes and DOS text", () => {
    const paragraph = [0, "MTEXT", 10, 9, 20, 50, 40, 3, 1, "a^Jb\\Nc"];
    const words = textsOf(dxf([PLATE, text("x^ 9%%176 \\M+182A0", [9, 9]), paragraph]));
    expect(words.map((word) => word.text)).toEqual(["x^9° あ", "a", "b", "c"]);
    const dos = dxf([PLATE, text("Gr\x94\xe1e", [9, 9])], { header: [9, "$DWGCODEPAGE", 3, "DOS850"] });
    expect(textsOf(Buffer.from(dos, "latin1"))[0].text).toBe("Größe");
  });

  it("reads mixed line ends", () => {
    expect(summary(read(dxf([PLATE]).replaceAll("\n", "\r").replace("ENTITIES\r", "ENTITIES\r\n")))).toEqual([
      "100 x 60, 0 holes",
    ]);
  });

  it("keeps colours and the file's name, and marks by colour", () => {
    const drawing = dxf([PLATE, circle([20, 20], 5, [8, "A"]), circle([50, 20], 5, [62, 1, 420, 0xf01020])], {
      tables: [[0, "LAYER", 2, "A", 62, 5]],
    });
    const { paths, file } = read(drawing).parts[0].drawing;
    expect([file, ...paths.map(({ colour }) => colour)]).toEqual([
      "plate.dxf",
      { index: 7 },
      { index: 5 },
      { index: 1, rgb: "#f01020" },
    ]);
    expect(marks(read(drawing, { markLayers: ["blue"] }).parts[0])).toMatchObject([{ layer: "A" }]);
  });

  it("knows survey inches, and doubts an imperial file without a unit", () => {
    expect(summary(read(dxf([rectangle(0, 0, 10, 5)], { header: [9, "$INSUNITS", 70, 22] })))).toEqual([
      "254 x 127, 0 holes",
    ]);
    expect(warnings(read(dxf([PLATE], { header: [9, "$MEASUREMENT", 70, 0] })))).toMatch(/imperial/);
  });

  it("leaves out what a clip hides", () => {
    const matrix = [1, 0, 0, -500, 0, 1, 0, 0, 0, 0, 1, 0].flatMap((value) => [40, value]);
    const objects = [
      0,
      "SECTION",
      2,
      "OBJECTS",
      0,
      "DICTIONARY",
      5,
      "B",
      330,
      "A",
      0,
      "SPATIAL_FILTER",
      330,
      "B",
      10,
      490,
      20,
      -9,
      10,
      650,
      20,
      99,
      ...matrix,
      ...matrix,
      0,
      "ENDSEC",
    ];
    const drawing = dxf([insert("P", [500, 0], [360, "A"])], {
      blocks: [block("P", [...PLATE, ...rectangle(200, 0, 40, 40)])],
    });
    expect(summary(read(drawing.replace("0\nEOF", `${objects.join("\n")}\n0\nEOF`)))).toEqual([
      "100 x 60, 0 holes",
    ]);
  });

  it("keeps a periodic spline's flags, and can clamp it", () => {
    const controls = [
      [0, 0],
      [90, 0],
      [99, 60],
      [30, 80],
      [0, 0],
      [90, 0],
      [99, 60],
    ].flatMap(([x, y]) => [10, x, 20, y]);
    const knots = Array.from({ length: 11 }, (_, i) => [40, i]).flat();
    const [spline] = read(dxf([[0, "SPLINE", 70, 3, 71, 3, ...knots, ...controls]])).parts[0].drawing.paths[0]
      .segments;
    expect(spline).toMatchObject({ closed: true, periodic: true });
    for (const share of [0, 0.1, 0.5, 0.93])
      expect(distance(pointAt(clamped(spline), share), pointAt(spline, share))).toBeLessThan(1e-9);
  });

  it("passes on what the notes say of the metal", () => {
    const notes = [text("MATERIAL: S235", [0, -9]), text("Thickness:", [0, -20]), text("2.5", [30, -20])];
    expect(warnings(read(dxf([PLATE, ...notes])))).toMatch(/material "S235" and thickness "2.5"/);
  });
});

describe("SVG", () => {
  const plate = '<rect width="100" height="60"/>';

  it.each([
    ['<rect style="x:9px;y:9px;width:10px;height:20px"/>', 5800],
    ['<rect x="9" y="9" width="10" height="20" stroke-dasharray="4 0 2 0"/>', 5800],
    ['<rect x="70" y="40" width="10" height="5" style="transform:scale(2);transform-box:fill-box"/>', 5800],
    [
      '<rect x="70" y="40" width="10" height="5" style="transform:scale(2);transform-origin:75px 45px"/>',
      5800,
    ],
    ['<rect width="100%" height="100%" stroke="none" fill="rgb(100%, 100%, 100%)"/>', 6000],
    ['<path stroke="none" fill="black" d="M9 9h20v20h-20zM14 14h9v9h-9z"/>', 6000],
  ])("reads %s as it shows", (body, area) => {
    expect(read(svg(plate + body)).parts.map(netArea)).toEqual([area]);
  });

  it("takes the page's size from its style", () => {
    expect(summary(read(svg(plate, 'style="width:40cm;height:20cm" viewBox="0 0 200 100"')))).toEqual([
      "200 x 120, 0 holes",
    ]);
  });
});

describe("limits", () => {
  it("refuses a huge path before parsing it", () => {
    expect(() => read(svg(`<path d="M0 0${"h1".repeat(1_100_000)}"/><broken`))).toThrow(
      /limit of 1000000 lines/,
    );
  });

  it("refuses too many entities before the file ends", () => {
    expect(() => read(`0\nSECTION\n2\nENTITIES\n${"0\nPOINT\n".repeat(1_000_001)}`)).toThrow(
      /limit of 1000000 entities/,
    );
  }, 30_000);

  it("counts an array by what it draws", () => {
    const array = insert("P", [0, 0], [70, 720, 71, 720]);
    expect(read(dxf([PLATE, array], { blocks: [block("P", [0, "POINT"])] })).parts).toHaveLength(1);
  }, 30_000);

  it("names lines that lie over each other as the cause", () => {
    const pile = Array.from({ length: 1100 }, (_, i) => line([i, 0], [i + 1100, 0]));
    expect(() => read(dxf(pile))).toThrow(/lie over each other/);
  }, 30_000);
});
