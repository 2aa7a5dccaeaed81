import type { JobInput, Point, Warning } from "@lamiera/model";
import type { Figure } from "../picture/figure";
import { inputFigure } from "../picture/input-figure";
import { MARK_PAINT } from "../picture/overlays";
import { COLORS } from "../picture/palette";
import { escapeMarkup } from "../text/markup";
import { decimal, sizeText } from "../text/numbers";
import { FONT_FAMILY, NAMESPACES, paintAttributes } from "./elements";

/** A part's card, in pixels. */
const CARD = { width: 240, height: 232, picture: 164, gap: 12, padding: 16, characters: 30 };
const COLUMNS = 5;

/** A contact sheet of what was read: each part with its name, size and quantity, and its warnings ringed. */
export function partsSvg({ input, warnings }: { input: JobInput; warnings: Warning[] }): string {
  const columns = Math.min(COLUMNS, input.parts.length);
  const [stepX, stepY] = [CARD.width + CARD.gap, CARD.height + CARD.gap];
  const width = columns * stepX + CARD.gap;
  const height = Math.ceil(input.parts.length / columns) * stepY + CARD.gap;
  const cards = input.parts.map((part, index) => {
    const figure = inputFigure(part, index);
    const own = warnings.filter((warning) => warning.part === figure.id);
    const facts = `${part.quantity ?? 1} off, ${sizeText(figure.bounds, input.units ?? "mm")}`;
    const [x, y] = [CARD.gap + (index % columns) * stepX, CARD.gap + Math.floor(index / columns) * stepY];
    return `<g transform="translate(${x} ${y})">\n${card(figure, facts, own)}\n</g>`;
  });
  return [
    `<svg ${NAMESPACES} width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${FONT_FAMILY} font-size="12">`,
    `<rect width="${width}" height="${height}" fill="${COLORS.stock}"/>`,
    ...cards,
    "</svg>\n",
  ].join("\n");
}

function card(figure: Figure, facts: string, warnings: Warning[]): string {
  const line = (row: number, attributes: string, text: string): string =>
    `<text x="${CARD.padding}" y="${CARD.picture + 18 + 17 * row}" ${attributes}>${escapeMarkup(text)}</text>`;
  const edge = warnings.length > 0 ? COLORS.warning : COLORS.margin;
  return [
    `<title>${escapeMarkup([figure.id, ...warnings.map(({ message }) => message)].join(". "))}</title>`,
    `<rect width="${CARD.width}" height="${CARD.height}" rx="8" fill="#fff" stroke="${edge}"/>`,
    picture(
      figure,
      warnings.flatMap(({ at }) => (at ? [at] : [])),
    ),
    line(0, `font-weight="600" fill="${COLORS.label}"`, shortened(figure.id)),
    line(1, `fill="${COLORS.quiet}"`, facts),
    ...warnings.slice(0, 1).map(({ message }) => line(2, `fill="${COLORS.warning}"`, shortened(message))),
  ].join("\n");
}

function picture({ bounds, cut, marks, color }: Figure, spots: Point[]): string {
  const scale = Math.min(
    (CARD.width - 2 * CARD.padding) / bounds.width,
    (CARD.picture - 2 * CARD.padding) / bounds.height,
  );
  const [x, y] = [(CARD.width - scale * bounds.width) / 2, (CARD.picture + scale * bounds.height) / 2];
  const pixel = 1 / scale;
  const ring = ([spotX, spotY]: Point): string =>
    `<circle cx="${decimal(spotX - bounds.x)}" cy="${decimal(spotY - bounds.y)}" r="${decimal(8 * pixel)}" ` +
    `${paintAttributes({ stroke: COLORS.warning, weight: 2 }, pixel)}/>`;
  return [
    `<g transform="matrix(${decimal(scale, 9)} 0 0 ${decimal(-scale, 9)} ${decimal(x)} ${decimal(y)})" stroke-linejoin="round">`,
    `<path ${paintAttributes({ fill: color, stroke: COLORS.cut }, pixel)} fill-rule="evenodd" d="${cut}"/>`,
    marks && `<path ${paintAttributes(MARK_PAINT, pixel)} d="${marks}"/>`,
    ...spots.map(ring),
    "</g>",
  ].join("");
}

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > CARD.characters ? `${characters.slice(0, CARD.characters - 1).join("")}…` : text;
}
