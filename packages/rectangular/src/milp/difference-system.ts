import type { Axis } from "./axes";

/** Difference constraints on the x and y of some points, closed under all-pairs longest paths. Point 0 is the origin. */
export class DifferenceSystem {
  /** `(from * stride + to) * 2 + axis` holds the least of `to` less `from`. */
  private readonly paths: Float64Array;
  private readonly stride: number;
  /** The points in use. */
  private size = 1;

  /** Starts with the origin alone, and room for `points` more. */
  constructor(points: number) {
    this.stride = points + 1;
    this.paths = new Float64Array(2 * this.stride ** 2);
  }

  /** Adds a point that lies within the given bounds. */
  addPoint(leastX: number, mostX: number, leastY: number, mostY: number): void {
    const { paths, stride } = this;
    const point = this.size++;
    const row = 2 * point * stride;
    for (let other = 0; other < point; other++) {
      const otherRow = 2 * other * stride;
      paths[otherRow + 2 * point] = paths[otherRow] + leastX;
      paths[otherRow + 2 * point + 1] = paths[otherRow + 1] + leastY;
      paths[row + 2 * other] = paths[2 * other] - mostX;
      paths[row + 2 * other + 1] = paths[2 * other + 1] - mostY;
    }
  }

  /** The least that `to` less `from` can be. From the origin, these least values are a solution. */
  least(axis: Axis, from: number, to: number): number {
    return this.paths[2 * (from * this.stride + to) + axis];
  }

  /** Demands that `to` less `from` be at least `distance`, and says whether it can be. */
  require(axis: Axis, from: number, to: number, distance: number): boolean {
    if (this.least(axis, to, from) + distance > 0) return false;
    const { paths, size, stride } = this;
    const toRow = 2 * to * stride + axis;
    for (let point = 0, row = axis; point < size; point++, row += 2 * stride) {
      const reach = paths[row + 2 * from] + distance;
      if (reach <= paths[row + 2 * to]) continue;
      for (let column = 0; column < 2 * size; column += 2) {
        const length = reach + paths[toRow + column];
        if (length > paths[row + column]) paths[row + column] = length;
      }
    }
    return true;
  }
}
