/** Draws layouts to bitmaps. The page only moves the last bitmap about, so it stays smooth at any number of copies. */
import { withRemnants } from "@lamiera/engine/browser";
import { applyPose, ringContains } from "@lamiera/geometry";
import { partShape, type Job, type Plan, type Point } from "@lamiera/model";
import {
  layoutFacts,
  legendOf,
  overlaysOf,
  Report,
  Scenery,
  type Copy,
  type LegendEntry,
} from "@lamiera/outputs";
import { asOffcut } from "../review/words";
import type { BarePlan } from "../work/types";
import { expose } from "../workers/rpc";
import { paintStage, type Frame, type Stage } from "./paint";
import type { Track } from "./track";

/** The copy under the pointer. */
export type Picked = Pick<Copy, "figure" | "figurePose" | "optional" | "pinned">;

export interface LayoutNotes {
  facts: string[];
  legend: LegendEntry[];
}

let scenery: Scenery;
let plan: Plan;
let report: Report | undefined;
let track: Track | undefined;
let stages: Stage[] = [];

/** Undefined for a layout that a newer plan no longer has. */
function stageOf(index: number): Stage | undefined {
  if (!stages[index] && plan.layouts[index]) {
    const line = (report ??= new Report(plan)).layouts.find(({ numbers }) => numbers.includes(index + 1));
    const scene = scenery.scene(plan.layouts[index], line?.remnantIds);
    for (const remnant of scene.remnants) remnant.texts = remnant.texts.map(asOffcut);
    stages[index] = { scene, ...overlaysOf(scene) };
  }
  return stages[index];
}

function covers({ part, pose, box }: Copy, point: Point): boolean {
  const [x, y] = point;
  if (x < box.x || y < box.y || x > box.x + box.width || y > box.y + box.height) return false;
  if ("width" in part) return true;
  const { outline, holes } = partShape(part);
  return [outline, ...holes].filter((ring) => ringContains(applyPose(ring, pose), point)).length === 1;
}

const service = {
  setJob(job: Job): void {
    scenery = new Scenery(job);
  },

  setPlan(shown: BarePlan): void {
    [plan, report, stages] = [withRemnants({ ...shown, job: scenery.job }), undefined, []];
  },

  setTrack(shown: Track | undefined): void {
    track = shown;
  },

  paint(index: number, frame: Frame): ImageBitmap | undefined {
    const stage = stageOf(index);
    return stage && paintStage(stage, frame, track);
  },

  describe(index: number): LayoutNotes | undefined {
    const { scene } = stageOf(index) ?? {};
    if (!scene) return undefined;
    const [stock, ...facts] = layoutFacts(scenery.job, plan.layouts[index], scene);
    const legend = legendOf(scene).map((entry) => ({ ...entry, title: asOffcut(entry.title) }));
    return { facts: [asOffcut(stock), ...facts], legend };
  },

  pick(index: number, point: Point): Picked | undefined {
    const copy = stageOf(index)?.scene.copies.findLast((candidate) => covers(candidate, point));
    return (
      copy && {
        figure: copy.figure,
        figurePose: copy.figurePose,
        optional: copy.optional,
        pinned: copy.pinned,
      }
    );
  },
};

export type PainterService = typeof service;
expose(service);
