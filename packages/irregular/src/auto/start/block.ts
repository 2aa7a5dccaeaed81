import type { Bounds, Copy } from "@lamiera/kernel";
import type { Lattice } from "./lattice";
import type { ScaledJob } from "../job/scaled-job";
import type { SearchContext } from "../context";
import { TUNING } from "../tuning";

interface LatticeBlock {
  lattice: Lattice;
  /** The copy of the cell that rests on the bottom wall, and the one that rests on the left. */
  onBottom: Copy;
  onLeft: Copy;
}

/**
 * The best block of up to `count` copies on one of the lattices, laid from about `start` rightwards, and clear of
 * what the separator holds.
 */
export function layBlock(
  { job, separator }: SearchContext,
  lattices: Lattice[],
  walls: Bounds,
  start: number,
  count: number,
): Copy[] {
  const best = <T>(options: T[], lay: (option: T) => Copy[]): T | undefined =>
    options
      .map((option) => {
        const copies = lay(option);
        const mean = copies.reduce((sum, copy) => sum + job.rightOf(copy), 0) / copies.length;
        return { option, placed: copies.length, end: job.frontOf(copies) + TUNING.block.meanWeight * mean };
      })
      .sort((a, b) => b.placed - a.placed || a.end - b.end)[0]?.option;

  const trial = Math.min(count, TUNING.block.trialCopies);
  const blocks = lattices.flatMap((lattice) =>
    lattice.cell.flatMap((onBottom) => lattice.cell.map((onLeft) => ({ lattice, onBottom, onLeft }))),
  );
  const block = best(blocks, (option) => copiesOf(job, option, { ...walls, left: start }, trial, () => true));
  if (!block) return [];

  const lay = (left: number, most: number): Copy[] =>
    copiesOf(job, block, { ...walls, left }, most, (copy) => separator.isFree(copy));
  const { radius } = job.partOf(block.onLeft);
  const lefts = Array.from({ length: TUNING.block.depths }, (_, i) =>
    Math.max(walls.left, start - (i * 2 * radius) / TUNING.block.depths),
  );
  return lay(best([...new Set(lefts)], (left) => lay(left, trial)) ?? start, count);
}

/** The `count` free lattice points inside the walls that reach least far right. */
function copiesOf(
  job: ScaledJob,
  block: LatticeBlock,
  walls: Bounds,
  count: number,
  isFree: (copy: Copy) => boolean,
): Copy[] {
  const { period, pitch, cell } = block.lattice;
  const { radius } = job.partOf(cell[0]);
  const expected = (count * period * pitch) / cell.length / (walls.top - walls.bottom);
  for (let length = 1.2 * expected + 4 * radius; ; length *= 2) {
    const right = Math.min(walls.right, walls.left + length);
    const copies: Copy[] = [];
    const points = pointsIn(job, block, { ...walls, right });
    for (const copy of points.sort((a, b) => job.rightOf(a) - job.rightOf(b))) {
      if (isFree(copy) && copies.push(copy) === count) return copies;
    }
    if (right === walls.right) return copies;
  }
}

function pointsIn(
  { shapes, tolerance }: ScaledJob,
  { lattice, onBottom, onLeft }: LatticeBlock,
  walls: Bounds,
): Copy[] {
  const { axis, period, pitch, shift, cell } = lattice;
  const across = 1 - axis;
  const slack = TUNING.slack.block * tolerance;
  const origin = [
    walls.left - shapes[onLeft.shape].left - onLeft.x,
    walls.bottom - shapes[onBottom.shape].bottom - onBottom.y,
  ];
  const copies: Copy[] = [];
  for (const { shape, x, y } of cell) {
    const box = shapes[shape];
    const base = [origin[0] + x, origin[1] + y];
    const low = [walls.left - box.left - slack - base[0], walls.bottom - box.bottom - slack - base[1]];
    const high = [walls.right - box.right + slack - base[0], walls.top - box.top + slack - base[1]];
    for (let line = Math.ceil(low[across] / pitch); line * pitch <= high[across]; line++) {
      const first = Math.ceil((low[axis] - line * shift) / period);
      for (let i = first; line * shift + i * period <= high[axis]; i++) {
        const [along, beside] = [line * shift + i * period, line * pitch];
        copies.push({ shape, x: base[0] + (axis ? beside : along), y: base[1] + (axis ? along : beside) });
      }
    }
  }
  return copies;
}
