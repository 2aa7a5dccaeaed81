import { groupBy } from "@lamiera/model";
import { mean, spread } from "./statistics";
import { figure, runsText, signed, type Series, type Table } from "./table";

const densitiesOf = ({ complete }: Series): number[] => complete.map((run) => 100 * run.utilization);
const secondsOf = ({ complete }: Series): number => mean(complete.map((run) => run.seconds));

/** A row's figures, and how each is written. A mean over instances lacks a figure that any of them lacks. */
type Columns = [
  head: string,
  valueOf: (series: Series) => number | undefined,
  text?: (value: number) => string,
][];

function tableOf(series: Series[], columns: Columns): Pick<Table, "textColumns" | "head" | "rows"> {
  const cells = (some: Series[]): string[] =>
    columns.map(([, valueOf, text = figure]) => text(mean(some.map((one) => valueOf(one) ?? NaN))));
  const rows = series.map((one) => [one.instance.name, one.method, runsText(one), ...cells([one])]);
  for (const [method, some] of groupBy(series, (one) => one.method)) {
    const solved = some.filter((one) => one.complete.length > 0);
    if (solved.length > 1) rows.push([`Mean of ${solved.length}`, method, "", ...cells(solved)]);
  }
  return { textColumns: 2, head: ["Instance", "Method", "Runs", ...columns.map(([head]) => head)], rows };
}

export function densityTable(series: Series[]): Table {
  const best = (one: Series): number => Math.max(...densitiesOf(one));
  const sparrow = (one: Series): number => one.instance.published?.sparrow ?? NaN;
  const record = (one: Series): number => one.instance.published?.record ?? NaN;
  return {
    title: "Coils: density in percent",
    ...tableOf(series, [
      ["Mean", (one) => mean(densitiesOf(one))],
      ["Best", best],
      ["Spread", (one) => spread(densitiesOf(one))],
      ["Waste", (one) => 100 - mean(densitiesOf(one))],
      ["Time", secondsOf],
      ["sparrow", sparrow],
      ["Gap", (one) => mean(densitiesOf(one)) - sparrow(one), signed],
      ["Record", record],
      ["Gap", (one) => best(one) - record(one), signed],
    ]),
    legend: [
      "Spread: standard deviation over the seeds. Time: mean seconds.",
      "Gaps, in points: our mean less sparrow's published mean at 1200 s, and our best less the record. Above 0 is better.",
    ],
  };
}

/** In the manner of the thesis's tables 8.12 to 8.14. */
export function thesisTable(series: Series[]): Table {
  const waste = (one: Series): number => 100 - mean(densitiesOf(one));
  const theirs = (one: Series, method: string = one.method): number =>
    one.instance.published?.thesis?.[method]?.waste ?? NaN;
  return {
    title: "Coils: waste in percent, beside the thesis",
    ...tableOf(
      series.filter((one) => one.instance.published?.thesis),
      [
        ["Waste", waste],
        ["Time", secondsOf],
        ["Thesis", theirs],
        ["Time", (one) => one.instance.published?.thesis?.[one.method]?.seconds, (value) => figure(value, 1)],
        ["Gap", (one) => waste(one) - theirs(one), signed],
        ["Elkeran", (one) => theirs(one, "elkeran")],
        ["Bennell", (one) => theirs(one, "bennell")],
      ],
    ),
    legend: ["Thesis: its waste with the same method (ibs and ibsge at width 2). A gap below 0 is better."],
  };
}
