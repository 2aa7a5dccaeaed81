/**
 * Two or three blocks of one part, each on a lattice of its own, parted by straight cuts: side by side, as lanes, or
 * one beside two lanes. They take up the strip that a single lattice leaves over.
 */
import type { Bounds, Copy } from "@lamiera/kernel";
import type { ScaledJob } from "../job/scaled-job";
import { START_TUNING } from "./tuning";

const { mixing: TUNED } = START_TUNING;

type Axis = 0 | 1;
type Size = readonly [width: number, height: number];

/** The copies of a lattice that rests in the walls' lower left corner. Any block of it is those within a size. */
interface Grid {
  copies: Copy[];
  /** For each axis, how far the copies reach along it, in rising order, and how far the same copies reach across. */
  along: Float64Array[];
  across: Float64Array[];
}

interface Block {
  grid: Grid;
  at: Size;
  size: Size;
}

interface Mix {
  count: number;
  blocks: Block[];
}

/** The least extent along an axis that holds `count` copies, and the grid that does it. */
interface Step {
  count: number;
  extent: number;
  grid: Grid;
}

export class BlockMixer {
  private readonly grids: Grid[];

  /** Each of `lattices` lists the copies of one lattice within the walls. */
  constructor(
    private readonly job: ScaledJob,
    private readonly walls: Bounds,
    lattices: Copy[][],
    private readonly slack: number,
  ) {
    const distinct = new Map<string, Copy[]>();
    for (const copies of lattices) {
      const sums = [0, 1].map((axis) =>
        copies.reduce((sum, copy) => sum + this.reachOf(copy)[axis], 0).toPrecision(6),
      );
      if (copies.length > 0 && !distinct.has(sums.join())) distinct.set(sums.join(), copies);
    }
    const fullest = [...distinct.values()].sort((a, b) => b.length - a.length);
    this.grids = fullest.slice(0, TUNED.lattices).map((copies) => this.gridOf(copies));
  }

  /** As many copies as fit, up to `count`, in the least length that was found. */
  mix(count: number): Copy[] {
    const { left, bottom, right, top } = this.walls;
    const within = (length: number): Mix => this.bestOfThree([0, 0], [length, top - bottom]);
    let [tooShort, enough] = [0, right - left];
    let best = within(enough);
    for (let round = 0; round < TUNED.halvings && best.count >= count; round++) {
      const length = round === 0 ? enough * TUNED.firstLength : (tooShort + enough) / 2;
      const mix = within(length);
      if (mix.count >= count) [best, enough] = [mix, length];
      else tooShort = length;
    }
    const copies = best.blocks.flatMap((block) => this.copiesOf(block));
    return copies.sort((a, b) => this.job.rightOf(a) - this.job.rightOf(b)).slice(0, count);
  }

  private reachOf({ shape, x, y }: Copy): Size {
    const { right, top } = this.job.shapes[shape];
    return [x + right - this.walls.left, y + top - this.walls.bottom];
  }

  private gridOf(copies: Copy[]): Grid {
    const reaches = copies.map((copy) => this.reachOf(copy));
    const sorted = [0, 1].map((axis) => reaches.toSorted((a, b) => a[axis] - b[axis]));
    return {
      copies,
      along: sorted.map((list, axis) => Float64Array.from(list, (reach) => reach[axis])),
      across: sorted.map((list, axis) => Float64Array.from(list, (reach) => reach[1 - axis])),
    };
  }

  private copiesOf({ grid, at, size }: Block): Copy[] {
    return grid.copies
      .filter((copy) => this.reachOf(copy).every((reach, axis) => reach <= size[axis] + this.slack))
      .map(({ shape, x, y }) => ({ shape, x: x + at[0], y: y + at[1] }));
  }

  /** The blocks that fill `size` across the axis, by rising extent. Each holds more than those before it. */
  private stepsOf(size: Size, axis: Axis): Step[] {
    const [extents, grids]: [number[], Grid[]] = [[], []];
    const [longest, widest] = [size[axis] + this.slack, size[1 - axis] + this.slack];
    for (const grid of this.grids) {
      const [along, across] = [grid.along[axis], grid.across[axis]];
      for (let i = 0, held = 0; i < along.length && along[i] <= longest; i++) {
        if (across[i] > widest) continue;
        if (held === extents.length || along[i] < extents[held]) {
          extents[held] = along[i];
          grids[held] = grid;
        }
        held++;
      }
    }
    const steps: Step[] = [];
    extents.forEach((extent, i) => {
      if (!(extents[i + 1] <= extent + this.slack)) steps.push({ count: i + 1, extent, grid: grids[i] });
    });
    return steps;
  }

  /** The block of a step, and the room that it leaves. */
  private split(
    at: Size,
    size: Size,
    axis: Axis,
    { grid, extent }: Step,
  ): { block: Block; at: Size; size: Size } {
    const set = (pair: Size, value: number): Size => (axis === 0 ? [value, pair[1]] : [pair[0], value]);
    const taken = extent + this.job.spacing;
    return {
      block: { grid, at, size: set(size, extent) },
      at: set(at, at[axis] + taken),
      size: set(size, size[axis] - taken),
    };
  }

  private bestOfTwo(at: Size, size: Size): Mix {
    let best: Mix = { count: 0, blocks: [] };
    for (const axis of [0, 1] as const) {
      const steps = this.stepsOf(size, axis);
      let other = -1;
      for (const step of steps.toReversed()) {
        const room = size[axis] - step.extent - this.job.spacing + this.slack;
        while (steps[other + 1]?.extent <= room) other++;
        const count = step.count + (steps[other]?.count ?? 0);
        if (count <= best.count) continue;
        const rest = this.split(at, size, axis, step);
        const second = other < 0 ? [] : [this.split(rest.at, rest.size, axis, steps[other]).block];
        best = { count, blocks: [rest.block, ...second] };
      }
    }
    return best;
  }

  private bestOfThree(at: Size, size: Size): Mix {
    let best = this.bestOfTwo(at, size);
    const points = this.grids.reduce((sum, { copies }) => sum + copies.length, 0);
    for (const axis of [0, 1] as const) {
      // The largest first blocks, which leave the least to search.
      for (const step of this.stepsOf(size, axis).slice(-Math.ceil(TUNED.work / points))) {
        const rest = this.split(at, size, axis, step);
        const { count, blocks } = this.bestOfTwo(rest.at, rest.size);
        if (step.count + count > best.count)
          best = { count: step.count + count, blocks: [rest.block, ...blocks] };
      }
    }
    return best;
  }
}
