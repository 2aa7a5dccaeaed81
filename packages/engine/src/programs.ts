import {
  cuttingOf,
  InputError,
  metalJobs,
  metalName,
  repeatsOf,
  type Job,
  type LaserJob,
  type Plan,
  type Repeat,
  type Warning,
} from "@lamiera/model";
import { gcodeText, type Program } from "@lamiera/outputs";
import { toolpathOf, type Toolpath } from "@lamiera/paths";
import { verifyProgram } from "@lamiera/verify";
import { warningsOf } from "./program-warnings";

/** By the rule that a program breaks. Any other is our fault, or that of a drawing that is not what it seems. */
const REMEDIES: Record<string, string> = {
  defect: "Nest again with --kerf given, which keeps parts a kerf away from defects and clamps",
  "off-stock": "Nest again with an --edge-margin that leaves room to pierce, such as the lead-in and a kerf",
  bite: "Nest again with more --spacing. If the part bites itself, look at its drawing there",
  "custom-lines": 'Mend those lines in "cutting"',
};
const OTHER_REMEDY = "Look at the part's drawing there. If it is sound, please report this, with the plan";

/** The texts that have passed the verifier. A toolpath belongs to one layout of one job. */
const verified = new WeakMap<Toolpath, string>();

/**
 * The program of each distinct layout of a valid plan, verified from its text, and what an operator should know. Throws
 * unless all can be cut soundly.
 */
export function programsOf({ job, layouts }: Plan): { programs: Program[]; warnings: Warning[] } {
  checkCutting(job, true);
  const programs = repeatsOf(layouts).map((repeat) => programOf(job as LaserJob, repeat));
  return { programs, warnings: warningsOf(job as LaserJob, programs) };
}

function programOf(job: LaserJob, { layout, numbers }: Repeat): Program {
  const toolpath = toolpathOf(job, layout);
  let text = verified.get(toolpath);
  if (text === undefined) {
    text = gcodeText(job, layout, toolpath);
    const [first, ...others] = verifyProgram(job, layout, text).violations;
    if (first) {
      const more =
        others.length > 0 ? ` It has ${others.length} more ${others.length > 1 ? "faults" : "fault"}.` : "";
      throw new InputError({
        place: `layout ${numbers[0]}`,
        cause: `it cannot be cut soundly, so no program was written. ${first.message}${more}`,
        remedy: REMEDIES[first.rule] ?? OTHER_REMEDY,
      });
    }
    verified.set(toolpath, text);
  }
  return { layout, numbers, text, toolpath };
}

/** Refuses, before any search, a job that could not be cut: with `gcode`, one that could not get programs. */
export function checkCutting(job: Job, gcode: boolean): void {
  if (job.process !== "laser") {
    if (!gcode) return;
    throw new InputError({
      cause: "G-code is written for laser and plasma tables, and this is a punching job",
      remedy: "Nest it with --process laser, or choose another format",
    });
  }
  const shares = metalJobs(job);
  for (const { metal, job: own } of shares) {
    const place = (shares.length > 1 && metalName(metal, job.units)) || undefined;
    const { kerf = 0, feed } = own.cutting ?? {};
    if (own.spacing < kerf * (1 - 1e-9)) {
      const [spacing, least] = [own.spacing, kerf].map((length) => Number(length.toPrecision(6)));
      throw new InputError({
        place,
        cause: `the spacing, ${spacing} ${job.units}, is less than the kerf, ${least} ${job.units}, so cutting one part would bite the next`,
        remedy: `Nest with --spacing ${least} or more; ${Number((3 * kerf).toPrecision(6))} leaves room to pierce anywhere`,
      });
    }
    if (gcode && !feed) {
      throw new InputError({
        place,
        cause: "G-code needs a feed, which is never guessed",
        remedy: `Give --feed in ${job.units} a minute from the machine's cut chart, or "feed" in the ${place ? "metal" : "job"}'s "cutting"`,
      });
    }
    const unmarkable = gcode && markFault(own);
    if (unmarkable) throw new InputError({ place, ...unmarkable });
  }
}

/** A mark that is traced with the cutting beam is a cut. */
function markFault(job: LaserJob): { cause: string; remedy: string } | undefined {
  const { dialect, marks, on, markOn, power, markPower } = cuttingOf(job);
  const part = job.parts.find(({ drawing }) => drawing?.paths.some(({ role }) => role === "mark"));
  if (!marks || !part || (dialect === "qtplasmac" && !markOn)) return undefined;
  const cause = `part ${JSON.stringify(part.id)} has marks, which would be traced like cuts`;
  if (markOn ? markOn.join() === on?.join() : on)
    return {
      cause,
      remedy: 'Give --no-marks, or "markOn" lines that differ from the "on" lines in "cutting"',
    };
  return markOn || markPower < power
    ? undefined
    : { cause, remedy: 'Give --no-marks, or a "markPower" under the "power" in "cutting"' };
}
