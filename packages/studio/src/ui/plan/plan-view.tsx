import { sumOf, type Plan } from "@lamiera/model";
import { grouped, headlines, numbersText, STATUS_TEXT, type LegendEntry } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { BY_HAND, type Group } from "../../edit/layouts";
import { ownColors, themed } from "../../painter/theme";
import type { LayoutNotes } from "../../painter/worker";
import { standing, type Standing } from "../../work/review";
import { run } from "../../work/run";
import { isStale, selectedKey, solvedJob } from "../../work/state";
import type { Result } from "../../work/types";
import { latestOnly } from "../../workers/latest-only";
import { Icon } from "../controls/icon";
import { FaultList, StaleBanner, UnplacedBanner } from "./banners";
import { Curve } from "./curve";
import { Filmstrip } from "./filmstrip";
import { PlayerBar } from "./player-bar";
import {
  fedPainter,
  group,
  groupIndex,
  groups,
  isDark,
  layouts,
  layoutTitle,
  paintFailed,
  tab,
  tabs,
  wantedSheet,
  wantedTab,
} from "./shown";
import { Summary } from "./summary";
import { Viewport } from "./viewport";

/** The figures that head every view. The summary has all the others. */
const HEADLINES = ["Utilisation", "Sheets", "Coil length", "Copies placed", "Waste", "Cost"];

const BADGES: Record<Standing, [text: string, look: "good" | "warn" | "bad" | "busy"]> = {
  optimal: [STATUS_TEXT.optimal, "good"],
  feasible: [STATUS_TEXT.feasible, "good"],
  partial: ["Partial", "bad"],
  empty: ["Nothing placed", "bad"],
  stale: ["Out of date", "warn"],
  checking: ["Checking", "busy"],
  invalid: ["Not valid", "bad"],
};

export function PlanView({ plan, result }: { plan: Plan; result: Result }): JSX.Element {
  const figures = useMemo(() => headlines(plan).filter(([name]) => HEADLINES.includes(name)), [plan]);
  const optional = useMemo(
    () => sumOf(plan.layouts, ({ placements }) => sumOf(placements, (copy) => Number(copy.optional))),
    [plan],
  );
  const faults = (!isStale.value && result.judgement?.faults) || [];
  // The next job starts at its first layout.
  useEffect(() => () => void ([wantedSheet.value, wantedTab.value] = [0, "layouts"]), []);
  return (
    <div class={isStale.value ? "plan stale" : "plan"}>
      <div class="figures">
        <dl>
          {figures.map(([name, value]) => (
            <div>
              <dt>{name}</dt>
              <dd>
                {value}
                {name === "Copies placed" && optional > 0 && (
                  <small> with {grouped(optional)} optional</small>
                )}
              </dd>
            </div>
          ))}
        </dl>
        {plan.method !== BY_HAND && tab.value === "layouts" && (
          <Curve curve={result.curve} hasRemnant={result.density > plan.metrics.utilization + 1e-9} />
        )}
      </div>
      <div class="tabs">
        <Tabs />
        <Badge />
      </div>
      <StaleBanner plan={plan} />
      {tab.value !== "edit" && <UnplacedBanner plan={plan} />}
      {tab.value !== "edit" && faults.length > 0 && <FaultList faults={faults} />}
      {tab.value === "order" ? (
        <Summary without={HEADLINES} />
      ) : group.value ? (
        <LayoutView group={group.value} />
      ) : (
        <p class="summary waiting">The plan has no layouts.</p>
      )}
    </div>
  );
}

function Tabs(): JSX.Element {
  return (
    <div role="tablist" aria-label="Views of the plan">
      {tabs.value.map(([name, title]) => (
        <button
          type="button"
          role="tab"
          aria-selected={name === tab.value}
          onClick={() => ([wantedTab.value, selectedKey.value] = [name, undefined])}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

function Badge(): JSX.Element {
  const [text, look] =
    run.value && !isStale.value ? ["Improving", "busy"] : BADGES[standing.value ?? "checking"];
  return (
    <span class={`badge ${look}`}>
      {look !== "busy" && <Icon name={look === "good" ? "check" : "warning"} />}
      {text}
    </span>
  );
}

function LayoutView({ group: { sheet, sheets, layout } }: { group: Group }): JSX.Element {
  const notes = useLayoutNotes(sheet);
  const total = layouts.value.length;
  const numbers = `${sheets.length > 1 ? "nos." : "no."} ${numbersText(sheets.map((index) => index + 1))} of ${total}`;
  const facts = [...(notes?.facts ?? []), ...(total > 1 ? [numbers] : [])].join(" · ");
  const legend =
    tab.value === "cutting" ? trackLegend() : notes?.legend.map((entry) => themed(entry, isDark.value));
  return (
    <>
      <header class="caption">
        <h2>{layoutTitle(groupIndex.value)}</h2>
        <small title={facts}>{facts}</small>
      </header>
      <Viewport layout={layout} sheet={sheet} />
      <ul class="legend">
        {legend?.map((entry) => (
          <LegendItem entry={entry} />
        ))}
      </ul>
      {tab.value === "cutting" && <PlayerBar />}
      {groups.value.length > 1 && <Filmstrip />}
    </>
  );
}

function trackLegend(): LegendEntry[] {
  const { cut, now, travel, lead, mark, held } = ownColors(isDark.value);
  const ofPath = [
    { title: "Pierce and lead", stroke: lead, weight: 2 },
    { title: "Mark", stroke: mark, weight: 2, dash: [] },
    { title: "Travel", stroke: travel, dash: [] },
  ];
  return [
    { title: "Cut", stroke: cut, weight: 2 },
    { title: "This step", stroke: now, weight: 3 },
    ...(solvedJob.value?.process === "laser"
      ? ofPath
      : [{ title: "Piece in hand", fill: "none", stroke: held, weight: 2 }]),
  ];
}

function useLayoutNotes(sheet: number): LayoutNotes | undefined {
  const notes = useSignal<LayoutNotes | undefined>(undefined);
  const schedule = useMemo(() => latestOnly(paintFailed), []);
  useEffect(
    () => schedule(async () => void (notes.value = await fedPainter()?.describe(sheet))),
    [layouts.value, sheet],
  );
  return notes.value;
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
