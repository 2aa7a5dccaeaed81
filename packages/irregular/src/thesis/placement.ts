import { Random, type Search } from "@lamiera/model";
import { Board } from "./board";
import { ClusteringTable } from "./clustering";
import { Mover } from "./mover";
import { extend, type Nest } from "./nest";
import { fitsBelow, type Form, type Problem } from "./problem";
import { bestDistinct, type Spot } from "./spot";
import { TUNING } from "./tuning";

/** The placement heuristic IPH of section 7.3.1, with the redeeming of section 7.4. */
export class PlacementHeuristic {
  readonly counts = { samples: 0, infeasibleSamples: 0, redeemedSamples: 0 };
  private readonly board: Board;
  private readonly table: ClusteringTable;
  private readonly random: Random;
  private readonly redeems: boolean;

  constructor(
    private readonly problem: Problem,
    { seed, worker, options, budget }: Search,
  ) {
    this.board = new Board(problem.job.spacing);
    this.table = new ClusteringTable(problem, budget);
    this.random = new Random(seed, worker);
    this.redeems = options.redeem ?? true;
  }

  /** The nest with one more copy, whose `cost` is the local evaluation. The strip has no end, so it always fits. */
  place(nest: Nest | undefined, form: Form): Nest {
    this.board.set(nest, form);
    const walls = { left: 0, bottom: 0, top: Math.max(0, this.problem.height - form.height) };
    const mover = new Mover(this.board, form.size, walls, (x, y) => this.localEvaluation(nest, form, x, y));
    if (!nest) return extend(nest, form, { x: 0, y: 0, cost: mover.costAt(0, 0) });

    const end = nest.length + this.problem.job.spacing;
    const behind = { x: end, y: 0, cost: mover.costAt(end, 0) };
    const samples = bestDistinct(this.freeSamples(mover, end, walls.top), TUNING.refinedSamples, form);
    const candidates = [this.bestFromTable(nest, form, behind), ...samples].map((spot) => mover.refine(spot));
    return extend(nest, form, mover.settle(candidates.reduce((a, b) => (b.cost < a.cost ? b : a))));
  }

  /**
   * The nest's length, plus its box's area, less the overlap with the other copies' boxes, each by the form's own.
   * Gravity decides where these are level, and turns a part's bulk, rather than its gaps, towards the nest.
   */
  private localEvaluation(nest: Nest | undefined, form: Form, x: number, y: number): number {
    const { width, height, centroid, size } = form;
    const length = Math.max(nest?.length ?? 0, x + width);
    const area = length * Math.max(nest?.height ?? 0, y + height);
    const gravity = TUNING.gravity.x * (x + centroid[0]) + TUNING.gravity.y * (y + centroid[1]);
    return length / width + (area - this.board.boxOverlap(x, y)) / (width * height) + gravity / size;
  }

  /** The best free position that the clustering table suggests, unless `known` is better. */
  private bestFromTable(nest: Nest, form: Form, known: Spot): Spot {
    let best = known;
    const earliest = nest.copies - TUNING.clusterPartners;
    for (let copy: Nest | undefined = nest; copy && copy.copies > earliest; copy = copy.before) {
      for (const offset of this.table.positions(copy.form, form)) {
        const x = Math.max(0, copy.x + offset[0]);
        const y = Math.max(0, copy.y + offset[1]);
        if (!fitsBelow(this.problem.height, form, y) || !this.board.isFree(x, y)) continue;
        const cost = this.localEvaluation(nest, form, x, y);
        if (cost < best.cost) best = { x, y, cost };
      }
    }
    return best;
  }

  /** Uniform samples up to `right` and `top`: those that are free, and those that could be redeemed. */
  private freeSamples(mover: Mover, right: number, top: number): Spot[] {
    const spots: Spot[] = [];
    this.counts.samples += TUNING.samples;
    for (let i = 0; i < TUNING.samples; i++) {
      const spot = { x: this.random.between(0, right), y: this.random.between(0, top), cost: Infinity };
      if (this.board.isFree(spot.x, spot.y)) spot.cost = mover.costAt(spot.x, spot.y);
      else {
        this.counts.infeasibleSamples++;
        if (!this.redeems || !mover.redeem(spot)) continue;
        this.counts.redeemedSamples++;
      }
      spots.push(spot);
    }
    return spots;
  }
}
