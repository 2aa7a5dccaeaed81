import { SIGNATURE, type Plan } from "@lamiera/model";
import type { Toolpath } from "@lamiera/paths";
import type { Program } from "../gcode/write";
import { COLORS } from "../picture/palette";
import { Scenery, type Scene } from "../picture/scene";
import { FONT_FAMILY, NAMESPACES, paintAttributes, textElement } from "../svg/elements";
import { figureDefinitions, sceneElements } from "../svg/layout";
import { escapeMarkup } from "../text/markup";
import { countText, decimal } from "../text/numbers";
import { pathOverlays, turnLabels, UNDER_PATH_OPACITY } from "./picture";

/** Lines of type under the stock. */
const KEY_LINES = 3.4;

/** A layout's path as a file of its own, at true size, with a key under it. */
export function toolpathSvg(
  plan: Plan,
  { layout, numbers, toolpath }: Program,
  scenery = new Scenery(plan.job),
): string {
  const scene = scenery.scene(layout);
  const { name, units } = plan.job;
  const type = Math.min(scene.typeSizes.most, scene.width / 55);
  // A kerf may run along the stock's border, and travel starts at its corner.
  const rim = type / 2;
  const [width, height] = [scene.width + 2 * rim, scene.height + 2 * rim + KEY_LINES * type].map((size) =>
    decimal(size),
  );
  const title = escapeMarkup(
    `${name}: the path of layout ${numbers[0]}, ${countText(toolpath.measures.pierces, "pierce")}`,
  );
  const key = pathOverlays(toolpath, scene.stroke).flatMap(({ title, stroke, dash, weight = 1 }, i) =>
    title
      ? `<tspan fill="${stroke}" dx="${i ? decimal(type) : 0}">${dash ? "- -" : weight > 3 ? "●" : "—"} ${title}</tspan>`
      : [],
  );
  const text = (line: number, content: string): string =>
    `<text y="${decimal(scene.height + 1.5 * line * type)}" font-size="${decimal(type, 3)}" ${FONT_FAMILY} fill="${COLORS.label}">${content}</text>`;
  return [
    `<svg ${NAMESPACES} width="${width}${units}" height="${height}${units}" viewBox="${decimal(-rim)} ${decimal(-rim)} ${width} ${height}">`,
    `<!-- ${SIGNATURE} -->`,
    `<title>${title}</title>`,
    figureDefinitions([...new Set(scene.copies.map(({ figure }) => figure))]),
    `<g opacity="${UNDER_PATH_OPACITY}">\n${sceneElements(scene)}\n</g>`,
    toolpathElements(toolpath, scene),
    text(1, title),
    text(2, key.join("")),
    "</svg>\n",
  ].join("\n");
}

/** To lay over a scene's elements. */
export function toolpathElements(toolpath: Toolpath, { height, stroke, typeSizes }: Scene): string {
  return [
    `<g class="toolpath" transform="matrix(1 0 0 -1 0 ${decimal(height)})" stroke-linecap="round" stroke-linejoin="round">`,
    ...pathOverlays(toolpath, stroke).map(
      (overlay) => `<path class="${overlay.name}" ${paintAttributes(overlay, stroke)} d="${overlay.path}"/>`,
    ),
    "</g>",
    `<g class="order" ${FONT_FAMILY} text-anchor="middle" fill="${COLORS.label}">`,
    ...turnLabels(toolpath, 1.2 * typeSizes.least).map((label) => textElement(label, height)),
    "</g>",
  ].join("\n");
}
