import { distance, magnitude, minus, moved, spansOf } from "@lamiera/geometry";
import type { Point, Segment, SplineSegment } from "@lamiera/model";
import { DRAWING_LIMITS } from "../sketch/limits";
import type { Entity } from "./entity";

/** Each sweep at least halves the error in the tangents. */
const SWEEPS = 45;

/** No DXF has this group. A DWG's spline gets it, with the power of its chords' lengths that spaces its knots. */
export const KNOT_POWER = -10;

/** The step of the parameter over the chord of a given length and number. */
type Spacing = (length: number, chord: number) => number;

function spacingOf(entity: Entity): Spacing {
  const knots = entity.numbers(40).slice(3, -3);
  const areGiven =
    knots.length === entity.points(11).length && knots.every((knot, i) => i === 0 || knot > knots[i - 1]);
  const power = entity.number(KNOT_POWER, 1);
  return (length, chord) =>
    areGiven && chord + 1 < knots.length ? knots[chord + 1] - knots[chord] : length ** power;
}

export function splineOf(entity: Entity): Segment[] {
  const controlPoints = entity.points(10);
  const isClosed = entity.flag(70, 1 | 2);
  if (controlPoints.length === 0) {
    // Where knots are spaced by chords, a tangent is a direction. With any other spacing its length counts too.
    const isByChords = entity.number(KNOT_POWER, 1) === 1;
    const tangent = (code: number): Point | undefined => {
      const vector = entity.point(code, 0);
      if (magnitude(vector) === 0) return undefined;
      return isByChords ? moved([0, 0], vector, 1 / magnitude(vector)) : vector;
    };
    return throughFitPoints(entity.points(11), spacingOf(entity), isClosed, tangent(12), tangent(13));
  }
  if (controlPoints.length === 1) return [];
  const degree = Math.min(entity.number(71, 3), controlPoints.length - 1);
  if (!Number.isInteger(degree) || degree < 1 || degree > DRAWING_LIMITS.splineDegree) {
    entity.refuse(
      `its degree is ${degree}, and must be from 1 to the limit of ${DRAWING_LIMITS.splineDegree}`,
    );
  }
  const spline: SplineSegment = {
    kind: "spline",
    degree,
    knots: knotsOf(entity, controlPoints.length, degree),
    controlPoints,
    ...(isClosed && { closed: true }),
    ...(entity.flag(70, 2) && { periodic: true }),
  };
  const weights = entity.numbers(41);
  if (weights.some((weight) => weight !== weights[0])) {
    const isSound =
      weights.length === controlPoints.length && weights.every((weight) => weight > 1e-9 && weight < 1e9);
    if (!isSound) entity.refuse("it needs one positive weight for each control point");
    spline.weights = weights;
  }
  return spansOf(spline).length > 0 ? [spline] : entity.refuse("its knots are all equal");
}

function knotsOf(entity: Entity, points: number, degree: number): number[] {
  const count = points + degree + 1;
  const given = entity.numbers(40);
  if (given.length === 0)
    return Array.from({ length: count }, (_, i) => Math.min(Math.max(i - degree, 0), points - degree));
  // Programs built on openNURBS may leave out the first and last knots, which have no effect.
  const knots = given.length === count - 2 ? [given[0], ...given, given[given.length - 1]] : given;
  if (knots.length !== count) entity.refuse(`it has ${knots.length} knots where ${count} are needed`);
  const range = knots[count - 1] - knots[0];
  if (!(range < 1e100) || knots.some((knot, i) => i > 0 && knot < knots[i - 1] - 1e-9 * range)) {
    entity.refuse("its knots are out of order");
  }
  // Knots that differ by rounding alone are one knot.
  for (let i = 1; i < count; i++) if (knots[i] - knots[i - 1] < 1e-9 * range) knots[i] = knots[i - 1];
  return knots;
}

/**
 * The cubic spline through the points, with knots by `spacing`, as CAD programs make it: periodic if closed, and
 * free of curvature at an end that has no tangent. The tangents come from Gauss-Seidel sweeps, which serve both cases.
 */
function throughFitPoints(
  given: Point[],
  spacing: Spacing,
  isClosed: boolean,
  first?: Point,
  last?: Point,
): Segment[] {
  const closing = isClosed ? given.slice(0, 1) : [];
  const points = [...given, ...closing].filter(
    (point, i, all) => i === 0 || distance(point, all[i - 1]) > 1e-9,
  );
  const spans = points.length - 1;
  if (spans < 1) return [];
  const lengths = points.slice(1).map((point, i) => spacing(distance(points[i], point), i));
  const slopes = lengths.map((length, i) => moved([0, 0], minus(points[i + 1], points[i]), 1 / length));
  const tangents = [...slopes, slopes[spans - 1]];
  const isPeriodic = isClosed && !first && !last;

  const solve = (i: number): Point => {
    const before = i > 0 ? i - 1 : isPeriodic ? spans - 1 : undefined;
    const after = i < spans ? i : isPeriodic ? 0 : undefined;
    let [sum, total]: [Point, number] = [[0, 0], 0];
    for (const [span, far] of [
      [before, 0],
      [after, 1],
    ] as const) {
      if (span === undefined) continue;
      sum = moved(moved(sum, slopes[span], 3 / lengths[span]), tangents[span + far], -1 / lengths[span]);
      total += 2 / lengths[span];
    }
    return moved([0, 0], sum, 1 / total);
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let i = 0; i <= spans; i++) tangents[i] = (i === 0 && first) || (i === spans && last) || solve(i);
  }

  const inner = lengths.flatMap((length, i) => [
    moved(points[i], tangents[i], length / 3),
    moved(points[i + 1], tangents[i + 1], -length / 3),
    points[i + 1],
  ]);
  const knots = [0, ...points.flatMap((_, i) => [i, i, i]), spans];
  return [
    {
      kind: "spline",
      degree: 3,
      knots,
      controlPoints: [points[0], ...inner],
      ...(isClosed && { closed: true }),
    },
  ];
}
