/** Whether the plan on the screen may be cut. */
import { computed, effect } from "@preact/signals";
import type { Job, Layout, Plan } from "@lamiera/model";
import { BY_HAND } from "../edit/layouts";
import { judge } from "../review";
import type { Amendment } from "../review/worker";
import { latestOnly } from "../workers/latest-only";
import { failure } from "./notices";
import { draft, isStale, result, solvedJob, work } from "./state";
import type { Result } from "./types";

export type Standing = Plan["status"] | "stale" | "checking" | "invalid" | "empty";

export const standing = computed((): Standing | undefined => {
  if (!result.value) return undefined;
  const { plan, judgement } = result.value;
  if (isStale.value) return "stale";
  if (plan.method === BY_HAND && !judgement) return "checking";
  if (plan.layouts.length === 0) return "empty";
  return judgement?.faults.length ? "invalid" : plan.status;
});

/** There is a plan, it is of the job as it stands, and the verifier has passed it. */
export const isCuttable = computed(() => ["optimal", "feasible", "partial"].includes(standing.value ?? ""));

const cutting = computed(() => draft.value.cutting);
const metals = computed(() => draft.value.metals);

/** The plan's job with the machine's settings as they stand, since those may change without a new nest. */
export const jobToCut = computed((): Job | undefined => {
  const job = solvedJob.value;
  if (job?.process !== "laser" || isStale.value) return job;
  const isSame = JSON.stringify([job.cutting, job.metals]) === JSON.stringify([cutting.value, metals.value]);
  return isSame ? job : { ...job, cutting: cutting.value, metals: metals.value };
});

/** Has every edit verified, and its remnants and figures worked out. That is no step to undo. */
export function judgeEdits(): void {
  const schedule = latestOnly(failure("The layout could not be checked"));
  effect(() => {
    const [edited, job] = [result.value, solvedJob.value];
    if (!job || edited?.plan.method !== BY_HAND || edited.judgement) return;
    schedule(async () => {
      const amendment = await judge(job, edited.plan).amend();
      if (result.peek() === edited) work.value = { ...work.peek(), result: withAmendment(edited, amendment) };
    });
  });
}

/** The copies stay the same objects, so that the one in hand is not lost. */
function withAmendment(
  edited: Result,
  { faults, warnings, layouts: derived, ...figures }: Amendment,
): Result {
  const amended = new Map<Layout, Layout>();
  const layouts = edited.plan.layouts.map((old, sheet) => {
    const layout = amended.get(old) ?? { ...derived[sheet], placements: old.placements };
    amended.set(old, layout);
    return layout;
  });
  return { ...edited, plan: { ...edited.plan, ...figures, layouts }, judgement: { faults, warnings } };
}
