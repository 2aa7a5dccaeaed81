import { Matrix } from "@flatten-js/core";
import type { Pose } from "@lamiera/model";
import { encloses, grown, type Box } from "../boxes";
import { Axis, boxAround, edgeDistance, type Edge } from "./edges";
import { boxOfPoints, cornersOf, type Region } from "./region";

export const IN_PLACE: Pose = { x: 0, y: 0, rotation: 0 };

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

  /** Whether no point of this one lies farther than `depth` outside the other, or in one of its holes. */
  liesIn(other: Body, depth: number): boolean {
    if (!encloses(grown(other.box, depth), this.box) || other.boundaryEnters(this, depth)) return false;
    if (other.region.pointBeyond(this.edgesNear(other, depth), "outside", depth)) return false;
    const toOther = this.mapTo(other);
    return this.region.innerPoints().some((point) => other.region.contains(toOther.transform(point)));
  }

  /** The least distance between the two boundaries, or `limit` if that is less. */
  gapTo(other: Body, limit: number, tolerance: number): number {
    let gap = limit;
    for (const edge of this.edgesNear(other, limit)) {
      const axis = new Axis(edge);
      for (const index of other.region.edgesIn(boxAround(edge, gap))) {
        const facing = other.region.edges[index];
        if (axis.leastDistanceTo(facing) >= gap || new Axis(facing).leastDistanceTo(edge) >= gap) continue;
        gap = Math.min(gap, edgeDistance(edge, facing, tolerance));
      }
    }
    return gap;
  }

  boundaryEnters(other: Body, depth: number): boolean {
    return other.region.pointBeyond(this.edgesNear(other, 0), "inside", depth) !== undefined;
  }

  /** This body's edges that may come within `reach` of the other, in order, in the other's coordinates. */
  private edgesNear(other: Body, reach: number): Edge[] {
    const [toOther, fromOther] = [this.mapTo(other), other.mapTo(this)];
    const window = boxOfPoints(cornersOf(other.region.box).map((corner) => fromOther.transform(corner)));
    const indexes = this.region.edgesIn(grown(window, reach)).sort((a, b) => a - b);
    return indexes.map((index) => {
      const { from, to } = this.region.edges[index];
      return { from: toOther.transform(from), to: toOther.transform(to) };
    });
  }

  /** From this region's own coordinates to the other's. A pose is orthogonal, so its transpose undoes it. */
  private mapTo(other: Body): Matrix {
    const { a, b, c, d, tx, ty } = other.toStock;
    return new Matrix(a, c, b, d, -(a * tx + b * ty), -(c * tx + d * ty)).multiply(this.toStock);
  }
}
