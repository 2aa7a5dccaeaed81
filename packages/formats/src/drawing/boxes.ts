import type { Point, Rect } from "@lamiera/model";
import Flatbush from "flatbush";
import type { Allowance } from "./limits";

export function sizeOf({ width, height }: Rect): number {
  return Math.max(width, height);
}

export function boxAt([x, y]: Point): Rect {
  return { x, y, width: 0, height: 0 };
}

export function boxOfEdge(a: Point, b: Point): Rect {
  const [x, y] = [Math.min(a[0], b[0]), Math.min(a[1], b[1])];
  return { x, y, width: Math.abs(a[0] - b[0]), height: Math.abs(a[1] - b[1]) };
}

export function boxHolds(outer: Rect, inner: Rect, slack = 0): boolean {
  return (
    inner.x >= outer.x - slack &&
    inner.y >= outer.y - slack &&
    inner.x + inner.width <= outer.x + outer.width + slack &&
    inner.y + inner.height <= outer.y + outer.height + slack
  );
}

/** An R-tree of boxes that may be empty, and charges what it finds to the drawing's allowance. */
export class BoxIndex {
  private readonly tree: Flatbush | undefined;

  constructor(
    boxes: readonly Rect[],
    private readonly allowance: Allowance,
  ) {
    if (boxes.length === 0) return;
    this.tree = new Flatbush(boxes.length);
    for (const { x, y, width, height } of boxes) this.tree.add(x, y, x + width, y + height);
    this.tree.finish();
  }

  /** The positions of the boxes within `reach` of `box`. */
  meeting({ x, y, width, height }: Rect, reach = 0): number[] {
    const found = this.tree?.search(x - reach, y - reach, x + width + reach, y + height + reach) ?? [];
    this.allowance.spend("comparisons", found.length);
    return found;
  }

  nearest([x, y]: Point, count: number, reach = Infinity): number[] {
    return this.tree?.neighbors(x, y, count, reach) ?? [];
  }
}
