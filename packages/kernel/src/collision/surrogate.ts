import { between, distance, rayCrosses, type Point } from "@lamiera/geometry";
import { chordsOf, distanceToNearest, type Segment } from "./segments";

export interface Pole {
  x: number;
  y: number;
  radius: number;
}

/** What stands in for a polygon in the fail-fast tests. All of it lies inside the polygon. */
export interface Surrogate {
  /** Disjoint circles, largest first. */
  poles: Pole[];
  /** Segments through what the poles leave uncovered. */
  piers: Segment[];
}

const TUNING = {
  /** Poles are added until they cover this share of the area, or there are `mostPoles`. */
  coverage: 0.85,
  mostPoles: 12,
  /** The search for poles starts from a grid with this many rows and columns. */
  seedLines: 16,
  /** A pole's centre is found to this share of its radius. */
  polePrecision: 0.02,
  /** The search sees at most one edge for each such share of the shape's size along the boundary. */
  detail: 0.01,
  /** Poles shrink by this share of the shape's size, far more than testing them in f32 can add. */
  safety: 1e-5,
  mostPiers: 2,
  /** With no more edges than this, piers save nothing. */
  fewEdges: 12,
  pierAngles: 6,
  pierLines: 6,
  /** A pier is rated at this many points, and runs from the first to the last. */
  pierPoints: 8,
  /** A pier must have this share of the shape's size uncovered. */
  leastPier: 0.25,
};

/** `size` is the longer side of the polygon's box, and `area` is net of its holes. */
export function surrogateOf(edges: Segment[], size: number, area: number): Surrogate {
  const poles = findPoles(edges, size, area);
  return { poles, piers: edges.length > TUNING.fewEdges ? findPiers(edges, poles, size) : [] };
}

/** Each pole is the largest circle that the earlier ones leave room for: a pole of inaccessibility. */
function findPoles(edges: Segment[], size: number, area: number): Pole[] {
  const sketch = thinned(edges, TUNING.detail * size);
  const seeds = chordsOf(edges, 0, TUNING.seedLines)
    .flatMap((chord) => pointsOn(chord, Math.ceil((distance(...chord) / size) * TUNING.seedLines)))
    .map(([x, y]) => ({ x, y, radius: distanceToNearest(sketch, [x, y]) }));
  const poles: Pole[] = [];
  let covered = 0;
  for (let tries = 0; tries < TUNING.mostPoles && covered < TUNING.coverage * area; tries++) {
    const seed = seeds.reduce((a, b) => (b.radius > a.radius ? b : a), { x: 0, y: 0, radius: 0 });
    if (seed.radius === 0) break;
    const { x, y } = climb(seed, (x, y) =>
      Math.min(distanceToNearest(sketch, [x, y]), roomAmong(poles, x, y)),
    );
    const radius = Math.min(distanceToNearest(edges, [x, y]), roomAmong(poles, x, y)) - TUNING.safety * size;
    seed.radius = 0;
    const isInside = edges.filter(([a, b]) => rayCrosses([x, y], a, b)).length % 2 === 1;
    if (radius <= 0 || !isInside) continue;
    poles.push({ x, y, radius });
    covered += Math.PI * radius ** 2;
    for (const other of seeds) other.radius = Math.min(other.radius, roomAmong(poles, other.x, other.y));
  }
  return poles.sort((a, b) => b.radius - a.radius);
}

/** A compass search for the centre with the most room. */
function climb(start: Pole, roomAt: (x: number, y: number) => number): Pole {
  let best = start;
  for (let step = start.radius / 2; step > TUNING.polePrecision * best.radius;) {
    const centre = best;
    for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 4) {
      const [x, y] = [centre.x + step * Math.cos(angle), centre.y + step * Math.sin(angle)];
      const radius = roomAt(x, y);
      if (radius > best.radius + TUNING.polePrecision * step) best = { x, y, radius };
    }
    if (best === centre) step /= 2;
  }
  return best;
}

/** Each pier is the chord with the most length away from the poles and the earlier piers. */
function findPiers(edges: Segment[], poles: Pole[], size: number): Segment[] {
  const chords = Array.from({ length: TUNING.pierAngles }, (_, i) =>
    chordsOf(edges, (Math.PI * i) / TUNING.pierAngles, TUNING.pierLines),
  ).flat();
  const piers: Segment[] = [];
  const uncovered = (chord: Segment): number => {
    const open = pointsOn(chord, TUNING.pierPoints).filter(
      ([x, y]) => roomAmong(poles, x, y) > 0 && distanceToNearest(piers, [x, y]) > size / TUNING.pierLines,
    );
    return (distance(...chord) * open.length) / TUNING.pierPoints;
  };
  while (piers.length < TUNING.mostPiers) {
    const lengths = chords.map(uncovered);
    const longest = lengths.reduce((a, b) => Math.max(a, b), 0);
    if (longest <= TUNING.leastPier * size) break;
    const points = pointsOn(chords[lengths.indexOf(longest)], TUNING.pierPoints);
    piers.push([points[0], points[points.length - 1]]);
  }
  return piers;
}

/** The middles of `count` equal stretches of a segment. */
function pointsOn(segment: Segment, count: number): Point[] {
  return Array.from({ length: count }, (_, i) => between(...segment, (i + 0.5) / count));
}

/** The distance to the nearest pole, negative inside one. */
function roomAmong(poles: Pole[], x: number, y: number): number {
  let room = Infinity;
  for (const pole of poles) room = Math.min(room, distance([x, y], [pole.x, pole.y]) - pole.radius);
  return room;
}

/** Every long edge, and one short edge for each `pitch` of boundary. */
function thinned(edges: Segment[], pitch: number): Segment[] {
  let skipped = Infinity;
  return edges.filter((edge) => {
    skipped += distance(...edge);
    if (skipped < pitch) return false;
    skipped = 0;
    return true;
  });
}
