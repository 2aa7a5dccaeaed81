import { DEFAULT_SECONDS } from "@lamiera/engine/browser";
import {
  JOB_LIMITS,
  LASER_METHODS,
  metalName,
  minRemnantOf,
  PUNCHING_METHODS,
  type Job,
  type MethodName,
  type Process,
  type Units,
} from "@lamiera/model";
import { lengthText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { hasForeignFields, withProcess, withUnits } from "../../work/draft";
import { settingsOf, withSettingsKept } from "../../work/shop";
import { change, draft, editDraft, search, shop } from "../../work/state";
import type { SearchSettings } from "../../work/types";
import { Button } from "../controls/button";
import { Group, NumberField, Segments, Select } from "../controls/fields";
import { showDialog } from "../shell/shown-dialog";
import { StockFields } from "../stock/stock-fields";
import { ShearFields } from "./shear-fields";

const METHODS: Record<Process, readonly MethodName[]> = { punching: PUNCHING_METHODS, laser: LASER_METHODS };

const SET_ASIDE: Record<Process, string> = {
  laser:
    "Margins, zones, safety margins and the guillotine apply to punching only. They are kept, but not used.",
  punching: "Flipping, shared grain and shaped offcuts apply to laser only. They are kept, but not used.",
};

const SECONDS_IN_A_DAY = 86_400;

export function JobSettings(): JSX.Element {
  return (
    <aside class="panel settings" aria-label="Job settings">
      <header>
        <h2>Job</h2>
      </header>
      <div class="scroll" key={draft.value.id}>
        <ProcessFields />
        <StockFields />
        <NestingFields />
        <ShopFields />
        <AdvancedFields />
      </div>
    </aside>
  );
}

function ProcessFields(): JSX.Element {
  const { process, units, spacing, edgeMargin, entries, suggested, metals = [] } = draft.value;
  const gap = (name: "spacing" | "edgeMargin", value: number): void =>
    editDraft({ [name]: value, suggested: { ...suggested, [name]: undefined } });
  const own = metals.flatMap(({ spacing: value, ...metal }) =>
    value === undefined
      ? []
      : `${lengthText(value, units)} ${units} for ${metalName(metal, units) || "every metal"}`,
  );
  return (
    <Group title="Process">
      <Segments<Process>
        label="Process"
        value={process}
        options={[
          ["laser", "Laser"],
          ["punching", "Punching"],
        ]}
        onChange={(chosen) => change((work) => withProcess(work, chosen))}
      />
      {hasForeignFields(draft.value) && <span class="callout">{SET_ASIDE[process]}</span>}
      <div class="row">
        <NumberField
          label="Spacing"
          hint="The least gap between two parts"
          unit={units}
          value={spacing}
          onChange={(value: number) => gap("spacing", value)}
        />
        <NumberField
          label="Edge margin"
          hint="The least gap to the stock's border"
          unit={units}
          value={edgeMargin}
          onChange={(value: number) => gap("edgeMargin", value)}
        />
      </div>
      {own.length > 0 && <p>Spacing is {own.join(", ")}.</p>}
      {process === "laser" && spacing === 0 && own.length === 0 && (
        <span class="callout">With no spacing, parts touch and leave the cut no room.</span>
      )}
      {process === "punching" && <ShearFields />}
      {entries.length === 0 && (
        <Select<Units>
          label="Units"
          value={units}
          options={[
            ["mm", "Millimetres"],
            ["in", "Inches"],
          ]}
          onChange={(chosen) => change((work) => withUnits(work, chosen))}
        />
      )}
    </Group>
  );
}

function editSearch(changes: Partial<SearchSettings>): void {
  change((work) => ({ ...work, search: { ...work.search, ...changes } }));
}

function NestingFields(): JSX.Element {
  const { process, units, minRemnant, setupShare } = draft.value;
  return (
    <Group title="Nesting">
      <div class="row">
        <NumberField
          label="Time"
          hint="How long to search for a better plan"
          unit="s"
          optional
          positive
          most={SECONDS_IN_A_DAY}
          placeholder={String(DEFAULT_SECONDS[process])}
          value={search.value.time}
          onChange={(time) => editSearch({ time })}
        />
        <NumberField
          label="Keep offcuts from"
          hint="The shortest side of an offcut worth keeping"
          unit={units}
          optional
          positive
          placeholder={lengthText(minRemnantOf({ units } as Job), units)}
          value={minRemnant}
          onChange={(value) => editDraft({ minRemnant: value })}
        />
      </div>
      <NumberField
        label="Each different layout costs"
        hint="Raise it for fewer different layouts, each cut more often"
        unit="% of a sheet"
        optional
        most={100 * JOB_LIMITS.setupShare}
        placeholder="2"
        value={setupShare === undefined ? undefined : 100 * setupShare}
        onChange={(value) => editDraft({ setupShare: value === undefined ? undefined : value / 100 })}
      />
      <Button onClick={() => showDialog({ kind: "metals" })}>Metals and prices…</Button>
    </Group>
  );
}

function ShopFields(): JSX.Element {
  const { settings } = shop.value;
  const current = settingsOf(draft.value);
  const isKept = JSON.stringify(settings) === JSON.stringify(current);
  const forget = (
    <Button look="quiet" onClick={() => change((work) => withSettingsKept(work, undefined))}>
      Forget
    </Button>
  );
  return (
    <Group title="Shop" action={settings && forget}>
      <Button
        icon={isKept ? "check" : undefined}
        disabled={isKept}
        hint="The process, gaps, stock sizes, metals and the machine's settings"
        onClick={() => change((work) => withSettingsKept(work, current))}
      >
        {isKept ? "New jobs start like this" : "Start new jobs like this"}
      </Button>
    </Group>
  );
}

function AdvancedFields(): JSX.Element {
  const { method, seed } = search.value;
  const options = METHODS[draft.value.process].map((name): [MethodName, string] => [
    name,
    name === "auto" ? "auto (best results)" : name,
  ]);
  return (
    <details class="advanced">
      <summary>Advanced{method !== "auto" && `: ${method}`}</summary>
      <Select
        label="Method"
        value={method}
        options={options}
        onChange={(chosen) => editSearch({ method: chosen })}
      />
      <NumberField
        label="Seed"
        hint="Another seed makes the search take another course"
        whole
        most={2 ** 32 - 1}
        value={seed}
        onChange={(value: number) => editSearch({ seed: value })}
      />
    </details>
  );
}
