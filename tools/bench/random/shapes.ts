/** Outlines of the kinds that shops cut and that trouble nesters, each within the unit square. */
import type { Point, Random, Ring } from "@lamiera/model";

export interface UnitShape {
  outline: Ring;
  holes?: Ring[];
}

/** A ring from its coordinates: x, y, x, y... */
function ring(...numbers: number[]): Ring {
  return Array.from({ length: numbers.length / 2 }, (_, i): Point => [numbers[2 * i], numbers[2 * i + 1]]);
}

function star(vertices: number, radius: (vertex: number) => number): Ring {
  return Array.from({ length: vertices }, (_, i): Point => {
    const [angle, length] = [(2 * Math.PI * i) / vertices, radius(i)];
    return [0.5 + length * Math.cos(angle), 0.5 + length * Math.sin(angle)];
  });
}

const box = (left: number, low: number, right: number, high: number): Ring =>
  ring(left, low, right, low, right, high, left, high);

/** `wall` is the thickness of a leg or a rim. */
const SHAPES: ((random: Random, wall: number) => UnitShape)[] = [
  () => ({ outline: box(0, 0, 1, 1) }),
  // Collinear vertices, and the first one repeated at the end.
  () => ({ outline: ring(0, 0, 0.5, 0, 1, 0, 1, 0.25, 1, 1, 0, 1, 0, 0) }),
  (random) => ({ outline: ring(0, 0, 1, 0, random.pick([0, 0.5, random.next()]), 1) }),
  (_, wall) => ({ outline: ring(0, 0, 1, 0, 1 - wall, 1, wall, 1) }),
  (_, wall) => ({ outline: ring(0, 0, wall / 10, 0, 1, 1, 1 - wall / 10, 1) }),
  (_, w) => ({ outline: ring(0, 0, 1, 0, 1, w, w, w, w, 1, 0, 1) }),
  (_, w) => ({ outline: ring(0, 0, 1, 0, 1, 1, 1 - w, 1, 1 - w, w, w, w, w, 1, 0, 1) }),
  // A pocket behind a narrow mouth.
  (_, w) => {
    const v = 1 - w;
    return {
      outline: ring(0, 0, 1, 0, 1, 1, 0.52, 1, 0.52, v, v, v, v, w, w, w, w, v, 0.48, v, 0.48, 1, 0, 1),
    };
  },
  (random) => ({ outline: star(random.pick([6, 16, 64]), () => 0.5) }),
  (random) => ({ outline: star(4 + random.below(14), () => random.between(0.1, 0.5)) }),
  (random, wall) => ({ outline: star(2 * (3 + random.below(10)), (i) => (i % 2 ? 0.5 : wall)) }),
  (_, wall) => ({ outline: box(0, 0, 1, 1), holes: [box(wall, wall, 1 - wall, 1 - wall)] }),
  (_, wall) => ({ outline: star(24, () => 0.5), holes: [star(16, () => 0.48 - wall)] }),
  (_, wall) => ({
    outline: box(0, 0, 1, 1),
    holes: [box(0.05, 0.05, wall + 0.05, 0.95), box(0.55, 0.1, 0.95, 0.5)],
  }),
];

export function randomShape(random: Random): UnitShape {
  const shape = random.pick(SHAPES)(random, random.pick([0.05, 0.1, 0.25, random.between(0.05, 0.4)]));
  return random.next() < 0.3 ? { ...shape, outline: shape.outline.toReversed() } : shape;
}
