import type { OutputFormat } from "@lamiera/outputs";
import { files } from "../workers";
import { jobOf } from "./draft";
import { inTurn } from "./notices";
import { plan, work } from "./state";

/** How long the browser has to take a file, in milliseconds. */
const LINK_LIFE = 60_000;

export function downloadPlan(formats: readonly OutputFormat[]): void {
  const shown = plan.value;
  if (!shown) return;
  const named = { ...shown, job: { ...shown.job, name: work.value.draft.name } };
  save(() => files.planFile(named, formats));
}

export function downloadJob(): void {
  save(() => files.jobFile(jobOf(work.value)));
}

function save(write: () => Promise<File>): void {
  inTurn("Writing", "The file could not be written", async () => {
    const file = await write();
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE);
  });
}
