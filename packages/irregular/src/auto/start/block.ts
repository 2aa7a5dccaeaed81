import type { Bounds, Copy } from "@lamiera/kernel";
import { sumOf } from "@lamiera/model";
import type { Lattice } from "./lattice";
import { BlockMixer } from "./mixed-blocks";
import { START_TUNING } from "./tuning";
import type { ScaledJob } from "../job/scaled-job";
import type { SearchContext } from "../context";
import { TUNING } from "../tuning";

interface LatticeBlock {
  lattice: Lattice;
  /** The copy of the cell that rests on the bottom wall, and the one that rests on the left. */
  onBottom: Copy;
  onLeft: Copy;
  /** How far it is moved from there, as shares of its period and its pitch. */
  offset?: readonly [number, number];
}

export interface BlockRequest {
  lattices: Lattice[];
  walls: Bounds;
  /** Only obstacles lie beyond this. */
  start: number;
  count: number;
  hasObstacles: boolean;
  /** Whether a block may also span the walls, around the copies before `start`. */
  maySurround: boolean;
}

/**
 * The best block of up to `count` copies on one of the lattices or, for a part that matters, a mix of blocks. It is
 * laid from about `start` rightwards, and clear of what the separator holds.
 */
export function layBlock(context: SearchContext, request: BlockRequest): Copy[] {
  const { job } = context;
  const { walls, start, count } = request;
  const lattices = request.lattices.filter((lattice) => !isTooFine(job, lattice, walls));
  if (lattices.length === 0) return [];
  const { area } = job.partOf(lattices[0].cell[0]);
  const { leastCopies, leastShare } = START_TUNING.mixing;
  const matters =
    count >= leastCopies ||
    count * area >= leastShare * sumOf(job.parts, (part) => part.area * part.quantity);
  const requests = [{ ...request, lattices }];
  if (matters && request.maySurround && start > walls.left)
    requests.push({ ...request, lattices, start: walls.left, hasObstacles: true });
  return best(
    job,
    requests.flatMap((each) => blocksFor(context, each, matters)),
    (copies) => copies,
  );
}

function isTooFine(job: ScaledJob, lattice: Lattice, walls: Bounds): boolean {
  const stretch = { ...walls, left: 0, right: 2 * job.partOf(lattice.cell[0]).radius };
  return expectedPoints(lattice, stretch) > START_TUNING.block.mostPoints;
}

function expectedPoints({ cell, period, pitch }: Lattice, { left, bottom, right, top }: Bounds): number {
  return (cell.length * (right - left) * (top - bottom)) / (period * pitch);
}

function blocksFor({ job, separator }: SearchContext, request: BlockRequest, thorough: boolean): Copy[][] {
  const { walls, start, count } = request;
  const ahead = { ...walls, left: start };
  const lattices = request.lattices.flatMap((lattice) => [
    lattice,
    ...(thorough ? stretchedTo(job, lattice, ahead) : []),
  ]);
  const blocks = lattices.flatMap((lattice) =>
    lattice.cell.flatMap((onBottom) => lattice.cell.map((onLeft) => ({ lattice, onBottom, onLeft }))),
  );
  const { mostRefused } = START_TUNING.block;
  let refusedSoFar = 0;
  const isFree = (copy: Copy): boolean => {
    const free = separator.isFree(copy);
    if (!free) refusedSoFar++;
    return free;
  };
  const trial = Math.min(count, START_TUNING.block.trialCopies);
  const meetsObstacles = thorough && request.hasObstacles;
  const tried = (option: LatticeBlock): Copy[] =>
    refusedSoFar > mostRefused.inTrials
      ? []
      : copiesOf(job, option, ahead, trial, meetsObstacles ? isFree : () => true);
  const resting = ranked(job, blocks, tried);
  const block = meetsObstacles
    ? best(job, resting.slice(0, START_TUNING.block.moved).flatMap(atOffsets), tried)
    : resting[0];

  const lay = (left: number, most: number): Copy[] => copiesOf(job, block, { ...walls, left }, most, isFree);
  const { radius } = job.partOf(block.onLeft);
  const lefts = Array.from({ length: START_TUNING.block.depths }, (_, i) =>
    Math.max(walls.left, start - (i * 2 * radius) / START_TUNING.block.depths),
  );
  const single = lay(
    best(job, [...new Set(lefts)], (left) => lay(left, trial)),
    count,
  );
  const { mostCopies, slack } = START_TUNING.mixing;
  if (!thorough || single.length === 0 || single.length > mostCopies) return [single];

  const room = single.length < count ? ahead : { ...ahead, right: job.frontOf(single) };
  if (expectedPoints(block.lattice, room) - single.length > mostRefused.inBlock) return [single];
  const points = blocks.map((option) => pointsIn(job, option, room));
  return [single, new BlockMixer(job, room, points, slack * job.tolerance).mix(count).filter(isFree)];
}

/** Among obstacles, a lattice need not do best where it rests on the walls. */
function atOffsets(block: LatticeBlock): LatticeBlock[] {
  const { offsets } = START_TUNING.block;
  const shares = Array.from({ length: offsets }, (_, i) => i / offsets);
  return shares.flatMap((along) => shares.map((across) => ({ ...block, offset: [along, across] as const })));
}

function best<T>(job: ScaledJob, options: T[], lay: (option: T) => Copy[]): T {
  return ranked(job, options, lay)[0];
}

/** First the options that lay the most copies, and of those the ones whose copies reach least far. */
function ranked<T>(job: ScaledJob, options: T[], lay: (option: T) => Copy[]): T[] {
  return options
    .map((option) => {
      const copies = lay(option);
      const mean = copies.reduce((sum, copy) => sum + job.rightOf(copy), 0) / copies.length;
      return {
        option,
        placed: copies.length,
        end: job.frontOf(copies) + START_TUNING.block.meanWeight * mean,
      };
    })
    .sort((a, b) => b.placed - a.placed || a.end - b.end)
    .map(({ option }) => option);
}

/** A staggered lattice with its lines drawn out to span the walls, which lets them lie closer together. */
function stretchedTo(
  { shapes }: ScaledJob,
  { stretched, cell, axis, period }: Lattice,
  walls: Bounds,
): Lattice[] {
  const extent = ({ left, bottom, right, top }: Bounds): number => (axis === 0 ? right - left : top - bottom);
  const span = extent(walls) - extent(shapes[cell[0].shape]);
  const halves = Math.floor((2 * span) / period);
  const { stretches, longestStretch } = START_TUNING.mixing;
  if (!stretched || halves < 1 || halves > longestStretch) return [];
  return Array.from(
    { length: Math.min(stretches, halves) },
    (_, fewer) => stretched((2 * span) / (halves - fewer)) ?? [],
  ).flat();
}

/** The `count` free lattice points inside the walls that reach least far right. Fewer, if too many are refused. */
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
    const refused = points.length - copies.length;
    if (right === walls.right || refused > START_TUNING.block.mostRefused.inBlock) return copies;
  }
}

function pointsIn(
  { shapes, tolerance }: ScaledJob,
  { lattice, onBottom, onLeft, offset = [0, 0] }: LatticeBlock,
  walls: Bounds,
): Copy[] {
  const { axis, period, pitch, shift, cell } = lattice;
  const across = 1 - axis;
  const slack = TUNING.slack.block * tolerance;
  const origin = [
    walls.left - shapes[onLeft.shape].left - onLeft.x,
    walls.bottom - shapes[onBottom.shape].bottom - onBottom.y,
  ];
  origin[axis] += offset[0] * period;
  origin[across] += offset[1] * pitch;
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
