/** Units and stock in the rectangle solver's terms. Each box takes the spacing with it, on its right and its top. */
import type { Rect } from "@lamiera/geometry";
import type { Copy } from "@lamiera/kernel";
import { GRID_STEPS, sumOf } from "@lamiera/model";
import type { Size } from "../job/angles";
import type { ScaledJob, ScaledStock } from "../job/scaled-job";
import { boundsOfCopies, boxArea, type Unit } from "./units";

/** A length this near a point of the grid, in steps, lies on it. */
const ON_GRID = 1e-5;

/** Scaled lengths as lengths of the job on punching's grid, rounded to the safe side. */
function gridOf({ source, scale }: ScaledJob): Record<"up" | "down", (length: number) => number> {
  const steps = GRID_STEPS[source.units];
  return {
    up: (length) => Math.ceil((length / scale) * steps - ON_GRID) / steps + 0,
    down: (length) => Math.floor((length / scale) * steps + ON_GRID) / steps,
  };
}

export function boxOfUnit(job: ScaledJob, { copies }: Unit): Size {
  const { up } = gridOf(job);
  const { left, bottom, right, top } = boundsOfCopies(job, copies);
  return { width: up(right - left + job.spacing), height: up(top - bottom + job.spacing) };
}

/** The room within the walls, and what the obstacles and the `placed` copies block of it. */
export function boxOfStock(
  job: ScaledJob,
  { walls, blocked }: ScaledStock,
  placed: readonly Copy[] = [],
): Size & { defects: Rect[] } {
  const { up, down } = gridOf(job);
  const { spacing } = job;
  const [width, height] = [
    down(walls.right - walls.left + spacing),
    down(walls.top - walls.bottom + spacing),
  ];
  const taken = placed.map((copy) => {
    const { left, bottom, right, top } = boundsOfCopies(job, [copy]);
    return { left: left - spacing, bottom: bottom - spacing, right: right + spacing, top: top + spacing };
  });
  // A box's own spacing may lie over what is blocked. What is narrower than the spacing keeps a step of the grid.
  const span = (low: number, high: number, most: number): [number, number] => {
    const end = up(high);
    const start = Math.max(0, Math.min(down(low + spacing), end - 1 / GRID_STEPS[job.source.units]));
    return [start, Math.min(end, most) - start];
  };
  const defects = [...blocked, ...taken].map(({ left, bottom, right, top }) => {
    const [x, across] = span(left - walls.left, right - walls.left, width);
    const [y, along] = span(bottom - walls.bottom, top - walls.bottom, height);
    return { x, y, width: across, height: along };
  });
  return { width, height, defects: defects.filter((defect) => defect.width > 0 && defect.height > 0) };
}

/** The copies of a unit whose box the solver has put at a point of the stock. */
export function copiesAt(
  job: ScaledJob,
  { walls }: ScaledStock,
  unit: Unit,
  at: { x: number; y: number; turned: boolean },
): Copy[] {
  const copies = (at.turned && unit.turned) || unit.copies;
  const { left, bottom } = boundsOfCopies(job, copies);
  const [dx, dy] = [walls.left + at.x * job.scale - left, walls.bottom + at.y * job.scale - bottom];
  return copies.map(({ shape, x, y }) => ({ shape, x: x + dx, y: y + dy }));
}

/** The share of the units' boxes that their outlines cover. */
export function boxFill(job: ScaledJob, units: readonly Unit[]): number {
  return (
    sumOf(units, ({ area, count }) => area * count) /
    sumOf(units, ({ copies, count }) => boxArea(job, copies, 0) * count)
  );
}
