import type { Point } from "@lamiera/geometry";
import type { Bounds } from "@lamiera/kernel";
import type { CollisionBoard } from "./board";
import type { RatedPose } from "./pose";
import { TUNING } from "./tuning";

interface StepSchedule {
  firstStep: number;
  lastStep: number;
  /** What a failure multiplies the step by. A success doubles it. */
  shrink: number;
  mostTrials: number;
}

const DIAGONAL = Math.SQRT1_2;
/** The axes and the diagonals, each followed by its opposite. */
const COMPASS: Point[] = bothWays([
  [-1, 0],
  [0, -1],
  [-DIAGONAL, -DIAGONAL],
  [-DIAGONAL, DIAGONAL],
]);

function bothWays(directions: Point[]): Point[] {
  return directions.flatMap(([x, y]): Point[] => [
    [x, y],
    [-x, -y],
  ]);
}

/** The descents of sections 7.3.1 and 7.4, for the shape that moves on a board. Each changes its pose in place. */
export class PoseDescent {
  constructor(
    private readonly board: CollisionBoard,
    private readonly size: number,
    private readonly walls: Omit<Bounds, "right">,
    readonly costAt: (x: number, y: number) => number,
  ) {}

  /** Follows the overlap metric down from a pose that collides. Says whether it reached a free one. */
  redeem(pose: RatedPose): boolean {
    // Minus infinity marks a free pose, but is also the metric of a part too thin for any pole.
    const overlapAt = (x: number, y: number): number =>
      Math.max(this.board.poleOverlap(x, y), -Number.MAX_VALUE);
    pose.cost = overlapAt(pose.x, pose.y);
    this.descend(pose, COMPASS, TUNING.redeeming, (x, y) => {
      const overlap = overlapAt(x, y);
      // Poles that are apart leave the corners in doubt.
      return overlap <= 0 && this.board.isFree(x, y) ? -Infinity : overlap;
    });
    if (pose.cost > -Infinity) return false;
    pose.cost = this.costAt(pose.x, pose.y);
    return true;
  }

  /** Moves a free pose through free poses of lower cost, until it lies against its neighbours. */
  refine(pose: RatedPose): RatedPose {
    this.compact(pose, COMPASS, TUNING.refining);
    return pose;
  }

  /** Slides a refined pose along the edges that it touches, which no compass direction need follow, and closes up. */
  settle(pose: RatedPose): RatedPose {
    for (let round = 0, before = Infinity; round < TUNING.mostSlides && pose.cost < before; round++) {
      before = pose.cost;
      for (const tangent of this.board.tangents(pose.x, pose.y, TUNING.contactPlay * this.size)) {
        this.compact(pose, bothWays([tangent]), TUNING.sliding);
      }
    }
    this.compact(pose, COMPASS, TUNING.closing);
    return pose;
  }

  private compact(pose: RatedPose, directions: Point[], schedule: StepSchedule): void {
    this.descend(pose, directions, schedule, (x, y) => {
      const cost = this.costAt(x, y);
      return cost < pose.cost && this.board.isFree(x, y) ? cost : Infinity;
    });
  }

  /** Coordinate descent with an adaptive step. It keeps a direction while that gains, and ends at minus infinity. */
  private descend(
    pose: RatedPose,
    directions: Point[],
    schedule: StepSchedule,
    valueAt: (x: number, y: number) => number,
  ): void {
    const { left, bottom, top } = this.walls;
    let step = schedule.firstStep;
    let turn = 0;
    for (let trial = 0; trial < schedule.mostTrials && step > schedule.lastStep; trial++) {
      const direction = directions[turn % directions.length];
      const x = Math.max(left, pose.x + step * this.size * direction[0]);
      const y = Math.max(bottom, Math.min(top, pose.y + step * this.size * direction[1]));
      const value = x === pose.x && y === pose.y ? Infinity : valueAt(x, y);
      if (value < pose.cost) {
        pose.x = x;
        pose.y = y;
        pose.cost = value;
        if (value === -Infinity) return;
        step *= 2;
      } else {
        step *= schedule.shrink;
        turn++;
      }
    }
  }
}
