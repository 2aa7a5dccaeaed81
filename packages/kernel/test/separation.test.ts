import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRectangleSearch, SEPARATOR_LIMITS } from "../src";
import { createCollisionScene } from "../src/collision/scene";
import { areaOf, CELL, convexRing, plainDepth, separatorFor, TUNING, TURNS } from "./separation-support";

const ROUNDS = 25;

/** The second size of cache is too small for most cases, so it is emptied on the way. */
const cases = fc.record({
  rings: fc.array(convexRing, { minLength: 2, maxLength: 4 }),
  movable: fc.integer({ min: 5, max: 14 }),
  fixed: fc.nat(2),
  seed: fc.nat(1000),
  cacheBytes: fc.constantFrom(2 ** 22, 2 ** 17),
});

/** Separates copies that are too many for their region, and calls `look` after every round. */
function watch({ rings, movable, fixed, ...settings }, look) {
  let rounds = 0;
  const kernel = separatorFor(rings, {
    ...settings,
    spend: () => {
      const poses = copies.map((_, i) => kernel.separator["read"](kernel.wasm.poseOf(i)));
      look({ ...kernel, poses, costs: plainCosts(kernel, poses).slice(0, movable), region, round: rounds });
      return ++rounds < ROUNDS;
    },
  });
  const shapeOf = (i) => (i * 5) % kernel.shapes.length;
  const area = Array.from({ length: movable }, (_, i) => areaOf(kernel.shapes[shapeOf(i)].ring));
  const side = Math.max(18.5, Math.sqrt(area.reduce((a, b) => a + b)));
  const region = { left: 0, bottom: 0, right: side, top: side };
  const copies = Array.from({ length: movable + fixed }, (_, i) => ({
    shape: shapeOf(i),
    x: (i * 7.3) % side,
    y: (i * 11.9) % side,
    region: 0,
    allowed: 1,
  }));
  const effort = { patience: ROUNDS, strikes: 1 };
  const result = kernel.separator.separate([region], copies.slice(0, movable), copies.slice(movable), effort);
  return {
    ...result,
    rounds,
    costs: plainCosts(kernel, [...result.moving, ...copies.slice(movable)]).slice(0, movable),
  };
}

/** For each pair, the least and the most that its overlap may cost. They differ much only for a pair that touches. */
function plainCosts({ shapes, bodies }, poses) {
  return poses.map((a) =>
    poses.map((b) => {
      if (a === b) return [0, 0];
      const [first, second] = [shapes[a.shape], shapes[b.shape]];
      const depth = plainDepth(first.ring, second.ring, b.x - a.x, b.y - a.y);
      const bulk = Math.sqrt(bodies[first.body].bulk * bodies[second.body].bulk);
      return [depth - 2e-3, depth + 2e-3].map((bound) =>
        bound > 0 ? (bound + TUNING.depthOffset) * bulk : 0,
      );
    }),
  );
}

function expectWithin(value, [least, most], what) {
  if (!(value >= least && value <= most)) expect.fail(`${what} is ${value}, not from ${least} to ${most}`);
}

const table = (rows, read) => rows.map((row, i) => row.map((_, j) => read(i, j)));

describe("what the separation keeps, against a plain recomputation", () => {
  it("has every pair's overlap after every round, and gives their sum", () => {
    let overlapping = 0;
    fc.assert(
      fc.property(cases, (given) => {
        const { overlap, costs } = watch(given, ({ wasm, costs }) =>
          table(costs, (i, j) => {
            expectWithin(wasm.overlapOf(i, j), costs[i][j], `The overlap of ${i} and ${j}`);
            if (costs[i][j][0] > 0) overlapping++;
          }),
        );
        const sums = [0, 1].map((end) => costs.flat().reduce((sum, bounds) => sum + bounds[end], 0));
        expectWithin(overlap, sums, "The total");
      }),
      { numRuns: 15 },
    );
    expect(overlapping).toBeGreaterThan(1000);
  });

  it("has weights that grow with an overlap and fade without one", () => {
    const { leastGrowth, mostGrowth, weightStep, weightDecay } = TUNING;
    let heaviest = 1;
    fc.assert(
      fc.property(cases, (given) => {
        let weights;
        watch(given, ({ wasm, costs, round }) => {
          weights ??= table(costs, () => 1);
          table(weights, (i, j) =>
            expectWithin(
              wasm.weightOf(i, j) / weights[i][j],
              [0.9999, 1.0001],
              `The weight of ${i} and ${j}, against its due,`,
            ),
          );
          // The first call comes before any move.
          if (round === 0) return;
          const worst = Math.max(...table(costs, wasm.overlapOf).flat());
          weights = table(weights, (i, j) => {
            const share = wasm.overlapOf(i, j) / worst;
            if (!(share > 0)) return Math.max(1, weights[i][j] * weightDecay);
            return weights[i][j] * (leastGrowth + share * (mostGrowth - leastGrowth)) + share * weightStep;
          });
          heaviest = Math.max(heaviest, ...weights.flat());
        });
      }),
      { numRuns: 15 },
    );
    expect(heaviest).toBeGreaterThan(5);
  });

  it.each([0, 0.1, 0.5])("maps the weighted cost of every cell, to a roughness of %d", (mapRoughness) => {
    const tuning = { ...TUNING, mapRoughness };
    const seen = new Set();
    fc.assert(
      fc.property(cases, fc.nat(2 * TURNS - 1), fc.integer({ min: 5, max: 40 }), (given, shape, side) => {
        watch({ ...given, tuning }, (state) => {
          if (state.round % 8 !== 0) return;
          const scale = 0.1;
          const map = readMap(state.wasm, state.wasm.mapCosts(0, shape, 9, 14, side, scale));
          for (const { x, y, cost } of map.cells) {
            const bounds = plainCell(state, shape, map, [x, y], scale, mapRoughness);
            expectWithin(cost, bounds, `The cell at ${x}, ${y}`);
            seen.add(cost);
          }
        });
      }),
      { numRuns: 10 },
    );
    expect(seen.size).toBeGreaterThan(150);
  });
});

/** By the fields of the kernel's `CostMap`. Its first row follows a strip of 16 bytes. */
function readMap({ memory }, address) {
  const [originX, originY] = new Float64Array(memory.buffer, address, 2);
  const [columns, rows, stride, first] = new Uint32Array(memory.buffer, address + 16, 4);
  const bytes = new Uint8Array(memory.buffer, first + 16);
  const cells = Array.from({ length: columns * rows }, (_, i) => {
    const [x, y] = [i % columns, Math.floor(i / columns)];
    return { x, y, cost: bytes[y * stride + x] };
  });
  return { originX, originY, cells };
}

/** The least and the most that a cell may cost: each copy on its nearest lattice point, and its depth in 16 levels. */
function plainCell(
  { wasm, poses, shapes, bodies },
  shape,
  { originX, originY },
  [column, row],
  scale,
  roughness,
) {
  const moving = shapes[shape];
  const sumWith = (error) =>
    poses.reduce((sum, pose, i) => {
      const other = shapes[pose.shape];
      const x = (column - Math.round((pose.x - originX) / CELL)) * CELL;
      const y = (row - Math.round((pose.y - originY) / CELL)) * CELL;
      const depth = plainDepth(other.ring, moving.ring, x, y) + error * (1e-3 + roughness * CELL);
      const width = other.right - other.left + moving.right - moving.left;
      const height = other.top - other.bottom + moving.top - moving.bottom;
      const unit = Math.min(width / 2, height / 2, 16 * CELL) / 15 ** 2;
      const level = Math.min(15, Math.round(Math.sqrt(Math.max(depth, 0) / unit)));
      if (level === 0) return sum;
      const weight = wasm.weightOf(0, i) * bodies[other.body].bulk * bodies[moving.body].bulk * scale;
      const pain = level ** 2 * unit + TUNING.depthOffset - TUNING.mapForgiveness * CELL;
      return sum + Math.round(pain * weight + 0.75 + error * 1e-2);
    }, 0);
  return [-1, 1].map((error) => Math.min(255, sumWith(error)));
}

describe("misuse", () => {
  const square = [
    [-5, -5],
    [5, -5],
    [5, 5],
    [-5, 5],
  ];
  const region = { left: 0, bottom: 0, right: 50, top: 50 };
  const copy = { shape: 0, x: 5, y: 5, region: 0, allowed: 1 };
  const effort = { patience: 1, strikes: 1 };

  it("of the tuning names the constant that is missing", () => {
    expect(() => separatorFor([square], { tuning: { ...TUNING, trustDecay: undefined } })).toThrow(
      /trustDecay/,
    );
  });

  it("of the tuning's order does no harm", () => {
    const [first, second] = [TUNING, Object.fromEntries(Object.entries(TUNING).reverse())].map((tuning) =>
      separatorFor([square], { tuning }).separator.separate([region], [copy, copy, copy], [], effort),
    );
    expect(first.overlap).toBe(0);
    expect(second).toEqual(first);
  });

  it("of a limit throws before the kernel is touched", () => {
    const { separator } = separatorFor([square]);
    const beyond = (limit, value) => Array(SEPARATOR_LIMITS[limit] + 1).fill(value);
    expect(() => separator.separate(beyond("regions", region), [copy], [], effort)).toThrow(
      "regions is 32, not 33",
    );
    expect(() => separator.separate([region], beyond("movable", copy), [], effort)).toThrow(
      "is 512, not 513",
    );
    expect(() => separator.begin(beyond("copies", copy))).toThrow("is 8192, not 8193");
    separator.begin(beyond("copies", copy).slice(1));
    expect(() => separator.add(copy)).toThrow("is 8192, not 8193");
    expect(() => separatorFor([beyond("corners", [1, 1])])).toThrow("corners is 1024, not 1025");
  });

  it("of an index stops the checked build of each module", () => {
    expect(() => separatorFor([square]).separator.isFree({ ...copy, shape: TURNS })).toThrow(
      /Index out of range \(.*arrays\.ts:\d+\)/,
    );
    expect(() => createCollisionScene(0).aim(3, 1, 0, 1)).toThrow("Index out of range");
    expect(() => createRectangleSearch().position(3, 0)).toThrow("No such point");
  });
});
