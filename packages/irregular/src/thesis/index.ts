/** The methods of the thesis's chapter 7 for the irregular strip packing problem. */
import type { LaserJob, LaserMethodName, Method } from "@lamiera/model";
import { beamSearch, doubleSearchEffort, GLOBAL, LOCAL } from "./beam";
import { checkJob } from "./check";
import { completeGreedily, longestFirst } from "./greedy";
import { StripSolver } from "./solver";
import { TUNING } from "./tuning";

type Name = Exclude<LaserMethodName, "auto">;

/** Every method starts with the greedy plan, so that it has a good one whenever it is stopped. */
function methodOf(name: Name, improve?: (solver: StripSolver) => Promise<void>): Method<LaserJob> {
  return {
    parallel: false,
    check: (job) => checkJob(name, job),
    run: async (job, search) => {
      const solver = new StripSolver(job, search);
      solver.offer(completeGreedily(solver, longestFirst(solver.strip.parts), undefined));
      await improve?.(solver);
      solver.report();
    },
  };
}

const beamWidth = ({ search }: StripSolver): number => search.options.beamWidth ?? TUNING.beamWidth;

export const thesisMethods: Record<Name, Method<LaserJob>> = {
  iga: methodOf("iga"),
  ibs: methodOf("ibs", (solver) => beamSearch(solver, LOCAL, beamWidth(solver))),
  ibsge: methodOf("ibsge", (solver) => beamSearch(solver, GLOBAL, beamWidth(solver))),
  "ibs-dse": { ...methodOf("ibs-dse", (solver) => doubleSearchEffort(solver, LOCAL)), parallel: true },
  "ibsge-dse": { ...methodOf("ibsge-dse", (solver) => doubleSearchEffort(solver, GLOBAL)), parallel: true },
};
