import { base64 } from "../../generated/collision";
import { instantiate } from "../load";
import { edgesOf, type Segment, type Vertex } from "./segments";
import { surrogateOf } from "./surrogate";

/** A simple polygon with holes. Rings run in either direction, and do not repeat their first point. */
export interface CollisionShape {
  outline: readonly Vertex[];
  holes?: readonly (readonly Vertex[])[];
}

/**
 * The collision kernel as it is, for solvers: it checks no argument. One shape at a time is the probe. `x`, `y` is
 * where the origin of its own coordinates goes.
 */
export interface CollisionScene {
  /** Makes a shape the probe: x times `flip` (1 or -1), then turned by the angle of `cos` and `sin`. */
  aim(shape: number, cos: number, sin: number, flip: number): void;
  /** Leaves a copy of the probe as an obstacle. `slot` is one used before, or the next from 0. */
  placeAt(slot: number, x: number, y: number): void;
  remove(slot: number): void;
  /** 1 if the probe overlaps an obstacle or is closer to one than the spacing, else 0. */
  collidesAt(x: number, y: number): number;
  /** The pole-overlap metric. */
  overlapAt(x: number, y: number): number;
  /** The area that the probe's box shares with the obstacles' boxes, summed. */
  boxOverlapAt(x: number, y: number): number;
  /** Counts the distinct tangents where the probe is within `play` of colliding. */
  findContactsAt(x: number, y: number, play: number): number;
  /** One of those tangents, in radians. */
  contactAngle(index: number): number;
  /** Gives the shape's number. */
  load(shape: CollisionShape): number;
}

interface Exports extends Omit<CollisionScene, "load"> {
  setSpacing(distance: number): void;
  addShape(centreX: number, centreY: number, outlineEdges: number, edges: number, poles: number): number;
  addEdge(shape: number, x0: number, y0: number, x1: number, y1: number): void;
  addPole(shape: number, x: number, y: number, radius: number): void;
  addPier(shape: number, x0: number, y0: number, x1: number, y1: number): void;
}

export function createCollisionScene(spacing: number): CollisionScene {
  const kernel = instantiate<Exports>(base64);
  kernel.setSpacing(spacing);
  return { ...kernel, load: (shape) => load(kernel, shape) };
}

/** The kernel gets the shape about its own centre, so that f32 serves however far from the origin it was drawn. */
function load(kernel: Exports, { outline, holes = [] }: CollisionShape): number {
  const [[left, right], [bottom, top]] = [rangeOf(outline, 0), rangeOf(outline, 1)];
  const [centreX, centreY] = [(left + right) / 2, (bottom + top) / 2];
  const rings = [outline, ...holes].map((ring) => edgesOf(ring.map(([x, y]) => [x - centreX, y - centreY])));
  const area = rings.map(areaWithin).reduce((net, hole) => net - hole);
  const edges = rings.flat();
  const { poles, piers } = surrogateOf(edges, Math.max(right - left, top - bottom), area);

  const shape = kernel.addShape(centreX, centreY, outline.length, edges.length, poles.length);
  for (const { x0, y0, x1, y1 } of edges) kernel.addEdge(shape, x0, y0, x1, y1);
  for (const { x, y, radius } of poles) kernel.addPole(shape, x, y, radius);
  for (const { x0, y0, x1, y1 } of piers) kernel.addPier(shape, x0, y0, x1, y1);
  return shape;
}

function rangeOf(ring: readonly Vertex[], axis: 0 | 1): [low: number, high: number] {
  const values = ring.map((vertex) => vertex[axis]);
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function areaWithin(ring: Segment[]): number {
  return Math.abs(ring.reduce((twice, { x0, y0, x1, y1 }) => twice + x0 * y1 - x1 * y0, 0)) / 2;
}
