import type { Point } from "@lamiera/geometry";
import { metalJobOfLayout, type LaserJob, type Layout } from "@lamiera/model";
import { lengthOfAll, line, type Edge } from "./curves/edge";
import { LooseParts } from "./route/crossings";
import { improve } from "./route/improve";
import { nearestNeighbourTour } from "./route/nearest";
import type { Settings } from "./settings";
import { TaskPlanner, type Run, type Task } from "./tasks";
import { secondsAlong } from "./time";
import type { CutMeasures, Move, Stroke, Toolpath } from "./types";

/** `nearest` stops at nearest neighbour, which is the yardstick for travel. */
export type Ordering = "short" | "nearest";

const ORIGIN: Point = [0, 0];

/** A resolved job never changes, and neither does a layout of a plan. */
const known = new WeakMap<LaserJob, { planner: TaskPlanner; toolpaths: WeakMap<Layout, Toolpath> }>();

/** How to cut a layout of a valid plan, with the settings of its metal. Each layout is worked out once. */
export function toolpathOf(job: LaserJob, layout: Layout, ordering: Ordering = "short"): Toolpath {
  const own = metalJobOfLayout(job, layout).job;
  const memory = known.get(own) ?? { planner: new TaskPlanner(own), toolpaths: new WeakMap() };
  known.set(own, memory);
  if (ordering === "nearest") return planned(memory.planner, layout, ordering);
  const toolpath = memory.toolpaths.get(layout) ?? planned(memory.planner, layout, ordering);
  memory.toolpaths.set(layout, toolpath);
  return toolpath;
}

function planned(planner: TaskPlanner, layout: Layout, ordering: Ordering): Toolpath {
  const { settings } = planner;
  const { tasks, omissions } = planner.workOf(layout);
  const tour = nearestNeighbourTour(tasks, ORIGIN);
  if (ordering === "short") improve(tour);
  const loose = new LooseParts(
    tasks.flatMap(({ frees: body }, stop) => (body ? { body, place: tour.placeOf[stop] } : [])),
  );
  if (ordering === "short") loose.avoid(tour);

  const toolpath: Toolpath = {
    strokes: [],
    measures: nothing(settings),
    parts: new Map(),
    crossings: 0,
    omissions: omissions.map((omission) => ({ ...omission, at: inUnits(omission.at, settings) })),
  };
  let at = ORIGIN;
  for (const [place, [stop, entry]] of tour.visits().entries()) {
    const task = tasks[stop];
    const { pierce, exit } = task.entries[entry];
    const run = task.runFrom(entry);
    toolpath.strokes.push(strokeOf(task, run, pierce, settings));
    toolpath.crossings += Number(loose.areCrossed(place, at, pierce));
    const measures = measuresOf(task, run, line(at, pierce), settings);
    toolpath.measures = sumOfMeasures([toolpath.measures, measures]);
    if (task.part !== undefined)
      toolpath.parts.set(
        task.part,
        sumOfMeasures([toolpath.parts.get(task.part) ?? nothing(settings), measures]),
      );
    at = exit;
  }
  return toolpath;
}

/** The time is unknown if that of any is. */
export function sumOfMeasures(list: readonly CutMeasures[]): CutMeasures {
  const sum = { cutLength: 0, markLength: 0, pierces: 0, travel: 0 };
  let seconds = 0;
  for (const measures of list) {
    sum.cutLength += measures.cutLength;
    sum.markLength += measures.markLength;
    sum.pierces += measures.pierces;
    sum.travel += measures.travel;
    seconds += measures.seconds ?? NaN;
  }
  return Number.isNaN(seconds) ? sum : { ...sum, seconds };
}

function nothing({ feed }: Settings): CutMeasures {
  return { cutLength: 0, markLength: 0, pierces: 0, travel: 0, seconds: feed && 0 };
}

function measuresOf({ kind, feedShare }: Task, run: Run, travel: Edge, settings: Settings): CutMeasures {
  const { scale, rapid, acceleration, pierceTime } = settings;
  const edges = [run.leadIn, ...run.edges, run.leadOut].filter((edge) => edge !== undefined);
  const [isMark, length] = [kind === "mark", lengthOfAll(edges) / scale];
  const feed = isMark ? settings.markFeed : settings.feed;
  const waiting = secondsAlong([travel], rapid, acceleration) + (isMark ? 0 : pierceTime);
  return {
    cutLength: isMark ? 0 : length,
    markLength: isMark ? length : 0,
    pierces: isMark ? 0 : 1,
    travel: travel.length / scale,
    seconds: feed && waiting + secondsAlong(edges, feed * feedShare, acceleration),
  };
}

function strokeOf({ kind, part, feedShare }: Task, run: Run, pierce: Point, settings: Settings): Stroke {
  const moveOf = ({ to, sweep, center }: Edge): Move => ({
    to: inUnits(to, settings),
    arc: sweep ? { center: inUnits(center, settings), clockwise: sweep < 0 } : undefined,
  });
  return {
    kind,
    part,
    pierce: inUnits(pierce, settings),
    leadIn: run.leadIn && moveOf(run.leadIn),
    moves: run.edges.map(moveOf),
    leadOut: run.leadOut && moveOf(run.leadOut),
    feedShare,
    jointed: run.jointed,
    concessions: run.concessions.map(({ kind, length }) => ({ kind, length: length / settings.scale })),
  };
}

function inUnits([x, y]: Point, { scale }: Settings): Point {
  return [x / scale, y / scale];
}
