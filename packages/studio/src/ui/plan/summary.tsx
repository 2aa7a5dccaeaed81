import { grouped, type Table } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { planner } from "../../review";
import type { OrderFigures } from "../../review/worker";
import { failure } from "../../work/notices";
import { jobToCut, standing } from "../../work/review";
import { result } from "../../work/state";
import { latestOnly } from "../../workers/latest-only";

const MOST_ROWS = 200;

/** The whole order as the reports give it: what to pull, what it weighs and costs, and what is left. */
export function Summary({ without }: { without: string[] }): JSX.Element {
  const found = useSignal<OrderFigures | undefined>(undefined);
  const schedule = useMemo(() => latestOnly(failure("The summary could not be worked out")), []);
  const [job, plan] = [jobToCut.value, result.value?.plan];
  const isSound =
    standing.value !== "invalid" && standing.value !== "checking" && !result.value?.judgement?.faults.length;
  useEffect(() => {
    if (job && plan && isSound)
      schedule(async () => void (found.value = await planner(job, plan).orderFigures()));
  }, [job, plan, isSound]);
  if (!isSound || !found.value) {
    return (
      <p class="summary waiting">
        {isSound ? "Working out the figures…" : "The figures follow once the plan is valid."}
      </p>
    );
  }
  return (
    <div class="summary" tabIndex={0} role="region" aria-label="Summary">
      <dl>
        {found.value.figures
          .filter(([name]) => !without.includes(name))
          .map(([name, value]) => (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
      </dl>
      {found.value.tables.map((table) => (
        <FigureTable table={table} />
      ))}
    </div>
  );
}

function FigureTable({ table: { title, columns, rows, note } }: { table: Table }): JSX.Element {
  const more =
    rows.length > MOST_ROWS && `The reports and lists have the other ${grouped(rows.length - MOST_ROWS)}.`;
  return (
    <section>
      <h3>{title}</h3>
      <div>
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th class={column.kind}>{column.title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_ROWS).map((row) => (
              <tr>
                {row.map((cell, index) => (
                  <td class={columns[index].kind}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <small>{[more, note].filter(Boolean).join(" ")}</small>
    </section>
  );
}
