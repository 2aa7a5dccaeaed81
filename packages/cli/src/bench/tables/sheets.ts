import { groupBy } from "@lamiera/model";
import { mean, spread, sum } from "./statistics";
import { figure, runsText, signed, type Series, type Table } from "./table";

const countsOf = ({ complete }: Series): number[] => complete.map((run) => run.layouts);
const knownOf = ({ instance }: Series): number => instance.published?.sheets?.count ?? NaN;

export function sheetsTable(series: Series[]): Table {
  const rows = series.map((one) => [one.instance.name, one.method, runsText(one), ...cellsOf([one])]);
  const legend = [
    "Sheets, Distinct: the mean over the seeds, of sheets and of distinct layouts. Used: mean utilisation in percent. Time: mean seconds.",
  ];
  for (const [method, some] of groupBy(series, (one) => one.method)) {
    const solved = some.filter((one) => one.complete.length > 0);
    if (solved.length > 1) rows.push([`Total of ${solved.length}`, method, "", ...cellsOf(solved)]);
    const compared = some.filter((one) => knownOf(one) > 0);
    const reached = compared.filter((one) => Math.min(...countsOf(one)) <= knownOf(one));
    if (compared.length > 0)
      legend.push(`${method} reaches the best known count on ${reached.length} of ${compared.length}.`);
  }
  const head = [
    "Instance",
    "Method",
    "Runs",
    "Sheets",
    "Best",
    "Spread",
    "Distinct",
    "Used",
    "Time",
    "Best known",
    "Gap",
  ];
  return { title: "Sheets used", textColumns: 2, head, rows, legend };
}

function cellsOf(series: Series[]): string[] {
  const runs = series.flatMap((one) => one.complete);
  const sheets = sum(series.map((one) => mean(countsOf(one))));
  const known = sum(series.map(knownOf));
  const digits = runs.length > series.length ? 1 : 0;
  return [
    figure(sheets, digits),
    figure(sum(series.map((one) => Math.min(...countsOf(one)))), 0),
    figure(series.length === 1 ? spread(countsOf(series[0])) : NaN),
    figure(
      sum(series.map(({ complete }) => mean(complete.map((run) => run.distinctLayouts ?? NaN)))),
      digits,
    ),
    figure(100 * mean(runs.map((run) => run.utilization))),
    figure(mean(runs.map((run) => run.seconds))),
    figure(known, 0),
    signed(sheets - known, digits),
  ];
}
