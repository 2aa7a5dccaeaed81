import type { Random } from "@lamiera/model";
import { SIZE_KEYS } from "../core/tactic";
import type { GridPart } from "../core/types";
import type { Loose, TreeDraft } from "./draft";
import { Inserter } from "./inserter";
import { layoutWithin, TreeLayout } from "./layout";
import type { CutStock } from "./stock";
import { edited, mapped, type CutNode } from "./tree";
import { TUNING } from "./tuning";

/** Ruin and recreate on cut trees (after Gardeyn and Wauters, 2022): the moves that every tactic is made of. */
export class Rebuilder {
  private readonly inserter: Inserter;
  private readonly empties: TreeLayout[];

  constructor(
    readonly stocks: readonly CutStock[],
    private readonly random: Random,
  ) {
    this.inserter = new Inserter(random);
    this.empties = stocks.map((stock) => new TreeLayout(stock, undefined));
  }

  /** Takes a few nodes off the layouts, the first from `index`. It may leave layouts empty. */
  ruin(draft: TreeDraft, index = this.wasteful(draft)): void {
    const { random } = this;
    const { layouts } = draft;
    if (layouts.length === 0) return;
    for (let nodes = 1 + random.below(TUNING.ruinNodes); nodes > 0; nodes--) {
      const { stock, root } = layouts[index];
      if (root) {
        const copy = random.below(root.copies);
        const rest = edited(root, copy, depthOf(root, copy, random.pick(TUNING.ruinSizes)), (node) =>
          draft.release(node),
        );
        layouts[index] = rest
          ? layoutWithin(stock, rest, (node) => draft.release(node), true)
          : this.empties[stock.grid.index];
      }
      if (random.next() >= TUNING.sameSheet) index = this.wasteful(draft);
    }
  }

  /** Sometimes moves what fits of a layout to another type of sheet, if the draft then costs less than `costLimit`. */
  retype(draft: TreeDraft, costLimit: number, index = this.wasteful(draft)): void {
    if (this.stocks.length < 2 || draft.layouts.length === 0 || this.random.next() >= TUNING.retype) return;
    const { root, stock: old } = draft.layouts[index];
    const stock = this.random.pick(this.stocks);
    if (!root || draft.cost - old.grid.cost + stock.grid.cost >= costLimit || !draft.hasSheetOf(stock))
      return;
    draft.layouts[index] = layoutWithin(stock, onStock(root, stock), (node) => draft.release(node));
  }

  /** Moves each layout whole to the cheapest sheet that holds it. */
  cheapen(draft: TreeDraft): void {
    const byCost = this.stocks.toSorted((a, b) => a.grid.cost - b.grid.cost);
    const moved = new Map<TreeLayout, TreeLayout>();
    for (const [index, layout] of draft.layouts.entries()) {
      for (const stock of byCost) {
        if (!layout.root || stock.grid.cost >= layout.stock.grid.cost) break;
        if (stock.grid.area < layout.area || !draft.hasSheetOf(stock)) continue;
        const root = onStock(layout.root, stock);
        if (!stock.holds(root)) continue;
        if (moved.get(layout)?.stock !== stock) moved.set(layout, new TreeLayout(stock, root));
        draft.layouts[index] = moved.get(layout) ?? layout;
        break;
      }
    }
  }

  /** Takes every optional copy off. */
  takeOptional(draft: TreeDraft): void {
    const release = (node: CutNode): undefined => draft.release(node);
    draft.layouts = draft.layouts.map((layout) => {
      const { root, stock } = layout;
      if (!root || layout.compulsory === root.copies) return layout;
      return layoutWithin(
        stock,
        mapped(root, (leaf, part) => (part.optional ? release(leaf) : leaf)),
        release,
      );
    });
    draft.dropIdle();
  }

  /** A way to rank parts by how hard they are to place. */
  sizeRank(): (part: GridPart) => number {
    return this.random.pick(SIZE_KEYS);
  }

  /**
   * Places the loose copies that have a positive rank, roughly the highest first. A compulsory one that finds no room
   * takes a new sheet, if the draft then costs less than `costLimit`. `givesUp` hears of copies that stay
   * loose, and may end a hopeless step, whose draft is then of no use. Returns the iterations that this counts as.
   */
  recreate(
    draft: TreeDraft,
    rankOf: (part: GridPart) => number,
    costLimit = -Infinity,
    givesUp?: (left: Loose) => boolean,
  ): number {
    const { random, inserter } = this;
    inserter.vary();
    const noise = random.next() * TUNING.orderNoise;
    const share = TUNING.looseTried / draft.loose.length;
    const order: Loose[] = [];
    for (const loose of draft.loose) {
      if (!loose.isFresh && share < 1 && random.next() > share) continue;
      loose.rank = rankOf(loose.part) * (1 + noise * random.next());
      if (loose.rank <= 0) continue;
      let at = order.length;
      for (; at > 0 && order[at - 1].rank < loose.rank; at--) order[at] = order[at - 1];
      order[at] = loose;
    }
    let funds = costLimit - draft.cost;
    let work = draft.layouts.length + draft.loose.length;
    for (const loose of order) {
      while (loose.count > 0) {
        let placed = inserter.insert(draft.layouts, loose.part, loose.count);
        if (placed === 0 && !loose.part.optional) {
          placed = this.open(draft, loose, funds);
          if (placed > 0) funds = costLimit - draft.cost;
        }
        if (placed === 0) break;
        loose.count -= placed;
        work += inserter.lastSize / 8;
      }
      if (loose.count > 0 && givesUp?.(loose)) return iterationsOf(work);
    }
    if (this.stocks[0].hasNarrowParts) this.mend(draft);
    draft.loose = draft.loose.filter(({ count }) => count > 0);
    return iterationsOf(work);
  }

  /** Takes copies off the layouts that turn out not to be held. */
  private mend(draft: TreeDraft): void {
    for (const [index, { isChecked, stock, root }] of draft.layouts.entries()) {
      if (isChecked || !root) continue;
      if (!stock.holds(root)) draft.layouts[index] = layoutWithin(stock, root, (node) => draft.release(node));
      draft.layouts[index].isChecked = true;
    }
  }

  /** Starts a sheet that costs less than `funds` with some of the copies. Returns how many. */
  private open(draft: TreeDraft, { part, count }: Loose, funds: number): number {
    const { empties, random } = this;
    const { layouts } = draft;
    const rateOf = (index: number): number => empties[index].stock.grid.cost / empties[index].stock.grid.area;
    const [one, another] = [random.below(empties.length), random.below(empties.length)];
    const first = rateOf(one) <= rateOf(another) ? one : another;
    for (let i = 0; i < empties.length; i++) {
      const empty = empties[(first + i) % empties.length];
      if (empty.stock.grid.cost >= funds || !draft.hasSheetOf(empty.stock)) continue;
      const placed = this.inserter.insert(layouts, part, count, layouts.push(empty) - 1);
      if (placed > 0) return placed;
      layouts.pop();
    }
    return 0;
  }

  /** The emptier of two layouts. */
  private wasteful({ layouts }: TreeDraft): number {
    if (layouts.length < 2) return 0;
    const [a, b] = [this.random.below(layouts.length), this.random.below(layouts.length)];
    if (this.random.next() < TUNING.anySheet) return a;
    return layouts[a].area / layouts[a].stock.grid.cost <= layouts[b].area / layouts[b].stock.grid.cost
      ? a
      : b;
  }
}

function iterationsOf(copies: number): number {
  return 1 + Math.floor(copies / TUNING.copiesAnIteration);
}

function onStock(root: CutNode, stock: CutStock): CutNode {
  return stock.spaced(mapped(root, (_, part, footprint) => stock.leafOf(part, footprint)) ?? root);
}

/** How far down towards a copy the first node of at most `most` copies is. */
function depthOf(node: CutNode, copy: number, most: number): number {
  let depth = 0;
  for (; node.copies > most; depth++) {
    let index = 0;
    while (copy >= node.children[index].copies) copy -= node.children[index++].copies;
    node = node.children[index];
  }
  return depth;
}
