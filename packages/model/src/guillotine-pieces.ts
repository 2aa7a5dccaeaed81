import type { Rect } from "@lamiera/geometry";
import { guillotineOf, type Cut } from "./guillotine";
import type { Job } from "./job";
import type { Layout, Placement } from "./plan";
import { GRID_STEPS } from "./units";

/** A piece of a guillotine layout, and what becomes of it. */
export interface Piece extends Rect {
  /** Left out for a piece that is cut no further. A side is missing where the kerf overhangs the piece's edge. */
  split?: { cut: Cut; low?: Piece; high?: Piece };
  /** The copy that a finished piece is. */
  copy?: Placement;
}

const onGrid = ({ units }: Job, length: number): number =>
  Math.round(length * GRID_STEPS[units]) / GRID_STEPS[units];

export function isUpright({ from, to }: Cut): boolean {
  return Math.abs(from[0] - to[0]) < Math.abs(from[1] - to[1]);
}

/**
 * Every piece that a layout's cuts make, the sheet first. Nothing if the job is not a guillotine job. A cut that
 * cannot be made is passed over: the verifier, which has its own replay, reports it.
 */
export function piecesOf(job: Job, layout: Layout): Piece[] {
  const rules = job.process === "punching" && guillotineOf(job);
  if (!rules || !layout.cuts) return [];
  const steps = 2 * GRID_STEPS[job.units];
  const exact = (length: number): number => Math.round(length * steps) / steps;
  const keyOf = (...lengths: number[]): string => lengths.map((length) => Math.round(length * steps)).join();
  const pieces: Piece[] = [];
  const byEnds = new Map<string, Piece[]>();
  const add = ({ x, y, width, height }: Rect): Piece | undefined => {
    const piece = { x: exact(x), y: exact(y), width: exact(width), height: exact(height) };
    if (piece.width <= 0 || piece.height <= 0) return undefined;
    pieces.push(piece);
    for (const key of [keyOf(0, y, y + height), keyOf(1, x, x + width)]) {
      if (!byEnds.get(key)?.push(piece)) byEnds.set(key, [piece]);
    }
    return piece;
  };
  add({ x: 0, y: 0, width: onGrid(job, layout.width), height: onGrid(job, layout.height) });
  const half = Math.round(rules.kerf * GRID_STEPS[job.units]) / steps;
  for (const cut of layout.cuts) {
    const [axis, start, size] = isUpright(cut) ? ([0, "x", "width"] as const) : ([1, "y", "height"] as const);
    const [low, high] = [exact(cut.from[axis] - half), exact(cut.from[axis] + half)];
    const ends = [cut.from[1 - axis], cut.to[1 - axis]].sort((a, b) => a - b);
    const piece = byEnds
      .get(keyOf(axis, ...ends))
      ?.findLast((one) => !one.split && one[start] < high && low < exact(one[start] + one[size]));
    if (!piece) continue;
    piece.split = {
      cut,
      low: add({ ...piece, [size]: low - piece[start] }),
      high: add({ ...piece, [start]: high, [size]: piece[start] + piece[size] - high }),
    };
  }
  const finished = new Map(
    pieces.flatMap((piece) => (piece.split ? [] : [[keyOf(piece.x, piece.y), piece]])),
  );
  for (const placement of layout.placements) {
    const piece = finished.get(keyOf(placement.x, placement.y));
    if (piece) piece.copy = placement;
  }
  return pieces;
}

/** The sound metal that the cuts leave whole: each piece that is no copy and has no defect, less the job's spacing. */
export function leftoversOf(job: Job, layout: Layout): Rect[] {
  const defects = job.sheets?.find(({ id }) => id === layout.stock)?.defects ?? [];
  const kerf = (job.process === "punching" && guillotineOf(job)?.kerf) || 0;
  const gap = Math.max(0, onGrid(job, job.spacing) - onGrid(job, kerf));
  const inset = (start: number, length: number, whole: number): [start: number, length: number] => {
    const [before, after] = [
      start > 0 ? gap : 0,
      onGrid(job, onGrid(job, whole) - start - length) > 0 ? gap : 0,
    ];
    return [onGrid(job, start + before), onGrid(job, length - before - after)];
  };
  return piecesOf(job, layout).flatMap((piece) => {
    if (piece.split || piece.copy) return [];
    const [x, width] = inset(piece.x, piece.width, layout.width);
    const [y, height] = inset(piece.y, piece.height, layout.height);
    const isFlawed = defects.some(
      (one) => one.x < x + width && x < one.x + one.width && one.y < y + height && y < one.y + one.height,
    );
    return isFlawed || width <= 0 || height <= 0 ? [] : { x, y, width, height };
  });
}
