import { FORMAT_VERSION, InputError, measure, type Job, type Plan, type Solution } from "@lamiera/model";
import { drawingFaults, verify, type Verdict } from "@lamiera/verify";
import { OptionError } from "./errors";

/** How many broken rules an error message spells out. */
const VIOLATIONS_SHOWN = 3;

/** A bound and a waste that are summed in another order may differ by this share of the waste. */
const ROUNDING = 1e-9;

export function planOf(
  job: Job,
  { layouts, unplaced, optimal, wasteLowerBound: bound, stats }: Solution,
  { method, seed, seconds }: Pick<Plan, "method" | "seed"> & { seconds: number },
): Plan {
  const measured = measure(job, layouts);
  const meetsBound = bound !== undefined && Math.abs(bound - measured.waste) <= ROUNDING * measured.waste;
  return {
    version: FORMAT_VERSION,
    status: unplaced.length > 0 ? "partial" : optimal ? "optimal" : "feasible",
    method,
    seed,
    layouts,
    unplaced,
    metrics: {
      ...measured,
      ...(bound !== undefined && { wasteLowerBound: meetsBound ? measured.waste : bound }),
      seconds,
    },
    ...(stats && { stats }),
    job,
  };
}

/** Refuses a job of which no plan could pass the verifier, before any time is spent on it. */
export function checkDrawings(job: Job, file?: string): void {
  const [first] = drawingFaults(job);
  if (!first) return;
  const remedy = "Give the part an outline and holes that contain its drawing, or remove one of the two";
  throw new InputError({ file, place: `part ${JSON.stringify(first.id)}`, cause: first.fault, remedy });
}

/** The layouts of a saved plan, checked against `job`. What the plan claims of bounds and proofs is not trusted. */
export function startOf(job: Job, { layouts, unplaced }: Plan): Solution {
  if (!Array.isArray(layouts) || !Array.isArray(unplaced)) {
    throw new OptionError("resume", "this is not a plan", "Pass what solve or readPlan gave");
  }
  const verdict = verify(planOf(job, { layouts, unplaced }, { method: "auto", seed: 1, seconds: 0 }));
  if (verdict.valid) return { layouts, unplaced };
  const cause = `the plan is not valid for this job: ${describeViolations(verdict)}`;
  throw new OptionError("resume", cause, "Resume with the job that the plan was made for, or start afresh");
}

export function describeViolations({ violations }: Verdict): string {
  const shown = violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => message.replace(/\.$/, ""));
  const more = violations.length - shown.length;
  return [...shown, ...(more > 0 ? [`and ${more} more`] : [])].join("; ");
}
