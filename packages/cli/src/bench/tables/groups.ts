import { groupBy, type Job } from "@lamiera/model";
import type { Grouping } from "../flags";
import { sum } from "./statistics";
import { type Series } from "./table";

/** The thesis's groups, by their compulsory copies. */
const SIZE_GROUPS: Partial<Record<number, string>> = { 5: "A (5)", 10: "B (10)", 15: "C (15)", 20: "D (20)" };

const TRAITS: Record<Exclude<Grouping, "size" | "instance">, (job: Job) => string> = {
  precedence: (job) => (precedencePairs(job) > 0 ? "precedence" : "no precedence"),
  optional: ({ parts }) => (parts.some((part) => part.optionalQuantity > 0) ? "optional" : "no optional"),
  margins: ({ parts }) =>
    parts.some((part) => "margins" in part && Object.values(part.margins).some(Boolean))
      ? "margins"
      : "no margins",
  "sheet-types": ({ sheets = [] }) => (sheets.length === 1 ? "1 type" : `${sheets.length} types`),
};

/** The rows of a punching table: each group's series for each method, and then the totals. */
export function groupsOf(
  series: Series[],
  grouping: Grouping,
): [group: string, method: string, series: Series[]][] {
  const rowsOf = (group: string, some: Series[]): [string, string, Series[]][] =>
    [...groupBy(some, (one) => one.method)].map(([method, own]) => [group, method, own]);
  const split = (some: Series[], labelOf: (one: Series) => string): [string, Series[]][] =>
    [...groupBy(some, labelOf)].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  const withTotal = (some: Series[], prefix: string): [string, string, Series[]][] => {
    const groups = split(some, ({ instance }) =>
      grouping === "instance" ? instance.name : sizeOf(instance.job),
    );
    const total = groups.length > 1 ? rowsOf(`${prefix}Total`, some) : [];
    return [...groups.flatMap(([label, own]) => rowsOf(prefix + label, own)), ...total];
  };
  if (grouping === "size" || grouping === "instance") return withTotal(series, "");
  const byTrait = split(series, ({ instance }) => TRAITS[grouping](instance.job));
  return byTrait.flatMap(([trait, some]) => withTotal(some, `${trait}, `));
}

function sizeOf({ parts }: Job): string {
  const copies = sum(parts.map((part) => part.quantity));
  return SIZE_GROUPS[copies] ?? `Up to ${10 ** Math.ceil(Math.log10(Math.max(copies, 10)))}`;
}

/** The pairs of compulsory copies whose soft levels differ: the most violations that a plan could have. */
export function precedencePairs({ parts }: Job): number {
  const levelled = parts.filter((part) => part.softPrecedence !== undefined);
  const levels = [
    ...groupBy<Job["parts"][number], unknown>(levelled, (part) => part.softPrecedence).values(),
  ];
  const counts = levels.map((level) => sum(level.map((part) => part.quantity)));
  return (sum(counts) ** 2 - sum(counts.map((count) => count ** 2))) / 2;
}
