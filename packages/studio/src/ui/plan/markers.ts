/** What the page draws over the painter's picture. Each reads its signals when it is made, so that a change redraws it. */
import { applyPose, matrixOfPose, ringOf } from "@lamiera/geometry";
import {
  partShape,
  partsById,
  poseOf,
  type Job,
  type Part,
  type Placement,
  type Point,
  type Ring,
} from "@lamiera/model";
import { COLORS, partColor } from "@lamiera/outputs";
import { solidOf } from "../../edit/obstacles";
import { paintTrack } from "../../painter/paint-track";
import { ownColors, themed } from "../../painter/theme";
import { partOfStep, pointOf } from "../../painter/track";
import type { Picked } from "../../painter/worker";
import { isStale, result, solvedJob } from "../../work/state";
import { carried, conflicts, held } from "./hand";
import type { Marker } from "./layout-canvas";
import { cuttingOrder, position, spot, stepCount } from "./player";
import { group, isDark, layouts } from "./shown";

/** In pixels. */
const SIZES = { outline: 2.5, track: 0.9, stepInHand: 1.7, head: 5, spot: 16 };
/** The page draws at most so many finished steps that the painter's picture does not have yet. */
const MOST_STEPS_AHEAD = 300;

interface Look {
  fill?: string;
  opacity?: number;
  stroke?: string;
  width?: number;
}

function draw(
  context: CanvasRenderingContext2D,
  rings: Ring[],
  { fill, opacity = 1, stroke, width = 0 }: Look,
): void {
  context.beginPath();
  for (const ring of rings) {
    ring.forEach(([x, y], index) => (index > 0 ? context.lineTo(x, y) : context.moveTo(x, y)));
    context.closePath();
  }
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width, globalAlpha: opacity });
  if (fill) context.fill("evenodd");
  context.globalAlpha = 1;
  if (stroke) context.stroke();
}

function ringsOf(part: Part, placement: Placement): Ring[] {
  const { outline, holes } = partShape(part);
  const pose = poseOf(part, placement);
  return [outline, ...holes].map((ring) => applyPose(ring, pose));
}

function disc(context: CanvasRenderingContext2D, [x, y]: Point, radius: number): void {
  context.setLineDash([]);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** The copy under the pointer. */
export function pickMarker({ figure, figurePose }: Picked): Marker {
  const color = ownColors(isDark.value).held;
  return (context, pixel) => {
    context.transform(...matrixOfPose(figurePose));
    Object.assign(context, { strokeStyle: color, lineWidth: SIZES.outline * pixel });
    context.stroke(new Path2D(figure.cut));
  };
}

/** The copies that the verifier blames. */
export function faultMarker(): Marker {
  const faults = (!isStale.value && result.value?.judgement?.faults) || [];
  const own = faults.filter(({ sheet = -1 }) => group.value?.sheets.includes(sheet));
  const copies = new Set(
    own.flatMap(({ sheet = 0, copies }) => copies.map((i) => layouts.value[sheet].placements[i])),
  );
  const parts = copies.size > 0 && !carried.value ? partsById(solvedJob.value as Job) : undefined;
  const { clash } = ownColors(isDark.value);
  return (context, pixel) => {
    for (const placement of copies) {
      const part = parts?.get(placement.part);
      if (part)
        draw(context, solidOf({ part, placement }).rings, {
          fill: clash,
          opacity: 0.15,
          stroke: clash,
          width: 1.5 * pixel,
        });
    }
  };
}

/** The copy in hand, the place that it left, and what it is too close to. */
export function handMarker(): Marker {
  const [copy, moving, against, dark, job] = [
    held.value,
    carried.value,
    conflicts.value,
    isDark.value,
    solvedJob.value,
  ];
  const colors = ownColors(dark);
  return (context, pixel) => {
    if (!copy || !job) return;
    const { part } = copy;
    const [placement, width] = [moving ?? copy.placement, SIZES.outline * pixel];
    const stock = themed({ fill: COLORS.stock }, dark);
    if (moving) draw(context, solidOf(copy).rings, { ...stock, opacity: 0.85 });
    for (const { solid, placement: other } of against) {
      const otherPart = other && job.parts.find(({ id }) => id === other.part);
      const { rings } = otherPart ? solidOf({ part: otherPart, placement: other }) : solid;
      draw(context, rings, {
        fill: solid.isEndless ? undefined : colors.clash,
        opacity: 0.15,
        stroke: colors.clash,
        width,
      });
    }
    const taken = solidOf({ part, placement }).rings;
    const color = partColor(job.parts.findIndex(({ id }) => id === part.id));
    if (moving)
      draw(context, ringsOf(part, placement), {
        fill: color,
        opacity: 0.9,
        stroke: COLORS.cut,
        width: pixel,
      });
    const tint =
      against.length > 0 ? { fill: colors.clash, opacity: 0.3 } : { fill: colors.held, opacity: 0.15 };
    draw(context, taken, { ...tint, stroke: colors.held, width });
  };
}

/** The step in hand, the head, and the place of a warning. */
export function trackMarker(): Marker {
  const [order, at, dark, place] = [cuttingOrder.value, position.value, isDark.value, spot.value];
  const [step, hasStep, sheet] = [Math.ceil(at) - 1, at <= stepCount.value, group.value?.layout];
  const colors = ownColors(dark);
  return (context, pixel, { track, cutSteps = 0 }) => {
    if (!order || track !== order.track) return;
    const end = Math.min(step, stepCount.value);
    const first = Math.max(cutSteps, end - MOST_STEPS_AHEAD);
    paintTrack(context, track, end, SIZES.track * pixel, dark, { first });
    if (hasStep && step >= 0) {
      const piece = order.pieces?.[step];
      if (piece && sheet) {
        const rings = [ringOf({ x: 0, y: 0, width: sheet.width, height: sheet.height }), ringOf(piece)];
        draw(context, rings, themed({ fill: COLORS.paper, opacity: 0.6 }, dark));
        draw(context, rings.slice(1), { stroke: colors.held, width: SIZES.outline * pixel });
      }
      context.fillStyle = colors.now;
      const inHand = partOfStep(track, step, at - step);
      paintTrack(context, inHand, 1, SIZES.stepInHand * pixel, dark, { isInHand: true });
      disc(context, pointOf(inHand, inHand.pens.length - 1), SIZES.head * pixel);
      if (!piece) context.fill();
    }
    if (!place) return;
    Object.assign(context, { strokeStyle: colors.clash, lineWidth: SIZES.outline * pixel });
    disc(context, place, SIZES.spot * pixel);
    context.stroke();
  };
}
