import {
  angleOf,
  between,
  conicOf,
  direction,
  distance,
  dot,
  mapVector,
  minus,
  moved,
  normalAngle,
  rotation,
} from "@lamiera/geometry";
import { InputError, type Point, type Segment } from "@lamiera/model";
import svgpath from "svgpath";

export interface Subpath {
  segments: Segment[];
  /** The line back to the start, where the path data does not draw it. A fill does. */
  closing?: Segment;
}

export function subpathsOf(data: string): Subpath[] {
  const path = svgpath(data);
  if (path.err) {
    const cause = `its path data is damaged: ${path.err.replace(/^SvgPath: /, "").replace(/\p{Cc}/gu, "?")}`;
    throw new InputError({ cause, remedy: "Correct it, or export the drawing again" });
  }
  const subpaths: Subpath[] = [];
  let segments: Segment[] = [];
  let start: Point = [0, 0];
  let from = start;
  const finish = (closing?: Segment): void => {
    if (segments.length > 0) subpaths.push({ segments, closing });
    segments = [];
  };
  const back = (): Segment => ({ kind: "line", from, to: start });
  for (const [command, ...values] of path.abs().unshort().segments) {
    const isClose = command === "Z" || command === "z";
    const to = isClose ? start : endPointOf(command, values, from);
    if (command === "M") {
      finish(back());
      start = to;
    } else segments.push(segmentOf(command, values, from, to));
    if (isClose) finish();
    from = to;
  }
  finish(back());
  return subpaths;
}

function endPointOf(command: string, values: number[], [x, y]: Point): Point {
  if (command === "H") return [values[0], y];
  return command === "V" ? [x, values[0]] : [values[values.length - 2], values[values.length - 1]];
}

function segmentOf(command: string, values: number[], from: Point, to: Point): Segment {
  if (command === "A") return arcOf(from, to, values);
  if (command !== "C" && command !== "Q") return { kind: "line", from, to };
  const controlPoints = [from, ...pairsOf(values)];
  const knots = [...controlPoints.map(() => 0), ...controlPoints.map(() => 1)];
  return { kind: "spline", degree: controlPoints.length - 1, knots, controlPoints };
}

export function pairsOf(values: number[]): Point[] {
  return Array.from({ length: values.length >> 1 }, (_, i) => [values[2 * i], values[2 * i + 1]]);
}

/** An arc given by its ends. It is solved where the ellipse is a unit circle; radii that are too short grow. */
function arcOf(from: Point, to: Point, [width, height, tilt, isLarge, isPositive]: number[]): Segment {
  const [rx, ry] = [Math.abs(width), Math.abs(height)];
  if (rx === 0 || ry === 0 || distance(from, to) === 0) return { kind: "line", from, to };
  const [x, y] = mapVector(rotation(-tilt), minus(from, between(from, to)));
  const half: Point = [x / rx, y / ry];
  const reach = dot(half, half);
  // Rounded ends make a half circle a hair short, which would move its centre by far more than a hair.
  const isHalf = reach > 1 - 1e-6;
  const offset = isHalf ? 0 : Math.sqrt(1 / reach - 1) * (isLarge === isPositive ? -1 : 1);
  const middle: Point = [offset * half[1], -offset * half[0]];
  const start = angleOf(minus(half, middle));
  const turn = normalAngle(angleOf(minus([-half[0], -half[1]], middle)) - start);
  const [u, v] = [moved([0, 0], direction(tilt), rx), moved([0, 0], direction(tilt + 90), ry)];
  const center = moved(moved(between(from, to), u, middle[0]), v, middle[1]);
  const grown = (axis: Point): Point => moved([0, 0], axis, isHalf ? Math.sqrt(reach) : 1);
  return conicOf(center, grown(u), grown(v), start, isPositive ? turn : turn - 360);
}
