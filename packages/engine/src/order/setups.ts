/** Saves the shop setups, by changes to a metal's solution that cost nothing. */
import { groupBy, placementKey, repeatsOf, type Job, type Layout, type Solution } from "@lamiera/model";

/** The solution with equal layouts next to each other, unless precedence has a say. Its last layout stays last. */
export function withRepeatsTogether({ parts }: Job, solution: Solution): Solution {
  if (parts.some((part) => (part.hardPrecedence ?? part.softPrecedence) !== undefined)) return solution;
  const { layouts } = solution;
  const groups = repeatsOf(layouts).map(({ numbers }) => numbers);
  const isLast = (numbers: number[]): number => Number(numbers.at(-1) === layouts.length);
  const order = groups.sort((a, b) => isLast(a) - isLast(b)).flat();
  return { ...solution, layouts: order.map((number) => layouts[number - 1]) };
}

/**
 * A solver nests each pinned layout by itself, so repeats come back in different arrangements. Here layouts with the
 * same stock and copies take one arrangement, where it has their pins. The last keeps its own, which the objective counts.
 */
export function withRepeatsRestored(solution: Solution): Solution {
  const last = solution.layouts.at(-1);
  const replaced = new Map<Layout, Layout>();
  for (const alike of groupBy([...new Set(solution.layouts)], contentOf).values()) {
    const pins = new Map(alike.map((layout) => [layout, pinsOf(layout)]));
    const rank = (layout: Layout): number => (layout === last ? Infinity : (pins.get(layout)?.size ?? 0));
    const models: { layout: Layout; poses: Set<string> }[] = [];
    for (const layout of alike.sort((a, b) => rank(b) - rank(a))) {
      const own = pins.get(layout) ?? new Set<string>();
      const model = models.find(({ poses }) => [...own].every((pose) => poses.has(pose)));
      if (model) replaced.set(layout, withPins(model.layout, own));
      else models.push({ layout, poses: new Set(layout.placements.map(placementKey)) });
    }
  }
  return { ...solution, layouts: solution.layouts.map((layout) => replaced.get(layout) ?? layout) };
}

function contentOf({ stock, width, placements }: Layout): string {
  const copies = placements.map(({ part, optional }) => JSON.stringify([part, !optional]));
  return JSON.stringify([stock, width, copies.sort()]);
}

function pinsOf({ placements }: Layout): Set<string> {
  return new Set(placements.filter(({ pinned }) => pinned).map(placementKey));
}

function withPins(layout: Layout, pins: Set<string>): Layout {
  const placements = layout.placements.map((placement) => {
    const copy = { ...placement };
    delete copy.pinned;
    return pins.has(placementKey(copy)) ? { ...copy, pinned: true } : copy;
  });
  return { ...layout, placements };
}
