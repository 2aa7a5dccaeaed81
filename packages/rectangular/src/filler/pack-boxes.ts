import { FORMAT_VERSION, GRID_STEPS, Random, type PunchingJob, type Rect } from "@lamiera/model";
import { copiesIn } from "../core/block";
import { toGridJob } from "../core/grid-job";
import { fillByValue } from "./sheet-filler";

export interface BoxToPack {
  width: number;
  height: number;
  /** Whether it may be turned by a right angle. */
  turns: boolean;
  /** The most copies, and what each is worth. */
  limit: number;
  value: number;
}

/** Boxes may touch one another, the border and what is blocked, so any gap belongs in their sizes. */
export interface BoxPacking {
  width: number;
  height: number;
  blocked?: Rect[];
  boxes: readonly BoxToPack[];
  /** How many layouts to try. */
  effort: number;
  seed: number;
}

/** A copy of the box of this index, by its lower-left corner. */
export interface PackedBox {
  box: number;
  x: number;
  y: number;
  turned: boolean;
}

/** Fills one rectangle with as much value as it can. Lengths are rounded to 0.001, to the safe side. */
export function packBoxes({ width, height, blocked = [], boxes, effort, seed }: BoxPacking): PackedBox[] {
  const steps = GRID_STEPS.mm;
  const up = (length: number): number => Math.ceil(length * steps - 1e-6) / steps;
  const down = (length: number): number => -up(-length);
  if (down(Math.min(width, height)) <= 0) return [];
  const defects = blocked.map(({ x, y, width, height }) => ({
    x: down(x),
    y: down(y),
    width: up(x + width) - down(x),
    height: up(y + height) - down(y),
  }));
  const source: PunchingJob = {
    version: FORMAT_VERSION,
    process: "punching",
    name: "boxes",
    units: "mm",
    spacing: 0,
    edgeMargin: 0,
    sheets: [{ id: "sheet", width: down(width), height: down(height), safetyMargin: 0, defects }],
    parts: boxes.map((box, index) => ({
      id: String(index),
      width: up(box.width),
      height: up(box.height),
      quantity: Math.min(box.limit, Math.ceil((width * height) / (box.width * box.height))),
      optionalQuantity: 0,
      rotations: box.turns ? [0, 90] : [0],
      margins: { left: 0, right: 0, top: 0, bottom: 0 },
      forbiddenZones: [],
    })),
  };
  const job = toGridJob(source);
  const wanted = {
    values: job.parts.map((part) => boxes[Number(part.source.id)].value),
    limits: job.parts.map(({ count }) => count),
  };
  const context = { job, random: new Random(seed), spend: () => undefined, mustStop: () => false };
  return copiesIn(fillByValue(context, job.stocks[0], wanted, effort), 0).map(
    ({ part, footprint, x, y }) => ({
      box: Number(part.source.id),
      x: job.toLength(x),
      y: job.toLength(y),
      turned: footprint.rotation !== 0,
    }),
  );
}
