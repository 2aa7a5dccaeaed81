import type { Demand } from "../core/demand";
import { softRank } from "../core/fill";
import { countCopies } from "../core/score";
import type { GridJob, GridLayout, GridPart, PlacedCopy } from "../core/types";
import { TUNING } from "../tuning";
import { rankPlacements } from "./criteria";
import type { PartialLayout } from "./extreme-points";
import type { Greedy } from "./greedy";

/** The thesis's default: min(copies, 5 x most rotations). */
export function defaultFilterWidth({ parts }: GridJob): number {
  const rotations = parts.reduce((most, part) => Math.max(most, part.source.rotations.length), 1);
  return Math.min(countCopies(parts), TUNING.filterPerRotation * rotations);
}

/** Beam search, one sheet at a time (thesis, algorithms 9 and 10). */
export class BeamSearch {
  /** Whether beam selection has dropped a node. If not, a wider beam would find nothing new. */
  pruned = false;

  constructor(
    private readonly greedy: Greedy,
    private readonly beamWidth: number,
    private readonly filterWidth: number,
    private readonly onNode: () => void,
  ) {}

  draft(): GridLayout[] {
    const compulsory = this.greedy.order.filter((part) => !part.optional);
    const optional = this.greedy.order.filter((part) => part.optional);
    return this.greedy.draft([], (empty, demand) => {
      const layout = this.searchSheet(empty, compulsory, demand);
      return layout.copies.length > 0 ? this.searchSheet(layout, optional, demand) : layout;
    });
  }

  private searchSheet(root: PartialLayout, parts: readonly GridPart[], demand: Demand): PartialLayout {
    const at = <T>(node: PartialLayout, work: () => T): T => {
      const added = node.copies.slice(root.copies.length);
      for (const { part } of added) demand.take(part);
      const result = work();
      for (const { part } of added) demand.take(part, -1);
      return result;
    };
    let best = root;
    for (let beam = [root]; beam.length > 0;) {
      const level: PartialLayout[] = [];
      for (const node of beam) {
        if (this.greedy.mustStop()) return best;
        this.onNode();
        // Adding a copy always fills more, so the fullest node is a leaf.
        if (node.filled > best.filled) best = node;
        for (const copy of at(node, () => this.branch(node, parts, demand))) level.push(node.with(copy));
      }
      beam = this.select(level, (node) => at(node, () => this.greedy.fill(node, demand, parts).filled));
    }
    return best;
  }

  /** Branching, the feasibility check and filtering: by soft level, then contact perimeter, then position. */
  private branch(node: PartialLayout, parts: readonly GridPart[], demand: Demand): PlacedCopy[] {
    const children = parts.flatMap((part) =>
      demand.allows(part) && !this.greedy.mustStop() ? node.placements(part) : [],
    );
    return rankPlacements(node, children, "contact")
      .sort((a, b) => softRank(a.part) - softRank(b.part))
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
