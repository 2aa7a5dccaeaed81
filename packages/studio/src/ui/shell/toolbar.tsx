import type { JSX } from "preact";
import logo from "../../logo.svg";
import { EXAMPLES, openExample } from "../../work/examples";
import { activity } from "../../work/notices";
import { newJob } from "../../work/open";
import { run, undoOrRedo } from "../../work/run";
import { amendDraft, draft, future, past } from "../../work/state";
import { Button } from "../controls/button";
import { TextField } from "../controls/fields";
import { Menu, type MenuItem } from "../controls/menu";
import { PlanActions } from "../plan/plan-actions";
import { pickFiles } from "./pick-files";
import { showDialog } from "./shown-dialog";

const OPEN_ITEMS: MenuItem[] = [
  { title: "Files…", about: "DXF, DWG, SVG, CSV, XLSX, a job or a plan", choose: () => pickFiles("files") },
  { title: "A folder…", about: "Drawings, with or without a part list", choose: () => pickFiles("folder") },
  {
    title: "Recent jobs…",
    about: "With their drawings and plans",
    choose: () => showDialog({ kind: "recent" }),
  },
  ...EXAMPLES.map((example) => ({
    title: `Example: ${example.title}`,
    about: example.about,
    choose: () => openExample(example),
  })),
];

export function Toolbar(): JSX.Element {
  return (
    <header class="toolbar">
      <h1>
        <img src={logo} alt="" />
        Lamiera
      </h1>
      <div class="job-name">
        <TextField
          bare
          label="Job name"
          text={draft.value.name}
          parse={(text) => (text.trim() ? { value: text } : { expected: "a name" })}
          onChange={(name) => amendDraft({ name })}
        />
      </div>
      <Button icon="blank" look="quiet" onClick={newJob}>
        New
      </Button>
      <Menu title="Open" icon="open" look="quiet" items={OPEN_ITEMS} />
      <Button
        icon="rack"
        look="quiet"
        hint="The sheets, offcuts and coils in stock"
        onClick={() => showDialog({ kind: "rack" })}
      >
        Rack
      </Button>
      <Button
        icon="undo"
        label="Undo"
        disabled={past.value.length === 0}
        onClick={() => undoOrRedo("undo")}
      />
      <Button
        icon="redo"
        label="Redo"
        disabled={future.value.length === 0}
        onClick={() => undoOrRedo("redo")}
      />
      <span class="activity" role="status">
        {activity.value ? `${activity.value}…` : run.value && (run.value.stopping ? "Stopping…" : "Nesting…")}
      </span>
      <PlanActions />
      {run.value && (
        <div
          class="time-bar"
          key={run.value.startedAt}
          style={{ animationDuration: `${run.value.seconds}s` }}
        />
      )}
    </header>
  );
}
