import { conicOf, endOf, linesThrough, ringOf, startOf } from "@lamiera/geometry";
import type { Point, Rect, Segment } from "@lamiera/model";
import { localName, type XmlElement } from "../text";
import { pairsOf, subpathsOf, type Subpath } from "./path";
import type { Style } from "./styles";
import { numbersOf } from "./values";

/** An attribute of the element in user units; undefined if it is not given. */
export type Lengths = (attribute: string) => number | undefined;

/** The subpaths of a path or a basic shape; undefined for an element of another kind. */
export function shapeOf(element: XmlElement, style: Style, length: Lengths): Subpath[] | undefined {
  const point = (x: string, y: string): Point => [length(x) ?? 0, length(y) ?? 0];
  const radii = (): Point => [length("rx") ?? length("ry") ?? 0, length("ry") ?? length("rx") ?? 0];
  const name = localName(element);
  switch (name) {
    case "path":
      return subpathsOf(style.d ? (/["']([^"']*)/.exec(style.d)?.[1] ?? "") : (element.attributes.d ?? ""));
    case "line":
      return [{ segments: linesThrough([point("x1", "y1"), point("x2", "y2")], false) }];
    case "polyline":
    case "polygon": {
      const points = pairsOf(numbersOf(element.attributes.points ?? ""));
      const sides = linesThrough(points, true);
      if (points.length < 2) return [];
      return [
        name === "polygon" ? { segments: sides } : { segments: sides.slice(0, -1), closing: sides.at(-1) },
      ];
    }
    case "circle":
    case "ellipse": {
      const [rx, ry] = name === "circle" ? point("r", "r") : radii();
      return rx > 0 && ry > 0 ? [{ segments: [conicOf(point("cx", "cy"), [rx, 0], [0, ry], 0, 360)] }] : [];
    }
    case "rect": {
      const [[x, y], [width, height]] = [point("x", "y"), point("width", "height")];
      return width > 0 && height > 0 ? [{ segments: rectangleOf({ x, y, width, height }, radii()) }] : [];
    }
    default:
      return undefined;
  }
}

function rectangleOf(box: Rect, radii: Point): Segment[] {
  const [rx, ry] = [Math.min(radii[0], box.width / 2), Math.min(radii[1], box.height / 2)];
  if (rx <= 0 || ry <= 0) return linesThrough(ringOf(box), true);
  const centres = ringOf({
    x: box.x + rx,
    y: box.y + ry,
    width: box.width - 2 * rx,
    height: box.height - 2 * ry,
  });
  const corners = centres.map((center, i) => conicOf(center, [rx, 0], [0, ry], 180 + 90 * i, 90));
  return corners.flatMap((corner, i) => [
    corner,
    ...linesThrough([endOf(corner), startOf(corners[(i + 1) % 4])], false),
  ]);
}
