import {
  checkCount,
  childElements,
  lineAndColumn,
  localName,
  parseXml,
  quoted,
  type XmlElement,
} from "@lamiera/drawings/text";
import {
  InputError,
  JOB_LIMITS,
  type JobInput,
  type PartInput,
  type Ring,
  type Rotations,
} from "@lamiera/model";
import { rectangleOf } from "./stock";

/** A strip packing instance in ESICUP's nesting XML. Its no-fit polygons and solutions are not needed. */
export function readEsicup(text: string, file: string): JobInput {
  return new EsicupReader(text, parseXml(text, file)).job();
}

class EsicupReader {
  private readonly polygons = new Map<string, XmlElement[]>();
  private vertices = 0;

  constructor(
    private readonly text: string,
    private readonly root: XmlElement,
  ) {}

  job(): JobInput {
    if (localName(this.root) !== "nesting") {
      const remedy = "Give an ESICUP instance, whose root is <nesting>, or an SVG drawing";
      this.refuse(
        this.root,
        `the root element ${quoted(this.root.name)} is not one that Lamiera reads`,
        remedy,
      );
    }
    for (const polygon of childElements(this.only(this.root, "polygons"), "polygon")) {
      const id = this.attribute(polygon, "id");
      if (!this.polygons.get(id)?.push(polygon)) this.polygons.set(id, [polygon]);
    }
    const problem = this.only(this.root, "problem");
    const board = this.only(this.only(problem, "boards"), "piece");
    const box = rectangleOf(this.outline(board));
    if (!box) this.refuse(board, "the board is not a rectangle", "Give a rectangular board");
    return {
      name: childElements(this.root, "name")[0]?.text.trim() || undefined,
      process: "laser",
      coils: [{ id: this.attribute(board, "id"), width: box.height }],
      parts: this.every(this.only(problem, "lot"), "piece").map((piece) => this.part(piece)),
    };
  }

  private part(piece: XmlElement): PartInput {
    const stray = childElements(piece).find((child) => !/^(orientation|component)$/.test(localName(child)));
    if (stray) this.refuse(stray, `a piece cannot have ${quoted(stray.name)}`, "Remove it");
    return {
      id: this.attribute(piece, "id"),
      quantity: this.number(piece, "quantity"),
      rotations: this.rotations(piece),
      outline: this.outline(piece),
    };
  }

  private rotations(piece: XmlElement): Rotations {
    const rules = childElements(piece, "orientation").flatMap((orientation) => childElements(orientation));
    if (rules.some((rule) => localName(rule) === "free")) return "any";
    const other = rules.find((rule) => localName(rule) !== "enumeration");
    if (other) {
      this.refuse(
        other,
        `${quoted(other.name)} is not supported`,
        'List the angles as <enumeration angle="90"/>',
      );
    }
    return rules.length > 0 ? rules.map((rule) => this.number(rule, "angle")) : [0];
  }

  private outline(piece: XmlElement): Ring {
    const component = this.only(piece, "component");
    const id = this.attribute(component, "idPolygon");
    const polygons = this.polygons.get(id) ?? [];
    if (polygons.length !== 1) {
      this.refuse(component, `${polygons.length} polygons have the id ${quoted(id)}`, "Define it once");
    }
    const [dx, dy] = ["xOffset", "yOffset"].map((name) =>
      name in component.attributes ? this.number(component, name) : 0,
    );
    return this.ring(polygons[0]).map(([x, y]) => [x + dx, y + dy]);
  }

  private ring(polygon: XmlElement): Ring {
    const segments = this.every(this.only(polygon, "lines"), "segment");
    checkCount((this.vertices += segments.length), JOB_LIMITS.verticesInJob, "vertices");
    const ring: Ring = segments.map((segment) => [this.number(segment, "x0"), this.number(segment, "y0")]);
    segments.forEach((segment, i) => {
      const [x, y] = ring[(i + 1) % ring.length];
      const gap = Math.hypot(this.number(segment, "x1") - x, this.number(segment, "y1") - y);
      if (gap > 1e-3)
        this.refuse(segment, "this segment does not end where the next starts", "Close the gap");
    });
    return ring;
  }

  /** All children, which must be of one kind. */
  private every(parent: XmlElement, name: string): XmlElement[] {
    const children = childElements(parent);
    const stray = children.find((child) => localName(child) !== name);
    if (stray) this.refuse(stray, `${quoted(stray.name)} is not supported here`, `Use <${name}> only`);
    return children;
  }

  private only(parent: XmlElement, name: string): XmlElement {
    const found = childElements(parent, name);
    if (found.length === 1) return found[0];
    return this.refuse(
      parent,
      `<${localName(parent)}> has ${found.length} of <${name}>`,
      "Give it exactly one",
    );
  }

  private attribute(element: XmlElement, name: string): string {
    const value = element.attributes[name]?.trim();
    return value || this.refuse(element, `<${localName(element)}> has no ${name}`, "Add it");
  }

  private number(element: XmlElement, name: string): number {
    const value = this.attribute(element, name);
    if (Number.isFinite(Number(value))) return Number(value);
    return this.refuse(element, `${name} is ${quoted(value)}`, "Write a finite number, with a decimal point");
  }

  private refuse(element: XmlElement, cause: string, remedy: string): never {
    throw new InputError({ place: lineAndColumn(this.text, element.start), cause, remedy });
  }
}
