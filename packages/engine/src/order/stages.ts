import {
  compareScores,
  partsById,
  placedAreaOf,
  scoreOf,
  type Job,
  type Layout,
  type Part,
  type Solution,
} from "@lamiera/model";
import { withRepeatsRestored } from "./setups";
import { inShearOrder } from "./shear-order";
import { isGuillotine, stageAround, wholeStage, type Kept, type Stage } from "./stage";
import type { Resumed } from "./resume";
import { unplacedOf } from "./tally";

const TOP_UP = {
  /** The share of the time in which new copies are added to a resumed plan, before all of it is searched. */
  share: 0.25,
  /** How many of its emptiest layouts may take them. */
  layouts: 8,
};

/** Runs a stage for a share of the time that the metal has left, and gives the metal's solution after it. */
export type StageRunner = (stage: Stage, share: number) => Promise<Solution>;

/** Nests one metal, in as many stages as its pins and the plan that it resumes call for. */
export async function nestMetal(job: Job, { pinned, start }: Resumed, run: StageRunner): Promise<Solution> {
  const pins = { layouts: pinned, open: pinned, unplaced: [] };
  if (pinned.length > 0 && hasLevels(job, pinned))
    return better(job, await levelByLevel(job, pins, run), start);
  const toppedUp = start && (await topUp(job, start, run));
  if (pinned.length === 0) return run(wholeStage(job, toppedUp), 1);
  const stage = stageAround(job, pins);
  const around = toppedUp && withoutPins(stage, pinned, toppedUp);
  return better(job, await run(finishing(job, { ...stage, start: around }), 1), toppedUp);
}

/** The plan with the copies that it lacks added around those that it has. */
async function topUp(job: Job, start: Solution, run: StageRunner): Promise<Solution> {
  // Order and cuts are rules of whole plans and sheets, which the search that follows keeps by itself.
  const isBound = hasLevels(job, start.layouts) || isGuillotine(job);
  if (start.unplaced.length === 0 || start.layouts.length === 0 || isBound) return start;
  const free = (layout: Layout): number => layout.width * layout.height - placedAreaOf(job, [layout]);
  const lastPlaces = new Map(start.layouts.map((layout, place) => [layout, place]));
  const places = [...lastPlaces].map(([layout, place]) => [free(layout), place]).sort((a, b) => b[0] - a[0]);
  const layouts = [...start.layouts];
  const open = places.slice(0, TOP_UP.layouts).map(([, place]) => (layouts[place] = { ...layouts[place] }));
  const { layouts: grown, unplaced } = await run(
    finishing(job, stageAround(job, { ...start, layouts, open })),
    TOP_UP.share,
  );
  return { layouts: grown, unplaced };
}

/** Pinned copies fix their layouts' places in the order, so each level goes on those that it may, and on new stock. */
async function levelByLevel(job: Job, pins: Kept, run: StageRunner): Promise<Solution> {
  const parts = partsById(job);
  const rangeOf = ({ placements }: Layout): [number, number] => {
    const own = placements.flatMap(({ part, optional }) =>
      optional ? [] : (parts.get(part)?.hardPrecedence ?? []),
    );
    return own.length > 0
      ? [own.reduce((a, b) => Math.min(a, b)), own.reduce((a, b) => Math.max(a, b))]
      : [Infinity, Infinity];
  };
  const inOrder = (layouts: Layout[]): Layout[] => {
    const ranges = new Map([...new Set(layouts)].map((layout) => [layout, rangeOf(layout)]));
    const compare = (a: Layout, b: Layout): number => compareScores(ranges.get(a) ?? [], ranges.get(b) ?? []);
    return layouts.toSorted(compare);
  };
  const levels = [...levelsOf(job), Infinity];
  let solution: Solution = { ...pins, layouts: inOrder(pins.layouts) };
  for (const [index, level] of levels.entries()) {
    const admits = (layout: Layout): boolean => {
      const [low, high] = rangeOf(layout);
      return (
        layout.placements.some(({ pinned }) => pinned) &&
        (level === Infinity || (low <= level && level <= high))
      );
    };
    const takes = (part: Part): boolean =>
      (part.quantity > 0 ? (part.hardPrecedence ?? Infinity) : Infinity) === level;
    const open = solution.layouts.filter(admits);
    // A layout with both a lower and a higher level leaves no place in the order for another of this one.
    const isClosed = open.map(rangeOf).some(([low, high]) => low < level && level < high);
    const stage = finishing(job, stageAround(job, { ...solution, open, isClosed }, takes));
    const restore = (found: Solution): Solution => {
      const restored = stage.restore(found);
      return { ...restored, layouts: inOrder(restored.layouts) };
    };
    solution = await run({ ...stage, restore }, 1 / (levels.length - index));
  }
  return solution;
}

function levelsOf({ parts }: Job): number[] {
  return [...new Set(parts.flatMap((part) => part.hardPrecedence ?? []))].sort((a, b) => a - b);
}

/** Whether hard precedence says where in the order any of the layouts may come. */
function hasLevels(job: Job, layouts: readonly Layout[]): boolean {
  if (levelsOf(job).length < 2) return false;
  const parts = partsById(job);
  return layouts.some(({ placements }) =>
    placements.some(({ part, optional }) => !optional && parts.get(part)?.hardPrecedence !== undefined),
  );
}

/** In punching, a layout that has grown lists its copies in the shear's order again. */
function finishing(job: Job, stage: Stage): Stage {
  if (job.process !== "punching") return stage;
  const restore = (found: Solution): Solution => {
    const restored = stage.restore(found);
    const own = new Set(found.layouts);
    const ordered = new Map(
      [...new Set(restored.layouts)].map((layout) => [
        layout,
        own.has(layout) ? layout : inShearOrder(job, layout),
      ]),
    );
    return { ...restored, layouts: restored.layouts.map((layout) => ordered.get(layout) ?? layout) };
  };
  return { ...stage, restore };
}

/** A solution of the metal as one of the stage that nests around its pins. */
function withoutPins(
  stage: ReturnType<typeof stageAround>,
  pinned: Layout[],
  solution: Solution,
): Solution | undefined {
  const byFirstPin = new Map(pinned.map((layout) => [layout.placements[0], layout]));
  const layouts = solution.layouts.flatMap((layout) => {
    const kept = layout.placements.map((placement) => byFirstPin.get(placement)).find(Boolean);
    if (!kept) return layout;
    const placements = layout.placements.filter((placement) => !placement.pinned);
    return placements.some(({ optional }) => !optional)
      ? { ...layout, stock: stage.idOf(kept), placements }
      : [];
  });
  return layouts.length > 0
    ? { layouts, unplaced: unplacedOf(stage.job, layouts, solution.unplaced) }
    : undefined;
}

/** What was `found` around the pins, unless the plan that it began with is better. */
function better(job: Job, found: Solution, start: Solution | undefined): Solution {
  const nested = withRepeatsRestored(found);
  return start && compareScores(scoreOf(job, start), scoreOf(job, nested)) < 0 ? start : nested;
}
