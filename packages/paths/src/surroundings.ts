import {
  boundsOf,
  boxAt,
  BoxIndex,
  compose,
  mapPoint,
  ringOf,
  type Matrix,
  type Point,
  type Rect,
} from "@lamiera/geometry";
import { distanceTo, mapEdge, type Edge } from "./curves/edge";
import type { EdgeSet } from "./curves/edge-set";

/** Metal that must stay whole, as it lies: a copy, a defect or a remnant. */
export interface Body {
  metal: EdgeSet;
  /** From the coordinates of `metal`, and to them. */
  matrix: Matrix;
  inverse: Matrix;
  box: Rect;
}

/** A point this near the stock's border is on the stock. */
export const ON_BORDER = 0.002;

/** `box` holds `metal`, in its own coordinates. */
export function bodyOf(metal: EdgeSet, box: Rect, matrix: Matrix): Body {
  const [a, b, c, d, e, f] = matrix;
  const inverse: Matrix = [a, c, b, d, -(a * e + b * f), -(c * e + d * f)];
  return { metal, matrix, inverse, box: mapBox(matrix, box) };
}

export function mapBox(matrix: Matrix, box: Rect): Rect {
  return boundsOf(ringOf(box).map((corner) => mapPoint(matrix, corner)));
}

/** What pierces and leads must keep clear of. Each question is asked, and answered, in the coordinates of a body. */
export class Surroundings {
  readonly index: BoxIndex;

  constructor(
    readonly bodies: Body[],
    readonly stock?: EdgeSet,
  ) {
    this.index = new BoxIndex(bodies.map(({ box }) => box));
  }

  edgesNear(frame: Body, point: Point, reach: number): { metal: Edge[]; border: Edge[] } {
    const at = mapPoint(frame.matrix, point);
    const metal: Edge[] = [];
    for (const index of this.index.meeting(boxAt(at), reach)) {
      const body = this.bodies[index];
      const edges = body.metal.near(boxAt(mapPoint(body.inverse, at)), reach);
      const matrix = body === frame || edges.length === 0 ? undefined : compose(frame.inverse, body.matrix);
      for (const edge of edges) metal.push(matrix ? mapEdge(matrix, edge) : edge);
    }
    const border = this.stock?.near(boxAt(at), reach) ?? [];
    return { metal, border: border.map((edge) => mapEdge(frame.inverse, edge)) };
  }

  /** The distance to the other bodies, or `most` if that is less. */
  roomFromOthers(frame: Body, point: Point, most: number): number {
    const at = mapPoint(frame.matrix, point);
    let room = most;
    for (const index of most > 0 ? this.index.meeting(boxAt(at), most) : []) {
      const body = this.bodies[index];
      const own = mapPoint(body.inverse, at);
      for (const edge of body === frame ? [] : body.metal.near(boxAt(own), most))
        room = Math.min(room, distanceTo(edge, own));
    }
    return room;
  }

  isOnStock(frame: Body, point: Point): boolean {
    const at = mapPoint(frame.matrix, point);
    return !this.stock || this.stock.contains(at) || this.stock.isWithin(ON_BORDER, at);
  }

  isInMetal(frame: Body, point: Point): boolean {
    const at = mapPoint(frame.matrix, point);
    return this.index.meeting(boxAt(at)).some((index) => {
      const { metal, inverse } = this.bodies[index];
      return metal.contains(mapPoint(inverse, at));
    });
  }
}
