import { SIGNATURE, type Plan, type Units } from "@lamiera/model";
import type { Figure } from "../picture/figure";
import { labelOf, lineSize, type Label } from "../picture/label";
import { captionsOf, MARK_PAINT, OPTIONAL_DASH, overlaysOf, type Overlay } from "../picture/overlays";
import { COLORS, OPTIONAL_OPACITY } from "../picture/palette";
import { Scenery, type Copy, type Scene } from "../picture/scene";
import { escapeMarkup } from "../text/markup";
import { decimal, percentText } from "../text/numbers";
import {
  dashAttribute,
  FONT_FAMILY,
  NAMESPACES,
  paintAttributes,
  textElement,
  transformOf,
} from "./elements";

const CENTRED = `${FONT_FAMILY} text-anchor="middle" pointer-events="none"`;

/** The band under the stock that holds a note, in type sizes. */
const NOTE_BAND = 2;

/** One layout of a plan as a file of its own, at true size. */
export function layoutSvg({ job, layouts }: Plan, index: number): string {
  const title = `${job.name}: layout ${index + 1} of ${layouts.length}`;
  return sceneSvg(new Scenery(job).scene(layouts[index]), job.units, title);
}

/** The `note` stands under the stock. */
export function sceneSvg(scene: Scene, units: Units, title: string, note = ""): string {
  const size = note ? Math.min(scene.typeSizes.most, lineSize(note, scene.width)) : 0;
  const [width, height] = [decimal(scene.width), decimal(scene.height + NOTE_BAND * size)];
  const label: Label = { text: note, at: [scene.width / 2, (-NOTE_BAND * size) / 2], size, angle: 0 };
  return [
    `<svg ${NAMESPACES} width="${width}${units}" height="${height}${units}" viewBox="0 0 ${width} ${height}">`,
    `<!-- ${SIGNATURE} -->`,
    `<title>${escapeMarkup(title)}, ${percentText(scene.utilization)} used</title>`,
    figureDefinitions([...new Set(scene.copies.map(({ figure }) => figure))]),
    sceneElements(scene),
    ...group("note", `${CENTRED} fill="${COLORS.label}"`, note ? [textElement(label, scene.height)] : []),
    "</svg>\n",
  ].join("\n");
}

/** Each part once, for its copies to refer to. That keeps thousands of copies small. */
export function figureDefinitions(figures: readonly Figure[]): string {
  const definition = ({ number, color, cut, marks }: Figure): string =>
    `<path id="part-${number}" fill="${color}" fill-rule="evenodd" d="${cut}"/>` +
    (marks && `\n<path id="marks-${number}" d="${marks}"/>`);
  return `<defs>\n${figures.map(definition).join("\n")}\n</defs>`;
}

/** The inside of an `svg` element whose view box is the stock. */
export function sceneElements(scene: Scene): string {
  const { stroke, height, copies } = scene;
  const { under, over } = overlaysOf(scene);
  const overlay = (entry: Overlay): string =>
    `<path class="${entry.name}" ${paintAttributes(entry, stroke)} d="${entry.path}"/>`;
  const use = (kind: string, { figure, figurePose }: Copy): string =>
    `<use xlink:href="#${kind}-${figure.number}" transform="${transformOf(figurePose)}"`;
  const named = (copy: Copy): string =>
    `${use("part", copy)}><title>${escapeMarkup(copy.figure.id)}</title></use>`;
  const outlined = `stroke="${COLORS.cut}" stroke-width="${decimal(stroke)}"`;
  const faded = `fill-opacity="${OPTIONAL_OPACITY}" ${dashAttribute(OPTIONAL_DASH, stroke)}`;
  const labels = copies.flatMap(({ figure, pose }) => labelOf(figure, pose, scene.typeSizes) ?? []);
  return [
    `<g transform="matrix(1 0 0 -1 0 ${decimal(height)})" stroke-linejoin="round">`,
    ...under.map(overlay),
    ...group("parts", outlined, copies.filter(({ optional }) => !optional).map(named)),
    ...group("optional-parts", `${outlined} ${faded}`, copies.filter(({ optional }) => optional).map(named)),
    ...group(
      "marks",
      paintAttributes(MARK_PAINT, stroke),
      copies.filter(({ figure }) => figure.marks).map((copy) => `${use("marks", copy)}/>`),
    ),
    ...group("notes", 'pointer-events="none"', over.map(overlay)),
    "</g>",
    ...group(
      "labels",
      `${CENTRED} fill="${COLORS.label}"`,
      labels.map((label) => textElement(label, height)),
    ),
    ...captionsOf(scene, scene.typeSizes).flatMap(({ name, color, labels }) =>
      group(
        name,
        `${CENTRED} fill="${color}"`,
        labels.map((label) => textElement(label, height)),
      ),
    ),
  ].join("\n");
}

function group(name: string, attributes: string, children: string[]): string[] {
  return children.length > 0 ? [`<g class="${name}" ${attributes}>`, children.join("\n"), "</g>"] : [];
}
