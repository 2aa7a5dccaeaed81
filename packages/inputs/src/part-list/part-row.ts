import { JOB_LIMITS, metalOf, type Metal, type PartInput, type Rect, type Rotations } from "@lamiera/model";
import { defined } from "../job/portion";
import type { Columns } from "./header";
import { metalOfRow } from "./metals";
import type { RowReader } from "./row-reader";
import { NO, YES } from "./vocabulary";

const ALONG_THE_GRAIN = [0, 180];
/** Some lists name the side that the grain follows. */
const GRAINS: [name: RegExp, rotations: number[]][] = [
  [/^(l|length(wise)?|long|along|h|horizontal)$/i, ALONG_THE_GRAIN],
  [/^(w|width(wise)?|across|cross|v|vertical)$/i, [90, 270]],
];
const MOST_LEVEL = Number.MAX_SAFE_INTEGER;

/** The part that one row asks for. Undefined if it has faults, each of which `onFault` has heard of. */
export function partOfRow(
  row: RowReader,
  columns: Columns,
  section: Metal,
  onFault: (error: unknown) => void,
): PartInput | undefined {
  let isSound = true;
  const read = <T>(field: () => T): T | undefined => {
    try {
      return field();
    } catch (error) {
      isSound = false;
      onFault(error);
      return undefined;
    }
  };
  const id = read(() => row.text(columns.id));
  const [width, height, thickness] =
    read(() => row.sizes(columns.size)) ??
    [columns.width, columns.height].map((side) => read(() => row.size(side)));
  const file = read(() => row.text(drawingColumn(columns)));
  if (isSound && file === undefined && !(width && height)) read(() => refuseShape(row, columns, width));
  const part = defined({
    id,
    file,
    width,
    height,
    ...metalOf({ thickness }, read(() => metalOfRow(row, columns, section)) ?? {}),
    quantity: read(() => row.whole(columns.quantity)),
    optionalQuantity: read(() => row.whole(columns.optionalQuantity)),
    rotations: read(() => rotationsOfRow(row, columns)),
    mirror: read(() => row.flag(columns.mirror)),
    sameGrain: read(() => row.flag(columns.sameGrain)),
    hardPrecedence: read(() => row.whole(columns.hardPrecedence, -MOST_LEVEL, MOST_LEVEL)),
    softPrecedence: read(() => row.whole(columns.softPrecedence, -MOST_LEVEL, MOST_LEVEL)),
    margins: read(() => marginsOfRow(row, columns)),
    minBorderDistance: read(() => row.distance(columns.minBorderDistance)),
    maxBorderDistance: read(() => row.size(columns.maxBorderDistance)),
    forbiddenZones: read(() => row.zones(columns.forbiddenZones)),
    mandatoryZone: read(() => mandatoryZoneOfRow(row, columns)),
  });
  return isSound ? part : undefined;
}

/** In a list with neither sizes nor files, each part's name is that of its drawing. */
export function drawingColumn(columns: Columns): Columns["file"] {
  return columns.file ?? ((columns.width ?? columns.height ?? columns.size) ? undefined : columns.id);
}

function refuseShape(row: RowReader, columns: Columns, width: number | undefined): never {
  const side = columns[width === undefined ? "width" : "height"];
  const cause = side ? `the ${side.meaning?.field} is missing` : "the part has no shape";
  const column = side ?? columns.size ?? drawingColumn(columns);
  return row.refuse(column, cause, "Give the part a width and a height, or a drawing's file");
}

function mandatoryZoneOfRow(row: RowReader, { mandatoryZone: column }: Columns): Rect | undefined {
  const [zone, second] = row.zones(column) ?? [];
  return second ? row.refuse(column, "it has several zones", "Keep one") : zone;
}

function rotationsOfRow(row: RowReader, columns: Columns): Rotations | undefined {
  const listed = listedRotations(row, columns);
  const grain = GRAINS.find(([name]) => name.test(row.text(columns.grain) ?? ""))?.[1];
  if (!grain && !row.flag(columns.grain)) return listed;
  if (!Array.isArray(listed)) return grain ?? ALONG_THE_GRAIN;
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
