import { effect, signal } from "@preact/signals";
import type { OutputOptions } from "@lamiera/outputs";
import type { Download } from "../files/write";
import { files } from "../workers";
import { jobOf } from "./draft";
import { dismiss, fieldsAreValid, inTurn, notify } from "./notices";
import { isCuttable, jobToCut } from "./review";
import { draft, result, work } from "./state";

/** How long the browser has to take a file, in milliseconds. */
const LINK_LIFE = 60_000;

const OPTIONS_KEY = `lamiera ${new URL(".", location.href).pathname} files`;
const NOT_WRITTEN = "The file could not be written";
const WARNED = "Before you cut";

/** They suit the shop's CAM rather than a job, so they outlast it. */
export const fileOptions = signal(savedOptions());

function savedOptions(): OutputOptions {
  try {
    const { groupRepeats, dxfVersion } = JSON.parse(
      localStorage.getItem(OPTIONS_KEY) ?? "{}",
    ) as OutputOptions;
    return { groupRepeats: groupRepeats === true, dxfVersion: dxfVersion === "r12" ? "r12" : "2007" };
  } catch {
    return {};
  }
}

effect(() => {
  const text = JSON.stringify(fileOptions.value);
  try {
    localStorage.setItem(OPTIONS_KEY, text);
  } catch {
    // A browser that keeps nothing is reported when the job is saved.
  }
});

export function downloadPlan(what: Download): void {
  const [shown, job] = [result.value, jobToCut.value];
  if (!shown || !job || !isCuttable.value) return;
  const plan = { ...shown.plan, job: { ...job, name: draft.value.name } };
  dismiss(({ title }) => title === NOT_WRITTEN || title === WARNED);
  save(async () => {
    const { file, warnings } = await files.planFile(plan, what, fileOptions.value);
    if (warnings.length > 0) notify({ kind: "warning", title: WARNED, text: warnings.join("\n") });
    return file;
  });
}

export function downloadJob(): void {
  save(() => files.jobFile(jobOf(work.value)));
}

export function save(write: () => Promise<File>): void {
  if (!fieldsAreValid()) return;
  inTurn("Writing", NOT_WRITTEN, async () => {
    const file = await write();
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE);
  });
}
