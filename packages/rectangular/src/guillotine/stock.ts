import { GRID_STEPS, guillotineOf, type PunchingJob } from "@lamiera/model";
import { leastGap } from "../core/rules";
import type { Footprint, GridJob, GridPart, GridStock, PlacedCopy } from "../core/types";
import { hasCutList, type Machine, type Span } from "./cut-list";
import { NarrowCopies } from "./narrow";
import { settle } from "./settle";
import { across, leafOf, membersOf, type Axis, type CutNode } from "./tree";

export function machineOf(job: PunchingJob): Machine {
  const { stages = Infinity, kerf = 0, maxCut = Infinity, minWidth = 0 } = guillotineOf(job) ?? {};
  const steps = (length: number): number => Math.round(length * GRID_STEPS[job.units]);
  return {
    stages,
    kerf: steps(kerf),
    maxCut: steps(maxCut),
    minWidth: steps(minWidth),
    edgeMargin: steps(job.edgeMargin),
  };
}

export function cutStocksOf(job: GridJob): CutStock[] {
  const margins = job.parts.flatMap(({ footprints: [{ left, right, bottom, top }] }) => [
    left,
    right,
    bottom,
    top,
  ]);
  const traits: JobTraits = {
    machine: machineOf(job.source),
    scale: Math.round(job.toLength(1) * GRID_STEPS[job.source.units]),
    leastMargin: margins.reduce((a, b) => Math.min(a, b), Infinity),
    mostMargin: margins.reduce((a, b) => Math.max(a, b), 0),
    hasLimits: job.parts.some(({ limits }) => limits),
  };
  return job.stocks.map((stock) => new CutStock(job, stock, traits));
}

interface JobTraits {
  machine: Machine;
  /** Steps of the model's grid, which the machine is in, to one of the job's. */
  scale: number;
  leastMargin: number;
  mostMargin: number;
  hasLimits: boolean;
}

/**
 * A sheet type as cut trees see it. A copy takes half of the gap on each of its sides, and the sheet has as much added.
 * With one gap all round and no further rule, a tree fits just if its size does. Otherwise `holds` has the last word.
 */
export class CutStock {
  readonly width: number;
  readonly height: number;
  readonly stages: number;
  /** No copy is narrower. */
  readonly leastSide: number;
  /** Where the blade is shorter than the sheet: the axis of the first cuts, and the widest strip that it can cross. */
  readonly firstAxis: Axis | undefined;
  readonly widestStrip: number;
  /** Whether it matters where in its row a copy lies. */
  readonly isUneven: boolean;
  private readonly isPlain: boolean;
  readonly hasNarrowParts: boolean;
  private readonly narrow: NarrowCopies | undefined;
  private readonly leaves: (readonly CutNode[] | undefined)[] = [];

  constructor(
    job: GridJob,
    readonly grid: GridStock,
    private readonly traits: JobTraits,
  ) {
    const { machine, scale } = traits;
    const { usable, safety } = grid;
    const [least, most] = [traits.leastMargin, traits.mostMargin].map((margin) => leastGap(margin, safety));
    const blade = Math.floor(machine.maxCut / scale);
    this.width = usable.x1 - usable.x0 + most;
    this.height = usable.y1 - usable.y0 + most;
    this.stages = machine.stages;
    this.leastSide = job.shortestSide + least;
    const isBladeShort = blade < Math.max(grid.width, grid.height);
    this.firstAxis = isBladeShort ? (grid.width > grid.height ? 0 : 1) : undefined;
    this.widestStrip = Math.min(blade + most, Math.max(this.width, this.height));
    this.isUneven = traits.hasLimits || grid.defects.length > 0;
    const hasOneGap = least === most && (least > 0 || safety === 0);
    this.hasNarrowParts = job.shortestSide * scale < machine.minWidth;
    const [minWidth, kerf] = [machine.minWidth / scale, machine.kerf / scale];
    if (this.hasNarrowParts)
      this.narrow = new NarrowCopies({ minWidth, kerf, gap: least, safety, stages: this.stages });
    this.isPlain = hasOneGap && !this.isUneven && !isBladeShort && !this.hasNarrowParts;
  }

  /** A node for each of the part's footprints. */
  leavesOf(part: GridPart): readonly CutNode[] {
    return (this.leaves[part.index] ??= part.footprints.map((footprint) => this.newLeaf(part, footprint)));
  }

  leafOf(part: GridPart, footprint: Footprint): CutNode {
    return this.leavesOf(part)[part.footprints.findIndex(({ rotation }) => rotation === footprint.rotation)];
  }

  /** The tree with the scrap that its narrow copies must keep. */
  spaced(root: CutNode): CutNode {
    return this.narrow?.spaced(root) ?? root;
  }

  /**
   * Whether the tree can be laid on the sheet and cut from it by every rule. `roughly` spares the slow search for
   * cuts that narrow parts call for, and may say yes wrongly.
   */
  holds(root: CutNode, roughly = false): boolean {
    if (root.width > this.width || root.height > this.height || root.stages > this.stages) return false;
    if (this.isPlain) return true;
    const copies = settle(root, this.grid);
    if (!copies) return false;
    const isSpared = roughly && this.hasNarrowParts && root.copies > 1;
    if (!isSpared && copies.some(({ part }) => this.isNarrow(part)))
      return this.hasCutList(copies, root.axis);
    return this.isWithinBlade(root, copies) || this.hasCutList(copies, root.axis);
  }

  private isNarrow(part: GridPart): boolean {
    return part.shortSide * this.traits.scale < this.traits.machine.minWidth;
  }

  private newLeaf(part: GridPart, footprint: Footprint): CutNode {
    const gaps = (low: number, high: number): number =>
      Math.floor(leastGap(low, this.grid.safety) / 2) + Math.ceil(leastGap(high, this.grid.safety) / 2);
    const { width, height, left, right, bottom, top } = footprint;
    return leafOf(part, footprint, width + gaps(left, right), height + gaps(bottom, top));
  }

  /** Whether the blade crosses the sheet and each of its strips, and so every later piece. */
  private isWithinBlade(root: CutNode, copies: readonly PlacedCopy[]): boolean {
    const { machine, scale } = this.traits;
    const axis = this.firstAxis;
    if (axis === undefined) return true;
    if ([this.grid.width, this.grid.height][across(axis)] * scale > machine.maxCut) return false;
    let next = 0;
    return membersOf(root, axis).every((strip) => {
      let [from, to] = [Infinity, 0];
      for (const { x, y, footprint } of copies.slice(next, (next += strip.copies))) {
        from = Math.min(from, axis === 0 ? x : y);
        to = Math.max(to, axis === 0 ? x + footprint.width : y + footprint.height);
      }
      return strip.stages < this.stages && (to - from) * scale <= machine.maxCut;
    });
  }

  private hasCutList(copies: readonly PlacedCopy[], axis: Axis): boolean {
    const { machine, scale } = this.traits;
    const spanOf = (x: number, y: number, { width, height }: GridStock | Footprint): Span => ({
      low: [x * scale, y * scale],
      high: [(x + width) * scale, (y + height) * scale],
    });
    const spans = copies.map(({ x, y, footprint }) => spanOf(x, y, footprint));
    return hasCutList(machine, spanOf(0, 0, this.grid), spans, this.firstAxis ?? axis);
  }
}
