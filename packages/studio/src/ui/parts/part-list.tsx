import { JOB_LIMITS } from "@lamiera/model";
import { countText, lengthText } from "@lamiera/outputs";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { partView, withoutEntries, withParts } from "../../work/draft";
import { change, draft, partIndices, select, selectedKey, selection, sources } from "../../work/state";
import type { Entry } from "../../work/types";
import { NumberField } from "../controls/fields";
import { Icon } from "../controls/icon";
import { Name } from "../controls/name";
import { useSize } from "../controls/use-size";
import { PartPicture } from "./part-picture";
import { HEIGHTS, rowsOf } from "./part-rows";

/** How far beyond the panel rows are made, in pixels. */
const SPARE = 4 * HEIGHTS.part;

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

export function removeParts(entries: Entry[]): void {
  const keys = new Set(entries.map(({ key }) => key));
  change((work) => withoutEntries(work, ({ key }) => keys.has(key)));
}

/** One stop for the Tab key: the arrows move between rows, and Delete removes the chosen ones. */
export function PartList({ entries }: { entries: Entry[] }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const { height: panelHeight } = useSize(list);
  const scrolled = useSignal(0);
  const focusNext = useRef<string | undefined>(undefined);
  const { parts, metals, height } = useMemo(() => rowsOf(entries, draft.value.units), [entries]);
  const chosen = new Set(selection.value.map(({ key }) => key));
  const current = parts.findIndex(({ entry }) => entry.key === selectedKey.value);
  const isInSight = ({ top }: { top: number }): boolean =>
    top > scrolled.value - SPARE && top < scrolled.value + panelHeight + SPARE;
  const active = current >= 0 ? current : parts.findIndex(isInSight);

  useLayoutEffect(() => {
    const row = list.current?.querySelector("[aria-current=true]");
    row?.scrollIntoView({ block: "nearest" });
    if (focusNext.current) row?.querySelector<HTMLElement>(focusNext.current)?.focus();
    focusNext.current = undefined;
  }, [selectedKey.value]);

  const keysOf = (rows: typeof parts): number[] => rows.map(({ entry }) => entry.key);
  const choose = (place: number, { shiftKey, ctrlKey, metaKey }: MouseEvent): void => {
    const { key } = parts[place].entry;
    if (shiftKey && current >= 0)
      select(keysOf(parts.slice(Math.min(place, current), Math.max(place, current) + 1)), selectedKey.value);
    else if (ctrlKey || metaKey) select(chosen.delete(key) ? [...chosen] : [...chosen, key]);
    else select(chosen.size === 1 && chosen.has(key) ? [] : [key]);
  };
  const onKeyDown = (event: KeyboardEvent, place: number): void => {
    const { localName } = event.target as Element;
    const onRow = localName === "button";
    const { entry } = parts[place];
    if (onRow && event.key === "a" && (event.ctrlKey || event.metaKey)) select(keysOf(parts), entry.key);
    else if (onRow && event.key === "Delete") {
      const gone = chosen.has(entry.key) ? chosen : new Set([entry.key]);
      const stays = (row: (typeof parts)[number]): boolean => !gone.has(row.entry.key);
      const next = parts.slice(place).find(stays) ?? parts.findLast(stays);
      removeParts(entries.filter(({ key }) => gone.has(key)));
      focusNext.current = localName;
      select(keysOf(next ? [next] : []));
    } else if (event.key in STEPS) {
      const { key } = parts[Math.max(0, Math.min(parts.length - 1, place + STEPS[event.key]))].entry;
      if (key !== selectedKey.value) focusNext.current = localName;
      select(event.shiftKey ? [...chosen, entry.key, key] : [key]);
    } else return;
    event.preventDefault();
  };

  return (
    <div
      class="part-list"
      ref={list}
      onScroll={({ currentTarget }) => (scrolled.value = currentTarget.scrollTop)}
    >
      {metals.filter(isInSight).map(({ name, entries: own, copies, top }) => (
        <button
          key={name}
          type="button"
          class="metal"
          title={`Choose all parts of ${name}`}
          style={{ top: `${top}px`, height: `${HEIGHTS.metal}px` }}
          onClick={() =>
            select(
              own.map(({ key }) => key),
              own[0].key,
            )
          }
        >
          <Name text={name} />
          <small>{countText(copies, "copy", "copies")}</small>
        </button>
      ))}
      <ul style={{ height: `${height}px` }}>
        {parts.flatMap(({ entry, top }, place) =>
          place === active || isInSight({ top }) ? (
            <li
              key={entry.key}
              class={chosen.has(entry.key) ? "chosen" : ""}
              style={{ top: `${top}px`, height: `${HEIGHTS.part}px` }}
              aria-current={place === current}
              aria-posinset={place + 1}
              aria-setsize={parts.length}
              onKeyDown={(event) => onKeyDown(event, place)}
            >
              <Row
                entry={entry}
                isChosen={chosen.has(entry.key)}
                tabIndex={place === active ? 0 : -1}
                onChoose={(event) => choose(place, event)}
              />
            </li>
          ) : (
            []
          ),
        )}
      </ul>
    </div>
  );
}

interface RowProps {
  entry: Entry;
  isChosen: boolean;
  tabIndex: number;
  onChoose(event: MouseEvent): void;
}

function Row({ entry, isChosen, tabIndex, onChoose }: RowProps): JSX.Element {
  const { figure, warnings } = partView(
    { sources: sources.value },
    entry,
    partIndices.value.get(entry.key) ?? 0,
  );
  const { id, quantity = 1, optionalQuantity } = entry.settings;
  const [{ width, height }, { units }] = [figure.bounds, draft.value];
  return (
    <>
      <button type="button" tabIndex={tabIndex} aria-label={id} aria-pressed={isChosen} onClick={onChoose}>
        <PartPicture figure={figure} warnings={warnings} />
        <span>
          <b>
            <Name text={id} />
          </b>
          <small title={optionalQuantity ? `With up to ${optionalQuantity} extra` : undefined}>
            #{figure.number} · {lengthText(width, units)} × {lengthText(height, units)}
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
        onChange={(value: number) => change((work) => withParts(work, [entry.key], { quantity: value }))}
      />
    </>
  );
}
