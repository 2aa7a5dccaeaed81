import type { JSX } from "preact";
import { hasPins } from "../../edit/layouts";
import { downloadJob } from "../../work/download";
import { standing } from "../../work/review";
import { nestOrStop, run, start } from "../../work/run";
import { draft, result, selectedKey } from "../../work/state";
import { Button } from "../controls/button";
import { Menu, type MenuItem } from "../controls/menu";
import { downloadBar, downloadItems } from "./downloads";
import { groups, wantedTab } from "./shown";

/** The toolbar's end. Nest and Stop are one button, so the keyboard's focus stays on it. */
export function PlanActions(): JSX.Element {
  const hasParts = draft.value.entries.length > 0;
  const isPinned = groups.value.some(({ layout }) => hasPins(layout));
  // Around pins, the search nests afresh what an edit has spoilt.
  const improvable = ["feasible", "partial", "empty", ...(isPinned ? ["invalid"] : [])].includes(
    standing.value ?? "",
  );
  const bar = downloadBar();
  const items: MenuItem[] = [
    ...downloadItems(["dxf", "gcode", "pdf", "html", "svg", "csv", "json", "all"]).map((item) =>
      bar ? { ...item, about: bar } : item,
    ),
    { title: "Job", about: "JSON, with its drawings inside", disabled: !hasParts, choose: downloadJob },
    {
      title: "Options and lists…",
      about: "DXF version, repeats, and each list by itself",
      disabled: !result.value,
      choose: () => ([wantedTab.value, selectedKey.value] = ["order", undefined]),
    },
  ];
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
        hint={isPinned && !run.value ? "Pinned copies stay (Ctrl+Enter)" : "Ctrl+Enter"}
        disabled={!hasParts && !run.value}
        onClick={nestOrStop}
      >
        {run.value ? "Stop" : "Nest"}
      </Button>
      <Menu title="Download" icon="download" items={items} />
    </>
  );
}
