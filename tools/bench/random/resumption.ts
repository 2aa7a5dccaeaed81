/** Runs that continue from a plan: as it is, with some copies pinned, and for a job with more or fewer copies. */
import {
  compareScores,
  metalJobOfLayout,
  metalJobs,
  scoreOf,
  type Job,
  type Layout,
  type Plan,
  type Random,
} from "@lamiera/model";

export interface Resumption {
  job: Job;
  plan: Plan;
}

export function randomResumption(random: Random, plan: Plan): Resumption {
  const isGuillotine = plan.job.process === "punching" && plan.job.guillotine;
  const pinnedShare = isGuillotine ? 0 : random.pick([0, 0.1, 0.5, 1]);
  const layouts = plan.layouts.map((layout, place) => ({
    ...layout,
    placements: layout.placements.map((copy) =>
      place < 4 && random.next() < pinnedShare ? { ...copy, pinned: true } : copy,
    ),
  }));
  if (random.next() < 0.5) return { job: plan.job, plan: { ...plan, layouts } };
  const held = new Set(
    layouts.flatMap(({ placements }) => placements.flatMap((copy) => (copy.pinned ? copy.part : []))),
  );
  const parts = plan.job.parts.map((part, index) => {
    const mayShrink = index > 0 && !held.has(part.id);
    return { ...part, quantity: part.quantity + random.pick([0, 1, 3, mayShrink ? -1 : 0]) };
  });
  return { job: { ...plan.job, parts } as Job, plan: { ...plan, layouts } };
}

/** Pinned copies are where they were, and the same job has no worse a plan. */
export function checkResumed({ job, plan: before }: Resumption, after: Plan): void {
  if (pinsOf(before.layouts) !== pinsOf(after.layouts)) throw new Error("pinned copies have moved");
  if (job !== before.job) return;
  for (const { job: own } of metalJobs(job)) {
    const ids = new Set(own.parts.map(({ id }) => id));
    const [was, is] = [before, after].map(({ layouts, unplaced }) =>
      scoreOf(own, {
        layouts: layouts.filter((layout) => metalJobOfLayout(job, layout).job === own),
        unplaced: unplaced.filter(({ part }) => ids.has(part)),
      }).map((value) => Number(value.toPrecision(9))),
    );
    if (compareScores(is, was) > 0) throw new Error(`resuming made the score ${is.join()} of ${was.join()}`);
  }
}

function pinsOf(layouts: Layout[]): string {
  const byLayout = layouts.map(({ stock, placements }) =>
    placements.flatMap(({ part, x, y, rotation, pinned }) =>
      pinned ? [stock, part, x, y, rotation].join() : [],
    ),
  );
  return JSON.stringify(byLayout.flatMap((pins) => (pins.length > 0 ? pins.sort().join(";") : [])).sort());
}
