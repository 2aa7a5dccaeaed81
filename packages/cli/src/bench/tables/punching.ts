import { groupBy, type MethodName } from "@lamiera/model";
import type { Grouping } from "../flags";
import type { Instance } from "../instances";
import { isComplete, type FinishedTrial, type TrialResult } from "../journal";
import { groupsOf, precedencePairs } from "./groups";
import { compareWaste, excess, mean, median, share } from "./statistics";
import { figure, signed, type Series, type Table } from "./table";

/** A run beside the baseline's with the same instance and seed. */
interface Duel {
  run: FinishedTrial;
  rival: FinishedTrial;
  instance: Instance;
}

const percent = (value: number): string => figure(value, 1);

/**
 * Whether the method came to its own end within the limit: a proof, the optimum of every model, or for a plain
 * heuristic a complete plan. Undefined if the run does not tell.
 */
function isSolved(run: TrialResult): boolean | undefined {
  if (!isComplete(run)) return false;
  if (run.method === "iterative") return run.stats?.solved === undefined ? undefined : run.stats.solved === 1;
  return run.status === "optimal" || (run.method !== "auto" && run.method !== "lexicographic");
}

/** In the manner of the thesis's tables 8.7 and 8.8, whose table 8.1 defines the columns. */
export function comparisonTable(series: Series[], grouping: Grouping, baseline?: MethodName): Table {
  const byInstance = groupBy(series, (one) => one.instance);
  const runsOn = (instance: Instance): FinishedTrial[] =>
    (byInstance.get(instance) ?? []).flatMap((one) => one.complete);
  const errorsOf = ({ instance, complete }: Series): number[] => {
    const least = Math.min(...runsOn(instance).map((run) => run.waste));
    return complete.map((run) => excess(run.waste, least));
  };
  const duelsOf = ({ instance, method, complete }: Series): Duel[] =>
    (method === baseline ? [] : complete).flatMap((run) => {
      const rival = runsOn(instance).find((other) => other.method === baseline && other.seed === run.seed);
      return rival ? [{ run, rival, instance }] : [];
    });

  const rows = groupsOf(series, grouping).map(([group, method, some]) => {
    const [runs, complete] = [some.flatMap((one) => one.runs), some.flatMap((one) => one.complete)];
    const seconds = complete.map((run) => run.seconds);
    const solved = runs.map(isSolved);
    return [
      ...[group, method, `${runs.length}`],
      figure(mean(complete.map((run) => 100 * (1 - run.utilization)))),
      ...[mean(seconds), median(seconds)].map((value) => figure(value)),
      percent(share(runs, (run) => !isComplete(run))),
      percent(share(runs, (run) => run.status === "optimal")),
      figure(mean(some.flatMap(errorsOf).filter(Number.isFinite))),
      ...duelCells(some.flatMap(duelsOf)),
      percent(solved.includes(undefined) ? NaN : share(solved, (is) => !is)),
    ];
  });
  const legend = [
    "Waste: mean, in percent of the sheets. Time, Median: seconds. F, Proven: percent of runs with no complete plan, " +
      "and with a proof.",
    "Unsolved, the thesis's F: percent of runs not solved in the limit. Those of F, and those in which auto or " +
      "lexicographic has no proof, or iterative has not solved every model.",
    "Err: mean waste over the least of these runs, in percent of it.",
    ...unmeasured(series.flatMap(errorsOf)),
  ];
  if (baseline) {
    legend.push(
      `W, S, B: percent of runs with worse, the same and better waste than ${baseline}.`,
      `dP: at the same waste, ${baseline}'s soft violations less the method's, in percent of the pairs with levels.`,
      ...[...groupBy(series.flatMap(duelsOf), ({ run }) => run.method)].map(([method, duels]) => {
        const worse = duels.filter(({ run, rival }) => compareRuns(run, rival) > 0);
        return `By waste and then violations, ${method} is worse than ${baseline} in ${worse.length} of ${duels.length} runs.`;
      }),
    );
  }
  const head = "Group Method Runs Waste Time Median F Proven Err W S B dP Unsolved".split(" ");
  return { title: "Punching: the methods compared", textColumns: 2, head, rows, legend };
}

function duelCells(duels: Duel[]): string[] {
  const verdict = ({ run, rival }: Duel): number => compareWaste(run.waste, rival.waste);
  const gaps = duels
    .filter((duel) => verdict(duel) === 0 && precedencePairs(duel.instance.job) > 0)
    .map(
      ({ run, rival, instance }) =>
        (100 * (rival.softViolations - run.softViolations)) / precedencePairs(instance.job),
    );
  return [
    ...[1, 0, -1].map((sign) => percent(share(duels, (duel) => verdict(duel) === sign))),
    signed(mean(gaps), 1),
  ];
}

type Objectives = Pick<FinishedTrial, "waste" | "softViolations">;

/** Negative when `a` is the better: by waste, and then by soft violations. */
export function compareRuns(a: Objectives, b: Objectives): number {
  return compareWaste(a.waste, b.waste) || a.softViolations - b.softViolations;
}

export function bestKnownTable(series: Series[], grouping: Grouping): Table {
  const compared = series.filter((one) => one.instance.published?.best);
  const standingsOf = (some: Series[]): { run: FinishedTrial; best: Objectives }[] =>
    some.flatMap(({ instance, complete }) => {
      const { waste = NaN, violations = NaN } = instance.published?.best ?? {};
      return complete.map((run) => ({ run, best: { waste, softViolations: violations } }));
    });
  const rows = groupsOf(compared, grouping).map(([group, method, some]) => {
    const standings = standingsOf(some);
    // A run with no complete plan counts against the shares.
    const runs = some.flatMap((one) => one.runs).length;
    const shareOfRuns = (passed: unknown[]): string => percent((100 * passed.length) / runs);
    return [
      ...[group, method, `${runs}`],
      shareOfRuns(standings.filter(({ run, best }) => compareWaste(run.waste, best.waste) <= 0)),
      shareOfRuns(standings.filter(({ run, best }) => compareRuns(run, best) <= 0)),
      figure(
        mean(standings.map(({ run, best }) => excess(run.waste, best.waste)).filter(Number.isFinite)),
        3,
      ),
      shareOfRuns(standings.filter(({ run }) => run.status === "optimal")),
      figure(median(standings.map(({ run }) => run.seconds))),
      `${standings.filter(({ run, best }) => compareRuns(run, best) < 0).length}`,
    ];
  });
  return {
    title: "Punching: against the best known values",
    textColumns: 2,
    head: ["Group", "Method", "Runs", "At waste", "At both", "Excess", "Proven", "Median", "Better"],
    rows,
    legend: [
      "The best known values come from Lamiera's own prototype, not from a publication.",
      "At waste, At both: percent of runs at or below the best known waste, and waste and violations.",
      "Excess: mean waste over the best known, in percent of it. Better: runs that beat it.",
      ...unmeasured(standingsOf(compared).map(({ run, best }) => excess(run.waste, best.waste))),
    ],
  };
}

function unmeasured(excesses: number[]): string[] {
  const count = excesses.filter((value) => !Number.isFinite(value)).length;
  return count > 0 ? [`The mean leaves out ${count} runs with waste where the best has none.`] : [];
}
