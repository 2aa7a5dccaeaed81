import { countText } from "@lamiera/outputs";
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { reopen } from "../../work/open";
import { draft } from "../../work/state";
import { forgetRecent, recentJobs } from "../../work/storage";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Name } from "../controls/name";
import { closeDialog } from "./shown-dialog";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const otherJobs = computed(() => recentJobs.value.filter(({ id }) => id !== draft.value.id));

export function RecentList({ most }: { most?: number }): JSX.Element {
  return (
    <ul class="recent" aria-label="Recent jobs">
      {otherJobs.value.slice(0, most).map(({ id, name, closed, parts, copies, isNested }) => (
        <li key={id}>
          <button type="button" onClick={() => (closeDialog(), reopen(id))}>
            <b>
              <Name text={name} />
            </b>
            <small>
              {countText(parts, "part")}, {countText(copies, "copy", "copies")}
              {isNested && ", nested"}
            </small>
            <small>{WHEN.format(closed)}</small>
          </button>
          <Button icon="trash" label={`Forget ${name}`} onClick={() => forgetRecent(id)} />
        </li>
      ))}
    </ul>
  );
}

export function RecentDialog(): JSX.Element {
  return (
    <Dialog title="Recent jobs" onClose={closeDialog}>
      {otherJobs.value.length > 0 ? (
        <RecentList />
      ) : (
        <p class="empty">A job is kept here when you start or open another.</p>
      )}
    </Dialog>
  );
}
