import {
  cuttingOf,
  groupBy,
  metalJobOfLayout,
  type CuttingSettings,
  type LaserJob,
  type Point,
  type Units,
  type Warning,
} from "@lamiera/model";
import { countText, decimal, type Program } from "@lamiera/outputs";
import type { Concession, Omission } from "@lamiera/paths";

/** One thing, at one place of one program. */
interface Note {
  kind: Concession["kind"] | Omission["kind"];
  part?: string;
  at: Point;
  length?: number;
  layout: number;
  cutting: CuttingSettings;
}

interface Figures {
  count: number;
  /** Such as `0.2 mm`. */
  kerf: string;
  least: string;
}

const MORE_ROOM = "More spacing or edge margin gives outlines room; a narrow hole has no more.";

/** What happened, and after the place what to do about it. */
const TEXTS: Record<Note["kind"], (figures: Figures) => [string, string]> = {
  "narrow-hole": ({ count, kerf }) => [
    `${countText(count, "hole is", "holes are")} too narrow for the kerf of ${kerf}, and NOT cut`,
    "Drill there afterwards, or cut with a narrower kerf.",
  ],
  "narrow-slot": ({ count, kerf }) => [
    `${countText(count, "contour has", "contours have")} a slot or a sharp notch too narrow for the kerf of ${kerf}, where metal is left`,
    "Widen it, or cut with a narrower kerf.",
  ],
  "off-stock": ({ count, kerf }) => [
    `the kerf of ${countText(count, "copy", "copies")} runs over the stock's border`,
    `A plasma arc may go out there, and the head may pass a limit: nest with an edge margin of ${kerf} or more.`,
  ],
  "held-remnant": () => ["the cut that frees it stops short of a defect or clamp", "Finish it by hand."],
  "lead-in": ({ count, least }) => [
    `${countText(count, "lead-in is", "lead-ins are")} shortened, to as little as ${least}`,
    MORE_ROOM,
  ],
  "lead-out": ({ count, least }) => [
    `${countText(count, "lead-out is", "lead-outs are")} shortened, to as little as ${least}`,
    MORE_ROOM,
  ],
  pierce: ({ count, least }) => [
    `${countText(count, "pierce has", "pierces have")} as little as ${least} of room, under one and a half kerfs, and may scar an edge`,
    MORE_ROOM,
  ],
};

/** What an operator should know, once for each part and kind. The programs' comments name each entry that gave way. */
export function warningsOf(job: LaserJob, programs: readonly Program[]): Warning[] {
  const general = new Set<string>();
  const notes = programs.flatMap(({ layout, numbers, toolpath }): Note[] => {
    const own = metalJobOfLayout(job, layout).job;
    const cutting = cuttingOf(own);
    if (own.cutting?.kerf === undefined)
      general.add(
        "No kerf is given, so the beam follows the drawn lines, and parts come out a kerf small. Give --kerf.",
      );
    if (
      toolpath.measures.markLength > 0 &&
      cutting.dialect !== "qtplasmac" &&
      !cutting.markOn &&
      own.cutting?.markPower === undefined
    ) {
      general.add(
        `Marks are traced at S${decimal(cutting.markPower)}, a tenth of the power. A torch that is only on or off would CUT them: give --no-marks, or set "markPower" or "markOn" in "cutting".`,
      );
    }
    const concessions = toolpath.strokes.flatMap(({ part, pierce, concessions }) =>
      concessions.map((concession) => ({ ...concession, part, at: pierce })),
    );
    return [...toolpath.omissions, ...concessions].map((note) => ({ ...note, layout: numbers[0], cutting }));
  });
  const kinds = Object.keys(TEXTS);
  const groups = [...groupBy(notes, ({ kind, part }) => `${kind} ${part}`).values()];
  groups.sort(([a], [b]) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  return [
    ...[...general].map((message) => ({ message })),
    ...groups.map((group) => warningOf(group, job.units)),
  ];
}

function warningOf(notes: Note[], units: Units): Warning {
  const worst = notes.reduce((best, note) => ((note.length ?? 0) < (best.length ?? 0) ? note : best));
  const { kind, part, at, layout, length = 0, cutting } = worst;
  const measure = (value: number): string => `${decimal(value, units === "mm" ? 2 : 4)} ${units}`;
  const [what, remedy] = TEXTS[kind]({
    count: notes.length,
    kerf: measure(cutting.kerf),
    least: measure(length),
  });
  const place = `on layout ${layout} at (${at.map((value) => decimal(value, units === "mm" ? 1 : 3)).join(", ")})`;
  const owner = part === undefined ? "At a remnant" : `In part ${JSON.stringify(part)}`;
  return { part, message: `${owner}, ${what}: ${notes.length > 1 ? "one is " : ""}${place}. ${remedy}` };
}
