import { countText } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { STARTING, withEntries } from "../../work/draft";
import { change, draft, selectedKey } from "../../work/state";
import { Button } from "../controls/button";
import { PartList } from "./part-list";

/** A shorter list needs no filter. */
const FILTER_FROM = 15;

export function addRectangle(): void {
  change((work) => withEntries(work, [{ settings: { id: "panel", ...STARTING[work.draft.units].part } }]));
  selectedKey.value = draft.value.entries.at(-1)?.key;
}

export function PartsPanel(): JSX.Element {
  const { entries } = draft.value;
  const filter = useSignal("");
  const filters = entries.length >= FILTER_FROM;
  const wanted = filters ? filter.value.trim().toLowerCase() : "";
  const rows = entries
    .map((entry, index) => ({ entry, index }))
    .filter(({ entry }) => entry.settings.id.toLowerCase().includes(wanted));
  const copies = entries.reduce((sum, { settings }) => sum + (settings.quantity ?? 1), 0);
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
            placeholder="Find a part"
            value={filter.value}
            onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
          />
        </span>
      )}
      {rows.length === 0 ? (
        <p class="empty">{wanted ? "No part has that name." : "Parts that you open appear here."}</p>
      ) : (
        <PartList rows={rows} />
      )}
    </aside>
  );
}
