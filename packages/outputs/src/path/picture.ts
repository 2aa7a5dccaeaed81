import { between, distance, magnitude, minus, moved } from "@lamiera/geometry";
import { groupBy, type Point } from "@lamiera/model";
import type { Move, Stroke, Toolpath } from "@lamiera/paths";
import type { Label } from "../picture/label";
import type { Overlay } from "../picture/overlays";
import { decimal } from "../text/numbers";

/** From the first cuts to the last. */
const SHADES = ["#1746c4", "#3d3fbe", "#6236b2", "#852da0", "#a52487", "#bf2068", "#d12545", "#d9361f"];
const INK = { travel: "#5c6773", lead: "#087f5b", mark: "#0b7285", tight: "#f8ba66" };
/** More numbers than this would hide the path, so then only outlines get one, or only some. */
const MOST_NUMBERS = 400;
/** What is left of the layout's own colours under its path. */
export const UNDER_PATH_OPACITY = 0.4;

/**
 * What lies over a layout: cuts shaded by their turn, their direction, leads, pierces and travel. A dot is a line of no
 * length, so lines need round ends. `unit` is the picture's stroke. Those with a title make the key.
 */
export function pathOverlays({ strokes }: Toolpath, unit: number): Overlay[] {
  const cuts = strokes.filter(({ kind }) => kind !== "mark");
  const shaded = [...groupBy(cuts, (_, turn) => SHADES[Math.floor((turn * SHADES.length) / cuts.length)])];
  const travel = strokes.map(({ pierce }, i) =>
    traced(i > 0 ? exitOf(strokes[i - 1]) : [0, 0], [{ to: pierce }]),
  );
  const leads = cuts.flatMap(({ pierce, leadIn, moves, leadOut }) => [
    ...(leadIn ? [traced(pierce, [leadIn])] : []),
    ...(leadOut ? [traced(moves[moves.length - 1].to, [leadOut])] : []),
  ]);
  const marks = strokes.filter(({ kind }) => kind === "mark").map(bodyOf);
  const dots = (list: Stroke[]): string[] => list.map(({ pierce }) => `M${at(pierce)}h0`);
  const overlay = (
    name: string,
    title: string,
    stroke: string,
    weight: number,
    data: string[],
    dash?: number[],
  ): Overlay => ({ name, title, stroke, weight, dash, path: data.join("") });
  const shadeTitle = (i: number): string =>
    i === 0 ? "First cuts" : i === shaded.length - 1 ? "Last cuts" : "";
  return [
    overlay("tight", "Short lead or tight pierce", INK.tight, 9, dots(cuts.filter(isTight))),
    overlay("travel", "Travel", INK.travel, 0.8, travel, [4, 3]),
    overlay("traced-marks", "Mark", INK.mark, 1.2, marks, [1, 2]),
    ...shaded.map(([shade, list], i) =>
      overlay(
        "cuts",
        shadeTitle(i),
        shade,
        1.3,
        list.map((stroke) => bodyOf(stroke) + arrowOf(stroke, 4 * unit)),
      ),
    ),
    overlay("leads", "", INK.lead, 1.3, leads),
    overlay("pierces", "Pierce and lead", INK.lead, 3.2, dots(cuts)),
  ].filter(({ path }) => path);
}

/** Each stroke's turn, above its pierce and to the right. */
export function turnLabels({ strokes }: Toolpath, size: number): Label[] {
  return numbered(strokes).map(([turn, { pierce }]) => {
    const text = String(turn + 1);
    return { text, at: moved(pierce, [0.3 * (1 + text.length), 0.6], size), size, angle: 0 };
  });
}

function numbered(strokes: Stroke[]): [number, Stroke][] {
  const all = [...strokes.entries()];
  const chosen =
    all.length <= MOST_NUMBERS ? all : all.filter(([, { kind }]) => kind === "outline" || kind === "remnant");
  const step = Math.ceil(chosen.length / MOST_NUMBERS);
  return chosen.filter((_, i) => i % step === 0);
}

function isTight({ concessions }: Stroke): boolean {
  return concessions.length > 0;
}

function exitOf({ moves, leadOut }: Stroke): Point {
  return (leadOut ?? moves[moves.length - 1]).to;
}

function bodyOf({ pierce, leadIn, moves }: Stroke): string {
  return traced(leadIn?.to ?? pierce, moves);
}

function at([x, y]: Point): string {
  return `${decimal(x, 4)} ${decimal(y, 4)}`;
}

function traced(start: Point, moves: Move[]): string {
  const commands = moves.map(({ to, arc }) => {
    if (!arc) return `L${at(to)}`;
    const radius = distance(arc.center, to);
    return `A${at([radius, radius])} 0 0 ${arc.clockwise ? 0 : 1} ${at(to)}`;
  });
  return `M${at(start)}${commands.join("")}`;
}

/** On the longest move, if that has room for one: in the middle of a line, or at the end of an arc. */
function arrowOf({ pierce, leadIn, moves }: Stroke, size: number): string {
  const chords = moves.map(({ to }, i) => minus(to, moves[i - 1]?.to ?? leadIn?.to ?? pierce));
  const longest = chords.reduce(
    (best, chord, i) => (magnitude(chord) > magnitude(chords[best]) ? i : best),
    0,
  );
  const [{ to, arc }, chord] = [moves[longest], chords[longest]];
  if (magnitude(chord) < 4 * size) return "";
  const [x, y] = arc ? minus(to, arc.center) : chord;
  const heading: Point = !arc ? chord : arc.clockwise ? [y, -x] : [-y, x];
  const [tip, scale] = [arc ? to : between(minus(to, chord), to), size / magnitude(heading)];
  const barb = (side: number): string =>
    at(moved(moved(tip, heading, -scale), [-heading[1], heading[0]], 0.6 * side * scale));
  return `M${barb(1)}L${at(tip)}L${barb(-1)}`;
}
