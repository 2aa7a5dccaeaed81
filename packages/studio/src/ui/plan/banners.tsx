/** What stands between the plan and the machine. */
import type { Plan } from "@lamiera/model";
import { countText } from "@lamiera/outputs";
import type { JSX } from "preact";
import { hasPins, unplacedText } from "../../edit/layouts";
import type { Fault } from "../../review/amend";
import { run, start } from "../../work/run";
import { isStale, selectedKey } from "../../work/state";
import { Button } from "../controls/button";
import { take, unpinAll } from "./hand";
import { groups, wantedTab } from "./shown";

const MOST_LISTED = 100;

export function StaleBanner({ plan }: { plan: Plan }): JSX.Element | null {
  if (!isStale.value) return null;
  return (
    <div class="banner stale">
      <p>
        <b>The job has changed since this plan was made.</b> Nest again before you download it.
      </p>
      {!run.value && plan.layouts.some(hasPins) && <Button onClick={unpinAll}>Unpin all</Button>}
      {!run.value && (
        <Button
          hint="Keep the layouts that still serve, and fit new copies into their gaps"
          onClick={() => start("continue")}
        >
          Top up this plan
        </Button>
      )}
    </div>
  );
}

/** It waits for the search to end, which takes an order's metals in turn. */
export function UnplacedBanner({ plan }: { plan: Plan }): JSX.Element | null {
  const { unplaced } = plan;
  if (unplaced.length === 0 || isStale.value || run.value) return null;
  return (
    <div class="banner bad unplaced">
      <b>{unplacedText(plan)}</b>
      <ul>
        {unplaced.slice(0, MOST_LISTED).map(({ part, quantity, reason }) => (
          <li>
            {quantity} × {part}: {reason}
          </li>
        ))}
        {unplaced.length > MOST_LISTED && <li>The HTML report lists the rest.</li>}
      </ul>
    </div>
  );
}

export function FaultList({ faults }: { faults: Fault[] }): JSX.Element {
  const show = ({ sheet, copies }: Fault): void => {
    [wantedTab.value, selectedKey.value] = ["edit", undefined];
    const shown = groups.value.find(({ sheets }) => sheets.includes(sheet ?? -1));
    if (shown) take(copies.at(-1), shown.sheet);
  };
  return (
    <div class="faults" role="alert">
      <b>{countText(faults.length, "fault")}: this plan cannot be downloaded</b>
      <ul>
        {faults.slice(0, MOST_LISTED).map((fault) => (
          <li>
            <button type="button" onClick={() => show(fault)}>
              {fault.text}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
