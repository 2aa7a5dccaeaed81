import {
  boundsOfSegments,
  boxAt,
  boxHolds,
  compose,
  IDENTITY,
  scaling,
  sizeOf,
  startOf,
  translation,
  type Matrix,
} from "@lamiera/geometry";
import type { Rect, Segment } from "@lamiera/model";
import type { FileUnit } from "../sketch/sketch";
import type { XmlElement } from "../text";
import type { Style } from "./styles";
import { badValue, lengthOf, measureOf, MILLIMETRES_PER_UNIT, numbersOf } from "./values";

export interface Page {
  /** The size of one of the root's user units. */
  unit: FileUnit;
  dpi: number;
  /** The size rests on nothing but the standard's 96 px to the inch, which many programs do not keep to. */
  isDoubtful: boolean;
  /** The page in user units. */
  view: Rect;
  /** Evens out a page that scales y otherwise than x. */
  stretch: Matrix;
}

/** How many px the program that wrote the file puts in an inch. */
function resolutionOf(root: XmlElement, text: string): { dpi: number; program?: string } {
  const inkscape = parseFloat(root.attributes["inkscape:version"]);
  if (inkscape < 0.92) return { dpi: 90, program: "Inkscape before 0.92" };
  if (inkscape >= 0.92) return { dpi: 96, program: "Inkscape" };
  // Illustrator's Export As writes no comment, but names the root after a layer.
  const isIllustrator =
    /Generator: Adobe Illustrator/.test(text.slice(0, 4096)) || "data-name" in root.attributes;
  return isIllustrator ? { dpi: 72, program: "Illustrator" } : { dpi: 96 };
}

export function pageOf(root: XmlElement, style: Style, text: string): Page {
  const { dpi, program } = resolutionOf(root, text);
  const sizes = (["width", "height"] as const).map((name) => {
    // A style in px or percent is how a web page shows the drawing, and says less than a size in mm beside it.
    const given = [style[name], root.attributes[name]].filter(
      (size) => size && !/%|auto|em|v[wh]|\(|content|in[hi]/.test(size),
    );
    return given.find((size) => /(mm|cm|in|pt|pc|q)$/i.test(size ?? "")) ?? given.at(-1);
  });
  const [width, height] = sizes.map((size) => (size ? lengthOf(size, dpi, 0) : undefined));
  const box = viewBoxOf(root);
  const view = box ?? { x: 0, y: 0, width: width ?? 0, height: height ?? 0 };
  const filled = {
    x: 0,
    y: 0,
    width: width ?? ((height ?? view.height) * view.width) / view.height,
    height: height ?? ((width ?? view.width) * view.height) / view.width,
  };
  const [across, , , down] = box ? fitted(root, filled) : IDENTITY;
  if (!(across > 0 && down > 0)) badValue(sizes.join(" x "), "a page size");

  const stated =
    box &&
    sizes.map((size) => size && measureOf(size).unit).find((unit) => MILLIMETRES_PER_UNIT.has(unit ?? ""));
  const label = stated
    ? `${stated} (from the page size)`
    : `px at ${dpi} dpi (${program ? `as in ${program}` : "assumed"})`;
  const isDoubtful = !stated && !program;
  const unit = { millimetres: (across * 25.4) / dpi, label, isPageScale: true };
  return { unit, dpi, isDoubtful, view, stretch: scaling(1, down / across) };
}

/** The page with y up, as strokes have it, and the slack for lying on its edge. */
function paperOf({ view }: Page): [paper: Rect, slack: number] {
  return [{ ...view, y: -view.y - view.height }, 1e-3 * sizeOf(view)];
}

/** Whether this is the rectangle that some programs lay under the whole drawing. */
export function isBackground(segments: Segment[], page: Page): boolean {
  const [paper, slack] = paperOf(page);
  const isPlain = segments.length <= 5 && segments.every(({ kind }) => kind === "line");
  return isPlain && slack > 0 && boxHolds(boundsOfSegments(segments), paper, slack);
}

export function isOffPage(segments: Segment[], page: Page): boolean {
  const [paper, slack] = paperOf(page);
  return slack > 0 && !segments.some((segment) => boxHolds(paper, boxAt(startOf(segment)), slack));
}

export function viewBoxOf({ attributes: { viewBox } }: XmlElement): Rect | undefined {
  if (!viewBox?.trim()) return undefined;
  const [x, y, width, height, ...more] = numbersOf(viewBox);
  return width > 0 && height > 0 && more.length === 0
    ? { x, y, width, height }
    : badValue(viewBox, "a viewBox");
}

/** Puts the element's viewBox into `port`, as its preserveAspectRatio says. */
export function fitted(element: XmlElement, port: Rect): Matrix {
  const box = viewBoxOf(element);
  if (!box) return translation(port.x, port.y);
  const rule = element.attributes.preserveAspectRatio ?? "";
  const exact = [port.width / box.width, port.height / box.height];
  const even = rule.includes("slice") ? Math.max(...exact) : Math.min(...exact);
  const [across, down] = rule.includes("none") ? exact : [even, even];
  const share = (axis: string): number =>
    rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5;
  const x = port.x + share("x") * (port.width - across * box.width);
  const y = port.y + share("Y") * (port.height - down * box.height);
  return compose(translation(x, y), scaling(across, down), translation(-box.x, -box.y));
}
