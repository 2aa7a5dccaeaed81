import { compose, scaling, translation, type Matrix } from "@lamiera/geometry";
import { anchoredAt, transformText, type DrawingText } from "@lamiera/model";
import { childElements, type XmlElement } from "../text";
import type { Style } from "./styles";

const DEFAULT_FONT_SIZE = 16;

/** The height of a capital letter, as a share of the font size. */
const CAPITAL_HEIGHT = 0.7;

const ALIGNS = new Map<string, DrawingText["align"]>([
  ["middle", "center"],
  ["end", "right"],
]);

/** The lines of a `text` element: one for each span that has a y of its own, or else one for the whole. */
export function textsOf(element: XmlElement, style: Style, matrix: Matrix, layer: string): DrawingText[] {
  const spans = childElements(element, "tspan").filter(({ attributes }) => "y" in attributes);
  const height = CAPITAL_HEIGHT * Math.abs(parseFloat(style["font-size"] ?? "") || DEFAULT_FONT_SIZE);
  return (spans.length > 0 ? spans : [element]).flatMap((line) => {
    const text = line.text.replace(/\s+/g, " ").trim();
    const [x, y] = ["x", "y"].map(
      (name) => parseFloat(line.attributes[name] ?? element.attributes[name]) || 0,
    );
    const upright = compose(matrix, translation(x, y), scaling(1, -1));
    const align = ALIGNS.get(line.attributes["text-anchor"] ?? style["text-anchor"]);
    const placed = anchoredAt({ text, layer, height, rotation: 0, ...(align && { align }) }, [0, 0]);
    return text ? [transformText(placed, upright)] : [];
  });
}
