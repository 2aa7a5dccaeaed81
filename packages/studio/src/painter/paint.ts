import { matrixOfPose } from "@lamiera/geometry";
import { sumOf } from "@lamiera/model";
import {
  captionsOf,
  COLORS,
  labelOf,
  MARK_PAINT,
  OPTIONAL_DASH,
  OPTIONAL_OPACITY,
  type Copy,
  type Figure,
  type Label,
  type Overlay,
  type Paint,
  type Scene,
} from "@lamiera/outputs";
import { toScreen, toStock, type Camera, type Size } from "./camera";
import { paintTrack, type Context } from "./paint-track";
import { themed } from "./theme";
import type { Track } from "./track";

/** A scene with its overlays, which are worth keeping from one frame to the next. */
export interface Stage {
  scene: Scene;
  under: Overlay[];
  over: Overlay[];
}

export interface Frame {
  camera: Camera;
  size: Size;
  pixelRatio: number;
  /** The id of a part whose copies stand out. */
  highlight?: string;
  /** Leaves out what a thumbnail has no room for. */
  plain?: boolean;
  dark: boolean;
  /** Shows how the layout is cut, with so many steps done. */
  cutSteps?: number;
}

/** In pixels. Lines thin out as copies get small, or they would blacken the picture. */
const LOOK = {
  stroke: 0.9,
  strokeOfCopy: 1 / 30,
  leastType: 8,
  mostType: 13,
  leastNumber: 7,
  dimmed: 0.3,
  underTrack: 0.4,
  canvasPixels: 2 ** 24,
};
const FONT = '500 100px Inter, "Segoe UI", Roboto, Arial, sans-serif';

const paths = new WeakMap<Figure, Record<"cut" | "marks", Path2D>>();

function pathsOf(figure: Figure): Record<"cut" | "marks", Path2D> {
  const known = paths.get(figure) ?? { cut: new Path2D(figure.cut), marks: new Path2D(figure.marks) };
  paths.set(figure, known);
  return known;
}

/** The overlays that a track shows in its own way, or that would pass for its cuts. */
const TRACKED = ["pinned", "shear-cuts", "cut-discs", "cut-numbers"];
/** A shear's steps are numbered at a size for paper, which the screen may have no room for. */
const NUMBERED = ["cut-discs", "cut-numbers"];

export function paintStage({ scene, under, over }: Stage, frame: Frame, track?: Track): ImageBitmap {
  const { camera, size, pixelRatio, highlight, plain, dark, cutSteps } = frame;
  const ratio = Math.min(pixelRatio, Math.sqrt(LOOK.canvasPixels / (size.width * size.height)));
  const canvas = new OffscreenCanvas(Math.round(size.width * ratio), Math.round(size.height * ratio));
  const context = canvas.getContext("2d") as Context;
  const { scale } = camera;
  const boxArea = sumOf(scene.copies, ({ box }) => box.width * box.height);
  const typicalCopy = scale * Math.sqrt(boxArea / scene.copies.length || scene.width * scene.height);
  const stroke = Math.min(LOOK.stroke, LOOK.strokeOfCopy * typicalCopy) / scale;
  const copies = visible(scene.copies, camera, size);
  const dims = scene.copies.some(({ figure }) => figure.id === highlight);
  const isDimmed = (copy: Copy): boolean => dims && copy.figure.id !== highlight;
  const isTracked = cutSteps !== undefined;
  const sizes = { least: LOOK.leastType / scale, most: LOOK.mostType / scale };
  const captions = plain ? [] : captionsOf(scene, sizes);
  const isLegible = captions.some(
    ({ name, labels }) =>
      NUMBERED.includes(name) && labels.some(({ size }) => size * scale >= LOOK.leastNumber),
  );
  const hidden = isTracked ? TRACKED : isLegible ? [] : NUMBERED;
  const isShown = ({ name }: { name: string }): boolean => !hidden.includes(name);
  const paintOverlay = (overlay: Overlay): void =>
    paintPath(context, new Path2D(overlay.path), themed(overlay, dark), stroke);

  context.lineJoin = "round";
  context.scale(ratio, ratio);
  context.save();
  context.transform(scale, 0, 0, -scale, camera.x, camera.y);
  under.forEach(paintOverlay);
  for (const copy of copies)
    paintCopy(context, copy, stroke, isDimmed(copy) ? LOOK.dimmed : isTracked ? LOOK.underTrack : 1, dark);
  if (plain) return canvas.transferToImageBitmap();
  over.filter(isShown).forEach(paintOverlay);
  if (track && isTracked) paintTrack(context, track, cutSteps, stroke, dark);
  context.restore();

  const onStock = themed({ fill: COLORS.label }, dark).fill;
  Object.assign(context, { font: FONT, textAlign: "center", textBaseline: "middle" });
  for (const copy of copies.filter((each) => !isDimmed(each))) {
    context.fillStyle = copy.optional || isTracked ? onStock : COLORS.label;
    paintLabel(context, camera, labelOf(copy.figure, copy.pose, sizes));
  }
  for (const { color, labels } of captions.filter(isShown)) {
    context.fillStyle = themed({ fill: color }, dark).fill;
    for (const label of labels) paintLabel(context, camera, label);
  }
  return canvas.transferToImageBitmap();
}

function visible(copies: Copy[], camera: Camera, { width, height }: Size): Copy[] {
  const [[left, top], [right, bottom]] = [toStock(camera, [0, 0]), toStock(camera, [width, height])];
  return copies.filter(
    ({ box }) => box.x < right && box.x + box.width > left && box.y < top && box.y + box.height > bottom,
  );
}

function paintCopy(
  context: Context,
  { figure, figurePose, optional }: Copy,
  stroke: number,
  opacity: number,
  dark: boolean,
): void {
  const { cut, marks } = pathsOf(figure);
  const faded =
    optional && themed({ stroke: COLORS.cut, fillOpacity: OPTIONAL_OPACITY, dash: OPTIONAL_DASH }, dark);
  context.save();
  context.transform(...matrixOfPose(figurePose));
  paintPath(context, cut, { fill: figure.color, stroke: COLORS.cut, ...faded }, stroke, {
    opacity,
    rule: "evenodd",
  });
  if (figure.marks) paintPath(context, marks, MARK_PAINT, stroke, { opacity });
  context.restore();
}

function paintPath(
  context: Context,
  path: Path2D,
  { fill, fillOpacity = 1, stroke, weight = 1, dash = [] }: Paint,
  unit: number,
  { opacity = 1, rule = "nonzero" }: { opacity?: number; rule?: CanvasFillRule } = {},
): void {
  if (fill) {
    context.globalAlpha = opacity * fillOpacity;
    context.fillStyle = fill;
    context.fill(path, rule);
  }
  if (stroke) {
    context.globalAlpha = opacity;
    context.strokeStyle = stroke;
    context.lineWidth = weight * unit;
    context.setLineDash(dash.map((length) => length * unit));
    context.stroke(path);
  }
}

/** The font is set once and scaled, because setting it costs more than drawing with it. */
function paintLabel(context: Context, camera: Camera, label: Label | undefined): void {
  if (!label) return;
  const scale = (label.size * camera.scale) / 100;
  context.save();
  context.translate(...toScreen(camera, label.at));
  context.rotate((-label.angle * Math.PI) / 180);
  context.scale(scale, scale);
  context.fillText(label.text, 0, 0);
  context.restore();
}
