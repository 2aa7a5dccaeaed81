import type { GridDraft, GridJob, GridPart } from "../core/types";
import { treeLayoutOf, type TreeLayout } from "./layout";
import type { CutStock } from "./stock";
import { forEachPart, type CutNode } from "./tree";

/** Costs that differ by less than this share are equal. */
export const COST_SLACK = 1e-9;

/** Copies of a part that are on no layout. */
export interface Loose {
  readonly part: GridPart;
  count: number;
  /** Whether the step under way took some of them off a layout. */
  isFresh: boolean;
  /** Their place in the order of a step, highest first. */
  rank: number;
}

/** Layouts, in no order, and the copies that are still to be placed. A step works on a copy of it. */
export class TreeDraft {
  constructor(
    public layouts: TreeLayout[],
    public loose: Loose[],
  ) {}

  /** `counts` are by part: those on the layouts, and the loose ones. */
  static of(
    job: GridJob,
    layouts: readonly TreeLayout[],
    counts: ArrayLike<number> = job.parts.map(({ count }) => count),
  ): TreeDraft {
    const left = Array.from(counts);
    for (const { root } of layouts) if (root) forEachPart(root, (part) => left[part.index]--);
    const loose = job.parts.map((part) => ({ part, count: left[part.index], isFresh: false, rank: 0 }));
    return new TreeDraft(
      layouts.slice(),
      loose.filter(({ count }) => count > 0),
    );
  }

  static from(job: GridJob, stocks: readonly CutStock[], draft: GridDraft): TreeDraft {
    const layouts = draft.map((layout) => treeLayoutOf(stocks, layout));
    const found = TreeDraft.of(job, layouts);
    found.dropIdle();
    return found;
  }

  get cost(): number {
    let cost = 0;
    for (const { stock } of this.layouts) cost += stock.grid.cost;
    return cost;
  }

  /** Of the compulsory copies, or of the optional ones. */
  looseArea(optional = false): number {
    let area = 0;
    for (const { part, count } of this.loose) if (part.optional === optional) area += count * part.area;
    return area;
  }

  copy(): TreeDraft {
    return new TreeDraft(
      this.layouts.slice(),
      this.loose.map(({ part, count }) => ({ part, count, isFresh: false, rank: 0 })),
    );
  }

  /** Makes the node's copies loose. */
  release({ copy, children }: CutNode): undefined {
    for (const child of children) this.release(child);
    if (!copy) return;
    const { loose } = this;
    let index = loose.length - 1;
    while (index >= 0 && loose[index].part !== copy.part) index--;
    if (index < 0) index = loose.push({ part: copy.part, count: 0, isFresh: true, rank: 0 }) - 1;
    loose[index].count++;
    loose[index].isFresh = true;
  }

  drop(index: number): void {
    const [{ root }] = this.layouts.splice(index, 1);
    if (root) this.release(root);
  }

  /** Drops the layouts that have no compulsory copy. */
  dropIdle(): void {
    for (let index = this.layouts.length - 1; index >= 0; index--)
      if (this.layouts[index].compulsory === 0) this.drop(index);
  }

  hasSheetOf(stock: CutStock): boolean {
    let left = stock.grid.quantity;
    if (left < Infinity) for (const layout of this.layouts) if (layout.stock === stock) left--;
    return left > 0;
  }
}
