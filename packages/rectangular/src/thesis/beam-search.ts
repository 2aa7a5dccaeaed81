import type { Demand } from "../core/demand";
import { softRank } from "../core/fill";
import type { Item, Pattern, Piece, Problem } from "../core/types";
import { rankPlacements } from "./criteria";
import type { PartialLayout } from "./extreme-points";
import type { Greedy } from "./greedy";

/** The thesis's default: min(items, 5 x most rotations). */
export function defaultFilterWidth({ items }: Problem): number {
  const copies = items.reduce((sum, item) => sum + item.count, 0);
  const rotations = items.reduce((most, item) => Math.max(most, item.part.rotations.length), 1);
  return Math.min(copies, 5 * rotations);
}

/** Beam search, one sheet at a time (thesis, algorithms 9 and 10). */
export class BeamSearch {
  /** Whether beam selection has dropped a node. If not, a wider beam would find nothing new. */
  pruned = false;
  private readonly greedy: Greedy;
  private readonly beamWidth: number;
  private readonly filterWidth: number;
  private readonly onNode: () => void;

  constructor(greedy: Greedy, beamWidth: number, filterWidth: number, onNode: () => void) {
    this.greedy = greedy;
    this.beamWidth = beamWidth;
    this.filterWidth = filterWidth;
    this.onNode = onNode;
  }

  plan(): Pattern[] {
    const compulsory = this.greedy.order.filter((item) => !item.optional);
    const optional = this.greedy.order.filter((item) => item.optional);
    return this.greedy.plan([], (empty, demand) => {
      const layout = this.searchSheet(empty, compulsory, demand);
      return layout.pieces.length > 0 ? this.searchSheet(layout, optional, demand) : layout;
    });
  }

  private searchSheet(root: PartialLayout, items: readonly Item[], demand: Demand): PartialLayout {
    const at = <T>(node: PartialLayout, work: () => T): T => {
      const added = node.pieces.slice(root.pieces.length);
      for (const { item } of added) demand.take(item);
      const result = work();
      for (const { item } of added) demand.take(item, -1);
      return result;
    };
    let best = root;
    for (let beam = [root]; beam.length > 0;) {
      const level: PartialLayout[] = [];
      for (const node of beam) {
        if (this.greedy.mustStop()) return best;
        this.onNode();
        // Adding a piece always fills more, so the fullest node is a leaf.
        if (node.filled > best.filled) best = node;
        for (const piece of at(node, () => this.branch(node, items, demand))) level.push(node.with(piece));
      }
      beam = this.select(level, (node) => at(node, () => this.greedy.fill(node, demand, items).filled));
    }
    return best;
  }

  /** Branching, the feasibility check and filtering: by soft level, then contact perimeter, then position. */
  private branch(node: PartialLayout, items: readonly Item[], demand: Demand): Piece[] {
    const children = items.flatMap((item) =>
      demand.allows(item) && !this.greedy.mustStop() ? node.placements(item) : [],
    );
    return rankPlacements(node, children, "contact")
      .sort((a, b) => softRank(a.item) - softRank(b.item))
      .slice(0, this.filterWidth);
  }

  /** Beam selection: the nodes whose sheet the greedy algorithm fills best. */
  private select(level: PartialLayout[], completed: (node: PartialLayout) => number): PartialLayout[] {
    if (level.length <= this.beamWidth) return level;
    this.pruned = true;
    return level
      .map((node) => ({ node, filled: this.greedy.mustStop() ? 0 : completed(node) }))
      .sort((a, b) => b.filled - a.filled)
      .slice(0, this.beamWidth)
      .map(({ node }) => node);
  }
}
