import { metalName, metalOf } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { STARTING, withEntries } from "../../work/draft";
import { change, draft, selected, selectedKey } from "../../work/state";
import { Button } from "../controls/button";
import { PartList } from "./part-list";
import { copiesOf } from "./part-rows";

/** A shorter list needs no filter. */
const FILTER_FROM = 15;

export function addRectangle(): void {
  const { units, entries } = draft.value;
  const metal = metalOf((selected.value ?? entries.at(-1))?.settings ?? {});
  change((work) => withEntries(work, [{ settings: { id: "panel", ...STARTING[units].part, ...metal } }]));
  selectedKey.value = draft.value.entries.at(-1)?.key;
}

export function PartsPanel(): JSX.Element {
  const { entries, units } = draft.value;
  const filter = useSignal("");
  const filters = entries.length >= FILTER_FROM;
  const wanted = filters ? filter.value.trim().toLowerCase() : "";
  const rows = wanted
    ? entries.filter(({ settings }) =>
        `${settings.id} ${metalName(settings, units)}`.toLowerCase().includes(wanted),
      )
    : entries;
  const copies = copiesOf(entries);
  return (
    <aside class="panel parts" aria-label="Parts">
      <header>
        <h2>Parts</h2>
        <small>
          {countText(entries.length, "part")}, {countText(copies, "copy", "copies")}
        </small>
        <Button icon="plus" label="Add a rectangle" onClick={addRectangle} />
      </header>
      {filters && (
        <span class="box filter">
          <input
            type="search"
            aria-label="Find a part"
            placeholder="Find a part or a metal"
            value={filter.value}
            onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
          />
        </span>
      )}
      {rows.length === 0 ? (
        <p class="empty">{wanted ? "No part has that name." : "Parts that you open appear here."}</p>
      ) : (
        <PartList entries={rows} />
      )}
    </aside>
  );
}
