import type { MethodOptions, PlacementCriterion } from "@lamiera/model";
import type { Demand } from "../core/demand";
import { buildDraft } from "../core/fill";
import { clearOfAll, liesOn } from "../core/rules";
import { hasCompulsory } from "../core/score";
import type { GridDraft, GridJob, GridLayout, GridPart, GridStock, PlacedCopy } from "../core/types";
import { rankPlacements, sortParts } from "./criteria";
import { PartialLayout } from "./extreme-points";

/** Chooses where a copy goes, from its feasible placements, best first by the placement criterion. */
type Choose = (layout: PartialLayout, ranked: PlacedCopy[]) => PlacedCopy;

/** Fills an empty sheet from the demand, and leaves the demand as it found it. */
export type FillSheet = (empty: PartialLayout, demand: Demand) => PartialLayout;

/** The greedy algorithm (thesis, algorithms 7 and 8), in the steps that the other heuristics build on. */
export class Greedy {
  readonly order: readonly GridPart[];
  private readonly criterion: PlacementCriterion;

  constructor(
    readonly job: GridJob,
    options: MethodOptions,
    /** Asked before each placement. Once it says yes, nothing more is placed. */
    readonly mustStop: () => boolean,
  ) {
    this.order = sortParts(job.parts, options);
    this.criterion = options.placement ?? "contact";
  }

  /** Places as many copies of each part in turn as fit, and leaves the demand as it found it. */
  fill(start: PartialLayout, demand: Demand, parts = this.order, choose?: Choose): PartialLayout {
    let layout = start;
    for (const part of parts) {
      // Optional copies never have a sheet to themselves.
      if (part.optional && layout.copies.length === 0) break;
      while (demand.allows(part) && !this.mustStop()) {
        const ranked = rankPlacements(layout, layout.placements(part), this.criterion);
        if (ranked.length === 0) break;
        demand.take(part);
        layout = layout.with(choose ? choose(layout, ranked) : ranked[0]);
      }
    }
    for (const { part } of layout.copies.slice(start.copies.length)) demand.take(part, -1);
    return layout;
  }

  /** The draft that follows `start`, one sheet after another. */
  draft(
    start: GridDraft = [],
    fill: FillSheet = (empty, demand) => this.fill(empty, demand),
    onSheet?: (pattern: GridLayout) => void,
  ): GridLayout[] {
    const { job, mustStop } = this;
    return buildDraft(job, start, (demand) => this.nextSheet(demand, fill), { onSheet, mustStop });
  }

  /** Thesis, 6.3: fills the largest sheet that takes a copy, then moves the layout to the smallest that holds it. */
  private nextSheet(demand: Demand, fill: FillSheet): GridLayout | undefined {
    for (const stock of demand.stocks()) {
      const layout = fill(new PartialLayout(stock), demand);
      if (hasCompulsory(layout)) return onSmallestSheet(layout, demand);
    }
    return undefined;
  }
}

export function onSmallestSheet({ stock: own, copies }: GridLayout, demand: Demand): GridLayout {
  const keepSafe = (safety: number): boolean =>
    safety <= own.safety ||
    copies.every(({ footprint, x, y }, index) => clearOfAll(footprint, x, y, copies.slice(0, index), safety));
  const holds = (stock: GridStock): boolean =>
    copies.every((copy) => liesOn(copy, stock)) && keepSafe(stock.safety);
  const smallest = demand.stocks().findLast((stock) => stock.cost < own.cost && holds(stock));
  return { stock: smallest ?? own, copies };
}
