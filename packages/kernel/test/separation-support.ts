import fc from "fast-check";
import { Separator } from "../src";

export const TUNING = {
  depthOffset: 0.5,
  wideWindows: 1.6,
  wideSide: 40,
  nearWindows: 1,
  nearSide: 10,
  mapRange: 2,
  mapForgiveness: 0.3,
  mapRoughness: 0,
  distinctCells: 2,
  descents: 2,
  jumps: 3,
  trustRadius: 0.2,
  trustDecay: 0.7,
  boxReach: 0.15,
  leastGrowth: 1.04,
  mostGrowth: 1.35,
  weightDecay: 0.985,
  weightStep: 0.4,
  realGain: 0.02,
  turnChance: 0.6,
  segmentsForMove: 150,
  relaxWithin: 1,
  relaxReach: 0.5,
  relaxOvershoot: 1.3,
  relaxStall: 0.8,
  relaxGain: 0.5,
};

export const CELL = 1;
export const TURNS = 4;

/** A convex ring, counter-clockwise: points of an ellipse, one in each of some equal sectors. */
export const convexRing = fc
  .tuple(
    fc.integer({ min: 40, max: 90 }),
    fc.integer({ min: 40, max: 90 }),
    fc.array(fc.nat(70), { minLength: 4, maxLength: 7 }),
  )
  .map(([width, height, shifts]) =>
    shifts.map((shift, i) => {
      const angle = (2 * Math.PI * (i + shift / 100)) / shifts.length;
      return [(width / 10) * Math.cos(angle), (height / 10) * Math.sin(angle)];
    }),
  );

export const edgesOf = (ring) => ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
export const areaOf = (ring) => edgesOf(ring).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0) / 2;

function bodyOf(ring) {
  const outline = { rings: [ring], areas: [areaOf(ring)], cavity: 0 };
  const size = Math.sqrt(areaOf(ring));
  return {
    coarse: outline,
    fine: outline,
    bare: outline,
    isObstacle: false,
    size,
    bulk: size ** 0.7,
    cell: CELL,
  };
}

/** The body's quarter turns, of which the last two are mirrored. */
function shapesOf(ring, body) {
  return Array.from({ length: TURNS }, (_, turn) => {
    const mirrored = turn >= 2;
    let turned = mirrored ? ring.map(([x, y]) => [-x, y]).reverse() : ring;
    for (let i = 0; i < turn; i++) turned = turned.map(([x, y]) => [-y, x]);
    const [xs, ys] = [0, 1].map((axis) => turned.map((point) => point[axis]));
    const self = TURNS * body + turn;
    return {
      ring: turned,
      body,
      rotation: 90 * turn,
      mirrored,
      left: Math.min(...xs),
      bottom: Math.min(...ys),
      right: Math.max(...xs),
      top: Math.max(...ys),
      firstChoice: TURNS * body,
      choices: TURNS,
      turnedLeft: self,
      turnedRight: self,
      standIn: self,
    };
  });
}

/** A separator for some rings, with the exports of its instance. */
export function separatorFor(rings, settings = {}) {
  const bodies = rings.map(bodyOf);
  const shapes = rings.flatMap(shapesOf);
  const separator = new Separator({
    bodies,
    shapes,
    tuning: TUNING,
    seed: 1,
    inset: 1e-5,
    cacheBytes: 2 ** 22,
    spend: () => true,
    ...settings,
  });
  return { separator, wasm: separator["wasm"], bodies, shapes };
}

/** How deep convex `b`, moved by `x`, `y`, lies in convex `a`, by separating axes. Negative if they are apart. */
export function plainDepth(a, b, x, y) {
  const moved = b.map((point) => [point[0] + x, point[1] + y]);
  const behindEdges = (ring, other) =>
    edgesOf(ring).map(([[x0, y0], [x1, y1]]) => {
      const depths = other.map(([px, py]) => (x1 - x0) * (py - y0) - (y1 - y0) * (px - x0));
      return Math.max(...depths) / Math.hypot(x1 - x0, y1 - y0);
    });
  return Math.min(...behindEdges(a, moved), ...behindEdges(moved, a));
}
