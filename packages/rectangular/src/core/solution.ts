import type { Layout, Solution, Unplaced } from "@lamiera/model";
import { placeAlone } from "./rules";
import { copiesLeft } from "./score";
import { shearOrder } from "./shear-order";
import type { Item, Pattern, Piece, Problem } from "./types";

/** A plan in the job's own units, with a reason for each copy that it leaves out. */
export function toSolution(problem: Problem, plan: readonly Pattern[]): Solution {
  const left = copiesLeft(problem, plan);
  const short = problem.items.filter((item) => !item.optional && left[item.index] > 0);
  const unplaced: Unplaced[] = [
    ...problem.misfits.map((item) => ({
      part: item.part.id,
      quantity: item.count,
      reason: whyMisfit(problem, item),
    })),
    ...short.map((item) => ({
      part: item.part.id,
      quantity: left[item.index],
      reason: "the sheets that it fits have run out",
    })),
  ];
  return { layouts: plan.map((pattern) => toLayout(problem, pattern)), unplaced };
}

function toLayout({ toLength }: Problem, { stock: { sheet }, pieces }: Pattern): Layout {
  const placements = shearOrder(pieces).map(({ item, shape, x, y }) => ({
    part: item.part.id,
    x: toLength(x),
    y: toLength(y),
    rotation: shape.rotation,
    optional: item.optional,
  }));
  return { stock: sheet.id, width: sheet.width, height: sheet.height, placements };
}

function whyMisfit({ job, stocks }: Problem, item: Item): string {
  if (stocks.length === 0) return "no sheet is in stock";
  const anywhere = { ...item, limits: undefined };
  if (stocks.some((stock) => placeAlone(anywhere, stock))) {
    return "its zones and border distances leave it no room on any sheet";
  }
  if (stocks.some((stock) => placeAlone(anywhere, { ...stock, defects: [] }))) {
    return "the defects leave it no room on any sheet";
  }
  const { width, height, rotations } = item.part;
  const turned = rotations.some((angle) => (angle - rotations[0]) % 180 !== 0)
    ? ""
    : " at its allowed rotations";
  const margin = job.edgeMargin > 0 ? ` inside an edge margin of ${job.edgeMargin}` : "";
  return `at ${width} x ${height} ${job.units} it is too large for every sheet${margin}${turned}`;
}

/** The patterns of a valid solution of the same job. */
export function fromSolution(problem: Problem, { layouts }: Solution): Pattern[] {
  const stocks = new Map(problem.stocks.map((stock) => [stock.sheet.id, stock]));
  const keyOf = (id: string, optional: boolean): string => `${Number(optional)}${id}`;
  const items = new Map(problem.items.map((item) => [keyOf(item.part.id, item.optional), item]));
  return layouts.map((layout) => ({
    stock: known(stocks.get(layout.stock)),
    pieces: layout.placements.map(({ part, optional, x, y, rotation }): Piece => {
      const item = known(items.get(keyOf(part, optional)));
      // A rotation without a shape of its own looks like the one half a turn away, or else like all the others.
      const shape =
        item.shapes.find((one) => one.rotation === rotation) ??
        item.shapes.find((one) => (one.rotation - rotation) % 180 === 0) ??
        item.shapes[0];
      return { item, shape, x: problem.toGrid(x), y: problem.toGrid(y) };
    }),
  }));
}

function known<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("The plan to continue from is not a valid plan of this job");
  return value;
}
