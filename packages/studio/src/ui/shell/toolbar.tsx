import { COMMON_FORMATS, type OutputFormat } from "@lamiera/outputs";
import type { JSX } from "preact";
import logo from "../../logo.svg";
import { downloadJob, downloadPlan } from "../../work/download";
import { EXAMPLES, openExample } from "../../work/examples";
import { activity } from "../../work/notices";
import { newJob } from "../../work/open";
import { nestOrStop, run, start, undoOrRedo } from "../../work/run";
import { change, draft, future, isStale, past, result } from "../../work/state";
import { Button } from "../controls/button";
import { TextField } from "../controls/fields";
import { Menu, type MenuItem } from "../controls/menu";
import { pickFiles } from "./pick-files";

const DOWNLOADS: [title: string, about: string, formats: readonly OutputFormat[]][] = [
  ["DXF", "For CAM, with the original curves", ["dxf"]],
  ["PDF", "For the shop floor", ["pdf"]],
  ["HTML", "A report in one file", ["html"]],
  ["SVG", "Pictures at true size", ["svg"]],
  ["CSV", "Placements, parts to quote, and the stock left", ["csv"]],
  ["Plan", "JSON, to open or verify later", ["json"]],
  ["Everything", "All of these in a zip", COMMON_FORMATS],
];

const OPEN_ITEMS: MenuItem[] = [
  { title: "Files…", about: "DXF, DWG, SVG, CSV, XLSX, a job or a plan", choose: () => pickFiles("files") },
  { title: "A folder…", about: "Drawings, with or without a part list", choose: () => pickFiles("folder") },
  ...EXAMPLES.map((example) => ({
    title: `Example: ${example.title}`,
    about: example.about,
    choose: () => openExample(example),
  })),
];

/** The name is no part of the geometry, so the plan stays current. */
function rename(name: string): void {
  change((work) => ({ ...work, draft: { ...work.draft, name } }));
}

export function Toolbar(): JSX.Element {
  const hasParts = draft.value.entries.length > 0;
  const downloads: MenuItem[] = [
    ...DOWNLOADS.map(([title, about, formats]) => ({
      title,
      about,
      disabled: !result.value,
      choose: () => downloadPlan(formats),
    })),
    { title: "Job", about: "JSON, with its drawings inside", disabled: !hasParts, choose: downloadJob },
  ];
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
          onChange={rename}
        />
      </div>
      <Button icon="blank" look="quiet" onClick={newJob}>
        New
      </Button>
      <Menu title="Open" icon="open" look="quiet" items={OPEN_ITEMS} />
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
      <RunButtons hasParts={hasParts} />
      <Menu title="Download" icon="download" items={downloads} />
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

/** Nest and Stop are one button, so the keyboard's focus stays on it. */
function RunButtons({ hasParts }: { hasParts: boolean }): JSX.Element {
  const improvable = result.value && !isStale.value && result.value.plan.status !== "optimal";
  return (
    <>
      <Button
        icon="onward"
        hint="Search on from this plan"
        disabled={!improvable || !!run.value}
        onClick={() => start("continue")}
      >
        Continue
      </Button>
      <Button
        icon={run.value ? "stop" : "play"}
        look="primary"
        hint="Ctrl+Enter"
        disabled={!hasParts && !run.value}
        onClick={nestOrStop}
      >
        {run.value ? "Stop" : "Nest"}
      </Button>
    </>
  );
}
