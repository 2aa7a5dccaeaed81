import { InputError, type Rect } from "@lamiera/model";
import { compose, determinant, scaling, transformSegment, translation, type Matrix } from "@lamiera/geometry";

import { inkOfCss } from "../sketch/colours";
import { checkDepth, expansionCounter } from "../sketch/limits";
import { counted, type Report } from "../sketch/report";
import type { Pen, Sketch } from "../sketch/sketch";
import {
  childElements,
  decodeText,
  lineAndColumn,
  localName,
  parseXml,
  quoted,
  type XmlElement,
} from "../text";
import { countCurves } from "./count";
import { fitted, isBackground, isOffPage, pageOf, viewBoxOf, type Page } from "./page";
import { isBlank, nameOf, paintOf } from "./paint";
import type { Subpath } from "./path";
import { placementOf } from "./placement";
import { shapeOf, type Lengths } from "./shapes";
import { Styles, type Style } from "./styles";
import { textsOf } from "./texts";
import { lengthOf } from "./values";

/** What an element takes from those around it, or from the `use` that draws it. */
interface Scope {
  matrix: Matrix;
  style: Style;
  /** What percentages refer to. */
  view: Rect;
  layer?: string;
  name?: string;
  depth: number;
}

/** The layer of shapes that lie in no named group. */
const DEFAULT_LAYER = "0";

export function readSvg(file: string, bytes: Uint8Array, doubtsUnits: boolean, report: Report): Sketch {
  const text = decodeText(bytes);
  report.allowance.foresee("curves", countCurves(text));
  const root = parseXml(text, file);
  const all = descendantsOf(root);
  const styles = new Styles(
    all.filter((element) => localName(element) === "style"),
    report,
  );
  const page = at(root, text, () => pageOf(root, styles.of(root, {}), text));
  if (page.isDoubtful && doubtsUnits) {
    report.warn(
      "its size is in px, taken at 96 to the inch. Check the sizes; if its numbers are mm or inches, set --input-units",
    );
  }
  return new ElementReader(root, all, styles, text, page, report).readAll();
}

/** Gives the element's place to an error that has none. */
function at<T>(element: XmlElement, text: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.problem.place) throw error;
    throw new InputError({
      ...error.problem,
      place: `${lineAndColumn(text, element.start)}, <${element.name}>`,
    });
  }
}

function descendantsOf(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of childElements(element)) descendantsOf(child, found);
  return found;
}

/** An element that is read again and again costs by its length. */
function costOfClone({ attributes, children }: XmlElement): number {
  const characters = Object.values(attributes).reduce(
    (sum, value) => sum + 10 + value.length,
    children.length,
  );
  return 1 + Math.floor(characters / 200);
}

function linkOf({ attributes }: XmlElement): string {
  return Object.entries(attributes).find(([name]) => /(^|:)href$/.test(name))?.[1] ?? "";
}

class ElementReader {
  private readonly sketch: Sketch;
  private readonly byId: Map<string, XmlElement>;
  /** The targets of the `use` elements being drawn. */
  private readonly cloning = new Set<XmlElement>();
  private readonly expansionOf = expansionCounter((element: XmlElement) => {
    const target = localName(element) === "use" ? this.targetOf(element) : undefined;
    return [target ? [target] : childElements(element), 1];
  });
  private invisible = 0;

  constructor(
    private readonly root: XmlElement,
    all: XmlElement[],
    private readonly styles: Styles,
    private readonly text: string,
    private readonly page: Page,
    private readonly report: Report,
  ) {
    this.byId = new Map(all.reverse().map((element) => [element.attributes.id, element]));
    this.sketch = { strokes: [], letterings: [], unit: page.unit, yDown: true };
  }

  readAll(): Sketch {
    const { stretch, view } = this.page;
    this.read(this.root, { matrix: compose(scaling(1, -1), stretch), style: {}, view, depth: 0 });
    if (this.invisible > 0)
      this.report.warn(`${counted(this.invisible, "shape")} with neither stroke nor fill left out`);
    const strays = this.sketch.strokes.filter(({ segments }) => isOffPage(segments, this.page)).length;
    if (strays > 0) this.report.warn(`${counted(strays, "shape")} off the page read like the rest`);
    return this.sketch;
  }

  /** `clone` gives the size that a `use` sets for it. */
  private read(element: XmlElement, outer: Scope, clone?: Lengths): void {
    at(element, this.text, () => {
      this.report.allowance.spend("entities", this.cloning.size > 0 ? costOfClone(element) : 1);
      checkDepth(outer.depth);
      const tag = localName(element);
      const style = this.styles.of(element, outer.style);
      if (style.display === "none" || parseFloat(style.opacity ?? "1") === 0) return;
      const length = this.lengthsOf(element, style, outer.view);
      const shape = (): Subpath[] | undefined => shapeOf(element, style, length);
      if (/url/.test(`${style["clip-path"]} ${style.mask}`))
        this.report.warn("clip paths and masks are not applied: shapes are read whole");
      const placement = placementOf(style, outer.view, this.page.dpi, shape);
      const matrix = placement ? compose(outer.matrix, placement) : outer.matrix;
      const scope = { ...outer, style, matrix, depth: outer.depth + 1 };
      if (determinant(scope.matrix) === 0) return;
      if (tag !== "g" || element.attributes["inkscape:groupmode"] !== "layer") {
        scope.name = (element === this.root ? undefined : nameOf(element)) ?? outer.name;
      }
      if (tag === "g" || tag === "a" || element === this.root) this.group(element, scope);
      else if (tag === "svg" || (tag === "symbol" && clone)) this.viewport(element, scope, length, clone);
      else if (tag === "switch") this.choice(element, scope);
      else if (tag === "use") this.use(element, scope, length);
      else if (tag === "image")
        this.report.warn("it holds a bitmap image, which is left out. To cut it, trace it");
      else if (/^(hidden|collapse)$/.test(style.visibility ?? "")) return;
      else if (tag === "text") this.lettering(element, scope);
      else this.draw(shape() ?? [], scope);
    });
  }

  private lengthsOf(element: XmlElement, style: Style, { width, height }: Rect): Lengths {
    const styled: Record<string, string | undefined> = /^(rect|circle|ellipse)$/.test(localName(element))
      ? style
      : {};
    return (name) => {
      const whole =
        name === "r" ? Math.hypot(width, height) / Math.SQRT2 : /x|width/.test(name) ? width : height;
      const given = (styled[name] ?? element.attributes[name])?.trim();
      return given && given !== "auto" ? lengthOf(given, this.page.dpi, whole) : undefined;
    };
  }

  /** A layer is what Inkscape calls one, or else the outermost named group. */
  private group(element: XmlElement, scope: Scope): void {
    const isLayer =
      localName(element) === "g" && (!scope.layer || element.attributes["inkscape:groupmode"] === "layer");
    const inner = { ...scope, layer: (isLayer ? nameOf(element) : undefined) ?? scope.layer };
    for (const child of childElements(element)) this.read(child, inner);
  }

  private viewport(element: XmlElement, scope: Scope, length: Lengths, clone?: Lengths): void {
    const size = (name: "width" | "height"): number => clone?.(name) ?? length(name) ?? scope.view[name];
    const port = { x: length("x") ?? 0, y: length("y") ?? 0, width: size("width"), height: size("height") };
    this.group(element, {
      ...scope,
      matrix: compose(scope.matrix, fitted(element, port)),
      view: viewBoxOf(element) ?? port,
    });
  }

  /** Illustrator offers its own data first, and then the drawing. */
  private choice(element: XmlElement, scope: Scope): void {
    const isPlain = (child: XmlElement): boolean =>
      !child.attributes.requiredExtensions && !/^(foreignObject|title|desc)$/.test(localName(child));
    const chosen = childElements(element).find(isPlain);
    if (chosen) this.read(chosen, scope);
  }

  private targetOf(use: XmlElement): XmlElement | undefined {
    const link = linkOf(use);
    return link.startsWith("#") ? this.byId.get(link.slice(1)) : undefined;
  }

  private use(element: XmlElement, scope: Scope, length: Lengths): void {
    const target = this.targetOf(element);
    if (!target || this.cloning.has(target)) {
      const cause = `it refers to ${quoted(linkOf(element))}, which ${target ? "contains it" : "is not in the file"}`;
      throw new InputError({ cause, remedy: "Unlink or remove the clone, and export the drawing again" });
    }
    this.report.allowance.foresee("entities", this.expansionOf(target));
    this.cloning.add(target);
    const matrix = compose(scope.matrix, translation(length("x") ?? 0, length("y") ?? 0));
    this.read(target, { ...scope, matrix }, length);
    this.cloning.delete(target);
  }

  private lettering(element: XmlElement, { matrix, style, layer = DEFAULT_LAYER }: Scope): void {
    this.report.allowance.spend("entities", element.children.length + Math.floor(element.text.length / 100));
    for (const text of textsOf(element, style, matrix, layer))
      this.sketch.letterings.push({ text, pen: { layer, ink: inkOfCss(paintOf(style).fill) } });
  }

  private draw(subpaths: Subpath[], { matrix, style, layer = DEFAULT_LAYER, name }: Scope): void {
    const { stroke, fill, isDashed } = paintOf(style);
    const pen: Pen = {
      layer,
      name,
      colour: stroke ?? fill,
      ink: inkOfCss(stroke ?? fill),
      isFill: !stroke,
      lineType: stroke && isDashed ? "DASHED" : undefined,
    };
    for (const { segments: drawn, closing } of subpaths) {
      this.report.allowance.spendCurves(drawn);
      // What shows of a shape without a stroke is the edge of its fill, which is closed.
      const edge = !stroke && closing && drawn.length > 1 ? [...drawn, closing] : drawn;
      const segments = edge.map((segment) => transformSegment(segment, matrix));
      if (!stroke && !fill) this.invisible++;
      else if (!isBlank({ stroke, fill, isDashed }) || !isBackground(segments, this.page))
        this.sketch.strokes.push({ segments, pen });
    }
  }
}
