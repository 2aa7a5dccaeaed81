import { boundsOf, netArea, sizeOf, type Point } from "@lamiera/geometry";
import { base64 } from "../../generated/collision";
import { instantiate } from "../load";
import type { Vertex } from "../separation";
import { edgesOf } from "./segments";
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
  const box = boundsOf(outline as Point[]);
  const [centreX, centreY] = [box.x + box.width / 2, box.y + box.height / 2];
  const rings = [outline, ...holes].map((ring) => ring.map(([x, y]): Point => [x - centreX, y - centreY]));
  const edges = rings.flatMap(edgesOf);
  const { poles, piers } = surrogateOf(
    edges,
    sizeOf(box),
    netArea({ outline: rings[0], holes: rings.slice(1) }),
  );

  const shape = kernel.addShape(centreX, centreY, outline.length, edges.length, poles.length);
  for (const [[x0, y0], [x1, y1]] of edges) kernel.addEdge(shape, x0, y0, x1, y1);
  for (const { x, y, radius } of poles) kernel.addPole(shape, x, y, radius);
  for (const [[x0, y0], [x1, y1]] of piers) kernel.addPier(shape, x0, y0, x1, y1);
  return shape;
}
