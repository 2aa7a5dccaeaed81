import { InputError } from "@lamiera/model";
import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { readInputs } from "../src/read-inputs";
import { memorySource } from "../src/source/memory-source";

/** Reads the first of the files, or `paths`. Objects are saved as JSON. */
export function read(files, options = {}, paths = [Object.keys(files)[0]]) {
  const isData = (content) => typeof content === "string" || content instanceof Uint8Array;
  const saved = Object.entries(files).map(([name, content]) => [
    name,
    isData(content) ? content : JSON.stringify(content),
  ]);
  return readInputs(paths, memorySource(Object.fromEntries(saved)), options);
}

/** The message of the `InputError` that reading must end in. */
export async function refusal(...args) {
  const error = await read(...args).then(
    () => "it was read",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const messages = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

/** An SVG drawing of rectangles, each given by its size in mm. */
export function drawingOf(...sizes) {
  const rects = sizes.map(([w, h], i) => `<rect x="${i * 300}" y="0" width="${w}" height="${h}"/>`);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="900mm" height="300mm" viewBox="0 0 900 300">${rects.join("")}</svg>`;
}

/** A worksheet. A cell is a number, a text, or `[attributes, content]` in the file's own terms. */
export function worksheet(rows, { hidden = [], after = "" } = {}) {
  const stored = (cell) =>
    Array.isArray(cell)
      ? cell
      : typeof cell === "number"
        ? ["", `<v>${cell}</v>`]
        : ['t="inlineStr"', `<is><t>${cell}</t></is>`];
  const lines = rows.map((row, r) => {
    const cells = row.map(
      (cell, c) => `<c r="${"ABCDEFGH"[c]}${r + 1}" ${stored(cell)[0]}>${stored(cell)[1]}</c>`,
    );
    return `<row r="${r + 1}" hidden="${Number(hidden.includes(r + 1))}">${cells.join("")}</row>`;
  });
  return `<worksheet><sheetData>${lines.join("")}</sheetData>${after}</worksheet>`;
}

/** An XLSX file. Its style 1 is a date, 2 has leading zeros 3 a unit, 4 an inch mark, 5 is an Asian date and 6 a fraction; its shared string 0 is "door". */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="x/${kind}" Target="${target}"/>`;
  const links = names.map((_, i) => link(i, "worksheet", `/xl/sheet${i}.xml`));
  const tabs = names.map(
    (name, i) => `<sheet name="${name}" r:id="${i}" state="${name === "Old" ? "hidden" : "visible"}"/>`,
  );
  const files = {
    "xl/workbook.xml": `<workbook><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}${link("a", "sharedStrings", "strings.xml")}${link("b", "styles", "styles.xml")}</Relationships>`,
    "xl/strings.xml": "<sst><si><r><t>do</t></r><r><t>or</t></r><rPh><t>hint</t></rPh></si></sst>",
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="0.0 &quot;cm&quot;"/><numFmt numFmtId="166" formatCode="0.00\\&quot;"/></numFmts><cellXfs>${[0, 16, 164, 165, 166, 57, 12].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/sheet${i}.xml`, sheets[name]])),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), {
    mtime: "2024-01-01",
  });
}

export const ESICUP = `<?xml version="1.0"?>
<nesting xmlns="http://www.fe.up.pt/~esicup/nesting.xsd"><name>Wedges</name>
<problem><boards><piece id="board" quantity="1"><component idPolygon="b"/></piece></boards>
<lot><piece id="wedge" quantity="3"><orientation><enumeration angle="0"/><enumeration angle="180"/></orientation>
<component idPolygon="w" xOffset="1" yOffset="0"/></piece></lot></problem>
<polygons><polygon id="b"><lines><segment x0="0" y0="0" x1="99" y1="0"/><segment x0="99" y0="0" x1="99" y1="40"/>
<segment x0="99" y0="40" x1="0" y1="40"/><segment x0="0" y0="40" x1="0" y1="0"/></lines></polygon>
<polygon id="w"><lines><segment x0=" 0" y0="0" x1="8" y1="0"/><segment x0="8" y0="0" x1="0" y1="5"/>
<segment x0="0" y0="5" x1="0" y1="0"/></lines></polygon></polygons></nesting>`;
