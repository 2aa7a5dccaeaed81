import { Random, usedExtent } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import { expect, it } from "vitest";
import { disc, nest, rectangle } from "./auto-support";

const ring = (...xy) => Array.from({ length: xy.length / 2 }, (_, i) => xy.slice(2 * i, 2 * i + 2));
const angle = (w, h, t) => ring(0, 0, w, 0, w, t, t, t, t, h, 0, h);
const channel = (w, h, t) => ring(0, 0, w, 0, w, h, w - t, h, w - t, t, t, t, t, h, 0, h);
const taper = (w, h, inset) => ring(0, 0, w, 0, w - inset, h, inset, h);
const gusset = (w, h) => ring(0, 0, w, 0, w, 12, 12, h, 0, h);

/** Uneven polygons, no two alike. */
function blanks(count, seed, more) {
  const random = new Random(seed, 0);
  return Array.from({ length: count }, () => {
    const [corners, width, height] = [5 + random.below(5), random.between(40, 110), random.between(30, 70)];
    const outline = Array.from({ length: corners }, (_, i) => {
      const [turn, reach] = [(2 * Math.PI * i) / corners, random.between(0.55, 1)];
      return [Math.round(width * reach * Math.cos(turn)), Math.round(height * reach * Math.sin(turn))];
    });
    return { outline, ...more };
  });
}

const brackets = [
  { outline: angle(170, 110, 35), quantity: 5 },
  { outline: channel(150, 90, 28), quantity: 4 },
  { outline: taper(130, 70, 37), quantity: 5 },
  { outline: gusset(95, 75), quantity: 5 },
  { outline: disc(58, 12), quantity: 4 },
];

const JOBS = {
  "brackets on a coil": { spacing: 2, coils: [{ width: 390 }], parts: brackets },
  "blanks along the grain": {
    coils: [{ width: 400 }],
    parts: blanks(10, 1, { quantity: 3, rotations: [0, 180] }),
  },
  "blanks at any angle": { coils: [{ width: 300 }], parts: blanks(5, 2, { quantity: 3, rotations: "any" }) },
  "frames and blanks on sheets": {
    spacing: 3,
    edgeMargin: 5,
    sheets: [{ width: 480, height: 330 }],
    parts: [
      { outline: rectangle(230, 190), holes: [rectangle(170, 130, 30, 30)], quantity: 2 },
      ...blanks(9, 3, { quantity: 3 }),
    ],
  },
  "a long series": {
    spacing: 2,
    coils: [{ width: 900 }],
    parts: brackets.slice(2).map((part) => ({ ...part, quantity: 100 })),
  },
};
const SEEDS = [1, 2, 3, 4, 5, 6];
const MOVES = 30_000;

/** Half a point under the mean that the search reaches; other seeds move that by about 0.15. Raise it with any gain. */
const FLOOR = 78.5;

/** In percent, with the last layout counted only as far as it is used. */
function densityOf({ job, layouts, metrics }) {
  const stock = layouts.reduce((sum, { width, height }) => sum + width * height, 0);
  const { width, height, placements } = layouts.at(-1);
  const remnant = (width - usedExtent(job, placements).width) * height;
  return (100 * metrics.utilization * stock) / (stock - remnant);
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

it("keeps the mean density of auto above its floor", async () => {
  const means = {};
  for (const [name, job] of Object.entries(JOBS)) {
    const densities = [];
    for (const seed of SEEDS) {
      const plan = await nest(job, MOVES, { seed, report: undefined });
      expect(plan.unplaced).toEqual([]);
      expect(verify(plan).violations).toEqual([]);
      densities.push(densityOf(plan));
    }
    means[name] = mean(densities);
  }
  expect(mean(Object.values(means)), JSON.stringify(means)).toBeGreaterThan(FLOOR);
});
