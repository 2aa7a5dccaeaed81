import { Random, type Search } from "@lamiera/model";
import { CollisionBoard } from "./board";
import { ClusteringTable } from "./clustering";
import { PoseDescent } from "./descent";
import { extend, type StripDraft } from "./draft";
import { fitsBelow, type StripShape, type Strip } from "./strip";
import { bestDistinct, type RatedPose } from "./pose";
import { TUNING } from "./tuning";

/** The placement heuristic IPH of section 7.3.1, with the redeeming of section 7.4. */
export class PlacementHeuristic {
  readonly counts = { samples: 0, infeasibleSamples: 0, redeemedSamples: 0 };
  private readonly board: CollisionBoard;
  private readonly table: ClusteringTable;
  private readonly random: Random;
  private readonly redeems: boolean;

  constructor(
    private readonly strip: Strip,
    { seed, worker, options, budget }: Search,
  ) {
    this.board = new CollisionBoard(strip.job.spacing);
    this.table = new ClusteringTable(strip, budget);
    this.random = new Random(seed, worker);
    this.redeems = options.redeem ?? true;
  }

  /** The draft with one more copy, whose `cost` is the local evaluation. The strip has no end, so it always fits. */
  place(draft: StripDraft | undefined, shape: StripShape): StripDraft {
    this.board.set(draft, shape);
    const walls = { left: 0, bottom: 0, top: Math.max(0, this.strip.height - shape.height) };
    const descent = new PoseDescent(this.board, shape.size, walls, (x, y) =>
      this.localEvaluation(draft, shape, x, y),
    );
    if (!draft) return extend(draft, shape, { x: 0, y: 0, cost: descent.costAt(0, 0) });

    const end = draft.length + this.strip.job.spacing;
    const behind = { x: end, y: 0, cost: descent.costAt(end, 0) };
    const samples = bestDistinct(this.freeSamples(descent, end, walls.top), TUNING.refinedSamples, shape);
    const candidates = [this.bestFromTable(draft, shape, behind), ...samples].map((pose) =>
      descent.refine(pose),
    );
    return extend(draft, shape, descent.settle(candidates.reduce((a, b) => (b.cost < a.cost ? b : a))));
  }

  /**
   * The draft's length, plus its box's area, less the overlap with the other copies' boxes, each by the shape's own.
   * Gravity decides where these are level, and turns a part's bulk, rather than its gaps, towards the draft.
   */
  private localEvaluation(draft: StripDraft | undefined, shape: StripShape, x: number, y: number): number {
    const { width, height, centroid, size } = shape;
    const length = Math.max(draft?.length ?? 0, x + width);
    const area = length * Math.max(draft?.height ?? 0, y + height);
    const gravity = TUNING.gravity.x * (x + centroid[0]) + TUNING.gravity.y * (y + centroid[1]);
    return length / width + (area - this.board.boxOverlap(x, y)) / (width * height) + gravity / size;
  }

  /** The best free position that the clustering table suggests, unless `known` is better. */
  private bestFromTable(draft: StripDraft, shape: StripShape, known: RatedPose): RatedPose {
    let best = known;
    const earliest = draft.copies - TUNING.clusterPartners;
    for (let copy: StripDraft | undefined = draft; copy && copy.copies > earliest; copy = copy.before) {
      for (const offset of this.table.positions(copy.shape, shape)) {
        const x = Math.max(0, copy.x + offset[0]);
        const y = Math.max(0, copy.y + offset[1]);
        if (!fitsBelow(this.strip.height, shape, y) || !this.board.isFree(x, y)) continue;
        const cost = this.localEvaluation(draft, shape, x, y);
        if (cost < best.cost) best = { x, y, cost };
      }
    }
    return best;
  }

  /** Uniform samples up to `right` and `top`: those that are free, and those that could be redeemed. */
  private freeSamples(descent: PoseDescent, right: number, top: number): RatedPose[] {
    const poses: RatedPose[] = [];
    this.counts.samples += TUNING.samples;
    for (let i = 0; i < TUNING.samples; i++) {
      const pose = { x: this.random.between(0, right), y: this.random.between(0, top), cost: Infinity };
      if (this.board.isFree(pose.x, pose.y)) pose.cost = descent.costAt(pose.x, pose.y);
      else {
        this.counts.infeasibleSamples++;
        if (!this.redeems || !descent.redeem(pose)) continue;
        this.counts.redeemedSamples++;
      }
      poses.push(pose);
    }
    return poses;
  }
}
