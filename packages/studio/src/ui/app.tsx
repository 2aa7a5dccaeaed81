import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { droppedFiles } from "../work/dropped";
import { open } from "../work/open";
import { nestOrStop, undoOrRedo } from "../work/run";
import { draft, plan, result, selectedKey, selection } from "../work/state";
import { Gallery } from "./parts/gallery";
import { PartEditor } from "./parts/part-editor";
import { PartsPanel } from "./parts/parts-panel";
import { planPanel } from "./plan/plan-panel";
import { SeveralEditor } from "./parts/several-editor";
import { PlanView } from "./plan/plan-view";
import { JobSettings } from "./settings/job-settings";
import { Dialogs } from "./shell/dialogs";
import { NoticeList } from "./shell/notice-list";
import { pickFiles } from "./shell/pick-files";
import { Toolbar } from "./shell/toolbar";
import { UnreadBar } from "./shell/unread-files";
import { Welcome } from "./shell/welcome";
import { MaterialNames } from "./stock/metal-fields";

export function App(): JSX.Element {
  const dragging = useSignal(false);
  useEffect(() => {
    addEventListener("keydown", onShortcut);
    return () => removeEventListener("keydown", onShortcut);
  }, []);
  const onDragOver = (event: DragEvent): void => {
    dragging.value = !!event.dataTransfer?.types.includes("Files");
    if (dragging.value) event.preventDefault();
  };
  const onDrop = (event: DragEvent): void => {
    dragging.value = false;
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    open(droppedFiles(event.dataTransfer));
  };
  return (
    <div
      class="app"
      onDragOver={onDragOver}
      onDrop={onDrop}
      onDragLeave={({ relatedTarget }) => (dragging.value &&= !!relatedTarget)}
    >
      <Toolbar />
      <PartsPanel />
      <main>
        <UnreadBar />
        <NoticeList />
        <Centre />
      </main>
      <SidePanel />
      <Dialogs />
      <MaterialNames />
      {dragging.value && <div class="drop-veil">Drop to open</div>}
    </div>
  );
}

function SidePanel(): JSX.Element {
  const entries = selection.value;
  if (entries.length > 1) return <SeveralEditor entries={entries} />;
  return entries.length > 0 ? (
    <PartEditor key={entries[0].key} entry={entries[0]} />
  ) : (
    (planPanel() ?? <JobSettings />)
  );
}

function Centre(): JSX.Element {
  if (draft.value.entries.length === 0) return <Welcome />;
  return plan.value && result.value ? <PlanView plan={plan.value} result={result.value} /> : <Gallery />;
}

function onShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented) return;
  if (event.key === "Escape") selectedKey.value = undefined;
  if (!event.ctrlKey && !event.metaKey) return;
  const key = event.key.toLowerCase();
  // A text field has an undo of its own.
  const inField = (event.target as Element).matches("input[type=text], input[type=search]");
  if (key === "enter") nestOrStop();
  else if (key === "o") pickFiles("files");
  else if (key === "z" && !inField) undoOrRedo(event.shiftKey ? "redo" : "undo");
  else if (key === "y" && !inField) undoOrRedo("redo");
  else return;
  event.preventDefault();
}
