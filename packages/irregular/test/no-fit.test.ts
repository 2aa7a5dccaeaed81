import { applyPose, ClipperFrame, ringContains, signedArea } from "@lamiera/geometry";
import Flatten from "@flatten-js/core";
import { Separator } from "@lamiera/kernel";
import { resolveJob } from "@lamiera/model";
import ClipperLib from "clipper-lib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bodiesOf } from "../src/auto/job/bodies";
import { ScaledJob } from "../src/auto/job/scaled-job";
import { KERNEL_TUNING } from "../src/auto/tuning";
import { minkowskiSum } from "../src/geometry/minkowski";
import { simplifyOutward } from "../src/geometry/simplify";
import { thinned } from "../src/geometry/thin";
import { disc, rectangle, skyline, star } from "./auto-support";

/** A separator for two parts, and the rings that it takes each shape to have. */
function kernelFor(a, b, settings = {}) {
  const parts = [a, b].map((part) => ({ rotations: [0, 90, 180, 33.3], mirror: true, ...part }));
  const job = new ScaledJob(resolveJob({ coils: [{ width: 5000 }], parts }));
  const bodies = bodiesOf(job);
  const { shapes, scale } = job;
  const separator = new Separator({
    bodies,
    shapes,
    tuning: KERNEL_TUNING,
    seed: 1,
    inset: 1e-5,
    cacheBytes: 2 ** 22,
    minkowskiSum,
    spend: () => true,
    ...settings,
  });
  const ringsOf = (shape, x = 0, y = 0) =>
    bodies[shapes[shape].body].coarse.rings.map((ring) => applyPose(ring, { ...shapes[shape], x, y }));
  return { separator, ringsOf, scale };
}

function sharedArea(a, b) {
  const frame = new ClipperFrame([...a[0], ...b[0]]);
  const clipper = new ClipperLib.Clipper();
  clipper.AddPaths(
    a.map((ring) => frame.path(ring)),
    ClipperLib.PolyType.ptSubject,
    true,
  );
  clipper.AddPaths(
    b.map((ring) => frame.path(ring)),
    ClipperLib.PolyType.ptClip,
    true,
  );
  const shared = [];
  clipper.Execute(ClipperLib.ClipType.ctIntersection, shared);
  return shared.reduce((sum, path) => sum + signedArea(frame.ring(path)), 0);
}

const gapBetween = (a, b) => new Flatten.Polygon(a).distanceTo(new Flatten.Polygon(b))[0];

const frame = fc.constant({ outline: rectangle(260, 240), holes: [rectangle(200, 160, 20, 20)] });
const part = fc.oneof(star, skyline).map((outline) => ({ outline }));
const shape = fc.nat(15);
const offsets = fc.array(
  fc.tuple(fc.integer({ min: -1500, max: 1500 }), fc.integer({ min: -1500, max: 1500 })),
  {
    minLength: 12,
    maxLength: 12,
  },
);

describe("no-fit polygons", () => {
  it("tell overlap as Clipper does, and clearance as flatten-js does", () => {
    fc.assert(
      fc.property(fc.oneof(part, part, frame), part, shape, shape, offsets, (a, b, fixed, moving, points) => {
        const { separator, ringsOf } = kernelFor(a, b);
        for (const [x, y] of points.map((point) => point.map((value) => value / 100))) {
          const depth = separator.depth(fixed, moving, x, y);
          const [still, moved] = [ringsOf(fixed), ringsOf(moving, x, y)];
          if (depth > 0.05) expect(sharedArea(still, moved)).toBeGreaterThan(0);
          if (depth > 0) continue;
          expect(sharedArea(still, moved)).toBeLessThan(1e-3);
          expect(Math.abs(gapBetween(still, moved) + depth)).toBeLessThan(0.002 - 0.01 * depth);
        }
        expect(separator.counts.tracesFailed).toBe(0);
      }),
      { numRuns: 60 },
    );
  });

  it("have the outer boundary of Clipper's sum, and its depths", () => {
    fc.assert(
      fc.property(part, part, shape, shape, offsets, (a, b, fixed, moving, points) => {
        const traced = kernelFor(a, b).separator;
        const summed = kernelFor(a, b, { mostSegments: 1 }).separator;
        const area = (edges) =>
          edges.reduce((sum, { from, to }) => sum + from[0] * to[1] - from[1] * to[0], 0);
        const edges = traced.noFit(fixed, moving);
        const isOneLoop = edges.every(({ to }, i) => {
          const { from } = edges[(i + 1) % edges.length];
          return Math.hypot(to[0] - from[0], to[1] - from[1]) < 1e-4;
        });
        if (isOneLoop) expect(area(edges) / area(summed.noFit(fixed, moving))).toBeCloseTo(1, 4);
        for (const [x, y] of points.map((point) => point.map((value) => value / 100))) {
          // The sum has no pockets and no exact channels, so it is never the shallower.
          expect(summed.depth(fixed, moving, x, y)).toBeGreaterThan(traced.depth(fixed, moving, x, y) - 0.05);
        }
        expect(summed.counts.tracesFailed).toBe(1);
      }),
      { numRuns: 15 },
    );
  });

  it("let a tile into a window of its own size, and no farther", () => {
    const window = { outline: rectangle(100, 100), holes: [rectangle(60, 60, 20, 20)] };
    const { separator, scale } = kernelFor(window, { outline: rectangle(60, 60) });
    expect(separator.depth(0, 8, 0, 0)).toBeCloseTo(0, 9);
    expect(separator.depth(0, 8, 0.01 * scale, 0) / scale).toBeCloseTo(0.01, 5);
  });

  it("find a pocket whose mouth is too narrow to enter by", () => {
    const outline = [
      [0, 0],
      [100, 0],
      [100, 100],
      [55, 100],
      [55, 80],
      [80, 80],
      [80, 20],
      [20, 20],
      [20, 80],
      [45, 80],
      [45, 100],
      [0, 100],
    ];
    const { separator, scale } = kernelFor({ outline }, { outline: rectangle(50, 50) });
    expect(separator.depth(0, 8, 0, 0) / scale).toBeCloseTo(-5, 5);
  });

  it("stay right when the cache is emptied again and again", () => {
    const parts = [{ outline: disc(100, 24) }, { outline: rectangle(70, 30) }];
    const [roomy, tiny] = [2 ** 22, 2 ** 15].map(
      (cacheBytes) => kernelFor(...parts, { cacheBytes }).separator,
    );
    for (let i = 0; i < 512; i++) {
      const query = [i % 16, (i >> 4) % 16, 5, 3];
      expect(tiny.depth(...query)).toBeCloseTo(roomy.depth(...query), 3);
    }
    expect(tiny.counts.polygonsBuilt).toBeGreaterThan(roomy.counts.polygonsBuilt);
  });
});

describe("simplification", () => {
  it("only ever adds, and no more than it may", () => {
    fc.assert(
      fc.property(star, fc.integer({ min: 1, max: 30 }), (ring, percent) => {
        const area = signedArea(ring);
        const [simple] = simplifyOutward(ring, [{ area: (area * percent) / 100, fewest: 3, most: 100 }], 0);
        expect(sharedArea([ring], [simple]) / area).toBeCloseTo(1, 5);
        expect(signedArea(simple)).toBeLessThanOrEqual(area * (1 + percent / 100) + 1e-6);
      }),
    );
  });

  it("thins a long ring by no more than the error it states", () => {
    const { shape, error } = thinned({ outline: disc(100, 20_000), holes: [] }, 200);
    expect(shape.outline.length).toBeLessThanOrEqual(200);
    expect(disc(100 - 2.001 * error, 500).every((point) => ringContains(shape.outline, point))).toBe(true);
  });
});
