import { applyPose, ringOf, signedArea, type Point } from "@lamiera/geometry";
import type { Copy } from "@lamiera/kernel";
import type { SearchContext } from "../context";
import type { ScaledStock } from "../job/scaled-job";
import { ANGLE_SLACK, areParallel, cornersOf, edgesOf, without, type Corner, type Edge } from "./gap";
import { JIGSAW_TUNING } from "./tuning";

/** A convex corner of a part in one orientation. */
interface Tip extends Corner {
  readonly shape: number;
  readonly part: number;
  readonly ring: readonly Point[];
}

/** Tips are filed by their heading, in drawers of this many radians. */
const DRAWER = 10 * ANGLE_SLACK;
const drawerOf = (heading: number): number => Math.floor(((heading + 2 * Math.PI) % (2 * Math.PI)) / DRAWER);

/**
 * Fills a sheet with no waste at all, by backtracking. In such a sheet every convex corner of the gap holds a corner of
 * some copy, with a side along the gap's own. Slanted sides leave few such copies, so the search always goes on at the
 * corner with the fewest.
 */
export class Tiler {
  private readonly tips = new Map<number, Tip[]>();
  private readonly slack: number;
  private stepsLeft = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly stock: ScaledStock,
    families: readonly number[],
  ) {
    const { job } = context;
    this.slack = JIGSAW_TUNING.slack * job.tolerance;
    for (const shape of families.flatMap((family) => job.choicesOf(family))) {
      const { outline, center, index } = job.partOf({ shape });
      const { rotation, mirrored } = job.shapes[shape];
      const turned = applyPose(job.scaled(outline, center), { x: 0, y: 0, rotation, mirrored });
      const ring = signedArea(turned) > 0 ? turned : turned.toReversed();
      for (const corner of cornersOf(edgesOf(ring), this.slack)) {
        const tip = { ...corner, shape, part: index, ring };
        const { heading } = corner.edge;
        for (const drawer of new Set([heading - ANGLE_SLACK, heading + ANGLE_SLACK].map(drawerOf))) {
          if (!this.tips.get(drawer)?.push(tip)) this.tips.set(drawer, [tip]);
        }
      }
    }
  }

  /** A full sheet within the limits, if one is found in so many steps. Parts of more `urgency` are tried first. */
  tile(limits: readonly number[], urgency: readonly number[], steps: number): Copy[] | undefined {
    const { left, bottom, right, top } = this.stock.walls;
    this.stepsLeft = steps;
    const sheet = edgesOf(ringOf({ x: left, y: bottom, width: right - left, height: top - bottom }));
    return this.fill(sheet, [], [...limits], urgency);
  }

  private fill(gap: Edge[], placed: Copy[], left: number[], urgency: readonly number[]): Copy[] | undefined {
    if (gap.length === 0) return placed;
    const { budget, random, separator } = this.context;
    this.stepsLeft--;
    budget.spend(JIGSAW_TUNING.moves);
    separator.begin(placed);
    const { corner, tips } = this.hardestCorner(gap, left);
    if (!corner) return undefined;
    const rated = tips.map((tip) => ({
      tip,
      rating: this.matches(tip, corner) + urgency[tip.part] + JIGSAW_TUNING.noise * random.next(),
    }));
    for (const { tip } of rated.sort((a, b) => b.rating - a.rating)) {
      if (this.stepsLeft <= 0 || !this.context.hasTime()) break;
      const copy = copyAt(tip, corner);
      const piece = edgesOf(tip.ring.map(([x, y]): Point => [x + copy.x, y + copy.y]));
      left[tip.part]--;
      const full = this.fill(without(gap, piece, this.slack), [...placed, copy], left, urgency);
      left[tip.part]++;
      if (full) return full;
    }
    return undefined;
  }

  /** The corner that the fewest tips fit, and those tips. */
  private hardestCorner(gap: Edge[], left: readonly number[]): { corner?: Corner; tips: Tip[] } {
    const options = cornersOf(gap, this.slack).map((corner) => ({
      corner,
      tips: this.tips.get(drawerOf(corner.edge.heading)) ?? [],
    }));
    let hardest: { corner?: Corner; tips: Tip[] } = { tips: [] };
    for (const { corner, tips } of options.sort((a, b) => a.tips.length - b.tips.length)) {
      const most = hardest.corner ? hardest.tips.length : Infinity;
      const fitting: Tip[] = [];
      for (const tip of tips) {
        if (fitting.length >= most) break;
        if (left[tip.part] > 0 && this.fits(tip, corner)) fitting.push(tip);
      }
      if (fitting.length < most) hardest = { corner, tips: fitting };
    }
    return hardest;
  }

  private fits(tip: Tip, corner: Corner): boolean {
    if (tip.angle > corner.angle + ANGLE_SLACK || !areParallel(tip.edge.heading, corner.edge.heading))
      return false;
    const { job, separator } = this.context;
    const copy = copyAt(tip, corner);
    const [box, { walls }] = [job.shapes[copy.shape], this.stock];
    const outside = Math.max(
      walls.left - copy.x - box.left,
      walls.bottom - copy.y - box.bottom,
      copy.x + box.right - walls.right,
      copy.y + box.top - walls.top,
    );
    return outside <= JIGSAW_TUNING.beyondWalls * job.tolerance && separator.isFree(copy);
  }

  /** In how many of its angle and its two sides a tip is just like the corner. */
  private matches(tip: Tip, corner: Corner): number {
    const isAsLong = (a: Edge, b: Edge): number => Number(Math.abs(a.length - b.length) <= this.slack);
    const isAsWide = Math.abs(tip.angle - corner.angle) <= ANGLE_SLACK;
    return isAsLong(tip.edge, corner.edge) + (isAsWide ? 1 + isAsLong(tip.arriving, corner.arriving) : 0);
  }
}

function copyAt({ shape, edge: own }: Tip, { edge }: Corner): Copy {
  return { shape, x: edge.from[0] - own.from[0], y: edge.from[1] - own.from[1] };
}
