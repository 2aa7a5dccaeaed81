import { direction, type Point } from "@lamiera/geometry";
import type { Budget } from "@lamiera/model";
import { CollisionBoard } from "./board";
import { PoseDescent } from "./descent";
import { extend } from "./draft";
import type { StripShape, StripPart, Strip } from "./strip";
import { bestDistinct } from "./pose";
import { TUNING } from "./tuning";

const NO_WALLS = { left: -Infinity, bottom: -Infinity, top: Infinity };

/** The pairwise clustering table of section 7.3.1: compact mutual positions of two shapes, found on first use. */
export class ClusteringTable {
  private readonly board: CollisionBoard;
  private readonly entries = new Map<number, Point[]>();
  /** The parts that weigh most in the job. Only they are clustered with other parts. */
  private readonly major = new Set<StripPart>();

  constructor(
    private readonly strip: Strip,
    private readonly budget: Budget,
  ) {
    this.board = new CollisionBoard(strip.job.spacing);
    const weight = ({ area, quantity }: StripPart): number => area * quantity;
    let shapes = 0;
    for (const part of strip.parts.toSorted((a, b) => weight(b) - weight(a))) {
      shapes += part.shapes.length;
      if (shapes <= TUNING.clusteredShapes) this.major.add(part);
    }
  }

  /** Where `moving` may go when `fixed` lies at (0, 0). */
  positions(fixed: StripShape, moving: StripShape): Point[] {
    const isClustered = fixed === moving || (this.major.has(fixed.part) && this.major.has(moving.part));
    if (!isClustered) return this.boxToBox(fixed, moving);
    const key = fixed.index * this.strip.shapes.length + moving.index;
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

  /** Side by side with two sides in line. These are exact, so rectangles shape their grid. */
  private boxToBox(fixed: StripShape, moving: StripShape): Point[] {
    const { spacing } = this.strip.job;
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
  private cluster(fixed: StripShape, moving: StripShape): Point[] {
    const { board } = this;
    const { spacing } = this.strip.job;
    board.set(extend(undefined, fixed, { x: 0, y: 0, cost: 0 }), moving);
    const descent = new PoseDescent(board, moving.size, NO_WALLS, (x, y) => {
      const width = Math.max(fixed.width, x + moving.width) - Math.min(0, x);
      const height = Math.max(fixed.height, y + moving.height) - Math.min(0, y);
      return width * height - board.boxOverlap(x, y);
    });
    const poses = Array.from({ length: TUNING.clusterApproaches }, (_, i) => {
      const [cos, sin] = direction((360 * i) / TUNING.clusterApproaches);
      const toBox = (1 + TUNING.contactPlay) / Math.max(Math.abs(cos), Math.abs(sin));
      const x = (fixed.width - moving.width) / 2 + cos * toBox * ((fixed.width + moving.width) / 2 + spacing);
      const y =
        (fixed.height - moving.height) / 2 + sin * toBox * ((fixed.height + moving.height) / 2 + spacing);
      return descent.settle(descent.refine({ x, y, cost: descent.costAt(x, y) }));
    });
    return bestDistinct(poses, TUNING.clusterPositions, moving).map(({ x, y }) => [x, y]);
  }
}
