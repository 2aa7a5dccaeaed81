import type { XmlElement } from "../text";
import type { Style } from "./styles";

/** How a shape shows: by the colours of its stroke and its fill, each undefined if it has none. */
export interface Paint {
  stroke?: string;
  fill?: string;
  isDashed: boolean;
}

const COLOURS = new Map([
  ["black", "#000000"],
  ["currentcolor", "#000000"],
  ["white", "#ffffff"],
  ["red", "#ff0000"],
  ["lime", "#00ff00"],
  ["blue", "#0000ff"],
]);

/** Ids that a program made up. */
const MADE_UP =
  /^(path|rect|circle|ellipse|poly(gon|line)|line|g|use|svg|layer|group|symbol|surface|shape|XMLID|SVGID)?[\d\s_-]*$/i;

export function paintOf(style: Style): Paint {
  const shown = (colour: string, opacity = "1"): string | undefined =>
    /^(none|transparent)$/i.test(colour) || parseFloat(opacity) === 0 ? undefined : colourOf(colour);
  return {
    stroke: shown(style.stroke ?? "none", style["stroke-opacity"]),
    fill: shown(style.fill ?? "black", style["fill-opacity"]),
    isDashed:
      /[1-9]/.test(style["stroke-dasharray"] ?? "") &&
      !/^[\d.]+[\s,]+0$/.test(style["stroke-dasharray"] ?? ""),
  };
}

/** As #rrggbb where that is plain to see, so that one colour has one name. */
function colourOf(given: string): string {
  const text = given.toLowerCase();
  const channels = /^rgb\((\d+),\s*(\d+),\s*(\d+)\)$/.exec(text)?.slice(1);
  if (channels)
    return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
  return /^#\w{3}$/.test(text) ? text.replace(/\w/g, "$&$&") : (COLOURS.get(text) ?? text);
}

/** The name that a person gave the element, if any. Illustrator writes other characters than letters as _xHH_. */
export function nameOf({ attributes }: XmlElement): string | undefined {
  const id = attributes.id?.replace(/_x([\dA-F]{2,4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const name = attributes["inkscape:label"] ?? attributes["data-name"] ?? id ?? "";
  return MADE_UP.test(name) ? undefined : name.trim();
}
