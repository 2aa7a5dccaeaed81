/** The metal that a row asks for: in its own cells, or in the title of its section. */
import { densityOf, metalOf, type Metal } from "@lamiera/model";
import { converted, parseLength, unitNamed } from "../lengths/length";
import { splitMeasure } from "../lengths/numbers";
import { DRAWING_NAME } from "../source/paths";
import { filledCells, type Row } from "../table/table";
import type { Columns } from "./header";
import { meaningOf } from "./headings";
import type { Notation, RowReader } from "./row-reader";

const NUMBER = String.raw`\d[ -]\d+/\d+|\d+/\d+|\d*[.,]?\d+`;
const START = String.raw`(?<![\p{L}\d.,/])`;
const LABEL = String.raw`(?:(?:thickness|thk|t|spessore|sp|dicke|stärke|épaisseur|ép|espesor|espessura|esp|grubość|gr)[.:= ]+|[se] ?= ?|厚度:? ?)`;
const UNIT = String.raw`(?:mm|cm|in|inch|["″”])(?!\p{L})\.?`;
const THICKNESS = new RegExp(
  `${START}(?:${LABEL}((?:${NUMBER})(?: ?${UNIT})?)|((?:${NUMBER}) ?${UNIT}))(?: (?:thick|thk))?`,
  "iu",
);
const GAUGE = /(?<![\p{L}\d])(\d{1,2}) ?(?:ga|gauge|gage)\b\.?/iu;

/** A whole cell: "16", "#16", "16 ga", "Gauge 16", "10 SWG". */
const GAUGE_CELL = /^(?:#|(?:ga|gauge|gage)\.? ?)?(\d{1,2}) ?(?:ga|gauge|gage|g|(swg))?\.?$/i;

/** Words that describe a metal without naming one. */
const METAL_WORDS =
  /\d|^(mild|plain|carbon|black|cold|hot|rolled|brushed|polished|pickled|alloy|sheets?|plates?|aisi|en|aw|ga|lamiera|blech|tôle|chapa)$/i;
const NO_METAL = /toleran|kerf|radius|spacing|gap|margin|hole|total|note/i;

/** In mm. After a name that is no known metal, more is the size of a product: "Cabinet 600 mm". */
const MOST_THICKNESS = { known: 300, unknown: 30 };

/** A whole number from this one up is far likelier a gauge, or mm, than so many inches of plate. */
const LEAST_GAUGE = 7;

type Units = Pick<Notation, "unit" | "target">;

interface NamedMetal extends Metal {
  /** The words can hardly mean anything else. */
  sure: boolean;
}

/** "Steel 2 mm", "Material: S235, t=3", `1/4" A36`, "Aluminium". */
function metalNamed(text: string, { unit, target }: Units): NamedMetal | undefined {
  if (text.length > 100 || NO_METAL.test(text) || DRAWING_NAME.test(text)) return undefined;
  const [found = "", labelled, bare] = THICKNESS.exec(text) ?? [];
  const written = found ? parseLength(labelled ?? bare, unit) : undefined;
  const thickness = written && converted(written, unit, target);
  const rest = text.replace(found, " ").replace(GAUGE, "$1 ga");
  const [, label = "", after] = /^(.*?)[:=](.*)$/.exec(rest) ?? [];
  const isLabelled = /^(material|grade)$/.test(meaningOf(label)?.field ?? "");
  const material = (isLabelled ? after : rest)
    .replace(/\(\s*\)/, "")
    .replace(/^[^\p{L}\d]+|[^\p{L}\d)]+$/gu, "")
    .replace(/ +/g, " ");
  const words = material.match(/[\p{L}\d.]+/gu) ?? [];
  const isKnown = densityOf(material) !== undefined || GAUGE.test(material);
  const isMetal = isLabelled || (isKnown && words.every((word) => densityOf(word) ?? METAL_WORDS.test(word)));
  const most = isKnown || isLabelled ? MOST_THICKNESS.known : MOST_THICKNESS.unknown;
  if (thickness ? converted(thickness, target, "mm") > most : !(isMetal && material)) return undefined;
  if (!isMetal && words.length > 4) return undefined;
  return {
    ...metalOf({ material, thickness }),
    sure: isMetal || (material === "" && labelled !== undefined),
  };
}

/** Whether a worksheet is named after a metal. */
export function namesMetal(name: string): boolean {
  const metal = metalNamed(name, { unit: "mm", target: "mm" });
  return metal !== undefined && (metal.sure || metal.material === undefined);
}

/** Follows the titles down a list. One that gives only a thickness stays with the material above it. */
export class Sections {
  current: Metal = {};

  constructor(private readonly units: Units) {}

  /** Takes in the titles above the header, where much is said that is no metal. */
  start(worksheet: string | undefined, titles: Row[]): void {
    if (worksheet && namesMetal(worksheet)) this.enter(metalNamed(worksheet, this.units));
    for (const texts of titles.map((row) => filledCells(row).map(({ text }) => text))) {
      const pairs = texts.map((text, i) =>
        isMetalLabel(text) && texts[i + 1] ? labelled(text, texts[i + 1]) : text,
      );
      const metals = pairs.flatMap((text) => metalNamed(text, this.units) ?? []).filter(({ sure }) => sure);
      if (metals.length > 0) this.enter(metalOf(...metals));
    }
  }

  /** The metal, if the row under the header is the title of a section. */
  titleIn(row: Row, columns: Columns): NamedMetal | undefined {
    // Most rows have both sizes, and then are no title.
    if (
      [columns.width, columns.height].every((side) => side && /^\d/.test(row.cells[side.index]?.text ?? ""))
    )
      return undefined;
    const filled = filledCells(row);
    // A column that is not read may be filled in on every row, titles too.
    const read = filled.filter(
      (cell, i) => i === 0 || Object.values(columns).some(({ index }) => row.cells[index] === cell),
    );
    const texts = (read.length === 1 && !isMetalLabel(read[0].text) ? read : filled).map(({ text }) => text);
    const isIn = (...some: Columns["id"][]): number =>
      some.filter((column) => column && row.cells[column.index]?.text).length;
    const isLabelled =
      texts.length > 1 &&
      texts.length <= 4 &&
      isMetalLabel(texts[0]) &&
      (texts.length === 2 || isMetalLabel(texts[2]));
    const inMetalColumns = isIn(columns.material, columns.grade, columns.thickness) === texts.length;
    if (texts.length > 1 && !isLabelled && !inMetalColumns) return undefined;
    const thickness = columns.thickness && row.cells[columns.thickness.index]?.text;
    const names = texts.filter((text) => text !== thickness).join(" ");
    const text = inMetalColumns
      ? `material: ${names} ${thickness ? `t=${thickness} ${columns.thickness?.unit ?? ""}` : ""}`
      : isLabelled
        ? texts.map((cell, i) => (i % 2 === 0 ? labelled(cell, "") : cell)).join("  ")
        : texts[0];
    const metal = metalNamed(text, this.units);
    // A lone "20 mm" among the sizes is a part that lacks its other cells.
    if (!metal || (!metal.sure && !metal.material && isIn(columns.width, columns.height))) return undefined;
    this.enter(metal);
    return metal;
  }

  private enter(metal: Metal | undefined): void {
    if (metal) this.current = metalOf(metal, { material: this.current.material });
  }
}

const isMetalLabel = (text: string): boolean =>
  !/\d/.test(text) && /^(material|grade|thickness)$/.test(meaningOf(text)?.field ?? "");

function labelled(label: string, value: string): string {
  const { field, unit = "" } = meaningOf(label) ?? {};
  return `${field}: ${value}${/\d$/.test(value) ? unit : ""}`;
}

/** What the row's own cells say. A gauge tells one metal from another but is no length, so it joins the name. */
export function metalOfRow(row: RowReader, columns: Columns, section: Metal): Metal {
  const written = row.text(columns.thickness)?.replace(/^(t|sp)[.= ]*(?=\d)/i, "");
  const { suffix } = splitMeasure(written ?? "");
  const isLength =
    written !== undefined && !/^(#|ga)/i.test(written) && (!suffix || unitNamed(suffix) !== undefined);
  let thickness = isLength
    ? row.distance(columns.thickness, { ...row.cell(columns.thickness), text: written })
    : undefined;
  const isInherited = row.notation.unit === "in" && !columns.thickness?.unit;
  if (isInherited && /^\d+$/.test(written ?? "") && Number(written) >= LEAST_GAUGE)
    row.refuse(
      columns.thickness,
      `${written} has no unit, and would be read in inches as the sizes are`,
      `Write "${written} ga", "${written} mm" or "${written} in"`,
    );
  const gauge = isLength ? undefined : (written ?? row.text(columns.gauge));
  if (columns.thickness && written && !isLength && !GAUGE_CELL.test(written) && !GAUGE.test(written))
    row.refuseValue(columns.thickness, "a length or a gauge");
  const [material, grade] = [row.text(columns.material), row.text(columns.grade)];
  const repeats = grade && material?.toLowerCase().includes(grade.toLowerCase());
  let name = [material, !repeats && grade].filter(Boolean).join(" ") || undefined;
  if (name && thickness === undefined && THICKNESS.test(name)) {
    const named = metalNamed(`material: ${name}`, row.notation);
    if (named?.thickness) [name, thickness] = [named.material, named.thickness];
  }
  const gauged = gauge?.replace(
    GAUGE_CELL,
    (_, number: string, swg?: string) => `${number} ${swg ? "SWG" : "ga"}`,
  );
  return metalOf(
    { material: [name ?? section.material, gauged].filter(Boolean).join(" "), thickness },
    section,
  );
}
