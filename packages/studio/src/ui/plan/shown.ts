/** What is shown of the plan. */
import { computed, signal } from "@preact/signals";
import { layoutLetter, type Job } from "@lamiera/model";
import { grouped } from "@lamiera/outputs";
import { groupsOf, type Group } from "../../edit/layouts";
import { feeder } from "../../review";
import { failure } from "../../work/notices";
import { result, solvedJob } from "../../work/state";
import type { BarePlan } from "../../work/types";
import { painter } from "../../workers";

export const paintFailed = failure("The layout could not be drawn");

export const layouts = computed(() => result.value?.plan.layouts ?? []);
export const groups = computed(() => groupsOf(layouts.value));

/** Counted from 0. A better plan may have fewer sheets. */
export const wantedSheet = signal(0);

/** The place among `groups` of the layout on the screen. */
export const groupIndex = computed(() => {
  const sheet = Math.min(wantedSheet.value, layouts.value.length - 1);
  return Math.max(
    0,
    groups.value.findIndex(({ sheets }) => sheets.includes(sheet)),
  );
});

export const group = computed((): Group | undefined => groups.value[groupIndex.value]);

export function showLayout(index: number): void {
  wantedSheet.value = groups.value[Math.max(0, Math.min(index, groups.value.length - 1))]?.sheets[0] ?? 0;
}

/** Such as `Layout A, 40 times`. */
export function layoutTitle(index: number): string {
  const { length } = groups.value[index].sheets;
  return `Layout ${layoutLetter(index)}, ${length > 1 ? `${grouped(length)} times` : "once"}`;
}

export type Tab = "layouts" | "edit" | "cutting" | "order";

/** The ways to look at the plan. A guillotine's cuts follow from its search, so it has no editing. */
export const tabs = computed((): [Tab, string][] => {
  const job = solvedJob.value;
  const edit: [Tab, string] = ["edit", "Edit by hand"];
  const own: [Tab, string][] =
    job?.process === "laser"
      ? [edit, ["cutting", "Cutting path"]]
      : job?.guillotine
        ? [["cutting", "Cut order"]]
        : [edit];
  return [["layouts", "Layouts"], ...own, ["order", "Summary"]];
});

export const wantedTab = signal<Tab>("layouts");
export const tab = computed(() => tabs.value.find(([name]) => name === wantedTab.value)?.[0] ?? "layouts");

const darkness = matchMedia("(prefers-color-scheme: dark)");
export const isDark = signal(darkness.matches);
darkness.addEventListener("change", () => (isDark.value = darkness.matches));

const feed = feeder(painter);

/** The painter, with the plan on the screen. Nothing once that has gone. */
export function fedPainter(): typeof painter | undefined {
  const [job, plan]: [Job?, BarePlan?] = [solvedJob.peek(), result.peek()?.plan];
  return job && plan && feed(job, plan);
}
