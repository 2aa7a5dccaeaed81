import { boxHolds, BoxIndex, distance, isCircle, startOf } from "@lamiera/geometry";
import type { DrawingText, Point } from "@lamiera/model";
import type { Loop } from "../contours/loop";
import { figure, listed, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import { relationOf } from "./relation";

/** One part as it lies in the drawing, in mm. */
export interface FoundPart {
  outline: Loop;
  holes: Loop[];
  marks: Stroke[];
  texts: DrawingText[];
}

interface Branch {
  loop: Loop;
  parent: Branch | undefined;
  children: Branch[];
  marks: Stroke[];
  isHole: boolean;
}

/** Sorts loops into outlines and holes by what lies inside what. Loops drawn twice go to `doubles`. */
export function nestLoops(loops: Loop[], doubles: Point[], report: Report): FoundPart[] {
  const outlines = treeOf(loops, doubles, report).filter(({ isHole }) => !isHole);
  const parts: FoundPart[] = [];
  for (const branch of outlines.filter((outline) => !isCountersunk(outline))) {
    const part: FoundPart = { outline: branch.loop, holes: [], marks: branch.marks, texts: [] };
    for (const { loop, children } of branch.children.sort((a, b) => a.loop.order - b.loop.order)) {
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
        "a contour inside a hole is read as a part of its own. If the outermost contour is a frame or a sheet, remove it";
      report.warnAt(branch.loop.start, "parts inside holes", message);
    }
    warnOfOddHoles(part, report);
    parts.push(part);
  }
  return parts.sort((a, b) => a.outline.order - b.outline.order);
}

/** From the largest loop down, each one's parent is the smallest that holds it. */
function treeOf(loops: Loop[], doubles: Point[], report: Report): Branch[] {
  const sorted = loops.toSorted((a, b) => b.area - a.area);
  const index = new BoxIndex(
    sorted.map(({ box }) => box),
    report.allowance.comparisons,
  );
  const branches = new Map<number, Branch>();
  sorted.forEach((loop, position) => {
    const larger = index.meeting(loop.box).filter((other) => branches.has(other));
    let parent: Branch | undefined;
    for (const other of larger.sort((a, b) => b - a)) {
      const candidate = branches.get(other) as Branch;
      const relation = relationOf(loop, candidate.loop);
      if (relation.kind === "twin" && boxHolds(loop.box, candidate.loop.box, 2 * loop.tolerance)) {
        doubles.push(loop.start);
        return;
      }
      // Holes that overlap make one opening, which is plain enough. Any other crossing leaves the part in doubt.
      if (relation.kind === "crosses" && !candidate.isHole)
        refuseCrossing(relation.at, loop, candidate.loop, report);
      if (relation.kind === "crosses")
        report.warnAt(relation.at, "overlapping holes", "two holes overlap, and make one opening");
      if (relation.kind !== "inside") continue;
      parent = candidate;
      break;
    }
    if (parent && !parent.isHole && seversPart(loop, parent.loop)) {
      parent.marks.push(loop);
      const message = "a contour with corners on the outline is taken for bend lines, and not for a hole";
      report.warnAt(loop.start, "contours with corners on the outline", message);
      return;
    }
    const branch = { loop, parent, children: [], marks: [], isHole: parent !== undefined && !parent.isHole };
    parent?.children.push(branch);
    branches.set(position, branch);
  });
  return [...branches.values()];
}

function refuseCrossing(at: Point, a: Loop, b: Loop, report: Report): never {
  const describe = ({ box, pen }: Loop): string =>
    `${figure(box.width)} x ${figure(box.height)} mm on layer ${listed([pen.layer])}${a.pen.colour === b.pen.colour ? "" : ` in ${listed([pen.colour ?? ""])}`}`;
  report.refuse(
    at,
    `two closed contours cross: one of ${describe(a)}, and one of ${describe(b)}`,
    "Move them apart or merge them. If one is not to be cut, name its layer or colour in --ignore-layers",
  );
}

/** A plain disc in the very middle of a small round hole: CAD programs export both edges of a countersink. */
function isCountersunk({ loop, parent, children }: Branch): boolean {
  if (!parent || children.length > 0 || parent.children.length > 1) return false;
  const [[inner], [outer]] = [loop.segments, parent.loop.segments];
  return (
    isCircle(inner) &&
    isCircle(outer) &&
    distance(inner.center, outer.center) <= loop.tolerance &&
    2 * outer.radius <= TOLERANCES.countersinkDiameter &&
    inner.radius >= TOLERANCES.countersinkShare * outer.radius
  );
}

/** Straight lines that meet the outline twice or more would cut the part in pieces. The bends of a box lie so. */
function seversPart({ segments }: Loop, { region }: Loop): boolean {
  if (segments.some(({ kind }) => kind !== "line")) return false;
  return segments.filter((line) => region.isOn(startOf(line), TOLERANCES.snap)).length > 1;
}

function warnOfOddHoles({ outline, holes }: FoundPart, report: Report): void {
  const odd = holes.filter(({ pen }) => pen.layer === outline.pen.layer && pen.colour !== outline.pen.colour);
  if (odd.length === 0) return;
  const colours = listed(odd.map(({ pen }) => pen.colour ?? ""));
  const message = `contours in ${colours}, unlike their outline, are read as holes. If they are engraving, name the colour in --ignore-layers`;
  report.warnAt(odd[0].start, "parts with holes in another colour", message);
}
