import type { Pose } from "@lamiera/model";
import type { Label } from "../picture/label";
import type { Paint } from "../picture/overlays";
import { escapeMarkup } from "../text/markup";
import { decimal } from "../text/numbers";

export const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
export const FONT_FAMILY = `font-family="Inter, 'Segoe UI', Helvetica, Arial, sans-serif"`;

/** From a line's centre down to its baseline, in type sizes. Not every viewer knows `dominant-baseline`. */
const BASELINE_DROP = 0.35;

export function dashAttribute(dash: readonly number[], stroke: number): string {
  return `stroke-dasharray="${dash.map((length) => decimal(length * stroke)).join(" ")}"`;
}

export function paintAttributes(
  { fill = "none", fillOpacity, stroke, weight = 1, dash }: Paint,
  unit: number,
): string {
  return [
    `fill="${fill}"`,
    fillOpacity && `fill-opacity="${fillOpacity}"`,
    stroke && `stroke="${stroke}" stroke-width="${decimal(weight * unit)}"`,
    dash && dashAttribute(dash, unit),
  ]
    .filter(Boolean)
    .join(" ");
}

export function transformOf({ x, y, rotation, mirrored }: Pose): string {
  const turn = rotation ? ` rotate(${decimal(rotation, 7)})` : "";
  return `translate(${decimal(x)} ${decimal(y)})${turn}${mirrored ? " scale(-1 1)" : ""}`;
}

/** A label outside the flipped group, in a picture of the given height. */
export function textElement({ text, at, size, angle }: Label, height: number): string {
  const transform = transformOf({ x: at[0], y: height - at[1], rotation: -angle });
  const type = `y="${decimal(BASELINE_DROP * size, 3)}" font-size="${decimal(size, 3)}"`;
  return `<text transform="${transform}" ${type}>${escapeMarkup(text)}</text>`;
}
