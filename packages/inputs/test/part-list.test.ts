import { FILE_LIMITS } from "@lamiera/drawings/text";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { messages, read, refusal, workbook, worksheet } from "./inputs";

const partsOf = async (list, options) => (await read({ list }, options)).input.parts;
const DOOR = [{ id: "door", width: 1250.5, height: 400, quantity: 2 }];
const HEAD = "id,width,height,quantity";

describe("text lists", () => {
  test.each([
    `${HEAD}\ndoor,1250.5,400,2`,
    "sep=;\r\nOrder 17, for Rossi\r\n\r\nQTY;Part Name;Length;Width\r\n2;door;1.250,5;400\r\n;;;\r\nTotal;;;2",
    'name, W, H, pcs\n"door", "1,250.5", 400.0, 2 pcs\n,,,2',
    "Codice\tLarghezza [cm]\tAltezza (m)\tQ.tà\ndoor\t125,05\t0,4\t2",
    "id;width;height;qty\n;cm;cm;pcs\ndoor;125.05;40;2\nid;width;height;qty\nPrinted on Monday",
    "All dimensions in cm\nid|width|height|qty\n--|--|--|--\ndoor|125.05|400 mm|2x",
    "id,size,qty\n# a comment\ndoor,125.05 x 40 cm,2",
    "id,width,height,qty,unit\n\u00a0door ,1.2505,0.4,2,m",
    "pos,name,description,width_mm,heightMm,Qty.\n1,door,left,1 250.5,4e2,2",
  ])("reads %j as the clean list", async (list) => expect(await partsOf(list)).toEqual(DOOR));

  test("any names and sizes survive any separator, decimal mark and order of columns", async () => {
    const id = fc.stringMatching(/^[A-Zé][a-z0-9,;"|]{0,8}$/).map((name) => `${name}_`);
    const size = fc.integer({ min: 1, max: 999_999 }).map((hundredths) => hundredths / 100);
    const part = fc.record({ id, width: size, height: size, quantity: fc.integer({ min: 1, max: 999 }) });
    const parts = fc.uniqueArray(part, { minLength: 1, maxLength: 5, selector: (one) => one.id });
    const order = fc.shuffledSubarray(HEAD.split(","), { minLength: 4 });
    await fc.assert(
      fc.asyncProperty(
        parts,
        order,
        fc.constantFrom(...",;\t|"),
        fc.constantFrom(...".,"),
        async (wanted, keys, separator, mark) => {
          const quote = (text) =>
            text.includes(separator) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
          const rows = [
            keys,
            ...wanted.map((one) => keys.map((key) => quote(String(one[key]).replace(".", mark)))),
          ];
          expect(await partsOf(rows.map((row) => row.join(separator)).join("\r\n"))).toEqual(wanted);
        },
      ),
    );
  });

  test("converts inches, with their fractions, to the job's units", async () => {
    expect(await partsOf('width,height\n12 1/2",2½ in')).toEqual([{ id: "P1", width: 317.5, height: 63.5 }]);
    expect(await partsOf("width,height\n1.125,2", { inputUnits: "in" })).toMatchObject([{ width: 28.575 }]);
    expect(await partsOf("width,height (mm)\n25.4,254", { units: "in" })).toMatchObject([
      { width: 1, height: 10 },
    ]);
  });

  test("takes the job's other fields", async () => {
    const list =
      "width;height;optional qty;rotations;grain;margin;left margin;precedence;hard precedence;forbidden zones;thickness\n" +
      "9;8;3;0,180;;2;5;0;1;0 0 30 4|5 5 1 1;0,8\n7;6;;yes;yes;;;;;;0.8";
    const { input } = await read({ list }, { sheets: [{ width: 90, height: 50 }] });
    expect(input.sheets).toEqual([{ width: 90, height: 50, thickness: 0.8 }]);
    expect(input.parts).toMatchObject([
      {
        optionalQuantity: 3,
        rotations: [0, 180],
        margins: { left: 5, top: 2 },
        softPrecedence: 0,
        hardPrecedence: 1,
        forbiddenZones: [{ width: 30 }, { x: 5 }],
      },
      { rotations: [0, 180] },
    ]);
  });

  test("says what it leaves out or assumes", async () => {
    const said = messages(await read({ list: `${HEAD},weight,customer\ndoor,6,4,,1,Rossi\nTotal,,,1` }));
    expect(said).toMatch('not used: column E ("weight"), column F ("customer")');
    expect(said).toMatch("row 2: the quantity is blank");
    expect(said).toMatch("row 3: skipped as a total");
    expect(messages(await read({ list: Buffer.from(`${HEAD}\nT\xfcr,6,4,1`, "latin1") }))).toMatch(
      'windows-1252; if "Tür"',
    );
  });

  test.each([
    [`${HEAD}\ndoor,"1,250",400,2`, 'row 2, column B ("width"): "1,250" is ambiguous'],
    ["width;height\n1.250;400", '"1.250" is ambiguous'],
    ["width;height\n1,250;400.5\n2,5;1", '"1,250" is ambiguous'],
    [`${HEAD}\ndoor,600,5,400,2`, "row 2: it has more cells"],
    [`${HEAD}\n"door,600,400,2\nshelf,1,2,3`, "row 2: a cell opens with a quote"],
    [`${HEAD}\ndoor,600,400,2.5`, "not a whole number"],
    [`${HEAD}\ndoor,-600,400,2`, "not a length"],
    [`${HEAD}\ndoor,2 yd,400,2`, "not a length"],
    [`${HEAD}\ndoor,,,\nshelf,1,2,3`, "the width is missing"],
    [`${HEAD}\na,6,4,1\na,6,5,1`, 'row 3: duplicate id "a", which row 2'],
    [`${HEAD},qty\na,6,4,1,2`, "both give the quantity"],
    ["id,width,height,quantiy\na,6,4,2", 'looks like "quantity"'],
    ["id,width,height,qty to cut\na,6,4,2", 'looks like "quantity"'],
    ["id,width (yd),height\na,6,4", 'looks like "width"'],
    ["id,length,width,height\na,6,4,1", "parts are flat"],
    [`${HEAD},spacing\na,6,4,1,3\nb,6,4,1,2`, '"2" here and "3" in row 2'],
    [`${HEAD},sheet width\na,6,4,1,3000`, "--sheet"],
    [`${HEAD},rotations\na,6,4,1,0.18`, "not a list of angles"],
    ["door,600,400,2", "header of a part list"],
    [HEAD, "no parts"],
    [`${HEAD}\n${"a\n".repeat(FILE_LIMITS.rows)}`, "over the limit"],
  ])("refuses list %#", async (list, message) => expect(await refusal({ list })).toMatch(message));
});

describe("workbooks", () => {
  const head = HEAD.split(",");
  const list = worksheet([
    ["Order 17"],
    [],
    head,
    [['t="s"', "<v>0</v>"], "1250,5", ['s="3"', "<v>40</v>"], ["", "<f>1+1</f><v>2</v>"]],
  ]);

  test("read the one visible worksheet that is a list, or the one named Parts", async () => {
    const reading = await read({ a: workbook({ Notes: worksheet([["Hello"]]), Old: list, New: list }) });
    expect(reading.input.parts).toEqual(DOOR);
    expect(messages(reading)).toMatch('read the worksheet "New", and not "Notes"');
    expect(await partsOf(workbook({ Stock: worksheet([head, ["s", 9, 9, 9]]), Parts: list }))).toEqual(DOOR);
    expect(await refusal({ a: workbook({ May: list, June: list }) })).toMatch('"May", "June" each hold');
  });

  test("show what the spreadsheet shows", async () => {
    const rows = [head, [['s="2"', "<v>7</v>"], 1.125, ["", "<v>0.30000000000000004</v>"], 5], ["b", 1, 1]];
    const after = '<mergeCells><mergeCell ref="D2:D3"/></mergeCells>';
    const reading = await read({ a: workbook({ A: worksheet(rows, { hidden: [3], after }) }) });
    expect(reading.input.parts).toMatchObject([{ id: "007", width: 1.125, height: 0.3 }, { quantity: 5 }]);
    expect(messages(reading)).toMatch("row 3: hidden");
  });

  test.each([
    [['s="1"', "<v>45413</v>"], "turned it into a date"],
    [['t="e"', "<v>#REF!</v>"], "the error #REF!"],
    [["", "<f>1+1</f>"], "never been computed"],
  ])("refuse a quantity stored as %j", async (cell, message) => {
    expect(await refusal({ a: workbook({ A: worksheet([head, ["a", 6, 4, cell]]) }) })).toMatch(message);
  });

  test("refuse a cut file, another archive, and a zip bomb that understates its size", async () => {
    expect(await refusal({ a: workbook({ A: list }).subarray(0, 700) })).toMatch(/damaged|missing/);
    expect(await refusal({ a: zipSync({ "a.dxf": new Uint8Array(9) }) })).toMatch("not an XLSX workbook");
    const bomb = zipSync({ "a.xml": new Uint8Array(FILE_LIMITS.unpackedBytes + 1) }, { level: 1 });
    new DataView(bomb.buffer).setUint32(22, 100, true);
    expect(await refusal({ a: bomb })).toMatch("unpacks to over the limit");
  });
});
