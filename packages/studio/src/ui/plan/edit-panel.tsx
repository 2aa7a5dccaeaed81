import { normalAngle } from "@lamiera/geometry";
import {
  groupBy,
  isSheet,
  metalJobOfPart,
  placedBounds,
  stockQuantity,
  stocksOf,
  sumOf,
  type Job,
} from "@lamiera/model";
import { countText, decimal, grouped, sizeText } from "@lamiera/outputs";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { BY_HAND } from "../../edit/layouts";
import { flipped, turned } from "../../edit/moves";
import { run, start } from "../../work/run";
import { isStale, result, solvedJob } from "../../work/state";
import { Button } from "../controls/button";
import { Group, NumberField, Segments, Select } from "../controls/fields";
import { FaultList } from "./banners";
import {
  carried,
  conflicts,
  held,
  isEditing,
  isOfMetal,
  moveHeld,
  moveTo,
  pinLayout,
  putBack,
  reposeHeld,
  scope,
  takeOff,
  togglePin,
  unpinAll,
  type Held,
} from "./hand";
import { handAction, NUDGE } from "./hand-input";
import { group, groups, layouts, layoutTitle } from "./shown";

const MOST_UNPLACED = 50;

const pinCount = computed(() =>
  sumOf(layouts.value, ({ placements }) => sumOf(placements, ({ pinned }) => Number(!!pinned))),
);

export function EditPanel(): JSX.Element {
  if (!isEditing.value) {
    const wait = run.value
      ? "Editing waits until the nest has stopped."
      : isStale.value && "Nest again first: the job has changed.";
    return <p class="empty">{wait}</p>;
  }
  const count = group.value?.sheets.length ?? 0;
  const { faults = [], warnings = [] } = result.value?.judgement ?? {};
  return (
    <>
      <div class="scroll" onKeyDown={onKeyDown}>
        {count > 1 && (
          <Group title="This layout repeats">
            <Segments
              label="Edit"
              value={scope.value}
              options={[
                ["all", `All ${grouped(count)} sheets`],
                ["one", "One sheet"],
              ]}
              onChange={(chosen) => (scope.value = chosen)}
            />
            {scope.value === "one" && <p>The sheet that you change becomes a layout of its own.</p>}
          </Group>
        )}
        <Group title="Copy in hand">
          {held.value ? (
            <HeldFields copy={held.value} />
          ) : (
            <p>
              Click a copy to take it in hand, or drag it. It slides along its neighbours. Drop it on a layout
              below to move it there.
            </p>
          )}
        </Group>
        {faults.length > 0 && <FaultList faults={faults} />}
        {warnings.length > 0 && (
          <Group title="Before you cut">
            {warnings.map((text) => (
              <span class="callout">{text}</span>
            ))}
          </Group>
        )}
        <Unplaced />
        <Keys />
      </div>
      <footer>
        <div class="row tight">
          <Button disabled={!group.value} onClick={pinLayout}>
            Pin this layout
          </Button>
          <Button disabled={pinCount.value === 0} onClick={unpinAll}>
            Unpin all
          </Button>
        </div>
        <Button icon="pin" look="primary" disabled={pinCount.value === 0} onClick={() => start("afresh")}>
          Nest around {pinCount.value > 0 ? countText(pinCount.value, "pin") : "pins"}
        </Button>
      </footer>
    </>
  );
}

/** The keys go on working after a button has taken the focus from the layout. */
function onKeyDown(event: KeyboardEvent): void {
  const action = event.target instanceof HTMLButtonElement && handAction(event);
  if (!action) return;
  event.preventDefault();
  action();
}

function HeldFields({ copy }: { copy: Held }): JSX.Element {
  const { part } = copy;
  const placement = carried.value ?? copy.placement;
  const { units } = solvedJob.value as Job;
  const box = placedBounds(part, placement);
  const [turn, flip] = [turned(part, placement, 90), flipped(part, placement)];
  const against = new Intl.ListFormat("en-GB").format(new Set(conflicts.value.map(({ name }) => name)));
  const rounded = (value: number): number => Number(decimal(value, units === "in" ? 4 : 3));
  const place = (label: string, axis: "x" | "y"): JSX.Element => (
    <NumberField
      patient
      signed
      label={label}
      unit={units}
      value={rounded(box[axis])}
      onChange={(value: number) =>
        value !== rounded(box[axis]) &&
        moveHeld((board) => board.shifted(placement, axis === "x" ? [value - box.x, 0] : [0, value - box.y]))
      }
    />
  );
  return (
    <>
      <div class="held">
        <h4 title={part.id}>{part.id}</h4>
        <span class={against ? "bad" : "good"} role="status" title={against}>
          {against ? `Too close to ${against}` : "It has room"}
        </span>
      </div>
      <div class="row">
        {place("From left", "x")}
        {place("From bottom", "y")}
      </div>
      {part.rotations === "any" && !("sameGrain" in part && part.sameGrain) && (
        <NumberField
          patient
          signed
          label="Angle"
          unit="°"
          value={rounded(placement.rotation)}
          onChange={(angle: number) => reposeHeld({ ...placement, rotation: normalAngle(angle) })}
        />
      )}
      <div class="row tight">
        <Button
          icon="turn"
          hint={turn ? "R" : "This part may not be turned"}
          disabled={!turn}
          onClick={() => reposeHeld(turn)}
        >
          Turn
        </Button>
        <Button
          icon="flip"
          hint={flip ? "F" : "This part may not be flipped"}
          disabled={!flip}
          onClick={() => reposeHeld(flip)}
        >
          Flip
        </Button>
        <Button icon="pin" hint="P" onClick={togglePin}>
          {placement.pinned ? "Unpin" : "Pin"}
        </Button>
      </div>
      <div class="row tight">
        <MoveTo part={part.id} />
        <Button icon="trash" label="Take off the sheet" onClick={takeOff} />
      </div>
    </>
  );
}

function MoveTo({ part }: { part: string }): JSX.Element {
  const { job } = metalJobOfPart(solvedJob.value as Job, part);
  const taken = groupBy(layouts.value, ({ stock }) => stock);
  const others = groups.value.flatMap((target, index) => {
    if (!isOfMetal(part, target.layout)) return [];
    if (target !== group.value) return { target, title: layoutTitle(index) };
    return target.sheets.length > 1 ? { target, title: "Another sheet of this layout" } : [];
  });
  const fresh = stocksOf(job)
    .filter((stock) => (taken.get(stock.id)?.length ?? 0) < stockQuantity(stock))
    .map((stock) => ({
      target: stock,
      title: isSheet(stock) ? `New: ${stock.id}, ${sizeText(stock, job.units)}` : `New length of ${stock.id}`,
    }));
  const targets = [...others, ...fresh];
  return (
    <Select
      label="Move to"
      value=""
      options={[
        ["", "Another sheet…"],
        ...targets.map(({ title }, index): [string, string] => [String(index), title]),
      ]}
      onChange={(index) => index && moveTo(targets[Number(index)].target)}
    />
  );
}

function Unplaced(): JSX.Element | null {
  const { plan, judgement } = result.value ?? {};
  const layout = group.value?.layout;
  if (!plan?.unplaced.length) return null;
  const isCounted = plan.method !== BY_HAND || !!judgement;
  return (
    <Group title="Not placed">
      {plan.unplaced.slice(0, MOST_UNPLACED).map(({ part, quantity, reason }) => (
        <div class="left-out" title={reason}>
          <span>
            {grouped(quantity)} × {part}
          </span>
          <Button
            look="quiet"
            disabled={!isCounted || !layout || !isOfMetal(part, layout)}
            onClick={() => putBack(part)}
          >
            Put here
          </Button>
        </div>
      ))}
    </Group>
  );
}

function Keys(): JSX.Element {
  const { units } = solvedJob.value as Job;
  const keys = [
    ["Arrows", `Move ${NUDGE[units]} ${units}`],
    ["Shift+arrows", `Move ${10 * NUDGE[units]} ${units}`],
    ["Ctrl+arrows", "Slide to contact"],
    ["Alt+drag", "Move freely"],
    ["R  F  P", "Turn, flip, pin"],
    [", and .", "Turn 1°, if free to"],
    ["N", "Take the next copy"],
  ];
  return (
    <Group title="Keys on the layout">
      <dl class="keys">
        {keys.map(([key, action]) => (
          <>
            <dt>{key}</dt>
            <dd>{action}</dd>
          </>
        ))}
      </dl>
    </Group>
  );
}
