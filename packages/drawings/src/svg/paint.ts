import { cssColourOf } from "../sketch/colours";
import type { XmlElement } from "../text";
import type { Style } from "./styles";

/** How a shape shows: by the colours of its stroke and its fill, each undefined if it has none. */
export interface Paint {
  stroke?: string;
  fill?: string;
  isDashed: boolean;
}

/** Ids that a program made up. */
const MADE_UP =
  /^(path|rect|circle|ellipse|poly(gon|line)|line|g|use|svg|layer|group|symbol|surface|shape|XMLID|SVGID)?[\d\s_-]*$/i;

export function paintOf(style: Style): Paint {
  const shown = (given: string, opacity = "1"): string | undefined => {
    const colour = /^currentcolor$/i.test(given) ? (style.color ?? "black") : given;
    const isClear =
      /^(none|transparent|rgba\((.*,){3}\s*0(\.0*)?\s*\))$/i.test(colour) || parseFloat(opacity) === 0;
    return isClear ? undefined : cssColourOf(colour);
  };
  const fill = shown(style.fill ?? "black", style["fill-opacity"]);
  // Without a fill, a width of 0 is how CAD programs ask for a hairline.
  const isUnstroked = fill && parseFloat(style["stroke-width"] ?? "1") === 0;
  return {
    stroke: isUnstroked ? undefined : shown(style.stroke ?? "none", style["stroke-opacity"]),
    fill,
    isDashed: hasGaps(style["stroke-dasharray"] ?? ""),
  };
}

/** Whether nothing of the shape shows on paper: it is white, or all but white. */
export function isBlank({ stroke, fill }: Paint): boolean {
  return fill !== undefined && [fill, stroke ?? fill].every((colour) => /^#(f[\da-f]){3}$/.test(colour));
}

/** Dashes and gaps alternate, and a list of odd length is taken twice. */
function hasGaps(dashes: string): boolean {
  const lengths = dashes
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(parseFloat);
  return (
    lengths.every((length) => length >= 0) &&
    lengths.some((length, i) => length > 0 && (i % 2 === 1 || lengths.length % 2 === 1))
  );
}

/** The name that a person gave the element, if any. Illustrator writes other characters than letters as _xHH_. */
export function nameOf({ attributes }: XmlElement): string | undefined {
  const id = attributes.id?.replace(/_x([\dA-F]{2,4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const name = attributes["inkscape:label"] ?? attributes["data-name"] ?? id ?? "";
  return MADE_UP.test(name) ? undefined : name.trim();
}
