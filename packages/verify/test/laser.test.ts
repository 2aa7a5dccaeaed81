import { Point, Polygon } from "@flatten-js/core";
import { applyPose } from "@lamiera/geometry";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { at, broken, planOf, rectangle } from "./plans";

/** The tolerance on the sheet below. */
const TOLERANCE = 0.001;
const sheet = { width: 2000, height: 1000 };

const rules = (parts, placements, job = {}) => {
  const count = (id) => placements.filter(({ part, optional }) => part === id && !optional).length;
  const listed = Object.entries(parts).map(([id, part]) => ({
    id,
    quantity: count(id),
    rotations: "any",
    ...part,
  }));
  const stock = job.coils ? {} : { sheets: [sheet] };
  return broken(planOf({ process: "laser", ...stock, parts: listed, ...job }, [placements]));
};

const square = { outline: rectangle(100, 100) };
const frame = { outline: rectangle(300, 300), holes: [rectangle(100, 100, 100, 100)] };
const wedge = {
  outline: [
    [0, 0],
    [100, 0],
    [0, 100],
  ],
};

describe("overlap", () => {
  it("allows a part in a hole that it fills exactly", () => {
    expect(rules({ frame, square }, [at("frame", 0, 0), at("square", 100, 100)])).toEqual([]);
    expect(rules({ frame, square }, [at("frame", 0, 0), at("square", 100.01, 100)])).toEqual(["overlap"]);
  });

  it.each([0, 4])(
    "catches containment, coincidence and a cross with no corner inside, at spacing %d",
    (spacing) => {
      const [small, bar] = [{ outline: rectangle(10, 10) }, { outline: rectangle(300, 10, -150, -5) }];
      const cases = [
        [{ frame, small }, [at("frame", 0, 0), at("small", 40, 40)]],
        [{ frame, small }, [at("small", 40, 40), at("frame", 0, 0)]],
        [{ frame }, [at("frame", 0, 0), at("frame", 0, 0)]],
        [{ frame }, [at("frame", 0, 0), at("frame", 300, 300, { rotation: 180 })]],
        [{ wedge }, [at("wedge", 5, 5), at("wedge", 5 + TOLERANCE / 2, 5)]],
        [{ square }, [at("square", 0, 0), at("square", 50, 0)]],
        [{ bar }, [at("bar", 500, 500), at("bar", 400, 600, { rotation: 90 })]],
      ];
      for (const [parts, placements] of cases)
        expect(rules(parts, placements, { spacing })).toEqual(["overlap"]);
    },
  );

  it("draws the line at the tolerance, at any scale, angle and distance from the origin", () => {
    const settings = fc.record({
      scale: fc.constantFrom(0.001, 1, 50),
      far: fc.constantFrom(0, 1e6),
      rotation: fc.oneof(fc.constantFrom(0, 90, 45), fc.double({ min: 0, max: 360, noNaN: true })),
      spacing: fc.constantFrom(0, 3),
      shortfall: fc.constantFrom(-1, 0, 0.5, 0.7, 1.1, 1.5, 20),
    });
    fc.assert(
      fc.property(settings, ({ scale, far, rotation, spacing, shortfall }) => {
        // Two saws mesh along edges at 45 degrees. A tip sinks 1.41 times as deep as the edges do.
        const teeth = [
          [0, 0],
          [100, 0],
          [120, 20],
          [100, 40],
          [120, 60],
          [100, 80],
          [20, 80],
          [0, 80],
          [20, 60],
          [0, 40],
          [20, 20],
        ];
        const outline = teeth.map(([x, y]) => [far + x * scale, far + y * scale]);
        const pitch = 100 + Math.SQRT2 * (spacing - shortfall * TOLERANCE);
        const placements = [0, pitch].map((shift) => {
          const [[x, y]] = applyPose([[shift * scale - far, -far]], {
            x: 500 * scale,
            y: 500 * scale,
            rotation,
          });
          return at("saw", x, y, { rotation });
        });
        const job = { spacing: spacing * scale, sheets: [{ width: 2000 * scale, height: 1000 * scale }] };
        const expected = shortfall < 1 ? [] : [spacing > 0 ? "spacing" : "overlap"];
        expect(rules({ saw: { outline } }, placements, job)).toEqual(expected);
      }),
      { numRuns: 400 },
    );
  });

  it("agrees with flatten-js's polygons on random stars", () => {
    const star = fc
      .array(fc.integer({ min: 10, max: 100 }), { minLength: 3, maxLength: 14 })
      .map((radii) =>
        radii.map((r, i) => applyPose([[r, 0]], { x: 0, y: 0, rotation: (360 * i) / radii.length })[0]),
      );
    const pose = fc.record({
      x: fc.integer({ min: 400, max: 560 }).map((x) => x + Math.PI),
      y: fc.integer({ min: 450, max: 550 }).map((y) => y + Math.E),
      rotation: fc.integer({ min: 0, max: 359 }),
      mirrored: fc.boolean(),
    });
    fc.assert(
      fc.property(star, star, pose, pose, fc.constantFrom(0, 15), (a, b, poseA, poseB, spacing) => {
        poseB = { ...poseB, x: poseB.x + 0.37, y: poseB.y + 0.21 };
        const [one, other] = [applyPose(a, poseA), applyPose(b, poseB)];
        const holds = (ring, [x, y]) => new Polygon(ring).contains(new Point(x, y));
        const nested = holds(one, other[0]) || holds(other, one[0]);
        const gap = nested ? 0 : new Polygon(one).distanceTo(new Polygon(other))[0];
        const parts = { a: { outline: a, mirror: true }, b: { outline: b, mirror: true } };
        const expected = gap === 0 ? ["overlap"] : gap < spacing - TOLERANCE ? ["spacing"] : [];
        expect(rules(parts, [at("a", 0, 0, poseA), at("b", 0, 0, poseB)], { spacing })).toEqual(expected);
      }),
      { numRuns: 300 },
    );
  });
});

describe("spacing", () => {
  it("is measured straight between corners", () => {
    const diagonal = (x, y) => rules({ square }, [at("square", 0, 0), at("square", x, y)], { spacing: 5 });
    expect(diagonal(103, 104)).toEqual([]);
    expect(diagonal(103, 103.99)).toEqual(["spacing"]);
  });

  it("holds inside holes", () => {
    const tile = { outline: rectangle(90, 90) };
    const inside = (x) => rules({ frame, tile }, [at("frame", 0, 0), at("tile", x, 105)], { spacing: 5 });
    expect(inside(105)).toEqual([]);
    expect(inside(105.002)).toEqual(["spacing"]);
  });
});

describe("stock", () => {
  it("holds every part, within its edge margin", () => {
    expect(rules({ square }, [at("square", 1900.0009, 900)])).toEqual([]);
    expect(rules({ square }, [at("square", 1900.0011, 900)])).toEqual(["outside"]);
    expect(rules({ square }, [at("square", 10, 10)], { edgeMargin: 10 })).toEqual([]);
    expect(rules({ square }, [at("square", 10, 9.998)], { edgeMargin: 10 })).toEqual(["edge-margin"]);
  });

  it("has defects that may be touched or lie in a hole, but not be entered", () => {
    const job = {
      spacing: 5,
      sheets: [{ ...sheet, defects: [{ x: 500, y: 500, width: 100, height: 100 }] }],
    };
    expect(rules({ wedge }, [at("wedge", 450, 450)], job)).toEqual([]);
    expect(rules({ wedge }, [at("wedge", 450.01, 450)], job)).toEqual(["defect"]);
    expect(rules({ frame }, [at("frame", 400, 400)], job)).toEqual([]);
    expect(rules({ frame }, [at("frame", 500, 500)], job)).toEqual(["defect"]);
    expect(rules({ square }, [at("square", 500, 500)], job)).toEqual(["defect"]);
  });

  it("is a coil of its own width, cut no longer than allowed", () => {
    const job = { coils: [{ width: 100, maxLength: 500 }], parts: [{ id: "square", ...square }] };
    const plan = (length) => planOf(job, [[at("square", 0, 0)]], length);
    expect(broken(plan(500))).toEqual([]);
    expect(broken(plan(500.001))).toEqual(["max-length"]);
    expect(broken(plan(99.999))).toEqual(["outside"]);
    const wide = plan(100);
    wide.layouts[0].height = 101;
    expect(broken(wide)).toContain("stock-size");
  });

  it("is not unrolled for optional copies", () => {
    const [parts, job] = [{ square: { ...square, optionalQuantity: 1 } }, { coils: [{ width: 200 }] }];
    const beside = (x) => rules(parts, [at("square", 0, 0), at("square", x, 100, { optional: true })], job);
    expect(beside(0)).toEqual([]);
    expect(beside(1)).toEqual(["optional-length"]);
  });
});

describe("orientation", () => {
  it("is an allowed angle, mirrored only if allowed", () => {
    const turned = (part, more) => rules({ wedge: { ...wedge, ...part } }, [at("wedge", 500, 500, more)]);
    expect(turned({ rotations: [30] }, { rotation: 390 })).toEqual([]);
    expect(turned({ rotations: [30] }, { rotation: 30.001 })).toEqual(["rotation"]);
    expect(turned({ mirror: true }, { mirrored: true })).toEqual([]);
    expect(turned({}, { mirrored: true })).toEqual(["mirror"]);
  });

  it("follows one grain where the part asks for it", () => {
    const parts = { wedge: { ...wedge, sameGrain: true } };
    const both = (rotation) =>
      rules(parts, [at("wedge", 200, 200, { rotation: 90 }), at("wedge", 600, 600, { rotation })]);
    expect(both(270)).toEqual([]);
    expect(both(180)).toEqual(["grain"]);
  });
});
