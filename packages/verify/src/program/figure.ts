/** What a program should cut of a part, read from the job. In the part's own coordinates, but in mm. */
import type { DrawingPath, LaserPart, Pose, Segment } from "@lamiera/model";
import { encloses, grown, indexBoxes, type Box } from "../boxes";
import { pointsAlong } from "../drawing/chords";
import type { XY } from "../laser/edges";
import { boxOfPoints, cornersOf } from "../laser/region";
import { apart, arcOf, areaOf, beside, boxAt, lengthOf, partOf, type Curve } from "./curve";
import { Curves } from "./curves";

export interface Figure {
  /** With the metal on their right. */
  boundary: Curves;
  open: Curves;
  marks: Curves;
  box: Box;
}

/** How far chords may stray from a spline or an ellipse. */
const CHORD_ERROR = 0.002;
/** How far beside a hole's edge its sides are probed, and the least length that counts. */
const HAIR = 1e-4;

export function figureOfPart(part: LaserPart, scale: number): Figure {
  const polygon = boxOfPoints(scaled(part.outline, scale));
  const size = Math.max(polygon.right - polygon.left, polygon.top - polygon.bottom);
  const paths = (part.drawing?.paths ?? []).map((path) => {
    const curves = curvesOf(path, scale);
    const ends = curves.length > 0 ? apart(curves[0].from, curves[curves.length - 1].to) : Infinity;
    const closed = curves.length > 0 && (path.closed || ends <= 1e-6 * size);
    return { role: path.role, closed, curves: bridged(curves, closed) };
  });
  const loops = paths.filter(({ role, closed }) => role === "cut" && closed).map(({ curves }) => curves);
  const spans = (loop: Curve[]): boolean => encloses(grown(new Curves(loop).box, 0.05 * size), polygon);
  const [drawnOutline] = loops.filter(spans).sort((a, b) => Math.abs(areaOf(b)) - Math.abs(areaOf(a)));
  const holes =
    loops.length > 0
      ? loops.filter((loop) => loop !== drawnOutline)
      : part.holes.map((hole) => ringOf(hole, scale));
  const others = (role: DrawingPath["role"]): Curves =>
    new Curves(
      paths.flatMap((path) => (path.role === role && (role === "mark" || !path.closed) ? path.curves : [])),
    );
  return {
    ...figureOf(drawnOutline ?? ringOf(part.outline, scale), holes),
    open: others("cut"),
    marks: others("mark"),
  };
}

export function figureOfShape(
  { outline, holes = [] }: { outline: XY[]; holes?: XY[][] },
  scale: number,
): Figure {
  return figureOf(
    ringOf(outline, scale),
    holes.map((hole) => ringOf(hole, scale)),
  );
}

function figureOf(outline: Curve[], holes: Curve[][]): Figure {
  const running = (loop: Curve[], sense: number): Curve[] =>
    areaOf(loop) * sense > 0 ? loop : loop.map((curve) => partOf(curve, 1, 0)).reverse();
  const boundary = [...running(outline, -1), ...rimOf(holes.map((hole) => new Curves(running(hole, 1))))];
  return {
    boundary: new Curves(boundary),
    open: new Curves([]),
    marks: new Curves([]),
    box: new Curves(outline).box,
  };
}

/** The holes' edges, but for those that lie in another hole. */
function rimOf(holes: Curves[]): Curve[] {
  const boxes = holes.map(({ box }) => box);
  const search = indexBoxes(boxes);
  const holesAt = (point: XY): number[] =>
    search(boxAt(point, 0)).filter((index) => holes[index].contains(point));
  return holes.flatMap((hole, index) => {
    const others = search(boxes[index]).filter((other) => other !== index);
    if (others.length === 0) return hole.all;
    return others
      .reduce((curves, other) => curves.flatMap((curve) => holes[other].divide(curve)), hole.all)
      .filter((curve) => holesAt(beside(curve, 0.5, -HAIR)).every((other) => other === index))
      .filter((curve) => holesAt(beside(curve, 0.5, HAIR)).every((other) => other >= index));
  });
}

function scaled(points: XY[], scale: number): XY[] {
  return points.map(([x, y]) => [x * scale, y * scale]);
}

function linesThrough(points: XY[], scale: number): Curve[] {
  return scaled(points, scale)
    .map((to, i, all): Curve => ({ from: all[i && i - 1], to }))
    .filter((line) => lengthOf(line) > 0);
}

function ringOf(ring: XY[], scale: number): Curve[] {
  return linesThrough([...ring, ring[0]], scale);
}

function curvesOf(path: DrawingPath, scale: number): Curve[] {
  return path.segments.flatMap((segment: Segment) => {
    if (segment.kind !== "arc")
      return linesThrough(pointsAlong({ ...path, segments: [segment] }, CHORD_ERROR / scale), scale);
    const [[x, y]] = scaled([segment.center], scale);
    const [radius, start, turn] = [segment.radius * scale, radians(segment.start), radians(segment.sweep)];
    const at = (angle: number): XY => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    return turn ? arcOf(at(start), at(start + turn), [x, y], turn) : [];
  });
}

/** Each curve ends just where the next starts, or a line leads there. */
function bridged(curves: Curve[], closed: boolean): Curve[] {
  return curves.flatMap((curve, i) => {
    const next = curves[i + 1] ?? (closed ? curves[0] : undefined);
    if (!next) return curve;
    return apart(curve.to, next.from) < HAIR
      ? { ...curve, to: next.from }
      : [curve, { from: curve.to, to: next.from }];
  });
}

function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

/** A figure as it lies on the stock: a copy, a remnant or a defect. */
export class Lying {
  /** On the stock. */
  readonly box: Box;
  /** -1 for a mirrored copy. */
  readonly flip: number;
  private readonly cos: number;
  private readonly sin: number;

  /** @param pose In mm. */
  constructor(
    readonly name: string,
    readonly figure: Figure,
    private readonly pose: Pose = { x: 0, y: 0, rotation: 0 },
    readonly part?: LaserPart,
  ) {
    [this.cos, this.sin] = [Math.cos(radians(pose.rotation % 360)), Math.sin(radians(pose.rotation % 360))];
    this.flip = pose.mirrored ? -1 : 1;
    this.box = boxOfPoints(cornersOf(figure.box).map((corner) => this.onStock(corner)));
  }

  onStock([x, y]: XY): XY {
    const { cos, sin, flip, pose } = this;
    return [flip * x * cos - y * sin + pose.x, flip * x * sin + y * cos + pose.y];
  }

  own(point: XY): XY {
    const x = point[0] - this.pose.x;
    const y = point[1] - this.pose.y;
    return [this.flip * (x * this.cos + y * this.sin), y * this.cos - x * this.sin];
  }

  ownCurve({ from, to, arc }: Curve): Curve {
    if (!arc) return { from: this.own(from), to: this.own(to) };
    return arcOf(this.own(from), this.own(to), this.own([arc.x, arc.y]), this.flip * arc.turn);
  }
}
