import { JOB_LIMITS } from "@lamiera/model";
import { sizeText } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { partView, withoutEntries, withPart } from "../../work/draft";
import { change, draft, selectedKey, sources } from "../../work/state";
import type { Entry } from "../../work/types";
import { NumberField } from "../controls/fields";
import { Icon } from "../controls/icon";
import { useSize } from "../controls/use-size";
import { PartPicture } from "./part-picture";

/** In pixels. Rows are of one height, so that only those in sight need to exist. */
const ROW_HEIGHT = 52;
const SPARE_ROWS = 4;

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

export interface Row {
  entry: Entry;
  /** Its place in the job, which a filter does not change. */
  index: number;
}

/** One stop for the Tab key: the arrows move between rows, and Delete removes one. */
export function PartList({ rows }: { rows: Row[] }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const { height } = useSize(list);
  const scrolled = useSignal(0);
  const focusNext = useRef<string | undefined>(undefined);
  const chosen = rows.findIndex(({ entry }) => entry.key === selectedKey.value);
  const first = Math.max(0, Math.floor(scrolled.value / ROW_HEIGHT) - SPARE_ROWS);
  const end = Math.min(rows.length, first + Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS);
  const active = chosen >= 0 ? chosen : first;
  const places = new Set([...Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i), active]);

  useLayoutEffect(() => {
    const row = list.current?.querySelector(".chosen");
    row?.scrollIntoView({ block: "nearest" });
    if (focusNext.current) row?.querySelector<HTMLElement>(focusNext.current)?.focus();
    focusNext.current = undefined;
  }, [selectedKey.value]);

  const onKeyDown = (event: KeyboardEvent, place: number): void => {
    const { localName } = event.target as Element;
    const removes = event.key === "Delete" && localName === "button";
    if (!removes && !(event.key in STEPS)) return;
    event.preventDefault();
    const next = removes
      ? (rows[place + 1] ?? rows[place - 1])
      : rows[Math.max(0, Math.min(rows.length - 1, place + STEPS[event.key]))];
    if (removes) change((work) => withoutEntries(work, ({ key }) => key === rows[place].entry.key));
    if (next?.entry.key !== selectedKey.value) focusNext.current = localName;
    selectedKey.value = next?.entry.key;
  };

  return (
    <div
      class="part-list"
      ref={list}
      onScroll={({ currentTarget }) => (scrolled.value = currentTarget.scrollTop)}
    >
      <ul style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {[...places]
          .filter((place) => place < rows.length)
          .sort((a, b) => a - b)
          .map((place) => (
            <li
              key={rows[place].entry.key}
              class={place === chosen ? "chosen" : ""}
              style={{ top: `${place * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` }}
              aria-posinset={place + 1}
              aria-setsize={rows.length}
              onKeyDown={(event) => onKeyDown(event, place)}
            >
              <PartRow {...rows[place]} tabIndex={place === active ? 0 : -1} />
            </li>
          ))}
      </ul>
    </div>
  );
}

function PartRow({ entry, index, tabIndex }: Row & { tabIndex: number }): JSX.Element {
  const { figure, warnings } = partView({ sources: sources.value }, entry, index);
  const { id, quantity = 1, optionalQuantity } = entry.settings;
  const isChosen = selectedKey.value === entry.key;
  return (
    <>
      <button
        type="button"
        tabIndex={tabIndex}
        title={id}
        aria-pressed={isChosen}
        onClick={() => (selectedKey.value = isChosen ? undefined : entry.key)}
      >
        <PartPicture figure={figure} warnings={warnings} />
        <span>
          <b>{id}</b>
          <small>
            #{index + 1} · {sizeText(figure.bounds, draft.value.units)}
            {!!optionalQuantity && ` · +${optionalQuantity}`}
          </small>
        </span>
        {warnings.length > 0 && (
          <span role="img" aria-label="Has a warning" title={warnings[0].message}>
            <Icon name="warning" />
          </span>
        )}
      </button>
      <NumberField
        bare
        whole
        most={JOB_LIMITS.copies}
        label={`Quantity of ${id}`}
        tabIndex={tabIndex}
        value={quantity}
        onChange={(value: number) => change((work) => withPart(work, entry.key, { quantity: value }))}
      />
    </>
  );
}
