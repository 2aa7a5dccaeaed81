import type { Layout, Solution, Unplaced } from "@lamiera/model";
import { forEachRun } from "./repeats";
import { placeAlone } from "./rules";
import { copiesLeft } from "./score";
import { shearOrder } from "./shear-order";
import type { GridDraft, GridJob, GridLayout, GridPart, PlacedCopy } from "./types";

/** A draft in the job's own units, with a reason for each copy that it leaves out. */
export function toSolution(job: GridJob, draft: GridDraft): Solution {
  const left = copiesLeft(job, draft);
  const short = job.parts.filter((part) => !part.optional && left[part.index] > 0);
  const unplaced: Unplaced[] = [
    ...job.misfits.map((part) => ({
      part: part.source.id,
      quantity: part.count,
      reason: whyMisfit(job, part),
    })),
    ...short.map((part) => ({
      part: part.source.id,
      quantity: left[part.index],
      reason: "the sheets that it fits have run out",
    })),
  ];
  const layouts: Layout[] = [];
  forEachRun(draft, (layout, times, first) => {
    layouts.length += times;
    layouts.fill(toLayout(job, layout), first);
  });
  return { layouts, unplaced };
}

function toLayout({ toLength }: GridJob, { stock: { source: sheet }, copies }: GridLayout): Layout {
  const placements = shearOrder(copies).map(({ part, footprint, x, y }) => ({
    part: part.source.id,
    x: toLength(x),
    y: toLength(y),
    rotation: footprint.rotation,
    optional: part.optional,
  }));
  return { stock: sheet.id, width: sheet.width, height: sheet.height, placements };
}

function whyMisfit({ source, stocks }: GridJob, part: GridPart): string {
  if (stocks.length === 0) return "no sheet is in stock";
  const anywhere = { ...part, limits: undefined };
  if (stocks.some((stock) => placeAlone(anywhere, stock))) {
    return "its zones and border distances leave it no room on any sheet";
  }
  if (stocks.some((stock) => placeAlone(anywhere, { ...stock, defects: [] }))) {
    return "the defects leave it no room on any sheet";
  }
  const { width, height, rotations } = part.source;
  const turned = rotations.some((angle) => (angle - rotations[0]) % 180 !== 0)
    ? ""
    : " at its allowed rotations";
  const margin = source.edgeMargin > 0 ? ` inside an edge margin of ${source.edgeMargin}` : "";
  return `at ${width} x ${height} ${source.units} it is too large for every sheet${margin}${turned}`;
}

/** The layouts of a valid solution of the same job. */
export function fromSolution(job: GridJob, { layouts }: Solution): GridLayout[] {
  const stocks = new Map(job.stocks.map((stock) => [stock.source.id, stock]));
  const keyOf = (id: string, optional: boolean): string => `${Number(optional)}${id}`;
  const parts = new Map(job.parts.map((part) => [keyOf(part.source.id, part.optional), part]));
  const onGrid = (layout: Layout): GridLayout => ({
    stock: known(stocks.get(layout.stock)),
    copies: layout.placements.map(({ part: id, optional, x, y, rotation }): PlacedCopy => {
      const part = known(parts.get(keyOf(id, optional)));
      // A rotation without a footprint of its own looks like the one half a turn away, or else like all the others.
      const footprint =
        part.footprints.find((one) => one.rotation === rotation) ??
        part.footprints.find((one) => (one.rotation - rotation) % 180 === 0) ??
        part.footprints[0];
      return { part, footprint, x: job.toGrid(x), y: job.toGrid(y) };
    }),
  });
  const distinct = new Map([...new Set(layouts)].map((layout) => [layout, onGrid(layout)]));
  return layouts.map((layout) => known(distinct.get(layout)));
}

function known<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("The plan to continue from is not a valid plan of this job");
  return value;
}
