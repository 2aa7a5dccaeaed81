import { childElements, decodeText, parseXml, type XmlElement } from "@lamiera/drawings/text";
import { InputError } from "@lamiera/model";
import { folderOf, joinPath, nameOf } from "../source/paths";
import type { Table } from "./table";
import { unzip } from "./unzip";
import { richText, worksheetRows } from "./worksheet";

/** The number formats that Excel builds in for dates and times, the East Asian and Thai ones too. */
const isBuiltInDate = (id: number): boolean =>
  [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
    [71, 81],
  ].some(([first, last]) => id >= first && id <= last);
const BUILT_IN_FRACTIONS = [12, 13, 69, 70];

/** The visible worksheets of an XLSX file (ECMA-376). */
export function readWorkbook(bytes: Uint8Array, file: string): Table[] {
  // The names of a workbook's parts are URIs, in any letter case.
  const keyOf = (path = ""): string => path.replace(/^\//, "").replaceAll("%20", " ").toLowerCase();
  const unpacked = unzip(bytes, file, (path) => /\.(xml|rels)$/i.test(path));
  const files = new Map([...unpacked].map(([path, content]) => [keyOf(path), content]));
  const open = (path: string | undefined): XmlElement | undefined => {
    const content = files.get(keyOf(path));
    return content && parseXml(decodeText(content), file);
  };
  const linksOf = (path: string): Link[] =>
    childElements(open(`${folderOf(path)}_rels/${nameOf(path)}.rels`)).map(({ attributes }) => ({
      id: attributes.Id,
      kind: nameOf(attributes.Type ?? ""),
      path: joinPath(folderOf(path), attributes.Target ?? ""),
    }));

  const bookPath = linksOf("").find((link) => link.kind === "officeDocument")?.path ?? "xl/workbook.xml";
  const [sheetList] = childElements(open(bookPath), "sheets");
  if (!sheetList) {
    throw new InputError({
      cause: "it is a zip archive, but not an XLSX workbook",
      remedy: "Unpack an archive first; save a spreadsheet as XLSX or CSV",
    });
  }
  const links = linksOf(bookPath);
  const linked = (kind: string): XmlElement | undefined =>
    open(links.find((link) => link.kind === kind)?.path);
  const shared = {
    strings: childElements(linked("sharedStrings"), "si").map(richText),
    formats: numberFormats(linked("styles")),
  };
  const unread = new Map(
    links.filter((link) => link.kind === "worksheet").map((link) => [link.id, link.path]),
  );
  return childElements(sheetList, "sheet").flatMap(({ attributes }) => {
    const path = unread.get(Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1] ?? "");
    if (path === undefined || /hidden/i.test(attributes.state ?? "")) return [];
    const worksheet = open(path);
    if (!worksheet)
      throw new InputError({ cause: "a worksheet is missing from it", remedy: "Save it again" });
    // Each is parsed once, however often a damaged workbook names it.
    files.delete(keyOf(path));
    return [{ worksheet: attributes.name ?? "", rows: worksheetRows(worksheet, shared) }];
  });
}

interface Link {
  id: string;
  kind: string;
  path: string;
}

/** The number format's code for each cell style. */
function numberFormats(styles: XmlElement | undefined): string[] {
  const codes = new Map<string, string>();
  for (const { attributes } of childElements(childElements(styles, "numFmts")[0])) {
    codes.set(attributes.numFmtId, (attributes.formatCode ?? "").slice(0, 255));
  }
  const cellStyles = childElements(childElements(styles, "cellXfs")[0]);
  return cellStyles.map(({ attributes: { numFmtId: id } }) => {
    const builtIn = isBuiltInDate(Number(id)) ? "d" : BUILT_IN_FRACTIONS.includes(Number(id)) ? "# ?/?" : "";
    return codes.get(id) ?? builtIn;
  });
}
