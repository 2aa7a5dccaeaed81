import { nestingWarnings, readInputs, type ReadOptions, type Written } from "@lamiera/inputs";
import { resolveJob, type Job } from "@lamiera/model";
import { describeFailure } from "../failure";
import type { Failure } from "../queue/task";
import { showWarning } from "../report";
import type { FoundJob } from "./find-jobs";

/** The checked job and the files that it was read from, or why there is none. */
export async function loadJob(
  { path, source }: FoundJob,
  options: Written<ReadOptions>,
): Promise<{ job: Job; files: string[] } | Failure> {
  try {
    const { input, files, warnings } = await readInputs([path], source, options);
    [...warnings, ...nestingWarnings(input)].forEach(showWarning);
    return { job: resolveJob(input, path), files: files.map(({ file }) => file) };
  } catch (error) {
    return describeFailure(error);
  }
}
