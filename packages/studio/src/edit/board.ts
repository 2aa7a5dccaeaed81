import { boundsOf, BoxIndex, dot, magnitude, moved, ringOf } from "@lamiera/geometry";
import {
  GRID_STEPS,
  isSheet,
  partsById,
  placedBounds,
  stocksById,
  withRoomForKerf,
  type Job,
  type Layout,
  type Part,
  type Placement,
  type Point,
  type PunchingPart,
  type Rect,
  type Stock,
} from "@lamiera/model";
import { fixedObstacles, punchedSolid, solidOf, type Obstacle, type Placed } from "./obstacles";
import { roughBoxes } from "./rough-boxes";
import { areTooClose, type Solid } from "./solid";
import { firstTouch, type Touch } from "./sweep";

/** The verifier's precision in laser, as a share of the stock's shorter side. */
const PRECISION = 1e-6;
/** How often one slide may be turned aside. */
const MOST_DEFLECTIONS = 8;
/** An endless coil ends this many times its present length and width away. */
const COIL_ROOM = 10;

/**
 * One layout as the copy in hand meets it. It answers within a frame, so that a drag can show collisions and slide along
 * its neighbours. What it allows still goes to the verifier.
 */
export class Board {
  /** The place in the layout's list of the copy in hand, if it came from this layout. It is no obstacle. */
  lifted?: number;
  readonly bounds: Rect;
  /** In punching, a gap is either none or at least this. */
  readonly safetyMargin: number;
  private readonly job: Job;
  private readonly stock: Stock;
  private readonly parts: ReadonlyMap<string, Part>;
  private readonly tolerance: number;
  private readonly reach: number;
  private readonly index: BoxIndex;
  private readonly solids = new Map<Placement, Solid>();
  private readonly fixed = new Map<Part, Obstacle[]>();

  /** @param job The job of the layout's metal. */
  constructor(
    job: Job,
    readonly layout: Layout,
  ) {
    const { width, height, placements } = layout;
    this.job = job.process === "laser" ? withRoomForKerf(job) : job;
    this.parts = partsById(job);
    const stock = (this.stock = stocksById(this.job).get(layout.stock) as Stock);
    const length = isSheet(stock) ? width : (stock.maxLength ?? COIL_ROOM * (width + height));
    this.bounds = { x: 0, y: 0, width: length, height };
    this.safetyMargin = "safetyMargin" in stock ? Number(stock.safetyMargin) : 0;
    this.tolerance =
      job.process === "laser" ? PRECISION * Math.min(width, height) : 0.25 / GRID_STEPS[job.units];
    this.reach = job.parts.reduce(
      (most, part) => Math.max(most, ...("margins" in part ? Object.values(part.margins) : [])),
      Math.max(job.spacing, this.safetyMargin),
    );
    this.index = new BoxIndex(roughBoxes(job, placements));
  }

  boxOf(placement: Placement): Rect {
    return placedBounds(this.placed(placement).part, placement);
  }

  /** The place in the layout's list of the copy at a point. Of several, the one drawn last. */
  copyAt([x, y]: Point): number | undefined {
    const found = this.index.meeting({ x, y, width: 0, height: 0 }).sort((a, b) => b - a);
    return found.find((index) => this.solidOf(this.layout.placements[index]).contains([x, y]));
  }

  /** What the copy would be too close to. */
  conflicts(placement: Placement): Obstacle[] {
    const solid = solidOf(this.placed(placement));
    return this.obstacles(placement, solid.box).filter((obstacle) => this.hinders(obstacle, solid));
  }

  isFree(placement: Placement): boolean {
    const solid = solidOf(this.placed(placement));
    return !this.obstacles(placement, solid.box).some((obstacle) => this.hinders(obstacle, solid));
  }

  /** In punching it stays on the grid. */
  shifted(placement: Placement, [dx, dy]: Point): Placement {
    const steps = GRID_STEPS[this.job.units];
    const exact = (length: number): number =>
      this.job.process === "punching" ? Math.round(length * steps) / steps + 0 : length;
    return { ...placement, x: exact(placement.x + dx), y: exact(placement.y + dy) };
  }

  /** Moves a free copy until it touches, and then, unless `straight`, on along what it touches. It stays free. */
  slid(from: Placement, by: Point, straight = false): Placement {
    for (const seeksCommonCut of this.safetyMargin > 0 ? [true, false] : [false]) {
      const end = this.glide(from, by, straight ? 0 : MOST_DEFLECTIONS, seeksCommonCut);
      if (this.isFree(end)) return end;
    }
    return from;
  }

  private glide(from: Placement, by: Point, deflections: number, seeksCommonCut: boolean): Placement {
    let [at, rest] = [from, by];
    for (let turn = 0; turn <= deflections && magnitude(rest) > this.tolerance; turn++) {
      const touch = this.firstTouch(at, rest, seeksCommonCut);
      at = this.shifted(at, moved([0, 0], rest, touch?.share ?? 1));
      if (!touch) break;
      const left: Point = [from.x + by[0] - at.x, from.y + by[1] - at.y];
      rest = moved(left, touch.normal, -Math.min(0, dot(left, touch.normal)));
    }
    return at;
  }

  private firstTouch(placement: Placement, by: Point, seeksCommonCut: boolean): Touch | undefined {
    const solid = solidOf(this.placed(placement));
    const swept = boundsOf(ringOf(solid.box).flatMap((corner) => [corner, moved(corner, by)]));
    let first: Touch | undefined;
    for (const obstacle of this.obstacles(placement, swept, seeksCommonCut)) {
      const share = first?.share ?? 1;
      if (share === 0) break;
      const touch = firstTouch(solid, moved([0, 0], by, share), obstacle.solid, obstacle.gap, this.tolerance);
      if (touch) first = { ...touch, share: touch.share * share };
    }
    return first;
  }

  private hinders({ solid, gap }: Obstacle, copy: Solid): boolean {
    return areTooClose(copy, solid, gap, this.tolerance);
  }

  private obstacles(placement: Placement, within: Rect, seeksCommonCut = false): Obstacle[] {
    const { job, tolerance, safetyMargin } = this;
    const copy = this.placed(placement);
    const fixed = this.fixed.get(copy.part) ?? fixedObstacles(job, this.stock, this.bounds, copy.part);
    this.fixed.set(copy.part, fixed);
    const near = this.index.meeting(within, this.reach + tolerance).filter((index) => index !== this.lifted);
    const others = near.map((index): Obstacle => {
      const other = this.layout.placements[index];
      const named = { name: other.part, placement: other };
      if (job.process === "laser") return { ...named, solid: this.solidOf(other), gap: job.spacing };
      const [own, its] = [copy, this.placed(other)] as Placed<PunchingPart>[];
      const gaps = { spacing: job.spacing, safetyMargin, tolerance, seeksCommonCut };
      return { ...named, solid: punchedSolid(own, its, gaps), gap: 0 };
    });
    return [...fixed, ...others];
  }

  private placed(placement: Placement): Placed {
    return { part: this.parts.get(placement.part) as Part, placement };
  }

  private solidOf(placement: Placement): Solid {
    const solid = this.solids.get(placement) ?? solidOf(this.placed(placement));
    this.solids.set(placement, solid);
    return solid;
  }
}
