import { angleOf, direction, moved } from "@lamiera/geometry";
import { transformText, type DrawingText, type Point } from "@lamiera/model";
import { unescaped, type Entity } from "./entity";
import { planeOf } from "./shapes";

/** As shares of a text's height: the width of an average letter, and the distance between lines. */
const LETTER_WIDTH = 0.75;
const LINE_PITCH = 5 / 3;

const SYMBOLS: Record<string, string> = { c: "Ø", d: "°", p: "±", "%": "%" };

/** The lines of a text, each at the left end of its baseline; undefined for an entity of another kind. */
export function textsOf(entity: Entity, layer: string): DrawingText[] | undefined {
  if (entity.type === "MTEXT") return paragraphOf(entity, layer);
  if (entity.type !== "TEXT" && entity.type !== "ATTRIB") return undefined;
  const text = withSymbols(entity.text(1));
  if (!text || (entity.type === "ATTRIB" && entity.flag(70, 1))) return [];
  const [height, rotation] = [Math.abs(entity.number(40, 1)), entity.number(50, 0)];
  return [transformText({ text, layer, at: entity.point(10, 0), height, rotation }, planeOf(entity))];
}

function withSymbols(text: string): string {
  return text.replace(/%%([cdpuok%])/gi, (_, key: string) => SYMBOLS[key.toLowerCase()] ?? "").trim();
}

function paragraphOf(entity: Entity, layer: string): DrawingText[] {
  const pieces = entity.values.filter((_, i) => entity.codes[i] === 3);
  const lines = withoutFormatting(unescaped(pieces.join("")) + entity.text(1))
    .split("\n")
    .map(withSymbols);
  const height = Math.abs(entity.number(40, 1));
  const rotation = entity.has(11) ? angleOf(entity.point(11, 0)) : entity.number(50, 0);
  // The anchor is one of nine points of the text's box, numbered by rows from the top left.
  const anchor = Math.min(Math.max(entity.number(71, 1), 1), 9) - 1;
  const [across, down] = [(anchor % 3) / 2, Math.floor(anchor / 3) / 2];
  const top = moved(
    entity.point(10, 0),
    direction(rotation + 90),
    down * height * (1 + (lines.length - 1) * LINE_PITCH),
  );
  return lines.flatMap((text, row) => {
    const baseline = moved(top, direction(rotation - 90), height * (1 + row * LINE_PITCH));
    const at: Point = moved(baseline, direction(rotation), -across * text.length * height * LETTER_WIDTH);
    return text ? [{ text, layer, at, height, rotation }] : [];
  });
}

/** MTEXT's codes for fonts, sizes and colours end in a semicolon; braces group them; \S stacks a fraction. */
function withoutFormatting(text: string): string {
  const code = /\\S([^;\\]{0,99});|\\[ACFHQTWcfp][^;\\]{0,199};|\\(.)|[{}]/g;
  return text.replace(code, (_, stacked?: string, escaped?: string) => {
    if (stacked) return stacked.replace(/[#^]/, "/");
    return escaped === "P"
      ? "\n"
      : escaped === "~"
        ? " "
        : escaped && "\\{}".includes(escaped)
          ? escaped
          : "";
  });
}
