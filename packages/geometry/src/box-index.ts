import Flatbush from "flatbush";
import type { Point, Rect } from "./types";

/** Hears how many boxes a search found, so that a caller can stop work that has grown out of bounds. */
export type SearchMeter = (found: number) => void;

/** An R-tree of boxes that may be empty. */
export class BoxIndex {
  private readonly tree: Flatbush | undefined;

  constructor(
    boxes: readonly Rect[],
    private readonly meter?: SearchMeter,
  ) {
    if (boxes.length === 0) return;
    this.tree = new Flatbush(boxes.length);
    for (const { x, y, width, height } of boxes) this.tree.add(x, y, x + width, y + height);
    this.tree.finish();
  }

  /** The positions of the boxes within `reach` of `box`. */
  meeting({ x, y, width, height }: Rect, reach = 0): number[] {
    const found = this.tree?.search(x - reach, y - reach, x + width + reach, y + height + reach) ?? [];
    this.meter?.(found.length);
    return found;
  }

  nearest([x, y]: Point, count: number, reach = Infinity): number[] {
    return this.tree?.neighbors(x, y, count, reach) ?? [];
  }
}
