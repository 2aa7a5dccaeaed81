import { groupBy } from "@lamiera/model";
import type { FinishedTrial } from "../journal";
import { excess, mean, sum } from "./statistics";
import { figure, runsText, signed, type Series, type Table } from "./table";

/** Jobs with prices. */
export function costTable(series: Series[]): Table {
  const rows = series.map((one) => [one.instance.name, one.method, runsText(one), ...cellsOf([one])]);
  for (const [method, some] of groupBy(series, (one) => one.method)) {
    if (some.length > 1) rows.push([`Total of ${some.length}`, method, "", ...cellsOf(some)]);
  }
  return {
    title: "Cost of the stock",
    textColumns: 2,
    head: ["Instance", "Method", "Runs", "Cost", "Bound", "Sheets", "Distinct", "Best known", "Excess"],
    rows,
    legend: [
      "Cost, Bound, Sheets, Distinct layouts: the mean over the seeds. Excess: mean cost over the best known, in percent of it.",
    ],
  };
}

function cellsOf(series: Series[]): string[] {
  const meanOf = ({ complete }: Series, value: (run: FinishedTrial) => number | undefined): number =>
    mean(complete.map((run) => value(run) ?? NaN));
  const total = (value: (run: FinishedTrial) => number | undefined): number =>
    sum(series.map((one) => meanOf(one, value)));
  const knownOf = ({ instance }: Series): number => instance.published?.cost ?? NaN;
  return [
    figure(total((run) => run.cost)),
    figure(total((run) => run.costLowerBound)),
    figure(
      total((run) => run.layouts),
      1,
    ),
    figure(
      total((run) => run.distinctLayouts),
      1,
    ),
    figure(sum(series.map(knownOf))),
    signed(
      mean(
        series.map((one) =>
          excess(
            meanOf(one, (run) => run.cost),
            knownOf(one),
          ),
        ),
      ),
    ),
  ];
}
