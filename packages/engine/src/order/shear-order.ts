import { staircaseOrder } from "@lamiera/geometry";
import { GRID_STEPS, partsById, placedBounds, type Job, type Layout } from "@lamiera/model";

/** A punching layout with its copies listed in an order in which a right-angle shear can take them off. */
export function inShearOrder(job: Job, layout: Layout): Layout {
  const parts = partsById(job);
  const steps = (length: number): number => Math.round(length * GRID_STEPS[job.units]);
  const boxes = layout.placements.map((placement) => {
    const part = parts.get(placement.part);
    const { x, y, width, height } = part
      ? placedBounds(part, placement)
      : { ...placement, width: 0, height: 0 };
    return { placement, x: steps(x), y: steps(y), width: steps(width), height: steps(height) };
  });
  return { ...layout, placements: staircaseOrder(boxes, (box) => box).map(({ placement }) => placement) };
}
