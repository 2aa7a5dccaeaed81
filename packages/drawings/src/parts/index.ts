import { middleOf } from "@lamiera/geometry";
import { InputError, type DrawingText, type Point } from "@lamiera/model";
import { findContours } from "../contours";
import type { SortedStrokes } from "../sketch/layers";
import { counted, listed, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { dropFrames } from "./frames";
import { Attacher } from "./marks";
import { nestLoops, type FoundPart } from "./nesting";
import { checkOpenLines } from "./open-lines";

/** The parts that the strokes draw, each with the marks and texts that lie on it. All in mm. */
export function findParts({ cuts, marks, texts }: SortedStrokes, gap: number, report: Report): FoundPart[] {
  const contours = findContours(cuts, gap, report);
  dropFrames(contours, texts, report);
  checkOpenLines(contours, report);
  const { loops, open, doubles } = contours;
  if (loops.length === 0) {
    const cause = `the drawing has no closed contour${report.asides}`;
    const remedy =
      "Close the outline in the drawing, raise --gap-tolerance, or name all its layers in --cut-layers";
    if (open.length > 0) report.refuse(spotOn(open[0]), cause, remedy);
    throw new InputError({ cause, remedy });
  }
  const parts = nestLoops(loops, doubles, report);
  if (doubles.length > 0) {
    report.warnAt(
      doubles[0],
      "duplicates",
      `${counted(doubles.length, "duplicate line")} dropped, so that nothing is cut twice`,
    );
  }
  attachAll(parts, { open, marks, texts }, report);
  return parts;
}

function attachAll(
  parts: FoundPart[],
  { open, marks, texts }: { open: Stroke[]; marks: Stroke[]; texts: DrawingText[] },
  report: Report,
): void {
  const attacher = new Attacher(parts, report.allowance);
  const [kept, lost]: Stroke[][] = [[], []];
  for (const stroke of open) (attacher.attach(stroke) ? kept : lost).push(stroke);
  const strays = marks.filter((mark) => !attacher.attach(mark));
  for (const text of texts) attacher.attachText(text);

  const say = (strokes: Stroke[], noun: string, fate: string): void => {
    if (strokes.length === 0) return;
    const layers = listed(strokes.map(({ pen }) => pen.layer));
    report.warnAt(spotOn(strokes[0]), fate, `${counted(strokes.length, noun)} on layer ${layers} ${fate}`);
  };
  say(
    kept,
    "open line",
    "kept with the part, but not as outline or hole. Check whether to bend, mark or cut there",
  );
  say(lost, "open line", "left out, for not lying within a part");
  say(strays, "mark", "left out, for not lying within a part. To cut a layer, name it in --cut-layers");
}

function spotOn({ segments }: Stroke): Point {
  return middleOf(segments[segments.length >> 1]);
}
