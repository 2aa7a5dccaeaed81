import { applyPose, normalAngle } from "@lamiera/geometry";
import type { Point, Pose } from "@lamiera/model";
import type { Figure } from "./figure";
import type { LabelSpot } from "./label-spot";

/** A line of text, centred on `at` and turned counter-clockwise by `angle`, never upside down. */
export interface Label {
  text: string;
  at: Point;
  size: number;
  angle: number;
}

/** A generous mean width of a character, in type sizes. */
const CHARACTER_WIDTH = 0.62;

/** Level text is preferred unless turning it makes it this much larger. */
const TURN_GAIN = 1.3;

/** The type sizes a picture can use. */
export interface TypeSizes {
  least: number;
  most: number;
}

/** A copy's name where it has most room, or its number if the name would be too small, or nothing. */
export function labelOf(figure: Figure, pose: Pose, sizes: TypeSizes): Label | undefined {
  return fitted([figure.id, `#${figure.number}`], figure.spot, pose, sizes);
}

/** The first of the texts that fits the spot. */
export function fitted(texts: string[], spot: LabelSpot, pose: Pose, sizes: TypeSizes): Label | undefined {
  const { at, height, lengths } = spot;
  if (height < sizes.least) return undefined;
  const axes = lengths
    .map((length, axis) => ({ length, angle: upright(pose.rotation + 90 * axis) }))
    .sort((a, b) => Math.abs(a.angle) - Math.abs(b.angle));
  for (const text of texts) {
    const [level, turned] = axes.map(({ length, angle }) => ({
      angle,
      size: Math.min(sizes.most, height, lineSize(text, length)),
    }));
    const best = turned.size > TURN_GAIN * level.size || level.size < sizes.least ? turned : level;
    if (best.size >= sizes.least) return { text, at: applyPose([at], pose)[0], ...best };
  }
  return undefined;
}

/** The type size at which the text fills a line of this length. */
export function lineSize(text: string, length: number): number {
  return length / (CHARACTER_WIDTH * (text.length + 1));
}

/** The same line's direction in (-90, 90]. */
function upright(degrees: number): number {
  const angle = normalAngle(degrees) % 180;
  return angle > 90 ? angle - 180 : angle;
}
