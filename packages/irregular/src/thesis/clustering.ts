import { direction, type Budget, type Point } from "@lamiera/model";
import { Board } from "./board";
import { Mover } from "./mover";
import { extend } from "./nest";
import type { Form, Item, Problem } from "./problem";
import { bestDistinct } from "./spot";
import { TUNING } from "./tuning";

const NO_WALLS = { left: -Infinity, bottom: -Infinity, top: Infinity };

/** The pairwise clustering table of section 7.3.1: compact mutual positions of two forms, found on first use. */
export class ClusteringTable {
  private readonly board: Board;
  private readonly entries = new Map<number, Point[]>();
  /** The items that weigh most in the job. Only they are clustered with other items. */
  private readonly major = new Set<Item>();

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    this.board = new Board(problem.job.spacing);
    const weight = ({ area, part }: Item): number => area * part.quantity;
    let forms = 0;
    for (const item of problem.items.toSorted((a, b) => weight(b) - weight(a))) {
      forms += item.forms.length;
      if (forms <= TUNING.clusteredForms) this.major.add(item);
    }
  }

  /** Where `moving` may go when `fixed` lies at (0, 0). */
  positions(fixed: Form, moving: Form): Point[] {
    const isClustered = fixed === moving || (this.major.has(fixed.item) && this.major.has(moving.item));
    if (!isClustered) return this.boxToBox(fixed, moving);
    const key = fixed.index * this.problem.forms.length + moving.index;
    let positions = this.entries.get(key);
    if (!positions) {
      if (this.budget.secondsLeft() <= 0) return [];
      positions =
        fixed.index > moving.index
          ? this.positions(moving, fixed).map(([x, y]): Point => [-x, -y])
          : [...this.boxToBox(fixed, moving), ...this.cluster(fixed, moving)];
      this.entries.set(key, positions);
    }
    return positions;
  }

  /** Side by side with two sides in line. These are exact, so rectangles form their grid. */
  private boxToBox(fixed: Form, moving: Form): Point[] {
    const { spacing } = this.problem.job;
    const positions: Point[] = [];
    for (const y of new Set([0, fixed.height - moving.height])) {
      positions.push([fixed.width + spacing, y], [-moving.width - spacing, y]);
    }
    for (const x of new Set([0, fixed.width - moving.width])) {
      positions.push([x, fixed.height + spacing], [x, -moving.height - spacing]);
    }
    return positions;
  }

  /** Brings `moving` in from all round, making the pair's box least and the overlap of their boxes greatest. */
  private cluster(fixed: Form, moving: Form): Point[] {
    const { board } = this;
    const { spacing } = this.problem.job;
    board.set(extend(undefined, fixed, { x: 0, y: 0, cost: 0 }), moving);
    const mover = new Mover(board, moving.size, NO_WALLS, (x, y) => {
      const width = Math.max(fixed.width, x + moving.width) - Math.min(0, x);
      const height = Math.max(fixed.height, y + moving.height) - Math.min(0, y);
      return width * height - board.boxOverlap(x, y);
    });
    const spots = Array.from({ length: TUNING.clusterApproaches }, (_, i) => {
      const [cos, sin] = direction((360 * i) / TUNING.clusterApproaches);
      const toBox = (1 + TUNING.contactPlay) / Math.max(Math.abs(cos), Math.abs(sin));
      const x = (fixed.width - moving.width) / 2 + cos * toBox * ((fixed.width + moving.width) / 2 + spacing);
      const y =
        (fixed.height - moving.height) / 2 + sin * toBox * ((fixed.height + moving.height) / 2 + spacing);
      return mover.settle(mover.refine({ x, y, cost: mover.costAt(x, y) }));
    });
    return bestDistinct(spots, TUNING.clusterPositions, moving).map(({ x, y }) => [x, y]);
  }
}
