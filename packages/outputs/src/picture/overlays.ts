import { ringOf } from "@lamiera/geometry";
import type { Rect } from "@lamiera/model";
import { COLORS } from "./palette";
import { PathData } from "./path-data";
import type { Scene } from "./scene";

/** How a path is painted. `weight` and `dash` are in multiples of the picture's stroke. */
export interface Paint {
  fill?: string;
  fillOpacity?: number;
  stroke?: string;
  weight?: number;
  dash?: number[];
}

/** Everything in a scene but its copies, as paths that any renderer can paint. */
export interface Overlay extends Paint {
  name: string;
  /** What a legend calls it. */
  title: string;
  path: string;
}

export const OPTIONAL_DASH = [5, 3];
export const MARK_PAINT = { stroke: COLORS.mark, weight: 0.7, dash: [6, 2.5] } satisfies Paint;

function rects(list: readonly Rect[]): string {
  return list.reduce((path, rect) => path.polyline(ringOf(rect), true), new PathData()).toString();
}

/** What lies under the copies, and what lies over them. Empty overlays are left out. */
export function overlaysOf(scene: Scene): Record<"under" | "over", Overlay[]> {
  const { width, height, remnant } = scene;
  const stock = rects([{ x: 0, y: 0, width, height }]);
  const blanks = scene.copies.filter(({ figure }) => figure.hasBlank).map(({ box }) => box);
  const cuts = scene.commonCuts.reduce((path, line) => path.polyline(line, false), new PathData());
  const zone = (color: string): Paint => ({ fill: color, fillOpacity: 0.06, stroke: color, dash: [8, 5] });
  const under: Overlay[] = [
    { name: "stock", title: "", path: stock, fill: COLORS.stock, stroke: COLORS.stockEdge, weight: 1.5 },
    {
      name: "remnant",
      title: "Remnant",
      path: rects(remnant ? [remnant] : []),
      fill: COLORS.remnant,
      stroke: COLORS.remnantEdge,
      dash: [8, 5],
    },
    { name: "margins", title: "Margin", path: rects(scene.margins), fill: COLORS.margin },
    {
      name: "blanks",
      title: "Part's rectangle",
      path: rects(blanks),
      fill: COLORS.blank,
      stroke: COLORS.stockEdge,
    },
  ];
  const over: Overlay[] = [
    {
      name: "forbidden-zones",
      title: "Forbidden to some parts",
      path: rects(scene.forbiddenZones),
      ...zone(COLORS.forbidden),
    },
    {
      name: "mandatory-zones",
      title: "Mandatory for some parts",
      path: rects(scene.mandatoryZones),
      ...zone(COLORS.mandatory),
    },
    {
      name: "defects",
      title: "Defect or clamp",
      path: rects(scene.defects),
      fill: COLORS.defect,
      fillOpacity: 0.45,
      stroke: COLORS.defect,
    },
    {
      name: "common-cuts",
      title: "Common cut",
      path: cuts.toString(),
      stroke: COLORS.commonCut,
      weight: 1.8,
    },
  ];
  return { under: under.filter(({ path }) => path), over: over.filter(({ path }) => path) };
}

export type LegendEntry = Paint & { title: string };

/** The entries that explain a scene. */
export function legendOf(scene: Scene): LegendEntry[] {
  const entries: LegendEntry[] = Object.values(overlaysOf(scene)).flat();
  if (scene.copies.some(({ optional }) => optional)) {
    entries.push({ title: "Optional copy", fill: COLORS.stock, stroke: COLORS.cut, dash: OPTIONAL_DASH });
  }
  return entries.filter(({ title }) => title);
}
