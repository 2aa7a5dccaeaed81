import type { JSX } from "preact";
import { draft, result, solvedJob } from "../../work/state";
import { CutListPanel } from "./cut-list-panel";
import { EditPanel } from "./edit-panel";
import { FilesPanel } from "./files-panel";
import { MachinePanel } from "./machine-panel";
import { tab } from "./shown";

/** The tools of the view that is open. The layouts have none, and leave the column to the job's settings. */
export function planPanel(): JSX.Element | undefined {
  if (!result.value || draft.value.entries.length === 0 || tab.value === "layouts") return undefined;
  const [title, Tools] =
    tab.value === "edit"
      ? ["Edit by hand", EditPanel]
      : tab.value === "order"
        ? ["Files", FilesPanel]
        : solvedJob.value?.process === "laser"
          ? ["Machine", MachinePanel]
          : ["Cut list", CutListPanel];
  return (
    <aside class="panel settings tools" aria-label={title}>
      <header>
        <h2>{title}</h2>
      </header>
      <Tools />
    </aside>
  );
}
