import type { FinishedTrial } from "../journal";
import type { Published } from "../published";
import { compareRuns } from "./punching";
import { compareWaste } from "./statistics";
import type { Series } from "./table";

/** A result that deserves a look. A `conflict` contradicts a proof, so one side of it is wrong. */
export interface Finding {
  kind: "conflict" | "record";
  message: string;
}

export function findingsOf(series: Series[]): Finding[] {
  return series.flatMap(({ instance: { name, published }, method, complete }) =>
    complete.flatMap((run) => {
      const finding = published && findingOf(run, published);
      return finding
        ? [{ ...finding, message: `${name}, ${method}, seed ${run.seed}: ${finding.message}` }]
        : [];
    }),
  );
}

function findingOf(run: FinishedTrial, { best, sheets, record, cost }: Published): Finding | undefined {
  const beats = (proven: boolean, ours: string, theirs: string | number): Finding => ({
    kind: proven ? "conflict" : "record",
    message: `${ours} beats the ${proven ? "proven" : "best known"} ${theirs}`,
  });
  if (sheets && run.layouts < sheets.count)
    return beats(sheets.proven, `${run.layouts} sheets`, sheets.count);
  if (cost !== undefined && run.cost !== undefined) {
    if (run.cost < cost) return beats(false, `a cost of ${run.cost}`, cost);
    const bound = run.status === "optimal" ? run.cost : (run.costLowerBound ?? 0);
    if (bound > cost)
      return { kind: "conflict", message: `its bound of ${bound} lies over the known cost ${cost}` };
  }
  const density = 100 * run.utilization;
  // Records are published to two decimals.
  if (record && Number(density.toFixed(2)) >= record) {
    return {
      kind: "record",
      message: `a density of ${density.toFixed(3)} equals or beats the record of ${record}`,
    };
  }
  if (!best) return undefined;

  const ours = `waste ${run.waste} with ${run.softViolations} violations`;
  const theirs = `${best.waste} with ${best.violations}`;
  const order = compareRuns(run, { waste: best.waste, softViolations: best.violations });
  const lessWaste = compareWaste(run.waste, best.waste) < 0;
  if (compareWaste(run.waste, best.lowerBound) < 0) return beats(true, ours, `bound of ${best.lowerBound}`);
  if (order < 0) return beats(lessWaste ? best.wasteProven : best.violationsProven, ours, theirs);
  if (order > 0 && run.status === "optimal") {
    return { kind: "conflict", message: `${ours} is called optimal, but ${theirs} is known` };
  }
  if (compareWaste(run.wasteLowerBound ?? 0, best.waste) > 0) {
    return {
      kind: "conflict",
      message: `its bound of ${run.wasteLowerBound} lies over the known waste ${best.waste}`,
    };
  }
  return undefined;
}
