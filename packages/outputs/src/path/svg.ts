import { between, distance, magnitude, minus, moved } from "@lamiera/geometry";
import { groupBy, SIGNATURE, type Plan, type Point } from "@lamiera/model";
import type { Move, Stroke, Toolpath } from "@lamiera/paths";
import type { Program } from "../gcode/write";
import { COLORS } from "../picture/palette";
import { Scenery, type Scene } from "../picture/scene";
import { dashAttribute, FONT_FAMILY, NAMESPACES } from "../svg/elements";
import { figureDefinitions, sceneElements } from "../svg/layout";
import { escapeMarkup } from "../text/markup";
import { countText, decimal } from "../text/numbers";

/** From the first cuts to the last. */
const SHADES = ["#1746c4", "#3d3fbe", "#6236b2", "#852da0", "#a52487", "#bf2068", "#d12545", "#d9361f"];
const PAINT = { travel: "#5c6773", lead: "#087f5b", mark: "#0b7285", tight: "#f08c00" };
/** More numbers than this would hide the path, so then only outlines get one, or only some. */
const MOST_NUMBERS = 400;
/** Lines of type under the stock. */
const KEY_LINES = 3.4;

/** A layout's path as a file of its own, at true size, with a key under it. */
export function toolpathSvg(
  plan: Plan,
  { layout, numbers, toolpath }: Program,
  scenery = new Scenery(plan.job),
): string {
  const scene = scenery.scene(layout);
  const { name, units } = plan.job;
  const type = Math.min(scene.typeSizes.most, scene.width / 55);
  // A kerf may run along the stock's border, and travel starts at its corner.
  const rim = type / 2;
  const [width, height] = [scene.width + 2 * rim, scene.height + 2 * rim + KEY_LINES * type].map((size) =>
    decimal(size),
  );
  const title = escapeMarkup(
    `${name}: the path of layout ${numbers[0]}, ${countText(toolpath.measures.pierces, "pierce")}`,
  );
  const entry = (color: string, text: string): string =>
    `<tspan fill="${color}" dx="${decimal(type)}">${text}</tspan>`;
  const key = [
    `<tspan fill="${SHADES[0]}">— first cuts</tspan>`,
    entry(SHADES[SHADES.length - 1], "— last cuts"),
    entry(PAINT.travel, "- - travel"),
    entry(PAINT.lead, "•— pierce and lead"),
    toolpath.measures.markLength > 0 ? entry(PAINT.mark, "··· mark") : "",
    toolpath.strokes.some(isTight) ? entry(PAINT.tight, "○ short lead or tight pierce") : "",
  ];
  const text = (line: number, content: string): string =>
    `<text y="${decimal(scene.height + 1.5 * line * type)}" font-size="${decimal(type, 3)}" ${FONT_FAMILY} fill="${COLORS.label}">${content}</text>`;
  return [
    `<svg ${NAMESPACES} width="${width}${units}" height="${height}${units}" viewBox="${decimal(-rim)} ${decimal(-rim)} ${width} ${height}">`,
    `<!-- ${SIGNATURE} -->`,
    `<title>${title}</title>`,
    figureDefinitions([...new Set(scene.copies.map(({ figure }) => figure))]),
    `<g opacity="0.4">\n${sceneElements(scene)}\n</g>`,
    toolpathElements(toolpath, scene),
    text(1, title),
    text(2, key.join("")),
    "</svg>\n",
  ].join("\n");
}

/** To lay over a scene's elements: cuts shaded by their turn, their direction, leads, pierces, travel and numbers. */
export function toolpathElements({ strokes }: Toolpath, { height, stroke: unit, typeSizes }: Scene): string {
  const path = (name: string, color: string, weight: number, data: string[], more = ""): string[] =>
    data.length > 0
      ? [
          `<path class="${name}" stroke="${color}" stroke-width="${decimal(weight * unit)}"${more} d="${data.join("")}"/>`,
        ]
      : [];
  const dashed = (...dash: number[]): string => ` ${dashAttribute(dash, unit)}`;
  const cuts = strokes.filter(({ kind }) => kind !== "mark");
  const shaded = groupBy(cuts, (_, turn) => SHADES[Math.floor((turn * SHADES.length) / cuts.length)]);
  const travel = strokes.map(({ pierce }, i) =>
    traced(i > 0 ? exitOf(strokes[i - 1]) : [0, 0], [{ to: pierce }]),
  );
  const leads = cuts.flatMap(({ pierce, leadIn, moves, leadOut }) => [
    ...(leadIn ? [traced(pierce, [leadIn])] : []),
    ...(leadOut ? [traced(moves[moves.length - 1].to, [leadOut])] : []),
  ]);
  const spots = (list: Stroke[]): string[] => list.map(({ pierce }) => `M${at(pierce)}h0`);
  return [
    `<g class="toolpath" transform="matrix(1 0 0 -1 0 ${decimal(height)})" fill="none" stroke-linecap="round" stroke-linejoin="round">`,
    ...path("tight", PAINT.tight, 9, spots(cuts.filter(isTight)), ' opacity="0.6"'),
    ...path("travel", PAINT.travel, 0.8, travel, dashed(4, 3)),
    ...path(
      "traced-marks",
      PAINT.mark,
      1.2,
      strokes.filter(({ kind }) => kind === "mark").map(bodyOf),
      dashed(1, 2),
    ),
    ...[...shaded].flatMap(([color, list]) =>
      path(
        "cuts",
        color,
        1.3,
        list.map((stroke) => bodyOf(stroke) + arrowOf(stroke, 4 * unit)),
      ),
    ),
    ...path("leads", PAINT.lead, 1.3, leads),
    ...path("pierces", PAINT.lead, 3.2, spots(cuts)),
    "</g>",
    `<g class="order" ${FONT_FAMILY} font-size="${decimal(1.2 * typeSizes.least, 3)}" fill="${COLORS.label}">`,
    ...numbered(strokes).map(
      ([turn, { pierce }]) =>
        `<text x="${decimal(pierce[0] + 2 * unit, 3)}" y="${decimal(height - pierce[1] - 2 * unit, 3)}">${turn + 1}</text>`,
    ),
    "</g>",
  ].join("\n");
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
