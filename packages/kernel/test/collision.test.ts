import { Point, Polygon } from "@flatten-js/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CollisionEngine, createCollisionScene } from "../src/collision";
import { edgesOf } from "../src/collision/segments";
import { surrogateOf } from "../src/collision/surrogate";

const rectangle = (width, height, x = 0, y = 0) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

const starRing = (radii) =>
  radii.map((r, i) => [
    r * Math.cos((2 * Math.PI * i) / radii.length),
    r * Math.sin((2 * Math.PI * i) / radii.length),
  ]);
const radii = (min, max, minLength) =>
  fc.array(fc.integer({ min, max }), { minLength, maxLength: 40, size: "max" });

/** Spiky stars, chips small enough to lie inside others, and frames with a hole. */
const shapes = fc.oneof(
  radii(10, 100, 3).map((outer) => ({ outline: starRing(outer), holes: [] })),
  radii(2, 12, 3).map((outer) => ({ outline: starRing(outer).reverse(), holes: [] })),
  fc
    .tuple(radii(100, 120, 8), radii(50, 80, 5))
    .map(([outer, inner]) => ({ outline: starRing(outer), holes: [starRing(inner)] })),
);

/** Uniform, where fast-check's own numbers crowd at the ends and would put shapes in exact contact. */
const uniform = (range) => fc.noBias(fc.integer({ min: -1e6, max: 1e6 })).map((n) => (n * range) / 1e6);
const poses = (range) =>
  fc.record({
    x: uniform(range),
    y: uniform(range),
    rotation: fc.oneof(fc.constantFrom(0, 90, -90, 180), uniform(360)),
    mirrored: fc.boolean(),
  });

function ringsAt({ outline, holes }, { x, y, rotation, mirrored }) {
  const [cos, sin] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180)];
  return [outline, ...holes].map((ring) =>
    ring
      .map(([u, v]) => [mirrored ? -u : u, v])
      .map(([u, v]) => [u * cos - v * sin + x, u * sin + v * cos + y]),
  );
}

/** By flatten-js: 0 if the two overlap. */
function distanceBetween(a, b) {
  const holds = (rings, [[[x, y]]]) => new Polygon(rings).contains(new Point(x, y));
  return holds(a, b) || holds(b, a) ? 0 : new Polygon(a).distanceTo(new Polygon(b))[0];
}

describe("collides", () => {
  it("agrees with flatten-js, at any angle, with holes, containment and spacing", () => {
    const seen = { free: 0, colliding: 0 };
    const scenes = fc.array(fc.tuple(shapes, poses(100)), { minLength: 1, maxLength: 2 });
    const queries = fc.array(poses(180), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(scenes, shapes, queries, fc.constantFrom(0, 0, 7), (scene, shape, queries, spacing) => {
        const engine = new CollisionEngine({ spacing });
        for (const [obstacle, pose] of scene) engine.place(engine.addShape(obstacle), pose);
        const probe = engine.addShape(shape);
        for (const pose of queries) {
          const gap = Math.min(
            ...scene.map(([obstacle, at]) => distanceBetween(ringsAt(obstacle, at), ringsAt(shape, pose))),
          );
          expect(engine.collides(probe, pose)).toBe(gap <= spacing);
          expect(engine.overlap(probe, pose)).toBeLessThan(gap > 0 ? spacing - gap : Infinity);
          seen[gap <= spacing ? "colliding" : "free"]++;
        }
      }),
      { numRuns: 120 },
    );
    expect(Math.min(seen.free, seen.colliding)).toBeGreaterThan(100);
  });

  it("finds a speck that misses every pole, and tells a hole from the material", () => {
    const engine = new CollisionEngine();
    const frame = engine.addShape({ outline: rectangle(100, 100), holes: [rectangle(60, 60, 20, 20)] });
    const speck = engine.addShape({ outline: rectangle(0.01, 0.01) });
    const first = engine.place(frame, { x: 0, y: 0 });
    expect([0.01, 50].map((at) => engine.collides(speck, { x: at, y: at }))).toEqual([true, false]);
    expect(engine.collides(frame, { x: 0, y: 0 })).toBe(true);
    engine.remove(first);
    engine.place(speck, { x: 0, y: 0 });
    expect([-0.01, -50].map((at) => engine.collides(frame, { x: at, y: at }))).toEqual([true, false]);
  });

  it.each([0, 2])(
    "resolves a millionth between parallel edges far from the origin, at spacing %d",
    (spacing) => {
      const engine = new CollisionEngine({ spacing });
      const wedge = engine.addShape({
        outline: [
          [1e6, 0],
          [1e6 + 100, 0],
          [1e6, 100],
        ],
      });
      engine.place(wedge, { x: 0, y: 1e6 });
      const facing = (gap) => ({ x: 2e6 + 100 + gap * Math.SQRT2, y: 1e6 + 100, rotation: 180 });
      expect(engine.collides(wedge, facing(spacing + 1e-6))).toBe(false);
      expect(engine.collides(wedge, facing(spacing - 1e-6))).toBe(true);
    },
  );

  it("follows obstacles as they come and go", () => {
    const engine = new CollisionEngine();
    const tile = engine.addShape({ outline: rectangle(1, 1) });
    const cells = Array.from({ length: 300 }, (_, i) => ({ x: 2 * (i % 17), y: 2 * Math.floor(i / 17) }));
    const obstacles = cells.map((cell) => engine.place(tile, cell));
    obstacles.forEach((obstacle, i) => i % 3 === 0 && engine.remove(obstacle));
    cells.forEach((cell, i) => i % 6 === 0 && engine.place(tile, cell));
    expect(cells.map((cell) => engine.collides(tile, cell))).toEqual(cells.map((_, i) => i % 6 !== 3));
  });

  it("refuses what it cannot test", () => {
    const engine = new CollisionEngine();
    const tile = engine.addShape({ outline: rectangle(1, 1) });
    expect(() => new CollisionEngine({ spacing: -1 })).toThrow(RangeError);
    expect(() =>
      engine.addShape({
        outline: [
          [0, 0],
          [1, 1],
        ],
      }),
    ).toThrow(RangeError);
    expect(() => engine.addShape({ outline: rectangle(1, NaN) })).toThrow(RangeError);
    expect(() => engine.collides(tile + 1, { x: 0, y: 0 })).toThrow("no shape 1");
    expect(() => engine.place(tile, { x: NaN, y: 0 })).toThrow(RangeError);
    expect(() => engine.remove(0)).toThrow("no obstacle 0");
  });
});

describe("overlap", () => {
  it("is the thesis's metric: depth, the smaller diameter, or minus the separation", () => {
    const engine = new CollisionEngine();
    const disc = (radius) => engine.addShape({ outline: starRing(Array(360).fill(radius)) });
    const small = disc(2);
    expect(engine.overlap(small, { x: 0, y: 0 })).toBe(-Infinity);
    engine.place(disc(10), { x: 0, y: 0 });
    for (const [x, metric] of [
      [1, 4],
      [11, 1],
      [15, -3],
      [500, -488],
    ]) {
      expect(engine.overlap(small, { x, y: 0, rotation: 30 })).toBeCloseTo(metric, 0);
    }
  });

  it("is the greatest over all obstacles, whatever the pruning skips", () => {
    fc.assert(
      fc.property(
        shapes,
        fc.array(poses(300), { minLength: 2, maxLength: 7 }),
        (shape, [pose, ...others]) => {
          const engine = new CollisionEngine({ spacing: 1 });
          const id = engine.addShape(shape);
          const alone = others.map((other) => {
            const obstacle = engine.place(id, other);
            const overlap = engine.overlap(id, pose);
            engine.remove(obstacle);
            return overlap;
          });
          for (const other of others) engine.place(id, other);
          expect(engine.overlap(id, pose)).toBeCloseTo(Math.max(...alone), 3);
        },
      ),
    );
  });
});

describe("the surrogate", () => {
  it("lies inside its shape, with disjoint poles", () => {
    fc.assert(
      fc.property(shapes, ({ outline, holes }) => {
        const polygon = new Polygon([outline, ...holes]);
        const { poles, piers } = surrogateOf(
          [outline, ...holes].flatMap(edgesOf),
          polygon.box.width,
          polygon.area(),
        );
        expect(poles.length).toBeGreaterThan(0);
        for (const [i, { x, y, radius }] of poles.entries()) {
          expect(polygon.contains(new Point(x, y))).toBe(true);
          expect(
            Math.min(...[...polygon.edges].map(({ shape }) => shape.distanceTo(new Point(x, y))[0])),
          ).toBeGreaterThan(radius);
          for (const other of poles.slice(0, i))
            expect(Math.hypot(other.x - x, other.y - y)).toBeGreaterThan(other.radius + radius);
        }
        for (const [[x0, y0], [x1, y1]] of piers) {
          for (const t of [0, 0.3, 0.6, 1])
            expect(polygon.contains(new Point(x0 + t * (x1 - x0), y0 + t * (y1 - y0)))).toBe(true);
        }
      }),
      { numRuns: 40 },
    );
  });
});

describe("the scene", () => {
  const scene = createCollisionScene(0);
  const wedge = scene.load({
    outline: [
      [0, 0],
      [40, 0],
      [0, 30],
    ],
  });
  scene.aim(wedge, 0, 1, 1);
  scene.placeAt(0, 0, 0);
  scene.aim(scene.load({ outline: rectangle(10, 10) }), 1, 0, 1);

  it("measures the overlap of boxes", () => {
    expect(
      [
        [-20, 5],
        [-4, 35],
        [5, 5],
      ].map(([x, y]) => scene.boxOverlapAt(x, y)),
    ).toEqual([100, 20, 0]);
  });

  it("gives the direction of a touching edge", () => {
    expect(scene.findContactsAt(-25.1, 20, 0.5)).toBe(1);
    expect(Math.tan(scene.contactAngle(0))).toBeCloseTo(40 / 30);
    expect(scene.findContactsAt(-26, 20, 0.5)).toBe(0);
  });
});

it("finds a shape that lies inside another with its corners on that one's edges", () => {
  const engine = new CollisionEngine();
  engine.place(engine.addShape({ outline: rectangle(34531.25, 468.75) }), { x: 0, y: 0 });
  const outline = rectangle(468.75, 312.5, 841.9881430454552, -685.792866628617);
  const chip = engine.addShape({ outline });
  for (let rotation = 195; rotation < 202; rotation += 0.1) {
    const [turned] = ringsAt({ outline, holes: [] }, { x: 0, y: 0, rotation, mirrored: false });
    const x = 34531.25 - Math.max(...turned.map(([x]) => x));
    const y = -Math.min(...turned.map(([, y]) => y));
    expect(engine.collides(chip, { x, y, rotation })).toBe(true);
  }
});
