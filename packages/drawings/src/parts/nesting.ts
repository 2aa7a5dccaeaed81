import { JOB_LIMITS, type DrawingText } from "@lamiera/model";
import type { Loop } from "../contours/loop";
import { listed, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { isCountersunk } from "./countersinks";
import type { Branch } from "./tree";

/** One part as it lies in the drawing, in mm. */
export interface FoundPart {
  outline: Loop;
  holes: Loop[];
  /** Open lines that are cut. */
  slits: Stroke[];
  marks: Stroke[];
  texts: DrawingText[];
}

/** Each outline with its holes. */
export function partsOfTree(tree: Branch[], report: Report): FoundPart[] {
  const parts: FoundPart[] = [];
  for (const branch of tree.filter((outline) => outline.role === "outline" && !isCountersunk(outline))) {
    if (3 * branch.children.length > JOB_LIMITS.verticesInPart) {
      const cause = `a part has ${branch.children.length} holes, which need over the limit of ${JOB_LIMITS.verticesInPart} vertices`;
      report.refuse(
        branch.loop.start,
        cause,
        "Nest its outline alone: name the holes' layer in --ignore-layers",
      );
    }
    const part: FoundPart = { outline: branch.loop, holes: [], slits: [], marks: [], texts: [] };
    for (const { loop, role, children } of branch.children.sort((a, b) => a.loop.order - b.loop.order)) {
      if (role === "bends") {
        part.marks.push(loop);
        const message = "a contour with corners on the outline is taken for bend lines, and not for a hole";
        report.warnAt(loop.start, "contours with corners on the outline", message);
        continue;
      }
      const bore = children.find(isCountersunk)?.loop;
      part.holes.push(bore ?? loop);
      if (!bore) continue;
      part.marks.push({ segments: loop.segments, pen: { layer: "COUNTERSINK" } });
      const message =
        "two circles about one centre are read as a countersunk hole: only the inner one is cut";
      report.warnAt(loop.start, "countersunk holes", message);
    }
    if (branch.parent) {
      const message =
        "a contour inside a hole is read as a part of its own. If the outermost contour is a frame or a sheet, set --frame drop";
      report.warnAt(branch.loop.start, "parts inside holes", message);
    }
    warnOfOddHoles(part, report);
    parts.push(part);
  }
  return parts.sort((a, b) => a.outline.order - b.outline.order);
}

function warnOfOddHoles({ outline, holes }: FoundPart, report: Report): void {
  const odd = holes.filter(({ pen }) => pen.layer === outline.pen.layer && pen.colour !== outline.pen.colour);
  if (odd.length === 0) return;
  const colours = listed(odd.map(({ pen }) => pen.colour ?? ""));
  const message = `contours in ${colours}, unlike their outline, are read as holes. If they are engraving, name the colour in --mark-layers`;
  report.warnAt(odd[0].start, "parts with holes in another colour", message);
}
