import type { MethodOptions, PlacementCriterion } from "@lamiera/model";
import type { Demand } from "../core/demand";
import { buildPlan } from "../core/fill";
import { clearOfAll, liesOn } from "../core/rules";
import { hasCompulsory } from "../core/score";
import type { Item, Pattern, Piece, Problem } from "../core/types";
import { rankPlacements, sortItems } from "./criteria";
import { PartialLayout } from "./extreme-points";

/** Chooses where a copy goes, from its feasible placements, best first by the placement criterion. */
type Choose = (layout: PartialLayout, ranked: Piece[]) => Piece;

/** Fills an empty sheet from the demand, and leaves the demand as it found it. */
export type FillSheet = (empty: PartialLayout, demand: Demand) => PartialLayout;

/** The greedy algorithm (thesis, algorithms 7 and 8), in the parts that the other heuristics build on. */
export class Greedy {
  readonly problem: Problem;
  readonly order: readonly Item[];
  /** Asked before each placement. Once it says yes, nothing more is placed. */
  readonly mustStop: () => boolean;
  private readonly criterion: PlacementCriterion;

  constructor(problem: Problem, options: MethodOptions, mustStop: () => boolean) {
    this.problem = problem;
    this.order = sortItems(problem.items, options);
    this.criterion = options.placement ?? "contact";
    this.mustStop = mustStop;
  }

  /** Places as many copies of each item in turn as fit, and leaves the demand as it found it. */
  fill(start: PartialLayout, demand: Demand, items = this.order, choose?: Choose): PartialLayout {
    let layout = start;
    for (const item of items) {
      // Optional copies never have a sheet to themselves.
      if (item.optional && layout.pieces.length === 0) break;
      while (demand.allows(item) && !this.mustStop()) {
        const ranked = rankPlacements(layout, layout.placements(item), this.criterion);
        if (ranked.length === 0) break;
        demand.take(item);
        layout = layout.with(choose ? choose(layout, ranked) : ranked[0]);
      }
    }
    for (const { item } of layout.pieces.slice(start.pieces.length)) demand.take(item, -1);
    return layout;
  }

  /** The plan that follows `start`, one sheet after another. */
  plan(
    start: readonly Pattern[] = [],
    fill: FillSheet = (empty, demand) => this.fill(empty, demand),
    onSheet?: (pattern: Pattern) => void,
  ): Pattern[] {
    return buildPlan(this.problem, start, (demand) => this.nextSheet(demand, fill), {
      onSheet,
      mustStop: this.mustStop,
    });
  }

  /** Thesis, 6.3: fills the largest sheet that takes a copy, then moves the layout to the smallest that holds it. */
  private nextSheet(demand: Demand, fill: FillSheet): Pattern | undefined {
    for (const stock of demand.stocks()) {
      const layout = fill(new PartialLayout(stock), demand);
      if (hasCompulsory(layout)) return onSmallestSheet(layout, demand);
    }
    return undefined;
  }
}

export function onSmallestSheet({ stock: own, pieces }: Pattern, demand: Demand): Pattern {
  const keepSafe = (safety: number): boolean =>
    safety <= own.safety ||
    pieces.every(({ shape, x, y }, index) => clearOfAll(shape, x, y, pieces.slice(0, index), safety));
  const smallest = demand
    .stocks()
    .findLast(
      (stock) =>
        stock.area < own.area && pieces.every((piece) => liesOn(piece, stock)) && keepSafe(stock.safety),
    );
  return { stock: smallest ?? own, pieces };
}
