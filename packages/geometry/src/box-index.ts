import Flatbush from "flatbush";
import type { Point, Rect } from "./types";

/** Hears how many boxes a search found, so that a caller can stop work that has grown out of bounds. */
export type SearchMeter = (found: number) => void;

/** To look at each of so many boxes costs less than to build a tree. */
const FEW = 32;

/** Finds boxes by their place, in an R-tree if they are many. There may be none. */
export class BoxIndex {
  /** Of each box: left, bottom, right and top. */
  private readonly sides: number[] = [];
  private built?: Flatbush;

  constructor(
    boxes: readonly Rect[],
    private readonly meter?: SearchMeter,
  ) {
    for (const { x, y, width, height } of boxes) this.sides.push(x, y, x + width, y + height);
  }

  /** The positions of the boxes within `reach` of `box`, in no particular order. */
  meeting({ x, y, width, height }: Rect, reach = 0): number[] {
    const searcher = this.sides.length > 4 * FEW ? this.tree() : undefined;
    const right = x + width + reach;
    const top = y + height + reach;
    const found =
      searcher?.search(x - reach, y - reach, right, top) ?? this.scan(x - reach, y - reach, right, top);
    this.meter?.(found.length);
    return found;
  }

  nearest([x, y]: Point, count: number, reach = Infinity): number[] {
    return this.sides.length > 0 ? this.tree().neighbors(x, y, count, reach) : [];
  }

  private scan(left: number, bottom: number, right: number, top: number): number[] {
    const { sides } = this;
    const found: number[] = [];
    for (let i = 0; i < sides.length; i += 4)
      if (!(sides[i] > right || sides[i + 1] > top || sides[i + 2] < left || sides[i + 3] < bottom))
        found.push(i / 4);
    return found;
  }

  private tree(): Flatbush {
    if (this.built) return this.built;
    const { sides } = this;
    const tree = new Flatbush(sides.length / 4);
    for (let i = 0; i < sides.length; i += 4) tree.add(sides[i], sides[i + 1], sides[i + 2], sides[i + 3]);
    tree.finish();
    return (this.built = tree);
  }
}
