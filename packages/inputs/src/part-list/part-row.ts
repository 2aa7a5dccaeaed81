import { JOB_LIMITS, type PartInput, type Rotations } from "@lamiera/model";
import { defined } from "../job/portion";
import type { Columns } from "./header";
import type { RowReader } from "./row-reader";
import { NO, YES } from "./vocabulary";

const ALONG_THE_GRAIN = [0, 180];
const MOST_LEVEL = Number.MAX_SAFE_INTEGER;

/** The part that one row asks for. */
export function partOfRow(row: RowReader, columns: Columns): PartInput {
  const zones = row.zones(columns.mandatoryZone);
  if (zones && zones.length > 1) row.refuse(columns.mandatoryZone, "it has several zones", "Keep one");
  return defined({
    id: row.text(columns.id),
    ...shapeOfRow(row, columns),
    quantity: row.whole(columns.quantity),
    optionalQuantity: row.whole(columns.optionalQuantity),
    rotations: rotationsOfRow(row, columns),
    mirror: row.flag(columns.mirror),
    sameGrain: row.flag(columns.sameGrain),
    hardPrecedence: row.whole(columns.hardPrecedence, -MOST_LEVEL, MOST_LEVEL),
    softPrecedence: row.whole(columns.softPrecedence, -MOST_LEVEL, MOST_LEVEL),
    margins: marginsOfRow(row, columns),
    minBorderDistance: row.distance(columns.minBorderDistance),
    maxBorderDistance: row.size(columns.maxBorderDistance),
    forbiddenZones: row.zones(columns.forbiddenZones),
    mandatoryZone: zones?.[0],
  });
}

/** In a list with neither sizes nor files, each part's name is that of its drawing. */
export function drawingColumn(columns: Columns): Columns["file"] {
  return columns.file ?? ((columns.width ?? columns.height ?? columns.size) ? undefined : columns.id);
}

function shapeOfRow(row: RowReader, columns: Columns): Pick<PartInput, "file" | "width" | "height"> {
  const file = row.text(drawingColumn(columns));
  const [width, height] = row.sizes(columns.size) ?? [row.size(columns.width), row.size(columns.height)];
  if (file !== undefined || (width !== undefined && height !== undefined)) return { file, width, height };
  const side = width === undefined ? "width" : "height";
  const column = columns[side] ?? columns.size ?? drawingColumn(columns);
  const cause = columns[side] ? `the ${side} is missing` : "the part has no shape";
  return row.refuse(column, cause, "Give the part a width and a height, or a drawing's file");
}

function rotationsOfRow(row: RowReader, columns: Columns): Rotations | undefined {
  const listed = listedRotations(row, columns);
  if (!row.flag(columns.grain)) return listed;
  if (!Array.isArray(listed)) return ALONG_THE_GRAIN;
  if (listed.every((angle) => (angle - listed[0]) % 180 === 0)) return listed;
  return row.refuse(
    columns.grain,
    "the part has a grain, but its rotations cross it",
    "Correct one of the two",
  );
}

function listedRotations(row: RowReader, { rotations: column }: Columns): Rotations | undefined {
  const text = row.text(column);
  if (!column || text === undefined || YES.test(text)) return undefined;
  if (/^(any|free)$/i.test(text)) return "any";
  if (NO.test(text) || /^fixed$/i.test(text)) return [0];
  // A spreadsheet takes the list 0,180 for a number, and saves it as 0.18.
  const words = text.replace(/[[\]°]/g, "").match(/[^ ,;|/]+/g) ?? [];
  const isAngle = (word: string): boolean =>
    /^-?\d{1,3}(\.\d+)?$/.test(word) && Math.abs(Number(word)) <= 360;
  const mangled = words.length === 1 && !Number.isInteger(Number(words[0]));
  if (words.length === 0 || words.length > JOB_LIMITS.rotations || mangled || !words.every(isAngle)) {
    row.refuseValue(column, 'a list of angles such as "0 180", nor "any", "yes" or "no"');
  }
  return words.map(Number);
}

function marginsOfRow(row: RowReader, columns: Columns): PartInput["margins"] {
  const all = row.distance(columns.margins);
  const [left, right, top, bottom] = [columns.left, columns.right, columns.top, columns.bottom].map(
    (column) => row.distance(column) ?? all,
  );
  return [left, right, top, bottom].every((side) => side === all)
    ? all
    : defined({ left, right, top, bottom });
}
