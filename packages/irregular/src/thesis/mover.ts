import type { Point } from "@lamiera/model";
import type { Board } from "./board";
import type { Spot } from "./spot";
import { TUNING } from "./tuning";

interface Schedule {
  firstStep: number;
  lastStep: number;
  /** What a failure multiplies the step by. A success doubles it. */
  shrink: number;
  mostTrials: number;
}

/** Where a form's position may lie. */
export interface Walls {
  left: number;
  bottom: number;
  top: number;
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

/** The descents of sections 7.3.1 and 7.4, for the form that moves on a board. Each changes its spot in place. */
export class Mover {
  constructor(
    private readonly board: Board,
    private readonly size: number,
    private readonly walls: Walls,
    readonly costAt: (x: number, y: number) => number,
  ) {}

  /** Follows the overlap metric down from a spot that collides. Says whether it reached a free one. */
  redeem(spot: Spot): boolean {
    // Minus infinity marks a free spot, but is also the metric of a part too thin for any pole.
    const overlapAt = (x: number, y: number): number =>
      Math.max(this.board.poleOverlap(x, y), -Number.MAX_VALUE);
    spot.cost = overlapAt(spot.x, spot.y);
    this.descend(spot, COMPASS, TUNING.redeeming, (x, y) => {
      const overlap = overlapAt(x, y);
      // Poles that are apart leave the corners in doubt.
      return overlap <= 0 && this.board.isFree(x, y) ? -Infinity : overlap;
    });
    if (spot.cost > -Infinity) return false;
    spot.cost = this.costAt(spot.x, spot.y);
    return true;
  }

  /** Moves a free spot through free spots of lower cost, until it lies against its neighbours. */
  refine(spot: Spot): Spot {
    this.compact(spot, COMPASS, TUNING.refining);
    return spot;
  }

  /** Slides a refined spot along the edges that it touches, which no compass direction need follow, and closes up. */
  settle(spot: Spot): Spot {
    for (let round = 0, before = Infinity; round < TUNING.mostSlides && spot.cost < before; round++) {
      before = spot.cost;
      for (const tangent of this.board.tangents(spot.x, spot.y, TUNING.contactPlay * this.size)) {
        this.compact(spot, bothWays([tangent]), TUNING.sliding);
      }
    }
    this.compact(spot, COMPASS, TUNING.closing);
    return spot;
  }

  private compact(spot: Spot, directions: Point[], schedule: Schedule): void {
    this.descend(spot, directions, schedule, (x, y) => {
      const cost = this.costAt(x, y);
      return cost < spot.cost && this.board.isFree(x, y) ? cost : Infinity;
    });
  }

  /** Coordinate descent with an adaptive step. It keeps a direction while that gains, and ends at minus infinity. */
  private descend(
    spot: Spot,
    directions: Point[],
    schedule: Schedule,
    valueAt: (x: number, y: number) => number,
  ): void {
    const { left, bottom, top } = this.walls;
    let step = schedule.firstStep;
    let turn = 0;
    for (let trial = 0; trial < schedule.mostTrials && step > schedule.lastStep; trial++) {
      const direction = directions[turn % directions.length];
      const x = Math.max(left, spot.x + step * this.size * direction[0]);
      const y = Math.max(bottom, Math.min(top, spot.y + step * this.size * direction[1]));
      const value = x === spot.x && y === spot.y ? Infinity : valueAt(x, y);
      if (value < spot.cost) {
        spot.x = x;
        spot.y = y;
        spot.cost = value;
        if (value === -Infinity) return;
        step *= 2;
      } else {
        step *= schedule.shrink;
        turn++;
      }
    }
  }
}
