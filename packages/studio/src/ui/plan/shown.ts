import { computed, effect, signal } from "@preact/signals";
import { failure } from "../../work/notices";
import { result, solvedJob } from "../../work/state";
import { painter } from "../../workers";

export const paintFailed = failure("The layout could not be drawn");

export const layouts = computed(() => result.value?.plan.layouts ?? []);

const wanted = signal(0);

/** The layout on the screen. A better plan may have fewer layouts than the one that was being looked at. */
export const layoutIndex = computed(() => Math.max(0, Math.min(wanted.value, layouts.value.length - 1)));

export function showLayout(index: number): void {
  wanted.value = Math.max(0, Math.min(index, layouts.value.length - 1));
}

/** Keeps the painter's copy of the plan up to date. It takes calls in order, so a later `paint` sees the new plan. */
export function feedPainter(): void {
  let fed: unknown;
  effect(() => {
    const job = solvedJob.value;
    if (!job) return void (wanted.value = 0);
    if (job !== fed) painter.setJob(job).catch(paintFailed);
    fed = job;
    painter.setLayouts(layouts.value).catch(paintFailed);
  });
}
