import type { Plan } from "@lamiera/model";
import { countText, headlines, STATUS_TEXT, type LegendEntry } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { LayoutNotes } from "../../painter/worker";
import { run } from "../../work/run";
import { isStale } from "../../work/state";
import type { Result } from "../../work/types";
import { painter } from "../../workers";
import { Icon } from "../controls/icon";
import { Curve } from "./curve";
import { Filmstrip } from "./filmstrip";
import { layoutIndex, layouts, paintFailed } from "./shown";
import { Viewport } from "./viewport";

const MOST_UNPLACED = 100;

export function PlanView({ plan, result }: { plan: Plan; result: Result }): JSX.Element {
  const index = layoutIndex.value;
  const notes = useLayoutNotes(index);
  return (
    <div class="plan">
      <div class="figures">
        <dl>
          {headlines(plan).map(([name, value]) => (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <Curve curve={result.curve} hasRemnant={result.density > plan.metrics.utilization + 1e-9} />
      </div>
      {isStale.value && (
        <p class="banner">The job has changed since this plan was made. Nest again to bring it up to date.</p>
      )}
      {plan.unplaced.length > 0 && <UnplacedBanner plan={plan} />}
      {plan.layouts.length > 0 && (
        <>
          <header class="caption">
            <h2>
              Layout {index + 1} of {plan.layouts.length}
            </h2>
            <small>{notes?.facts.join(" · ")}</small>
            <span class={`badge ${run.value ? "running" : plan.status}`}>
              {!run.value && <Icon name={plan.status === "partial" ? "warning" : "check"} />}
              {run.value ? "Improving" : plan.status === "partial" ? "Partial" : STATUS_TEXT[plan.status]}
            </span>
          </header>
          <Viewport layout={plan.layouts[index]} index={index} />
          <ul class="legend">
            {notes?.legend.map((entry) => (
              <LegendItem entry={entry} />
            ))}
          </ul>
          {plan.layouts.length > 1 && <Filmstrip />}
        </>
      )}
    </div>
  );
}

function useLayoutNotes(index: number): LayoutNotes | undefined {
  const notes = useSignal<LayoutNotes | undefined>(undefined);
  useEffect(
    () => void painter.describe(index).then((found) => (notes.value = found), paintFailed),
    [layouts.value, index],
  );
  return notes.value;
}

function UnplacedBanner({ plan: { unplaced } }: { plan: Plan }): JSX.Element {
  const copies = unplaced.reduce((sum, { quantity }) => sum + quantity, 0);
  return (
    <div class="banner unplaced">
      <b>{countText(copies, "copy is", "copies are")} not placed</b>
      <ul>
        {unplaced.slice(0, MOST_UNPLACED).map(({ part, quantity, reason }) => (
          <li>
            {quantity} × {part}: {reason}
          </li>
        ))}
        {unplaced.length > MOST_UNPLACED && <li>The HTML report lists the rest.</li>}
      </ul>
    </div>
  );
}

function LegendItem({
  entry: { title, fill, fillOpacity, stroke, weight = 1, dash },
}: {
  entry: LegendEntry;
}): JSX.Element {
  return (
    <li>
      <svg viewBox="0 0 14 14" aria-hidden="true">
        <path
          d={fill ? "M1 1H13V13H1Z" : "M0 7H14"}
          fill={fill}
          fill-opacity={fillOpacity}
          stroke={stroke}
          stroke-width={weight}
          stroke-dasharray={dash && "3 2"}
        />
      </svg>
      {title}
    </li>
  );
}
