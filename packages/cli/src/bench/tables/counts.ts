import { groupBy } from "@lamiera/model";
import { mean } from "./statistics";
import { figure, type Series, type Table } from "./table";

/** What the methods counted, such as the samples that the thesis's placement heuristic redeemed. */
export function countsTable(series: Series[]): Table {
  const rows = [...groupBy(series, (one) => one.method)].flatMap(([method, some]) => {
    const counts = some.flatMap((one) => one.complete).flatMap((run) => Object.entries(run.stats ?? {}));
    return [...groupBy(counts, ([name]) => name)].map(([name, entries]) => {
      const value = mean(entries.map(([, count]) => count));
      return [method, name, figure(value, value < 1000 ? 1 : 0)];
    });
  });
  return {
    title: "What the methods counted",
    textColumns: 2,
    head: ["Method", "Count", "Mean of a run"],
    rows,
    legend: [],
  };
}
