import { DEFAULT_SECONDS } from "@lamiera/engine/browser";
import { LASER_METHODS, PUNCHING_METHODS, type MethodName, type Process, type Units } from "@lamiera/model";
import type { JSX } from "preact";
import { emptyWork, hasForeignFields, withDraft, withProcess } from "../../work/draft";
import { change, draft, search } from "../../work/state";
import type { Draft, SearchSettings } from "../../work/types";
import { Group, NumberField, Segments, Select } from "../controls/fields";
import { StockFields } from "./stock-fields";

const METHODS: Record<Process, readonly MethodName[]> = { punching: PUNCHING_METHODS, laser: LASER_METHODS };

const SET_ASIDE: Record<Process, string> = {
  laser: "Margins, zones and safety margins apply to punching only. They are kept, but not used.",
  punching: "Flipping and shared grain apply to laser only. They are kept, but not used.",
};

const SECONDS_IN_A_DAY = 86_400;

const edit = (changes: Partial<Draft>): void => change((work) => withDraft(work, changes));

export function JobSettings(): JSX.Element {
  const { process, units, spacing, edgeMargin, entries } = draft.value;
  const setProcess = (chosen: Process): void => change((work) => withProcess(work, chosen));
  return (
    <aside class="panel settings" aria-label="Job settings">
      <header>
        <h2>Job</h2>
      </header>
      <div class="scroll">
        <Group title="Process">
          <Segments
            label="Process"
            value={process}
            options={[
              ["laser", "Laser"],
              ["punching", "Punching"],
            ]}
            onChange={setProcess}
          />
          {hasForeignFields(draft.value) && <span class="callout">{SET_ASIDE[process]}</span>}
          <div class="row">
            <NumberField
              label="Spacing"
              hint="The least gap between two parts"
              unit={units}
              value={spacing}
              onChange={(value: number) => edit({ spacing: value })}
            />
            <NumberField
              label="Edge margin"
              hint="The least gap to the stock's border"
              unit={units}
              value={edgeMargin}
              onChange={(value: number) => edit({ edgeMargin: value })}
            />
          </div>
          {entries.length === 0 && (
            <Select<Units>
              label="Units"
              value={units}
              options={[
                ["mm", "Millimetres"],
                ["in", "Inches"],
              ]}
              onChange={(chosen) => change(() => emptyWork(chosen))}
            />
          )}
        </Group>
        <StockFields edit={edit} />
        <SearchFields process={process} />
      </div>
    </aside>
  );
}

function SearchFields({ process }: { process: Process }): JSX.Element {
  const { method, time, seed } = search.value;
  const set = (changes: Partial<SearchSettings>): void =>
    change((work) => ({ ...work, search: { ...work.search, ...changes } }));
  const options = METHODS[process].map((name): [MethodName, string] => [
    name,
    name === "auto" ? "auto (best results)" : name,
  ]);
  return (
    <Group title="Search">
      <Select
        label="Method"
        value={method}
        options={options}
        onChange={(chosen) => set({ method: chosen })}
      />
      <div class="row">
        <NumberField
          label="Time"
          unit="s"
          optional
          positive
          most={SECONDS_IN_A_DAY}
          placeholder={String(DEFAULT_SECONDS[process])}
          value={time}
          onChange={(value) => set({ time: value })}
        />
        <NumberField label="Seed" whole value={seed} onChange={(value: number) => set({ seed: value })} />
      </div>
    </Group>
  );
}
