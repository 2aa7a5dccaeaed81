import { Body } from "./body";
import { Obstacles } from "./obstacles";

/** Smaller poles seldom find a collision that these miss, and the edges are then the cheaper test. */
const FAIL_FAST_POLES = 4;

/** Whether one of the probe's largest poles comes within `spacing` of a neighbour's pole: a sure collision. */
export function polesCollide(probe: Body, obstacles: Obstacles, spacing: f64): bool {
  const poles = probe.shape.poles;
  for (let pole = 0, count = min(poles.count, FAIL_FAST_POLES); pole < count; pole++) {
    const x = probe.motion.x(poles.xs[pole], poles.ys[pole]);
    const y = probe.motion.y(poles.xs[pole], poles.ys[pole]);
    const reach = poles.radii[pole] + spacing;
    for (let i = 0; i < obstacles.nearCount; i++) {
      const body = obstacles.near[i];
      if (!body.boxIsWithin(x, y, reach)) continue;
      if (body.shape.poles.meet(<f32>body.motion.backX(x, y), <f32>body.motion.backY(x, y), <f32>reach))
        return true;
    }
  }
  return false;
}

/** The greatest overlap between a pole of the probe and a pole of a neighbour, negative if all are apart. */
export function deepestPoleOverlap(probe: Body, obstacles: Obstacles): f64 {
  const poles = probe.shape.poles;
  let deepest: f64 = -Infinity;
  // No pole overlaps by more than its diameter, nor by more than it reaches into a neighbour's box.
  for (let pole = 0; pole < poles.count && poles.radii[pole] > deepest / 2; pole++) {
    const x = probe.motion.x(poles.xs[pole], poles.ys[pole]);
    const y = probe.motion.y(poles.xs[pole], poles.ys[pole]);
    const radius = poles.radii[pole];
    for (let i = 0; i < obstacles.nearCount; i++) {
      const body = obstacles.near[i];
      if (!body.boxIsWithin(x, y, radius - deepest)) continue;
      const depth = body.shape.poles.deepestOverlap(
        <f32>body.motion.backX(x, y),
        <f32>body.motion.backY(x, y),
        radius,
      );
      if (depth > deepest) deepest = depth;
    }
  }
  return deepest;
}
