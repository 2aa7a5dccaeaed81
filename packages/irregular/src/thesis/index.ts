/** The methods of the thesis's chapter 7 for the irregular strip packing problem. */
import type { LaserJob, LaserMethodName, Method } from "@lamiera/model";
import { beamSearch, doubleSearchEffort, GLOBAL, LOCAL } from "./beam";
import { checkJob } from "./check";
import { completeGreedily, longestFirst } from "./greedy";
import { Run } from "./run";
import { TUNING } from "./tuning";

type Name = Exclude<LaserMethodName, "auto">;

/** Every method starts with the greedy plan, so that it has a good one whenever it is stopped. */
function methodOf(name: Name, improve?: (run: Run) => Promise<void>): Method<LaserJob> {
  return {
    parallel: false,
    check: (job) => checkJob(name, job),
    run: async (job, search) => {
      const run = new Run(job, search);
      run.offer(completeGreedily(run, longestFirst(run.problem.items), undefined));
      await improve?.(run);
      run.report();
    },
  };
}

const beamWidth = ({ search }: Run): number => search.options.beamWidth ?? TUNING.beamWidth;

export const thesisMethods: Record<Name, Method<LaserJob>> = {
  iga: methodOf("iga"),
  ibs: methodOf("ibs", (run) => beamSearch(run, LOCAL, beamWidth(run))),
  ibsge: methodOf("ibsge", (run) => beamSearch(run, GLOBAL, beamWidth(run))),
  "ibs-dse": { ...methodOf("ibs-dse", (run) => doubleSearchEffort(run, LOCAL)), parallel: true },
  "ibsge-dse": { ...methodOf("ibsge-dse", (run) => doubleSearchEffort(run, GLOBAL)), parallel: true },
};
