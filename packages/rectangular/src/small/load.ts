import type { Sheet } from "../core/sheet";
import { levelsOf, type Levels } from "../core/sheet-order";
import type { Stock } from "../core/types";
import type { Kind } from "./kinds";

/** A set of copies for one sheet, and what is known of whether they fit. */
export class Load {
  readonly stock: Stock;
  readonly key: number;
  /** One entry for each copy, in the order of the kinds. */
  readonly kinds: readonly Kind[];
  readonly area: number;
  /** The share of the sheet that the copies take with their margins. */
  readonly share: number;
  /** A layout, once one is known. */
  sheet?: Sheet = undefined;
  /** Proven not to fit. With neither this nor a layout, the load is undecided. */
  refuted = false;
  /** The most nodes that any search for it has had, and how often it has been asked for. */
  effort = 0;
  asked = 0;
  /** At the values that the pool last worked out. */
  reducedCost = NaN;
  private knownLevels?: Levels = undefined;

  constructor(stock: Stock, key: number, kinds: readonly Kind[], area: number, share: number) {
    this.stock = stock;
    this.key = key;
    this.kinds = kinds;
    this.area = area;
    this.share = share;
  }

  count(kind: Kind): number {
    return Math.floor(this.key / kind.radix) % (kind.most + 1);
  }

  get levels(): Levels {
    return (this.knownLevels ??= levelsOf(this.kinds.map((kind) => kind.item)));
  }
}
