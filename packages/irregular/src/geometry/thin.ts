import { boundsOf, distanceToEdge, sizeOf, type Ring, type Shape } from "@lamiera/geometry";

/**
 * Cuts rings of more than `most` vertices down to that by Douglas and Peucker's method, which is quick at any length.
 * The shape must then be grown by `error` to contain the original again.
 */
export function thinned(shape: Shape, most: number): { shape: Shape; error: number } {
  const size = sizeOf(boundsOf(shape.outline));
  let error = 0;
  const thin = (ring: Ring): Ring => {
    let kept = ring;
    for (let tolerance = 1e-6 * size; kept.length > most; tolerance *= 2) {
      kept = within(ring, tolerance);
      error = Math.max(error, tolerance);
    }
    return kept;
  };
  return { shape: { outline: thin(shape.outline), holes: shape.holes.map(thin) }, error };
}

function within(ring: Ring, tolerance: number): Ring {
  const third = Math.floor(ring.length / 3);
  const kept: Ring = [];
  const spans = [
    [2 * third, ring.length],
    [third, 2 * third],
    [0, third],
  ];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [first, last] = span;
    let [farthest, most] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const distance = distanceToEdge(ring[i], ring[first], ring[last % ring.length]);
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest < 0) kept.push(ring[first]);
    else spans.push([farthest, last], [first, farthest]);
  }
  return kept;
}
