import {
  GRID_STEPS,
  partsById,
  placedBounds,
  type Cut,
  type Layout,
  type PunchingJob,
  type Rect,
  type Solution,
} from "@lamiera/model";
import { cutListOf, type GridCut, type Span } from "./cut-list";
import { machineOf } from "./stock";

/** Gives layouts their cuts. One of `start` keeps its own if no others are found, as after an edit by hand. */
export function cutAdder(job: PunchingJob, start?: Solution): (layouts: readonly Layout[]) => Layout[] {
  const machine = machineOf(job);
  const parts = partsById(job);
  const steps = GRID_STEPS[job.units];
  const spanOf = (rect: Rect): Span => {
    const [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map((length) =>
      Math.round(length * steps),
    );
    return { low: [x, y], high: [x + width, y + height] };
  };
  const spansOf = ({ placements }: Layout): Span[] =>
    placements.flatMap((placement) => {
      const part = parts.get(placement.part);
      return part ? spanOf(placedBounds(part, placement)) : [];
    });
  const keyOf = (layout: Layout): string =>
    [
      layout.stock,
      ...spansOf(layout)
        .map(({ low, high }) => [low, high].join())
        .sort(),
    ].join(" ");
  const given = new Map([...new Set(start?.layouts)].map((layout) => [keyOf(layout), layout.cuts]));
  const cutOf = ({ axis, at, start, end, stage }: GridCut): Cut => {
    const line = (at + machine.kerf / 2) / steps;
    const point = (along: number): Cut["from"] =>
      axis === 0 ? [line, along / steps] : [along / steps, line];
    return { from: point(start), to: point(end), stage };
  };
  const known = new WeakMap<Layout, Layout>();
  return (layouts) =>
    layouts.map((layout) => {
      let withCuts = known.get(layout);
      if (!withCuts) {
        const found = cutListOf(machine, spanOf({ ...layout, x: 0, y: 0 }), spansOf(layout));
        withCuts = { ...layout, cuts: found?.map(cutOf) ?? given.get(keyOf(layout)) };
        known.set(layout, withCuts);
      }
      return withCuts;
    });
}
