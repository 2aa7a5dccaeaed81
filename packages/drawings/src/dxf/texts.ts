import {
  angleOf,
  compose,
  direction,
  distance,
  minus,
  moved,
  rotation as turned,
  scaling,
  translation,
} from "@lamiera/geometry";
import { anchoredAt, textAnchor, textWidth, transformText, type DrawingText } from "@lamiera/model";
import { decodeText } from "../text";
import { unescaped, type Entity } from "./entity";
import { planeOf } from "./shapes";

/** The distance between lines, as a share of a text's height. */
const LINE_PITCH = 5 / 3;

const SYMBOLS: Record<string, string> = { c: "Ø", d: "°", p: "±", "%": "%" };

/** By groups 72 and 73. */
const ALIGNS = [undefined, "center", "right", "fit", "center", "fit"] as const;
const VERTICAL_ALIGNS = [undefined, "bottom", "middle", "top"] as const;
const [ALIGNED, MIDDLE] = [3, 4];

/** Bits of group 71. */
const [BACKWARDS, UPSIDE_DOWN] = [2, 4];

/** The lines of a text; undefined for an entity of another kind. */
export function textsOf(entity: Entity, layer: string): DrawingText[] | undefined {
  if (entity.type === "MTEXT") return paragraphOf(entity, layer);
  if (entity.type !== "TEXT" && entity.type !== "ATTRIB") return undefined;
  const text = withSymbols(withoutCarets(entity.text(1)).replaceAll("\n", " "));
  if (!text || (entity.type === "ATTRIB" && entity.flag(70, 1))) return [];
  const [height, rotation, widthFactor] = [
    Math.abs(entity.number(40, 1)),
    entity.number(50, 0),
    entity.number(41, 1),
  ];
  const isStretched = widthFactor !== 1 && widthFactor >= 0.01 && widthFactor <= 100;
  const line = {
    text,
    layer,
    at: entity.point(10, 0),
    height,
    rotation,
    ...(isStretched && { widthFactor }),
  };
  return [transformText(flipped(aligned(line, entity), entity), planeOf(entity))];
}

/** A text that is backwards or upside down lies on the other side of its anchor. */
function flipped(text: DrawingText, entity: Entity): DrawingText {
  const [across, up] = [BACKWARDS, UPSIDE_DOWN].map((bit) => (entity.flag(71, bit) ? -1 : 1));
  if ((across > 0 && up > 0) || text.align === "fit") return text;
  const [x, y] = textAnchor(text);
  const flip = compose(turned(text.rotation), scaling(across, up), turned(-text.rotation));
  return transformText(text, compose(translation(x, y), flip, translation(-x, -y)));
}

/** Group 10 only places a text that is aligned left on its baseline. For any other, many programs leave it stale. */
function aligned(line: DrawingText, entity: Entity): DrawingText {
  const across = entity.number(72, 0);
  const align = ALIGNS[across];
  const verticalAlign =
    across === MIDDLE ? "middle" : VERTICAL_ALIGNS[entity.number(entity.type === "TEXT" ? 73 : 74, 0)];
  const anchor = entity.point(entity.has(11) ? 11 : 10, 0);
  if (align !== "fit") {
    if (!align && !verticalAlign) return line;
    return anchoredAt({ ...line, ...(align && { align }), ...(verticalAlign && { verticalAlign }) }, anchor);
  }
  const width = distance(line.at, anchor);
  if (width === 0) return line;
  const height = line.height || (across === ALIGNED ? width / textWidth({ ...line, height: 1 }) : 0);
  return { ...line, align, width, height, rotation: angleOf(minus(anchor, line.at)) };
}

/** A caret makes a control character of the letter after it, and stands for itself before a space. */
function withoutCarets(text: string): string {
  return text.replace(/\^([ IJM])/g, (_, key: string) => ({ " ": "^", I: " ", J: "\n" })[key] ?? "");
}

function withSymbols(text: string): string {
  const symbolOf = (key: string): string =>
    Number(key) >= 32
      ? decodeText(Uint8Array.of(Number(key)), "windows-1252")
      : (SYMBOLS[key.toLowerCase()] ?? "");
  return text.replace(/%%([cdpuok%]|[012]\d\d)/gi, (_, key: string) => symbolOf(key)).trim();
}

function paragraphOf(entity: Entity, layer: string): DrawingText[] {
  const pieces = entity.values.filter((_, i) => entity.codes[i] === 3);
  const lines = withoutFormatting(withoutCarets(unescaped(pieces.join("")) + entity.text(1)))
    .split("\n")
    .map(withSymbols);
  const height = Math.abs(entity.number(40, 1));
  const rotation = entity.has(11) ? angleOf(entity.point(11, 0)) : entity.number(50, 0);
  // The anchor is one of nine points of the text's box, numbered by rows from the top left.
  const anchor = Math.min(Math.max(entity.number(71, 1), 1), 9) - 1;
  const [align, down] = [ALIGNS[anchor % 3], Math.floor(anchor / 3) / 2];
  const top = moved(
    entity.point(10, 0),
    direction(rotation + 90),
    down * height * (1 + (lines.length - 1) * LINE_PITCH),
  );
  return lines.flatMap((text, row) => {
    const baseline = moved(top, direction(rotation - 90), height * (1 + row * LINE_PITCH));
    return text ? [anchoredAt({ text, layer, height, rotation, ...(align && { align }) }, baseline)] : [];
  });
}

/** MTEXT's codes for fonts, sizes and colours end in a semicolon; braces group them; \S stacks a fraction. */
function withoutFormatting(text: string): string {
  const code = /\\S([^;\\]{0,99});|\\[ACFHQTWcfp][^;\\]{0,199};|\\(.)|[{}]/g;
  return text.replace(code, (_, stacked?: string, escaped?: string) => {
    if (stacked) return stacked.replace(/[#^]/, "/");
    return escaped === "P" || escaped === "N"
      ? "\n"
      : escaped === "~"
        ? " "
        : escaped && "\\{}".includes(escaped)
          ? escaped
          : "";
  });
}
