import { quoted } from "@lamiera/drawings/text";
import { defined } from "../job/portion";
import type { List, ListContext } from "./list";

type Setting = "spacing" | "edgeMargin" | "safetyMargin";

/** What the columns say of the job as a whole. Every row must say the same. */
export function commonValues(
  lists: List[],
  { file, problems }: ListContext,
): Partial<Record<Setting, number>> {
  const common = (field: Setting): number | undefined => {
    const [first, ...others] = lists.flatMap(({ rows, columns: { [field]: column } }) =>
      rows.flatMap(({ row }) => {
        const value = column && problems.attempt(file, () => row.distance(column));
        return value === undefined ? [] : { row, column, value, text: quoted(row.text(column) ?? "") };
      }),
    );
    const other = others.find(({ value }) => value !== first.value);
    problems.attempt(file, () =>
      other?.row.refuse(
        other.column,
        `the ${field} is ${other.text} here and ${first.text} in row ${first.row.row.number}, and a list has one ${field}`,
        'Keep one value; a metal gets its own under "metals" in a file for --shop',
      ),
    );
    return first?.value;
  };
  return defined({
    spacing: common("spacing"),
    edgeMargin: common("edgeMargin"),
    safetyMargin: common("safetyMargin"),
  });
}
