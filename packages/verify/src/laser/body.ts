import { Matrix } from "@flatten-js/core";
import type { Pose } from "@lamiera/model";
import { grown, type Box } from "../boxes";
import { Axis, boxAround, edgeDistance, type Edge, type XY } from "./edges";
import { boxOfPoints, cornersOf, type Region } from "./region";

/** A run shorter than this share of the tolerance is the rounding between two stretches that meet. */
const SLIVER = 1e-3;

/** A region as it lies on the stock. */
export class Body {
  readonly region: Region;
  /** On the stock. */
  readonly box: Box;
  private readonly toStock: Matrix;

  constructor(region: Region, { x, y, rotation, mirrored }: Pose) {
    const radians = ((rotation % 360) * Math.PI) / 180;
    const [cos, sin, flip] = [Math.cos(radians), Math.sin(radians), mirrored ? -1 : 1];
    this.region = region;
    this.toStock = new Matrix(flip * cos, flip * sin, -sin, cos, x, y);
    this.box = boxOfPoints(region.outline.map((point) => this.toStock.transform(point)));
  }

  /**
   * Whether a point of either lies inside the other, farther than `depth` from the other's boundary. Then a piece of
   * one boundary does so, or else the two coincide and their inner points show it.
   */
  overlaps(other: Body, depth: number): boolean {
    if (this.boundaryEnters(other, depth) || other.boundaryEnters(this, depth)) return true;
    const toOther = this.mapTo(other);
    return this.region.innerPoints().some((point) => other.region.buries(toOther.transform(point), depth));
  }

  /** The least distance between the two boundaries, or `limit` if that is less. */
  gapTo(other: Body, limit: number, tolerance: number): number {
    let gap = limit;
    for (const { edge } of this.edgesNear(other, limit)) {
      const axis = new Axis(edge);
      for (const index of other.region.edgesIn(boxAround(edge, gap))) {
        const facing = other.region.edges[index];
        if (axis.leastDistanceTo(facing) >= gap || new Axis(facing).leastDistanceTo(edge) >= gap) continue;
        gap = Math.min(gap, edgeDistance(edge, facing, tolerance));
      }
    }
    return gap;
  }

  /**
   * Walks this boundary, leaving out all that is within `depth` of the other's. What remains falls into runs that
   * cannot cross the other's boundary, so one point of each tells whether it is inside.
   */
  private boundaryEnters(other: Body, depth: number): boolean {
    const { region } = other;
    let endOfLastRun: XY | undefined;
    for (const { edge, own } of this.edgesNear(other, 0)) {
      const axis = new Axis(edge);
      const near = region
        .edgesIn(boxAround(edge, depth))
        .map((index) => axis.stretchNear(region.edges[index], depth))
        .filter(({ start, end }) => start <= end)
        .sort((a, b) => a.start - b.start);
      const continuesRun = own.from === endOfLastRun;
      let reached = 0;
      for (const { start, end } of [...near, { start: axis.length, end: 0 }]) {
        const isNewRun = start > reached + depth * SLIVER && !(reached === 0 && continuesRun);
        if (isNewRun && region.contains(axis.pointAt((reached + start) / 2))) return true;
        reached = Math.max(reached, end);
      }
      endOfLastRun = near.length === 0 && axis.length > depth * SLIVER ? own.to : undefined;
    }
    return false;
  }

  /** This body's edges that may come within `reach` of the other, in order, in the other's coordinates. */
  private edgesNear(other: Body, reach: number): { edge: Edge; own: Edge }[] {
    const [toOther, fromOther] = [this.mapTo(other), other.mapTo(this)];
    const window = boxOfPoints(cornersOf(other.region.box).map((corner) => fromOther.transform(corner)));
    const indexes = this.region.edgesIn(grown(window, reach)).sort((a, b) => a - b);
    return indexes.map((index) => {
      const own = this.region.edges[index];
      return { own, edge: { from: toOther.transform(own.from), to: toOther.transform(own.to) } };
    });
  }

  /** From this region's own coordinates to the other's. A pose is orthogonal, so its transpose undoes it. */
  private mapTo(other: Body): Matrix {
    const { a, b, c, d, tx, ty } = other.toStock;
    return new Matrix(a, c, b, d, -(a * tx + b * ty), -(c * tx + d * ty)).multiply(this.toStock);
  }
}
