import type { Axis } from "./axes";

/**
 * Difference constraints on the x and the y of some points, closed under all-pairs longest paths, with a stack of
 * earlier states. Point 0 is the origin.
 */
export class DifferenceSystem {
  /** One frame for each state. In a frame, `(from * stride + to) * 2 + axis` holds the least of `to` less `from`. */
  private paths = new Float64Array(1 << 16);
  private frame = 0;
  private stride = 0;
  /** The points in use. */
  private size = 0;

  /** Starts afresh with the origin alone, and room for `points` more. */
  reset(points: number): void {
    this.stride = points + 1;
    this.frame = 0;
    this.size = 1;
    this.paths[0] = this.paths[1] = 0;
  }

  /** Saves the state. `pop` needs the number that this returns. */
  push(): number {
    const { frame, size, stride } = this;
    this.frame += 2 * stride * stride;
    if (this.frame + 2 * stride * stride > this.paths.length) {
      const larger = new Float64Array(2 * this.paths.length);
      larger.set(this.paths);
      this.paths = larger;
    }
    // A plain loop is faster than `copyWithin` for rows this short.
    const { paths } = this;
    const offset = this.frame - frame;
    for (let row = frame; row < frame + 2 * size * stride; row += 2 * stride) {
      for (let at = row; at < row + 2 * size; at++) paths[at + offset] = paths[at];
    }
    return size;
  }

  pop(size: number): void {
    this.frame -= 2 * this.stride * this.stride;
    this.size = size;
  }

  /** Adds a point that lies within the given bounds. */
  addPoint(leastX: number, mostX: number, leastY: number, mostY: number): void {
    const { paths, frame, stride } = this;
    const point = this.size++;
    const row = frame + 2 * point * stride;
    for (let other = 0; other < point; other++) {
      const otherRow = frame + 2 * other * stride;
      paths[otherRow + 2 * point] = paths[otherRow] + leastX;
      paths[otherRow + 2 * point + 1] = paths[otherRow + 1] + leastY;
      paths[row + 2 * other] = paths[frame + 2 * other] - mostX;
      paths[row + 2 * other + 1] = paths[frame + 2 * other + 1] - mostY;
    }
    paths[row + 2 * point] = paths[row + 2 * point + 1] = 0;
  }

  /** The least that `to` less `from` can be. From the origin, these least values are a solution. */
  least(axis: Axis, from: number, to: number): number {
    return this.paths[this.frame + 2 * (from * this.stride + to) + axis];
  }

  /** By how much `to` less `from` can exceed `distance`: negative if it cannot reach it. */
  slack(axis: Axis, from: number, to: number, distance: number): number {
    return -this.least(axis, to, from) - distance;
  }

  /** Demands that `to` less `from` be at least `distance`, and says whether it can be. */
  require(axis: Axis, from: number, to: number, distance: number): boolean {
    if (this.slack(axis, from, to, distance) < 0) return false;
    const { paths, size, stride } = this;
    const toRow = this.frame + 2 * to * stride + axis;
    for (let point = 0, row = this.frame + axis; point < size; point++, row += 2 * stride) {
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
