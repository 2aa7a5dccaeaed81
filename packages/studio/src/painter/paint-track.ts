import { ownColors } from "./theme";
import { pathsOf, type Track } from "./track";

export type Context = OffscreenCanvasRenderingContext2D | CanvasRenderingContext2D;

/** In multiples of the picture's stroke. */
const PEN_LOOKS = [
  { pen: "travel", color: "travel", weight: 1, dash: [4, 3] },
  { pen: "mark", color: "mark", weight: 1.4, dash: [1, 2.5] },
  { pen: "cut", color: "cut", weight: 1.7, dash: [] },
  { pen: "lead", color: "lead", weight: 1.7, dash: [] },
  { pen: "pierce", color: "lead", weight: 4.5, dash: [] },
] as const;

/** One path of very many lines takes far longer to stroke than the same lines in several. */
const STEPS_AT_ONCE = 50;

/** Draws the steps from `first` up to `end`. The step in hand has its cut in a colour of its own. */
export function paintTrack(
  context: Context,
  track: Track,
  end: number,
  unit: number,
  dark: boolean,
  { first = 0, isInHand = false } = {},
): void {
  const colors = ownColors(dark);
  Object.assign(context, { globalAlpha: 1, lineCap: "round", lineJoin: "round" });
  for (let step = first; step < end; step += STEPS_AT_ONCE) {
    const paths = pathsOf(track, step, Math.min(end, step + STEPS_AT_ONCE));
    for (const { pen, color, weight, dash } of PEN_LOOKS) {
      context.strokeStyle = colors[isInHand && pen !== "lead" && pen !== "pierce" ? "now" : color];
      context.lineWidth = weight * unit;
      context.setLineDash(dash.map((length) => length * unit));
      context.stroke(paths[pen]);
    }
  }
}
