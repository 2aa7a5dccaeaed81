import { levelsOf, type LevelsOnSheet } from "../core/cutting-order";
import type { OpenLayout } from "../core/open-layout";
import type { GridStock } from "../core/types";
import type { CountedPart } from "./counted-parts";

/** A set of copies for one sheet, and what is known of whether they fit. */
export class Load {
  /** A layout, once one is known. */
  layout?: OpenLayout = undefined;
  /** Proven not to fit. With neither this nor a layout, the load is undecided. */
  refuted = false;
  /** The most nodes that any search for it has had, and how often it has been asked for. */
  effort = 0;
  asked = 0;
  /** At the values that the pool last worked out. */
  reducedCost = NaN;
  private knownLevels?: LevelsOnSheet = undefined;

  constructor(
    readonly stock: GridStock,
    readonly key: number,
    /** One entry for each copy, in the order of the parts. */
    readonly parts: readonly CountedPart[],
    readonly area: number,
    /** The share of the sheet that the copies take with their margins. */
    readonly share: number,
  ) {}

  count(part: CountedPart): number {
    return Math.floor(this.key / part.radix) % (part.most + 1);
  }

  get levels(): LevelsOnSheet {
    return (this.knownLevels ??= levelsOf(this.parts.map((part) => part.onGrid)));
  }
}
