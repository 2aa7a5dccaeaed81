import { counterClockwise, findContact, linesThrough, ringOf, sampleSegment } from "@lamiera/geometry";
import { Random } from "@lamiera/model";
import ClipperLib from "clipper-lib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { areaOf, backwards, edgeBetween, lengthOfAll, linesRound, pointAt } from "../src/curves/edge";
import { EdgeSet } from "../src/curves/edge-set";
import { edgesOf, FIT_TOLERANCE } from "../src/curves/fit";
import { offsetLoop } from "../src/curves/offset";

const SCALE = 1e5;
const circle = (radius) => edgesOf([{ kind: "arc", center: [0, 0], radius, start: 0, sweep: 360 }], true);
const pointsOf = (loop) =>
  loop.flatMap((edge) => {
    const count = Math.ceil(Math.abs(edge.sweep) * Math.sqrt(edge.radius / 0.008)) || 1;
    return Array.from({ length: count }, (_, i) => pointAt(edge, i / count));
  });
const pathOf = (loop) =>
  pointsOf(loop).map(([x, y]) => ({ X: Math.round(x * SCALE), Y: Math.round(y * SCALE) }));

function clipperOffset(loop, by) {
  const [offset, paths] = [new ClipperLib.ClipperOffset(2, 0.001 * SCALE), []];
  offset.AddPath(pathOf(loop), ClipperLib.JoinType.jtRound, ClipperLib.EndType.etClosedPolygon);
  offset.Execute(paths, by * SCALE);
  return paths;
}

/** The area of what is in `inner` but not in `outer`. */
function areaBeyond(inner, outer) {
  const [clipper, rest] = [new ClipperLib.Clipper(), []];
  clipper.AddPaths(inner, ClipperLib.PolyType.ptSubject, true);
  clipper.AddPaths(outer, ClipperLib.PolyType.ptClip, true);
  clipper.Execute(ClipperLib.ClipType.ctDifference, rest);
  return ClipperLib.JS.AreaOfPolygons(rest, SCALE);
}

/** Anticlockwise loops: stars of lines and arcs, and combs on a grid, whose slots and necks tie with the kerf. */
const loops = fc.tuple(fc.nat(), fc.boolean()).map(([seed, isComb]) => {
  const random = new Random(seed);
  const count = 4 + random.below(14);
  if (isComb) {
    const side = (sign) =>
      Array.from({ length: count }, (_, x) => [x, sign * 0.5 * (1 + random.below(5))]).flatMap(([x, y]) => [
        [x, y],
        [x + 1, y],
      ]);
    return edgesOf(linesThrough(counterClockwise([...side(-1), ...side(1).reverse()]), true), true);
  }
  const points = Array.from({ length: count }, (_, i) => {
    const [radius, angle] = [random.between(1, 9), (2 * Math.PI * (i + random.between(0, 0.8))) / count];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  return points.map((from, i) =>
    edgeBetween(from, points[(i + 1) % count], random.below(2) * random.between(-1.5, 1.5)),
  );
});

describe("an offset", () => {
  it("lies between Clipper's for a little less and a little more", () => {
    fc.assert(
      fc.property(loops, fc.constantFrom(0.05, 0.1, 0.5, 0.75, 1, 2.5), fc.boolean(), (loop, by, isHole) => {
        fc.pre(!findContact([pointsOf(loop)]) && areaOf(loop) > 0);
        const ours = offsetLoop(isHole ? loop : backwards(loop), by);
        const signed = isHole ? -by : by;
        expect(areaBeyond(clipperOffset(loop, signed - 0.006), ours.map(pathOf))).toBeLessThan(1e-4);
        expect(areaBeyond(ours.map(pathOf), clipperOffset(loop, signed + 0.006))).toBeLessThan(1e-4);
        for (const found of ours)
          found.forEach(({ to }, i) => expect(to).toEqual(found[(i + 1) % found.length].from));
      }),
      { numRuns: 200 },
    );
  });

  it("keeps arcs, and rounds outer corners", () => {
    expect(offsetLoop(circle(5), 0.75)[0].map(({ radius }) => radius)).toEqual(
      [4.25, 4.25].map((radius) => expect.closeTo(radius, 4)),
    );
    const [rounded] = offsetLoop(backwards(linesRound(ringOf({ x: 0, y: 0, width: 30, height: 20 }))), 1);
    expect([rounded.length, lengthOfAll(rounded)]).toEqual([8, expect.closeTo(100 + 2 * Math.PI, 3)]);
  });

  it("is nothing in a hole no wider than the kerf", () => {
    expect([0.7, 0.75].map((radius) => offsetLoop(circle(radius), 0.75))).toEqual([[], []]);
  });

  it("goes round a twist in an outline", () => {
    const twisted = [
      [0, 0],
      [0, 10],
      [10.05, 10],
      [10, 10.05],
      [10, 0],
    ];
    const [loop, ...others] = offsetLoop(linesRound(twisted), 0.5);
    expect([others, -areaOf(loop)]).toEqual([[], expect.closeTo(120.8, 0)]);
  });
});

it("fits arcs to any spline within the tolerance", () => {
  const point = fc.tuple(fc.integer({ min: 0, max: 200 }), fc.integer({ min: 0, max: 200 }));
  fc.assert(
    fc.property(fc.uniqueArray(point, { minLength: 5, maxLength: 5, selector: String }), (controlPoints) => {
      const spline = { kind: "spline", degree: 3, knots: [0, 0, 0, 0, 1, 2, 2, 2, 2], controlPoints };
      const fitted = new EdgeSet(edgesOf([spline], false));
      expect(sampleSegment(spline, 0.001).filter((at) => !fitted.isWithin(FIT_TOLERANCE, at))).toEqual([]);
      expect(fitted.edges.length).toBeLessThan(150);
    }),
    { numRuns: 40 },
  );
});
