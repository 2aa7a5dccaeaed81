import { boundsOfSegments, compose, translation, type Matrix } from "@lamiera/geometry";
import { InputError, type Rect } from "@lamiera/model";
import type { Subpath } from "./path";
import type { Style } from "./styles";
import { lengthOf, transformOf } from "./values";

const KEYWORDS = new Map(
  Object.entries({ left: "0%", top: "0%", center: "50%", right: "100%", bottom: "100%" }),
);

/** An element's transforms, if it has any, about its `transform-origin` in its `transform-box`. `shape` gives what it draws. */
export function placementOf(
  style: Style,
  view: Rect,
  dpi: number,
  shape: () => Subpath[] | undefined,
): Matrix | undefined {
  const steps = (["translate", "rotate", "scale"] as const).flatMap((name) =>
    style[name] && style[name] !== "none" ? `${name}(${style[name]})` : [],
  );
  if (style.transform && style.transform !== "none") steps.push(style.transform);
  if (steps.length === 0) return undefined;
  const matrix = transformOf(steps.join(" "));
  const isOwnBox = /^(fill|stroke|content|border)-box$/.test(style["transform-box"] ?? "");
  if (!isOwnBox && !style["transform-origin"]) return matrix;
  const box = isOwnBox ? boxOf(shape()) : { ...view, x: 0, y: 0 };
  const words = (style["transform-origin"] || "0 0").toLowerCase().split(/[\s,]+/);
  const [first, second = "center"] = words;
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const [across, down] = (isSwapped ? [second, first] : [first, second]).map(
    (word) => KEYWORDS.get(word) ?? word,
  );
  const [x, y] = [box.x + lengthOf(across, dpi, box.width), box.y + lengthOf(down, dpi, box.height)];
  return compose(translation(x, y), matrix, translation(-x, -y));
}

function boxOf(subpaths: Subpath[] | undefined): Rect {
  if (!subpaths) {
    const cause = "transform-box is only supported on paths and basic shapes";
    throw new InputError({ cause, remedy: "Export the drawing as plain SVG 1.1" });
  }
  return boundsOfSegments(subpaths.flatMap(({ segments }) => segments));
}
