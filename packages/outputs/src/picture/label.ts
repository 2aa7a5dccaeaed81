import { applyPose, normalAngle } from "@lamiera/geometry";
import type { Point, Pose, Rect } from "@lamiera/model";
import type { Figure } from "./figure";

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
  const { at, height, lengths } = figure.spot;
  if (height < sizes.least) return undefined;
  const axes = lengths
    .map((length, axis) => ({ length, angle: upright(pose.rotation + 90 * axis) }))
    .sort((a, b) => Math.abs(a.angle) - Math.abs(b.angle));
  for (const text of [figure.id, `#${figure.number}`]) {
    const [level, turned] = axes.map(({ length, angle }) => ({
      angle,
      size: Math.min(sizes.most, height, length / (CHARACTER_WIDTH * (text.length + 1))),
    }));
    const best = turned.size > TURN_GAIN * level.size || level.size < sizes.least ? turned : level;
    if (best.size >= sizes.least) return { text, at: applyPose([at], pose)[0], ...best };
  }
  return undefined;
}

/** A text in the middle of its rectangle, unless it would be too small. */
export function captionOf(box: (Rect & { text: string }) | undefined, sizes: TypeSizes): Label | undefined {
  if (!box) return undefined;
  const { x, y, width, height, text } = box;
  const along = (length: number): number =>
    Math.min(sizes.most, length / (CHARACTER_WIDTH * (text.length + 2)));
  const size = Math.min(along(Math.max(width, height)), Math.min(width, height) / 2);
  const angle = along(height) > along(width) ? 90 : 0;
  return size < sizes.least ? undefined : { text, at: [x + width / 2, y + height / 2], size, angle };
}

/** The same line's direction in (-90, 90]. */
function upright(degrees: number): number {
  const angle = normalAngle(degrees) % 180;
  return angle > 90 ? angle - 180 : angle;
}
