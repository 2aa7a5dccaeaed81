import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { beziersOf, projected, splitBezier } from "../src/curves/bezier";
import { sampleSegment } from "../src/curves/sample";
import { endOf, reversed, startOf } from "../src/curves/segment";
import { transformSegment } from "../src/curves/transform";
import { applyPose, determinant, mapPoint, matrixOfPose } from "../src/matrix";
import { distance, distanceToEdge } from "../src/vector";

const number = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((value) => value / 100);
const point = fc.tuple(number(-50, 50), number(-50, 50));
const span = { center: point, start: number(0, 360), sweep: number(-360, 360).filter(Boolean) };
const spline = fc.integer({ min: 1, max: 5 }).chain((degree) =>
  fc.record({
    kind: fc.constant("spline"),
    degree: fc.constant(degree),
    knots: fc
      .uniqueArray(number(0, 9), { minLength: degree + 8, maxLength: degree + 8 })
      .map((knots) => knots.sort((a, b) => a - b)),
    controlPoints: fc.array(point, { minLength: 7, maxLength: 7 }),
    weights: fc.array(number(0.5, 2), { minLength: 7, maxLength: 7 }),
  }),
);
const segment = fc.oneof(
  fc.record({ kind: fc.constant("arc"), ...span, radius: number(1, 50) }),
  fc.record({
    kind: fc.constant("ellipse"),
    ...span,
    major: fc.tuple(number(1, 50), number(-50, 50)),
    ratio: number(0.1, 2),
  }),
  spline,
);
const matrix = fc.tuple(...Array(6).fill(number(-2, 2))).filter((m) => Math.abs(determinant(m)) > 0.1);
const gap = (at, line) => Math.min(...line.slice(1).map((to, i) => distanceToEdge(at, line[i], to)));

/** The Cox-de Boor recursion, straight from the definition. */
function pointOnSpline({ degree, knots, controlPoints, weights }, t) {
  const basis = (i, p) =>
    p === 0
      ? Number(knots[i] <= t && t < knots[i + 1])
      : ((t - knots[i]) / (knots[i + p] - knots[i])) * basis(i, p - 1) +
        ((knots[i + p + 1] - t) / (knots[i + p + 1] - knots[i + 1])) * basis(i + 1, p - 1);
  const sum = (value) =>
    controlPoints.reduce((all, at, i) => all + value(at) * weights[i] * basis(i, degree), 0);
  return [sum(([x]) => x) / sum(() => 1), sum(([, y]) => y) / sum(() => 1)];
}

describe("curves", () => {
  it("cuts a spline into the Béziers that its definition gives", () => {
    fc.assert(
      fc.property(spline, (curve) => {
        beziersOf(curve).forEach((piece, i) => {
          const [low, high] = curve.knots.slice(curve.degree + i);
          const expected = pointOnSpline(curve, low + 0.3 * (high - low));
          expect(distance(projected(splitBezier(piece, 0.3)[1][0]), expected)).toBeLessThan(1e-8);
        });
      }),
    );
  });

  it("samples within the tolerance, from start to end, either way round", () => {
    fc.assert(
      fc.property(segment, (curve) => {
        const points = sampleSegment(curve, 0.5);
        expect(distance(points[0], startOf(curve))).toBeLessThan(1e-8);
        expect(distance(points.at(-1), endOf(curve))).toBeLessThan(1e-8);
        const fine = sampleSegment(reversed(curve), 0.05);
        expect(Math.max(...fine.map((at) => gap(at, points)))).toBeLessThan(0.5 + 1e-8);
      }),
    );
  });

  it("transforms a curve as it transforms the points on it", () => {
    fc.assert(
      fc.property(segment, matrix, (curve, m) => {
        const image = sampleSegment(transformSegment(curve, m), 0.02);
        const mapped = sampleSegment(curve, 1).map((at) => mapPoint(m, at));
        expect(distance(mapped[0], image[0])).toBeLessThan(1e-4);
        expect(distance(mapped.at(-1), image.at(-1))).toBeLessThan(1e-4);
        expect(Math.max(...mapped.map((at) => gap(at, image)))).toBeLessThan(0.021);
      }),
    );
  });

  it("places an arc as a pose places a point, and keeps it an arc", () => {
    const pose = { x: 5, y: 7, rotation: 33, mirrored: true };
    const arc = { kind: "arc", center: [1, 2], radius: 3, start: 10, sweep: 100 };
    const placed = transformSegment(arc, matrixOfPose(pose));
    expect(placed).toMatchObject({ kind: "arc", sweep: -100 });
    expect(distance(endOf(placed), applyPose([endOf(arc)], pose)[0])).toBeLessThan(1e-9);
  });
});
