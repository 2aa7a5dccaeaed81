/** How the layout on the screen is cut, and how far that has been played. */
import { batch, computed, effect, signal } from "@preact/signals";
import { layoutLetter, type Point } from "@lamiera/model";
import { stepsOf } from "../../painter/track";
import { planner } from "../../review";
import type { CuttingOrder } from "../../review/cutting";
import { failure } from "../../work/notices";
import { isCuttable, jobToCut } from "../../work/review";
import { run } from "../../work/run";
import { result } from "../../work/state";
import { latestOnly } from "../../workers/latest-only";
import { group, groupIndex, tab } from "./shown";

/** Steps a second: at least this many, and enough to play a layout in this many seconds. */
const PACE = { least: 1, seconds: 90 };

/** Undefined while it is being worked out. */
export const cuttingOrder = signal<CuttingOrder | undefined>(undefined);
export const stepCount = computed(() => (cuttingOrder.value ? stepsOf(cuttingOrder.value.track) : 0));

/** 2.5 is halfway through the third step. Past the last step, the whole is shown with no step in hand. */
export const position = signal(Infinity);
export const isPlaying = signal(false);
export const speed = signal(1);

/** The place of the refusal or the warning that is being looked at. */
export const spot = signal<Point | undefined>(undefined);

/** Only a valid plan that has stopped changing is worth planning the cuts of. */
export const isSettled = computed(() => isCuttable.value && !run.value);

const schedule = latestOnly(failure("The cutting order could not be worked out"));
let asked = 0;

effect(() => {
  const request = ++asked;
  batch(() => {
    cuttingOrder.value = spot.value = undefined;
    isPlaying.value = false;
    position.value = Infinity;
  });
  if (tab.value !== "cutting" || !isSettled.value) return;
  const [job, plan, shown, letter] = [
    jobToCut.value,
    result.value?.plan,
    group.value,
    layoutLetter(groupIndex.value),
  ];
  if (!job || !plan || !shown) return;
  schedule(async () => {
    const order = await planner(job, plan).cuttingOrder(shown.sheet, letter);
    if (request !== asked) return;
    cuttingOrder.value = order;
    spot.value = order.refusal?.at;
  });
});

effect(() => {
  if (!isPlaying.value) return;
  let before = performance.now();
  let frame = requestAnimationFrame(function advance() {
    const [now, steps] = [performance.now(), stepCount.value];
    const at =
      position.value + ((now - before) / 1000) * speed.value * Math.max(PACE.least, steps / PACE.seconds);
    before = now;
    frame = requestAnimationFrame(advance);
    if (at < steps) position.value = at;
    else showStep(Infinity);
  });
  return () => cancelAnimationFrame(frame);
});

/** From 1, with the step drawn whole. */
export function showStep(step: number): void {
  isPlaying.value = false;
  position.value = step > stepCount.value ? Infinity : Math.max(0, step);
}

/** Forwards from the whole picture starts again at the first step. */
export function stepBy(count: 1 | -1): void {
  const isWhole = position.value > stepCount.value;
  showStep(isWhole ? (count > 0 ? 1 : stepCount.value) : Math.ceil(position.value) + count);
}

export function playOrPause(): void {
  if (position.value >= stepCount.value) position.value = 0;
  isPlaying.value = !isPlaying.value && stepCount.value > 0;
}
