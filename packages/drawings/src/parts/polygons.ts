import { isCircle, lengthOf, reversedPath } from "@lamiera/geometry";
import { checkedShape, InputError, JOB_LIMITS, vertexCount, type Point, type Shape } from "@lamiera/model";
import { LoopIndex } from "../contours/loop";
import { figure, type Report } from "../sketch/report";
import { TOLERANCES } from "../sketch/tolerances";
import { flatten } from "./flatten";
import type { FoundPart } from "./nesting";
import { untangled } from "./untangle";

/** Polygons are made again this much coarser if too long, or this much finer if they meet where the curves do not. */
const RETRY_FACTOR = 4;
const RETRIES = 3;

/** The part's polygons if they pass the model's checks as they come, which is the rule. */
export function plainPolygonsOf(
  part: FoundPart,
  curveTolerance: number,
  toPart: (point: Point) => Point,
  report: Report,
): Shape | undefined {
  const [shape] = withinVertexLimit(part, toleranceFor(part, curveTolerance, report), report);
  if (vertexCount(shape) > JOB_LIMITS.verticesInPart) return undefined;
  const { outline, holes } = mapped(shape, toPart);
  const isSound = loneCircles(part, report);
  const checked = validOrNothing({ outline, holes: holes.filter((_, i) => !isSound[i]) });
  let next = 0;
  return (
    checked && { ...checked, holes: holes.map((hole, i) => (isSound[i] ? hole : checked.holes[next++])) }
  );
}

/** Which holes are circles with nothing near. Their polygons lie within them, so they need no check, and most holes are such. */
function loneCircles({ outline, holes }: FoundPart, { allowance }: Report): boolean[] {
  const index = new LoopIndex(holes, allowance);
  return holes.map(
    ({ segments, box }) =>
      isCircle(segments[0]) &&
      index.meeting(box, TOLERANCES.twin).length === 1 &&
      outline.region.edgesNear(box, TOLERANCES.twin).length === 0,
  );
}

/** Polygons that contain the true part and pass the model's checks, with their points mapped by `toPart`. */
export function polygonsOf(
  part: FoundPart,
  curveTolerance: number,
  toPart: (point: Point) => Point,
  report: Report,
): Shape {
  const { allowance } = report;
  const [first, tolerance] = withinVertexLimit(part, toleranceFor(part, curveTolerance, report), report);
  for (let retry = 0; retry < RETRIES; retry++) {
    const shape = retry === 0 ? first : flattenPart(part, tolerance / RETRY_FACTOR ** retry, report);
    if (vertexCount(shape) > JOB_LIMITS.verticesInPart) break;
    const valid =
      validOrNothing(mapped(shape, toPart)) ?? validOrNothing(mapped(untangled(shape, allowance), toPart));
    if (valid) return valid;
  }
  // Checked in the file's own coordinates, the fault is named where the user can find it.
  const place = `the part at ${report.place(part.outline.start)}`;
  const mended = vertexCount(first) <= JOB_LIMITS.verticesInPart ? untangled(first, allowance) : first;
  checkedShape(
    mapped(mended, (point) => report.inFile(point)),
    place,
  );
  return checkedShape(mapped(mended, toPart), place);
}

function flattenPart({ outline, holes }: FoundPart, tolerance: number, { allowance }: Report): Shape {
  return {
    outline: flatten(outline.segments, outline.box, tolerance, allowance),
    holes: holes.map(({ segments, box }) => flatten(reversedPath(segments), box, tolerance, allowance)),
  };
}

function withinVertexLimit(part: FoundPart, wanted: number, report: Report): [Shape, tolerance: number] {
  let tolerance = wanted;
  let shape = flattenPart(part, tolerance, report);
  for (let retry = 0; retry < RETRIES && vertexCount(shape) > JOB_LIMITS.verticesInPart; retry++) {
    tolerance *= Math.max(RETRY_FACTOR, (vertexCount(shape) / JOB_LIMITS.verticesInPart) ** 2);
    shape = flattenPart(part, tolerance, report);
  }
  if (tolerance > wanted) {
    const message = `the part has so many curves that its polygons follow them only to ${figure(tolerance)} mm, and overstate its area. The curves themselves are kept`;
    report.warnAt(part.outline.start, "coarse parts", message);
  }
  return [shape, tolerance];
}

/** A chord or a pair of tangents adds at most two thirds of the tolerance to the area, for each unit of its length. */
function toleranceFor({ outline, holes }: FoundPart, curveTolerance: number, report: Report): number {
  let [perimeter, curved] = [0, 0];
  for (const { segments } of [outline, ...holes]) {
    for (const segment of segments) {
      const length = lengthOf(segment);
      perimeter += length;
      if (segment.kind !== "line") curved += length;
    }
  }
  const area = holes.reduce((rest, hole) => rest - hole.area, outline.area);
  if (holes.length > 0 && area > 0 && (2 * area) / perimeter < TOLERANCES.hairline) {
    const message = `the part is a hairline ring, under ${TOLERANCES.hairline} mm wide. If its contours are the two edges of one thick line, export centre lines`;
    report.warnAt(outline.start, "hairline rings", message);
  }
  const forArea = (1.5 * TOLERANCES.areaShare * area) / curved;
  return forArea > 0 ? Math.min(curveTolerance, forArea) : curveTolerance;
}

function mapped({ outline, holes }: Shape, map: (point: Point) => Point): Shape {
  return { outline: outline.map(map), holes: holes.map((hole) => hole.map(map)) };
}

function validOrNothing(shape: Shape): Shape | undefined {
  try {
    return checkedShape(shape, "");
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
