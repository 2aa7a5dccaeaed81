import { boxAt, BoxIndex, middleOf } from "@lamiera/geometry";
import { InputError, type DrawingText, type Point } from "@lamiera/model";
import { findContours, type Contours } from "../contours";
import type { SortedStrokes } from "../sketch/layers";
import { counted, listed, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import type { DrawingOptions } from "../types";
import { withoutBeds } from "./beds";
import { takeCallOuts } from "./call-outs";
import { resolveContacts } from "./contacts";
import { dropFrames } from "./frames";
import { markedEdges } from "./marked-edges";
import { Attacher } from "./marks";
import { partsOfTree, type FoundPart } from "./nesting";
import { checkOpenLines } from "./open-lines";
import { assignRoles, treeOf } from "./tree";

/** The parts that the strokes draw, each with the marks and texts that lie on it. All in mm. */
export function findParts(strokes: SortedStrokes, options: DrawingOptions, report: Report): FoundPart[] {
  const [{ texts }, { gapTolerance: gap = TOLERANCES.gap, frame }] = [strokes, options];
  const { contours, marks } = contoursAndMarks(strokes, gap, options, report);
  const hasFrame = frame !== "keep" && dropFrames(contours, texts, report);
  const callOuts = takeCallOuts(contours);
  const slits = checkOpenLines(contours, report);
  const { doubles } = contours;
  if (contours.loops.length === 0) {
    const cause = `the drawing has no closed contour${report.asides}`;
    const remedy =
      "Close the outline in the drawing, raise --gap-tolerance, or name all its layers in --cut-layers";
    if (contours.open.length > 0) report.refuse(spotOn(contours.open[0]), cause, remedy);
    throw new InputError({ cause, remedy });
  }

  let tree = withoutBeds(
    treeOf(contours.loops, doubles, report.allowance),
    hasFrame ? "keep" : frame,
    report,
  );
  assignRoles(tree);
  if (resolveContacts(tree, contours, gap, report)) {
    tree = treeOf(contours.loops, doubles, report.allowance);
    assignRoles(tree);
  }
  const parts = partsOfTree(tree, report);
  warnOfDoubles(contours, report);
  say(
    [...callOuts],
    "call-out line",
    "left out, for being an arrow or pointing at the centre of a hole",
    report,
  );
  attachAll(parts, { open: contours.open, slits, marks, texts }, report);
  return parts;
}

/** Marks help to close an outline, unless the user has said which layers are which. */
function contoursAndMarks(
  { cuts, marks }: SortedStrokes,
  gap: number,
  { cutLayers, markLayers, pens }: DrawingOptions,
  report: Report,
): { contours: Contours; marks: Stroke[] } {
  const contours = findContours(cuts, gap, report);
  const isTold = [cutLayers, markLayers, pens].some((list) => list?.length);
  const edges = new Set(isTold ? [] : markedEdges(marks, contours, report.allowance));
  const closed = edges.size > 0 ? findContours([...cuts, ...edges], gap, report) : contours;
  if (closed.loops.length <= contours.loops.length) return { contours, marks };
  say([...edges], "short line", "taken to close an outline", report);
  return { contours: closed, marks: marks.filter((mark) => !edges.has(mark)) };
}

/** A line within a part that was drawn twice may have been an edge of each of two parts. */
function warnOfDoubles({ doubles, open }: Contours, report: Report): void {
  if (doubles.length === 0) return;
  const message = `${counted(doubles.length, "duplicate line")} dropped, so that nothing is cut twice`;
  report.warnAt(doubles[0], "duplicates", message);
  const index = new BoxIndex(doubles.map((at) => boxAt(at)));
  const shared = open
    .flatMap(({ segments }) => segments.map(middleOf))
    .find((at) => index.nearest(at, 1, TOLERANCES.gap).length > 0);
  if (shared)
    report.warnAt(
      shared,
      "common lines",
      "a line that is drawn twice parts no contours. If it is the common line of two parts, draw each as a closed polyline",
    );
}

function attachAll(
  parts: FoundPart[],
  {
    open,
    slits,
    marks,
    texts,
  }: { open: Stroke[]; slits: Set<Stroke>; marks: Stroke[]; texts: DrawingText[] },
  report: Report,
): void {
  const attacher = new Attacher(parts, report.allowance);
  const [cut, kept, lost]: Stroke[][] = [[], [], []];
  for (const stroke of open) {
    const isCut = (slits.has(stroke) || stroke.pen.isForCutting) && attacher.attachSlit(stroke);
    (isCut ? cut : attacher.attach(stroke) ? kept : lost).push(stroke);
  }
  const strays = marks.filter((mark) => !attacher.attach(mark));
  for (const text of texts) attacher.attachText(text);

  say(cut, "open line", "cut as drawn, as slits or a knockout, which make no hole", report);
  say(
    kept,
    "open line",
    "kept with the part, but not as outline or hole. Check whether to bend, mark or cut there",
    report,
  );
  say(lost, "open line", "left out, for not lying within a part", report);
  say(
    strays,
    "mark",
    "left out, for not lying within a part. To cut a layer, name it in --cut-layers",
    report,
  );
}

function say(strokes: Stroke[], noun: string, fate: string, report: Report): void {
  if (strokes.length === 0) return;
  const layers = listed(strokes.map(({ pen }) => pen.layer));
  report.warnAt(spotOn(strokes[0]), fate, `${counted(strokes.length, noun)} on layer ${layers} ${fate}`);
}

function spotOn({ segments }: Stroke): Point {
  return middleOf(segments[segments.length >> 1]);
}
