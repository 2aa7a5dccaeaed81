import { InputError, metalJobs, metalName, type Job } from "@lamiera/model";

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
  }
}
