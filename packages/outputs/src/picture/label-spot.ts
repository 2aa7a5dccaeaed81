import { boundsOf, distance, distanceToEdge, ringContains } from "@lamiera/geometry";
import type { Point, Rect, Ring } from "@lamiera/model";

/** Where a part has room for its name. */
export interface LabelSpot {
  at: Point;
  /** The tallest type that fits. */
  height: number;
  /** The longest line that fits, along the part's own x and y. */
  lengths: [x: number, y: number];
}

const TUNING = {
  /** Points tried along each side of the search window. Odd, so that the centre is one. */
  grid: 9,
  /** Each round searches around the best point of the last. */
  rounds: 3,
  /** A label needs no finer outline than this. */
  ringVertices: 96,
  /** Beyond the largest few, holes are perforations that a label may cover. */
  holes: 24,
  /** The clearance given up for each unit nearer the centre. It centres the label of a long strip. */
  centring: 0.02,
};

/** Near the pole of inaccessibility, the inner point farthest from every edge, by grid search with refinement. */
export function labelSpot(outline: Ring, holes: readonly Ring[]): LabelSpot {
  const rings = [outline, ...largest(holes)].map(coarse);
  const box = boundsOf(outline);
  const centre: Point = [box.x + box.width / 2, box.y + box.height / 2];
  const merit = (point: Point): number => clearance(rings, point) - TUNING.centring * distance(point, centre);
  let window = box;
  let at = centre;
  for (let round = 0; round < TUNING.rounds; round++) {
    at = bestOnGrid(window, merit);
    const [width, height] = [(2 * window.width) / TUNING.grid, (2 * window.height) / TUNING.grid];
    window = { x: at[0] - width / 2, y: at[1] - height / 2, width, height };
  }
  const radius = Math.max(0, clearance(rings, at));
  return {
    at,
    height: 1.3 * radius,
    lengths: [2 * reach(rings, at, 0, radius / 2), 2 * reach(rings, at, 1, radius / 2)],
  };
}

function largest(holes: readonly Ring[]): Ring[] {
  const sized = holes.map((ring) => ({ ring, box: boundsOf(ring) }));
  sized.sort((a, b) => b.box.width * b.box.height - a.box.width * a.box.height);
  return sized.slice(0, TUNING.holes).map(({ ring }) => ring);
}

/** Drops vertices that lie close to the last one kept, so corners between long edges stay. */
function coarse(ring: Ring): Ring {
  const { width, height } = boundsOf(ring);
  const step = (2 * (width + height)) / TUNING.ringVertices;
  let last: Point = [Infinity, Infinity];
  return ring.filter((point) => {
    const far = Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) >= step;
    if (far) last = point;
    return far || ring.length <= TUNING.ringVertices;
  });
}

function bestOnGrid(window: Rect, merit: (point: Point) => number): Point {
  let best: Point = [window.x, window.y];
  let most = -Infinity;
  for (let i = 0.5; i < TUNING.grid; i++) {
    for (let j = 0.5; j < TUNING.grid; j++) {
      const point: Point = [
        window.x + (window.width * i) / TUNING.grid,
        window.y + (window.height * j) / TUNING.grid,
      ];
      const value = merit(point);
      if (value > most) [best, most] = [point, value];
    }
  }
  return best;
}

/** The distance to the nearest edge; negative outside the material. */
function clearance(rings: readonly Ring[], point: Point): number {
  let least = Infinity;
  let inside = false;
  for (const ring of rings) {
    if (ringContains(ring, point)) inside = !inside;
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      least = Math.min(least, distanceToEdge(point, ring[j], ring[i]));
    }
  }
  return inside ? least : -least;
}

/** How far a band of the given half width runs both ways from a point, along an axis, before it meets an edge. */
function reach(rings: readonly Ring[], from: Point, axis: 0 | 1, half: number): number {
  const across = 1 - axis;
  let least = Infinity;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [a, b] = [ring[j][across] - from[across], ring[i][across] - from[across]];
      if (Math.min(a, b) > half || Math.max(a, b) < -half) continue;
      const ends =
        a === b ? [0, 1] : [-half, half].map((side) => Math.min(1, Math.max(0, (side - a) / (b - a))));
      for (const t of ends) {
        least = Math.min(least, Math.abs(ring[j][axis] + t * (ring[i][axis] - ring[j][axis]) - from[axis]));
      }
    }
  }
  return Number.isFinite(least) ? least : 0;
}
