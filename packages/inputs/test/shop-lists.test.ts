/** Part lists as ERP systems, CAD programs and people write them. */
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { messages, read, refusal, workbook, worksheet } from "./inputs";

const line = ({ id, quantity = 1, width, height, material, thickness }) =>
  [id, `${quantity}x`, width, height, material, thickness].filter((field) => field !== undefined).join(" ");
const linesOf = async (list, options) => (await read({ list }, options)).input.parts.map(line);
const HEAD = "Part,Length,Width,Qty";

test.each([
  [
    "ITEM NO.,QTY.,DESCRIPTION,Bounding Box Length,Bounding Box Width,Bounding Box Area,Sheet Metal Thickness,MATERIAL\nlid,3,Sheet,500,300,150000,2,DC01",
  ],
  [
    "ITEM,ITEM QTY,PART NUMBER,FLAT PATTERN LENGTH,FLAT PATTERN WIDTH,Material Thickness,Material\n1,3,lid,50 cm,300.000 mm,2.000,DC01",
  ],
  [
    "No.;Designation;Quantity;Length - raw;Width - raw;Length;Width;Thickness;Material type;Material name\nA;lid;3;510 mm;310 mm;500 mm;~ 300 mm;2 mm;Sheet Goods;DC01",
  ],
  ["Pos.;Cod. art.;Q.tà;Lungh. (mm);Largh. (mm);Spess.;Mat.;UM\n1;lid;3;500;300;20/10;DC01;PZ"],
  ["Benennung;Länge;Breite;Anz.;Blechstärke;Werkstoff\nlid;500;300;3;2;DC01"],
  ["Referencia;Uds.;Largo;Ancho;Esp.;Calidad\nlid;3;500;300;2;DC01"],
  ["Peça;Qtde;Comprimento;Largura;Espessura;Material\nlid;3;500;300;2;DC01"],
  ["Parça Adı;Adet;Boy;En;Kalınlık;Malzeme\nlid;3;500;300;2;DC01"],
  ["Nazwa;Liczba sztuk;Dł.;Szer.;Grubość;Gatunek\nlid;3;500;300;2;DC01"],
  ["Наименование;Кол-во;Длина, мм;Ширина, мм;Толщина;Материал\nlid;3;500;300;2;DC01"],
  ["序号,零件名称,数量,长(mm),宽(mm),板厚,材质\n1,lid,3,500,300,2,DC01"],
  ["Benennung;Stk.;Zuschnitt;Werkstoff\nlid;3;Bl 2x500x300;DC01"],
  ["Benennung;Stk.;Zuschnitt;Werkstoff\nlid;3;500x2x300;DC01"],
  ["Name,Ordered,X,Y,Z,Material\nlid,3,500,300,2,DC01"],
  ["name,size,units,material\nlid,500x300x2,3,DC01"],
  ["name,X,Y,No. off,material\nlid,500,300,3,DC01 2mm"],
  [`Material:,DC01,Thickness (mm):,2\n${HEAD}\nlid,500,300,3`],
  [`${HEAD},Total qty,Cut length,Type,Thickness,Material\nlid,500,300,3,6,1600,Sheet,2,DC01`],
])("reads %j", async (list) => expect(await linesOf(list)).toEqual(["lid 3x 500 300 DC01 2"]));

test.each([
  ["Enabled", "1.0", "0.0"],
  ["Enabled", "T", "F"],
  ["Active", "Active", "Inactive"],
  ["Include", "yes", "Excluded"],
  ["Suppressed", "Unsuppressed", "Suppressed"],
])("the column %s keeps %s and skips %s", async (heading, on, off) =>
  expect(await linesOf(`${HEAD},${heading}\nlid,50,30,3,${on}\nold,9,9,1,${off}`)).toEqual(["lid 3x 50 30"]),
);

describe("units", () => {
  test.each([
    [`${HEAD}\nlid,"20""",10,3`],
    [`${HEAD}\nlid,1' 8",10,3`],
    ["Part\tLength (in)\tWidth (in)\tQty\nlid\t20.000\t10.000\t3"],
    [`Cut list [in]\n${HEAD}\nlid,20,10,3`],
    [`Order 3 - inches\n${HEAD}\nlid,20,10,3`],
    [`${HEAD}\nlid,20,10,3\nAll dimensions are in inches`],
    [`${HEAD}\nlid,20 in,１０,3`],
    [`Maße in cm\n${HEAD}\nlid,50.8,25.4,3`],
    [`Medidas en cm\n${HEAD}\nlid,50.8,25.4,3`],
    [`Imperial cut list\n${HEAD}\nlid,20,10,3`],
    [`Sizes in inches (thickness 0.125)\n${HEAD}\nlid,20,10,3`],
    [`Made in Italy, 3 inch range\n${HEAD}\nlid,508,254,3`],
    [workbook({ A: worksheet([HEAD.split(","), ["lid", ['s="4"', "<v>20</v>"], 10, 3]]) })],
    [
      workbook({
        A: worksheet([HEAD.split(","), ["lid", ['s="4" t="inlineStr"', "<is><t>20</t></is>"], 10, 3]]),
      }),
    ],
    [`${HEAD},Length unit\nlid,20,10,3,in`],
  ])("are found in list %#", async (list) => expect(await linesOf(list)).toEqual(["lid 3x 508 254"]));

  test.each(["Sizes in cm, thickness in mm", "Thickness in mm; all other dimensions in cm"])(
    "differ in %j",
    async (title) =>
      expect(await linesOf(`${title}\n${HEAD},Thickness\nlid,50,30,3,2`)).toEqual(["lid 3x 500 300 2"]),
  );

  test("do not change within a list", async () => {
    const list = `${HEAD}\nlid,500,300,3\nSizes in inches\ndoor,20,10,1`;
    expect(await refusal({ list })).toMatch(/row 3: it changes the unit to in/);
    expect(await linesOf(`${list}\nSizes in inches`)).toEqual(["lid 3x 12700 7620", "door 1x 508 254"]);
  });

  test("of a plain thickness follow sizes in inches only where they can", async () => {
    const list = (thickness) => `${HEAD},Thickness\nlid,20in,10in,3,${thickness}`;
    expect(await linesOf(list(0.125))).toEqual(["lid 3x 508 254 3.175"]);
    expect(await linesOf(list(3))).toEqual(["lid 3x 508 254 3"]);
    expect(messages(await read({ list: list(3) }))).toMatch(/plain numbers are read as mm/);
    expect(await refusal({ list: `Sizes in inches\n${list(16)}` })).toMatch(/Write "16 ga", "16 mm"/);
  });

  test("are doubted where all sizes are tiny", async () => {
    expect(messages(await read({ list: `${HEAD}\nlid,1.2,0.6,3` }))).toMatch(/tiny in mm/);
    expect(messages(await read({ list: `${HEAD}\nlid,120,0.6,3` }))).toBe("");
  });

  test("are doubted where only the thickness is in inches", async () => {
    expect(messages(await read({ list: `${HEAD},Thickness\nlid,24,12,3,1/8"` }))).toMatch(
      "thicknesses are in inches",
    );
  });

  test("follow a fraction, aloud, unless the list says otherwise", async () => {
    const reading = await read({ list: `${HEAD}\nlid,10 1/2,10,3` });
    expect(reading.input.parts.map(line)).toEqual(["lid 3x 266.7 254"]);
    expect(messages(reading)).toMatch("some sizes are in inches");
    expect(await linesOf(`Sizes in mm\n${HEAD}\nlid,10 1/2,10,3`)).toEqual(["lid 3x 10.5 10"]);
    expect(await linesOf(`${HEAD}\nlid,10",600,3`)).toEqual(["lid 3x 254 600"]);
    const shown = workbook({ A: worksheet([HEAD.split(","), ["lid", ['s="6"', "<v>10.5</v>"], 10, 3]]) });
    expect(await linesOf(shown)).toEqual(["lid 3x 266.7 254"]);
  });
});

describe("rows", () => {
  test("may start with # and repeat a label", async () => {
    expect(await linesOf(`${HEAD}\n# 7 lid,5,3,1\n# a note, and more\nside,4,2,1\nside,3,2,1`)).toEqual([
      "# 7 lid 1x 5 3",
      "side 1x 4 2",
      "side (2) 1x 3 2",
    ]);
  });

  test.each([
    ["Enabled", "TRUE", "FALSE"],
    ["Include", "x", ""],
    ["Skip", "", "yes"],
    ["IsActive", "1", "0"],
    ["Status", "Released", "Cancelled"],
  ])("are skipped aloud under %s", async (heading, on, off) => {
    const reading = await read({ list: `${HEAD},${heading}\na,5,3,1,${on}\nb,junk,3,1,${off}` });
    expect(reading.input.parts.map(line)).toEqual(["a 1x 5 3"]);
    expect(messages(reading)).toMatch("row 3: skipped, being disabled");
  });

  test("have their length along the grain, unless the grain names the width", async () => {
    const { input } = await read({ list: "Width,Length,Grain\n300,2000,yes\n300,900,width" });
    expect(input.parts).toMatchObject([{ width: 2000, rotations: [0, 180] }, { rotations: [90, 270] }]);
  });

  test("are not cut once each while an unknown column may count them", async () => {
    const list = "Part,Length,Width,Lkm\na,5,3,4\nb,5,3,2";
    expect(await refusal({ list })).toMatch('column D ("Lkm"): the list has no quantities');
    expect(await linesOf(list, { quantity: 7 })).toHaveLength(2);
    expect(await linesOf("#,Part,Length,Width,Bends\n1,a,5,3,4\n2,b,5,3,2")).toHaveLength(2);
  });
});

describe("metals", () => {
  test.each([
    ["Steel 2 mm", "Steel 2"],
    ["3mm Aluminium", "Aluminium 3"],
    ['"Inox 304 - sp. 1,5"', "Inox 304 1.5"],
    ['"A36 1/4"""', "A36 6.35"],
    ["Material: Domex", "Domex"],
    ["Material:,Domex,Thickness:,4", "Domex 4"],
    ["Thickness: 5", "Brass 5"],
    ["Mild steel", "Mild steel"],
    ["16GA CRS", "16 ga CRS"],
    ["Plywood 18 mm", "Plywood 18"],
    ["Base cabinet 600 mm", "Brass 1"],
    ["Bend radius 2 mm", "Brass 1"],
  ])("follow the section %s", async (title, metal) => {
    const list = `Brass 1 mm\n${HEAD}\na,5,3,1\n${title}\n${HEAD}\nb,5,3,1`;
    expect(await linesOf(list)).toEqual(["a 1x 5 3 Brass 1", `b 1x 5 3 ${metal}`]);
  });

  test("are found beside a column that is filled in on every row", async () => {
    expect(await linesOf(`${HEAD},Order\nSteel 2 mm,,,,A7\na,5,3,1,A7`)).toEqual(["a 1x 5 3 Steel 2"]);
  });

  test("are not read into a part that lacks its sizes", async () => {
    expect(await refusal({ list: `${HEAD}\nsteel lid,,,\nb,5,3,1` })).toMatch("row 2");
    expect(await refusal({ list: "file,qty\nbrass.dxf," })).toMatch('no drawing "brass.dxf"');
  });

  test("come from cells, with a gauge in the name and a blank as the list's one value", async () => {
    expect(await linesOf(`${HEAD},Material,Gauge,Thickness\na,5,3,1,CRS,16,\nb,5,3,1,CRS,,18ga`)).toEqual([
      "a 1x 5 3 CRS 16 ga",
      "b 1x 5 3 CRS 18 ga",
    ]);
    expect(await linesOf(`${HEAD},Material,Thk\na,5,3,1,S235,2\nb,5,3,1,,3`)).toEqual([
      "a 1x 5 3 S235 2",
      "b 1x 5 3 S235 3",
    ]);
    expect(messages(await read({ list: `${HEAD},Thk\na,5,3,1,2\nb,5,3,1,3\nc,5,3,1,` }))).toMatch(
      "row 4: the thickness is blank",
    );
  });

  test.each(["#DIV/0!", "NaN", "thick"])("are not named by a thickness of %s", async (cell) =>
    expect(await refusal({ list: `${HEAD},Material,Thk\na,5,3,1,S235,${cell}` })).toMatch(
      "is not a length or a gauge",
    ),
  );

  test("come from worksheets named after them", async () => {
    const tab = (id) => worksheet([HEAD.split(","), [id, 5, 3, 1]]);
    expect(await linesOf(workbook({ "S235 2mm": tab("a"), Brass: tab("b") }))).toEqual([
      "a 1x 5 3 S235 2",
      "b 1x 5 3 Brass",
    ]);
  });
});

describe("stock in a part list", () => {
  const rows = (...cells) => worksheet([HEAD.split(","), cells]);
  test.each([
    [`Type,${HEAD}\nPart,lid,500,300,3\nSheet,big,2500,1250,10`],
    [`${HEAD},Kind\nbig,2500,1250,10,stock\nlid,500,300,3,`],
    [`Stock\nName,Size,Count\nbig,2500x1250,10\nParts\n${HEAD}\nlid,500,300,3`],
    [`${HEAD}\nlid,500,300,3\nStock sheets\nbig,2500,1250,10`],
    [workbook({ Order: rows("lid", 500, 300, 3), Stock: rows("big", 2500, 1250, 10) })],
  ])("is stock (%#)", async (list) => {
    const { input } = await read({ list });
    expect([input.parts.map(line), input.sheets.map(line)]).toEqual([
      ["lid 3x 500 300"],
      ["big 10x 2500 1250"],
    ]);
  });

  test("is suspected in a row that is only named so", async () => {
    expect(messages(await read({ list: `${HEAD}\nStock sheet,2500,1250,10\nSheet,50,30,1` }))).toMatch(
      "row 2: named like stock",
    );
  });

  test("is not a bill of materials' word for sheet-metal parts", async () => {
    expect(await linesOf(`Type,${HEAD}\nSheet,a,5,3,1\nPlate,b,5,3,1`)).toHaveLength(2);
  });
});

describe("workbooks", () => {
  const book = (id) => workbook({ A: worksheet([HEAD.split(","), [id, 5, 3, 1]]) });

  test("refuse a date in an East Asian format", async () => {
    expect(await refusal({ a: book(['s="5"', "<v>45355</v>"]) })).toMatch("turned it into a date");
  });

  test("find their parts in any letter case, and not in a workbook that they embed", async () => {
    const { "xl/strings.xml": strings, ...others } = unzipSync(book(['t="s"', "<v>0</v>"]));
    const files = {
      ...others,
      "XL/Strings.XML": strings,
      "xl/embeddings/a.xlsx": book("other"),
      z: strToU8("z"),
    };
    expect(await linesOf(zipSync(files, { level: 0 }))).toEqual(["door 1x 5 3"]);
  });
});
