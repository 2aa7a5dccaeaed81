import { sumOf } from "@lamiera/model";
import { tolerance } from "../core/tactic";
import type { GridPart } from "../core/types";
import type { CutContext } from "./context";
import { TreeDraft } from "./draft";
import { stagedKnapsack } from "./knapsack";
import { layoutWithin, TreeLayout } from "./layout";
import type { CutStock } from "./stock";
import { forEachPart, mapped, type Axis, type CutNode } from "./tree";
import { TUNING } from "./tuning";

/** What a sheet is filled with: by part, what a copy is worth and how many there may be. */
export interface Wanted {
  values: ArrayLike<number>;
  limits: ArrayLike<number>;
}

/** Fills one sheet with as much value as it can: by the staged knapsack, and then by ruin and recreate. */
export class SheetFiller {
  constructor(private readonly context: CutContext) {}

  /** Whether so many copies are allowed that the knapsack, which knows no limits, is of use. */
  isPlentiful({ grid }: CutStock, { values, limits }: Wanted): boolean {
    const { parts } = this.context.job;
    const wanted = parts.filter(({ index }) => values[index] > 0 && limits[index] > 0);
    return (
      sumOf(wanted, ({ index, area }) => limits[index] * area) >= TUNING.plenty * grid.area * wanted.length
    );
  }

  /** The knapsack's layouts, one for each way that the strips may run, less the copies beyond the limits. */
  starts(stock: CutStock, wanted: Wanted): TreeLayout[] {
    const { job, spend } = this.context;
    const { values, limits } = wanted;
    const leaves = job.parts
      .filter(({ index }) => values[index] > 0 && limits[index] > 0)
      .sort((a, b) => values[b.index] / b.area - values[a.index] / a.area)
      .slice(0, TUNING.knapsackParts)
      .flatMap((part) => stock.leavesOf(part).map((leaf) => [leaf, values[part.index]] as const));
    const axes: Axis[] = stock.firstAxis === undefined ? [0, 1] : [stock.firstAxis];
    return (stock.stages > 1 ? axes : []).map((axis) => {
      const { root, work } = stagedKnapsack(stock, axis, leaves);
      spend(1 + Math.floor(work / TUNING.knapsackCellsAnIteration));
      return withinLimits(stock, root, limits);
    });
  }

  /** The best layout met in `iterations` from `start`. */
  improve(start: TreeLayout, { values, limits }: Wanted, iterations: number): TreeLayout {
    const { job, rebuilder, random, spend, mustStop } = this.context;
    let draft = TreeDraft.of(job, [start], limits);
    draft.loose = draft.loose.filter(({ part }) => values[part.index] > 0);
    let [best, most] = [start, valueOf(start, values)];
    let worth = most;
    for (let done = 0; done < iterations && !mustStop();) {
      const next = draft.copy();
      rebuilder.ruin(next);
      // From the most valuable first to the densest first.
      const power = random.next();
      const rankOf = (part: GridPart): number => values[part.index] / part.area ** power;
      const work = rebuilder.recreate(next, rankOf);
      spend(work);
      done += work;
      const [layout] = next.layouts;
      const value = valueOf(layout, values);
      const heat = (TUNING.fillTemperature * (1 - done / iterations) * most) / (best.root?.copies ?? 1);
      if (value >= worth - tolerance(random, Math.max(0, heat))) [draft, worth] = [next, value];
      if (value > most) [best, most] = [layout, value];
    }
    return best;
  }
}

export function valueOf({ root }: TreeLayout, values: ArrayLike<number>): number {
  let value = 0;
  if (root) forEachPart(root, (part) => (value += values[part.index]));
  return value;
}

/** A layout of the tree's first copies of each part, as many as the limits allow. */
export function withinLimits(
  stock: CutStock,
  root: CutNode | undefined,
  limits: ArrayLike<number>,
): TreeLayout {
  const left = Array.from(limits);
  return layoutWithin(
    stock,
    root &&
      mapped(root, (_, part, footprint) =>
        left[part.index]-- > 0 ? stock.leafOf(part, footprint) : undefined,
      ),
  );
}
