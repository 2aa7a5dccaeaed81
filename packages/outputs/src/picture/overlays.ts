import { applyPose, clockwise, counterClockwise, ringOf } from "@lamiera/geometry";
import { partShape, type Rect, type Shape } from "@lamiera/model";
import { fitted, type Label, type TypeSizes } from "./label";
import { COLORS } from "./palette";
import { PathData } from "./path-data";
import type { Line } from "./punching-marks";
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

/** Holes run against their outline, so that any fill rule leaves them empty. */
function shapes(list: readonly Shape[]): string {
  const rings = list.flatMap(({ outline, holes }) => [counterClockwise(outline), ...holes.map(clockwise)]);
  return rings.reduce((path, ring) => path.polyline(ring, true), new PathData()).toString();
}

function lines(list: readonly Line[]): string {
  return list.reduce((path, line) => path.polyline(line, false), new PathData()).toString();
}

/** A cut's number, in the picture's largest type. Where there are more than `roomFor`, they shrink. */
const STEP_TYPE = { size: 0.75, disc: 0.8, roomFor: 60, least: 0.55 };

/** The numbers of a shear's steps. That of a trim moves in from the stock's edge, where a picture ends. */
function stepLabels({ shearCuts, typeSizes, width, height }: Scene): Label[] {
  const numbered = shearCuts.flatMap(({ step, label }) => (label ? { text: String(step), at: label } : []));
  const shrink = Math.max(STEP_TYPE.least, Math.min(1, Math.sqrt(STEP_TYPE.roomFor / numbered.length)));
  const size = STEP_TYPE.size * shrink * typeSizes.most;
  return numbered.map(({ text, at: [x, y] }) => {
    const radius = discRadius(text, size);
    const within = (value: number, most: number): number => Math.max(radius, Math.min(value, most - radius));
    return { text, at: [within(x, width), within(y, height)], size, angle: 0 };
  });
}

function discRadius(text: string, size: number): number {
  return STEP_TYPE.disc * size * Math.max(1, text.length / 2.4);
}

function discsUnder(labels: Label[]): string {
  const path = new PathData();
  for (const { at, size, text } of labels) {
    const radius = discRadius(text, size);
    path.curves({ segments: [{ kind: "arc", center: at, radius, start: 0, sweep: 360 }], closed: true });
  }
  return path.toString();
}

/** The texts of a scene that are not parts' names. They go over all else. */
export function captionsOf(
  scene: Scene,
  sizes: TypeSizes,
): { name: string; color: string; labels: Label[] }[] {
  const inPlace = { x: 0, y: 0, rotation: 0 };
  const remnants = scene.remnants.flatMap(({ texts, spot }) => fitted(texts, spot, inPlace, sizes) ?? []);
  return [
    { name: "remnant-label", color: COLORS.remnantEdge, labels: remnants },
    { name: "cut-numbers", color: COLORS.shearCut, labels: stepLabels(scene) },
  ];
}

/** What lies under the copies, and what lies over them. Empty overlays are left out. */
export function overlaysOf(scene: Scene): Record<"under" | "over", Overlay[]> {
  const stock = shapes([scene.stock]);
  const blanks = scene.copies.filter(({ figure }) => figure.hasBlank).map(({ box }) => box);
  const pinned = scene.copies
    .filter((copy) => copy.pinned)
    .map(({ part, pose }) => ({ outline: applyPose(partShape(part).outline, pose), holes: [] }));
  const zone = (color: string): Paint => ({ fill: color, fillOpacity: 0.06, stroke: color, dash: [8, 5] });
  const under: Overlay[] = [
    { name: "stock", title: "", path: stock, fill: COLORS.stock, stroke: COLORS.stockEdge, weight: 1.5 },
    {
      name: "remnant",
      title: "Remnant",
      path: shapes(scene.remnants),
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
      path: lines(scene.commonCuts),
      stroke: COLORS.commonCut,
      weight: 1.8,
    },
    { name: "pinned", title: "Pinned copy", path: shapes(pinned), stroke: COLORS.pinned, weight: 3 },
    {
      name: "shear-cuts",
      title: "Cut, with its step in the cut list",
      path: lines(scene.shearCuts.map(({ from, to }) => [from, to])),
      stroke: COLORS.shearCut,
      weight: 1.4,
    },
    {
      name: "cut-discs",
      title: "",
      path: discsUnder(stepLabels(scene)),
      fill: COLORS.paper,
      stroke: COLORS.shearCut,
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
