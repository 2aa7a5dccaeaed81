import { between, distance, minus } from "@lamiera/geometry";
import {
  cuttingOf,
  metalJobOfLayout,
  metalName,
  MILLIMETRES,
  SIGNATURE,
  type CuttingSettings,
  type LaserJob,
  type Layout,
  type Point,
  type Repeat,
  type Units,
} from "@lamiera/model";
import type { Stroke, StrokeKind, Toolpath } from "@lamiera/paths";
import { printable } from "../text/markup";
import { decimal } from "../text/numbers";
import { UNIT_CODE, VOCABULARIES, type Vocabulary } from "./dialects";

/** The verified program of a distinct layout. */
export interface Program extends Repeat {
  text: string;
  toolpath: Toolpath;
}

/** Fine enough that rounding leaves an arc's two radii far nearer than the 0.005 mm that GRBL allows. */
const DIGITS: Record<Units, number> = { mm: 4, in: 5 };
/** In mm. An arc with a shorter chord could be taken for a full circle, and a flatter one is a line anyway. */
const LEAST_ARC = { chord: 0.01, height: 0.0005 };

/** Each comment starts with words of ours, since LinuxCNC acts on those that start with MSG, LOG, PY and others. */
const CAPTIONS: Record<StrokeKind, string> = {
  mark: "mark on",
  open: "slit in",
  hole: "hole in",
  outline: "edge of",
  remnant: "cut that frees a remnant",
};

/** The text of a layout's program. It is not yet verified. */
export function gcodeText(job: LaserJob, layout: Layout, { strokes }: Toolpath): string {
  const { units } = job;
  const { metal, job: own } = metalJobOfLayout(job, layout);
  const cutting = cuttingOf(own);
  const words = vocabularyOf(cutting, units);
  const size = `${decimal(layout.width, 3)} x ${decimal(layout.height, 3)} ${units}`;
  const lines = [
    SIGNATURE,
    `job ${job.name}`,
    `stock ${[size, metalName(metal, units), layout.stock].filter(Boolean).join(", ")}`,
    `for ${cutting.dialect}, with X0 Y0 at the stock's lower left corner`,
    `a kerf of ${decimal(cutting.kerf)} ${units} is allowed for in the path`,
  ].map((text) => comment(text, words));
  lines.push(...words.header);

  let isMarking = false;
  for (const stroke of strokes) {
    const isMark = stroke.kind === "mark";
    if (isMark !== isMarking) lines.push(...(words.toolChange?.[isMark ? "marker" : "torch"] ?? []));
    isMarking = isMark;
    const slow = stroke.feedShare < 1 ? words.slow : undefined;
    lines.push(comment(`${CAPTIONS[stroke.kind]} ${stroke.part ?? ""}`, words));
    for (const { kind, length } of stroke.concessions) {
      const what = kind === "pierce" ? "room to pierce is only" : `${kind} shortened to`;
      lines.push(comment(`${what} ${decimal(length, 3)} ${units}`, words));
    }
    const [travel, ...moves] = motionOf(stroke, (isMark ? cutting.markFeed : cutting.feed) ?? 0, units);
    lines.push(travel, ...(isMark ? words.markOn : [...words.on, ...words.dwell]));
    if (slow) lines.push(slow(Math.round(100 * stroke.feedShare)));
    for (const move of moves) lines.push(move);
    if (slow) lines.push(slow(0));
    lines.push(...(isMark ? words.markOff : words.off));
  }
  const ends = words.footer.some((line) => /^[^(;]*M\s*0*(2|30)(?![\d.])/i.test(line));
  return [...lines, ...words.footer, ...(ends ? [] : ["M2"]), ""].join("\n");
}

/** The dialect's lines, but for those that the user gives. The modes that our moves need follow a user's header. */
function vocabularyOf(cutting: CuttingSettings, units: Units): Vocabulary {
  const words = VOCABULARIES[cutting.dialect](cutting, units);
  for (const key of ["footer", "on", "off", "markOn", "markOff"] as const)
    words[key] = cutting[key] ?? words[key];
  if (cutting.header) words.header = [...cutting.header, `G17 ${UNIT_CODE[units]} G40 G90 G91.1 G94`];
  if (cutting.markOn) words.toolChange = undefined;
  return words;
}

function comment(text: string, { unsafe, longestLine }: Vocabulary): string {
  let safe = printable(text).replace(/[()[\]{};%\s]+/g, " ");
  if (unsafe)
    safe = safe
      .normalize("NFKD")
      .replace(/[\p{M}()[\]{};%]/gu, "")
      .replace(unsafe, "_");
  const { read } = new TextEncoder().encodeInto(safe, new Uint8Array(longestLine - 2));
  return `(${safe.slice(0, read).trim()})`;
}

/** The travel to a stroke's pierce, and its moves. Every line names its motion, whatever a user's lines have set. */
function motionOf({ pierce, leadIn, moves, leadOut }: Stroke, feed: number, units: Units): string[] {
  const [grid, millimetre] = [10 ** DIGITS[units], 1 / MILLIMETRES[units]];
  let at = rounded(pierce, grid);
  const lines = [`G0 ${pair("XY", at)}`];
  for (const { to, arc } of [leadIn, ...moves, leadOut].filter((move) => move !== undefined)) {
    const end = rounded(to, grid);
    const chord = distance(at, end);
    if (chord === 0) continue;
    const height = arc ? distance(arc.center, at) - distance(arc.center, between(at, end)) : 0;
    const motion =
      arc && chord >= LEAST_ARC.chord * millimetre && height >= LEAST_ARC.height * millimetre
        ? `${arc.clockwise ? "G2" : "G3"} ${pair("XY", end)} ${pair("IJ", rounded(minus(arc.center, at), grid))}`
        : `G1 ${pair("XY", end)}`;
    lines.push(lines.length === 1 ? `${motion} F${decimal(feed, 3)}` : motion);
    at = end;
  }
  return lines;
}

function rounded(point: Point, grid: number): Point {
  return [Math.round(point[0] * grid) / grid, Math.round(point[1] * grid) / grid];
}

/** No number on the grid is small enough to be printed with an exponent. */
function pair(names: string, point: Point): string {
  return `${names[0]}${point[0]} ${names[1]}${point[1]}`;
}
