import { metalName } from "@lamiera/model";
import { countText, sizeText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { partView, sourcePart } from "../../work/draft";
import { run } from "../../work/run";
import { draft, partIndices, selectedKey, sources } from "../../work/state";
import type { Entry } from "../../work/types";
import { refused, RefusedCards } from "../shell/unread-files";
import { PartPicture, WarningList } from "./part-picture";

const MOST_CARDS = 60;

/** What was read, for a look before nesting. Parts with warnings come first. */
export function Gallery(): JSX.Element {
  const { entries, units } = draft.value;
  const known = { sources: sources.value };
  const warned = (entry: Entry): number => Math.min(1, sourcePart(known, entry)?.warnings.length ?? 0);
  const shown = entries
    .map((entry) => ({ entry, index: partIndices.value.get(entry.key) ?? 0 }))
    .sort((a, b) => warned(b.entry) - warned(a.entry))
    .slice(0, MOST_CARDS);
  return (
    <div class="gallery">
      <div class="unread">
        <RefusedCards all={refused.value} />
      </div>
      <header>
        <h2>
          {run.value
            ? "Looking for a first plan…"
            : refused.value.length > 0
              ? "The other parts are ready to nest"
              : "Ready to nest"}
        </h2>
        <p>
          Check the sizes and the stock, then press Nest. Choose a part to set its metal and how it may turn.
        </p>
      </header>
      <div class="cards">
        {shown.map(({ entry, index }) => {
          const { figure, warnings } = partView(known, entry, index);
          return (
            <button
              key={entry.key}
              type="button"
              class="card"
              tabIndex={-1}
              aria-pressed={selectedKey.value === entry.key}
              onClick={() => (selectedKey.value = entry.key)}
            >
              <PartPicture figure={figure} warnings={warnings} />
              <b>{figure.id}</b>
              <small>{sizeText(figure.bounds, units)}</small>
              <small>{metalName(entry.settings, units)}</small>
              <WarningList warnings={warnings} />
            </button>
          );
        })}
      </div>
      {entries.length > MOST_CARDS && (
        <p>And {countText(entries.length - MOST_CARDS, "more part")} in the list.</p>
      )}
    </div>
  );
}
