/** The shapes in PackingSolver's irregular JSON, as polygons. */
import {
  angleOf,
  DEGREES_PER_RADIAN,
  distance,
  minus,
  normalAngle,
  polar,
  ringOf,
  signedArea,
} from "@lamiera/geometry";
import type { Point, Ring, Shape } from "@lamiera/model";
import { plainKey, type JsonNode } from "./json-node";

export const SHAPE_KEYS = [
  "type",
  "x",
  "y",
  "width",
  "height",
  "radius",
  "vertices",
  "elements",
  "holes",
  "is_path",
];

/** An item's polygon must cover its arcs, and a bin's must lie within them. */
type Side = "cover" | "within";

/** In degrees. The polygon is then within 0.04% of the radius. */
const ARC_STEP = 3;

/** An edge from `start`, which is an arc if it has a `center`. */
interface Element {
  start: Point;
  arc?: { center: Point; sweep: number };
}

export function shapeOf(shape: JsonNode, side: Side): Shape {
  const holes = shape.find("holes")?.list() ?? [];
  return {
    outline: ringOfShape(shape, side),
    holes: holes.map((hole) => ringOfShape(hole, side === "cover" ? "within" : "cover")),
  };
}

function ringOfShape(shape: JsonNode, side: Side): Ring {
  const corner = (): number[] => ["x", "y"].map((key) => shape.find(key)?.number() ?? 0);
  switch (plainKey(shape.get("type").text())) {
    case "rectangle": {
      const [x, y] = corner();
      return ringOf({ x, y, width: shape.get("width").number(), height: shape.get("height").number() });
    }
    case "circle": {
      const [x, y] = corner();
      return polygonOf(
        [{ start: [x + shape.get("radius").number(), y], arc: { center: [x, y], sweep: 360 } }],
        side,
      );
    }
    case "polygon":
      return shape.get("vertices").list().map(pointOf);
    case "general":
      return polygonOf(shape.get("elements").list().map(elementOf), side);
    default:
      return shape.refuse("its type is unknown", "Write rectangle, circle, polygon or general");
  }
}

function pointOf(point: JsonNode): Point {
  return [point.get("x").number(), point.get("y").number()];
}

function elementOf(element: JsonNode): Element {
  const [start, end] = [pointOf(element.get("start")), pointOf(element.get("end"))];
  const type = plainKey(element.get("type").text());
  if (type === "linesegment") return { start };
  if (type !== "circulararc") element.refuse("its type is unknown", "Write LineSegment or CircularArc");
  const center = pointOf(element.get("center"));
  const way = plainKey(
    element.find("orientation")?.text() ?? (element.get("anticlockwise").flag() ? "a" : "c"),
  );
  const turn = normalAngle(angleOf(minus(end, center)) - angleOf(minus(start, center)));
  return {
    start,
    arc: { center, sweep: way.startsWith("f") ? 360 : way.startsWith("c") ? turn - 360 : turn || 360 },
  };
}

/** Chords lie inside an arc's circle and tangents outside it. */
function polygonOf(elements: Element[], side: Side): Ring {
  const traced = (byTangents: (sweep: number) => boolean): Ring =>
    elements.flatMap(({ start, arc }) => {
      if (!arc) return [start];
      const { center, sweep } = arc;
      const [radius, first] = [distance(start, center), angleOf(minus(start, center))];
      const count = Math.ceil(Math.abs(sweep) / ARC_STEP);
      const step = sweep / count;
      const steps = Array.from({ length: count }, (_, i) => i);
      const reach = radius / Math.cos(step / 2 / DEGREES_PER_RADIAN);
      const points = byTangents(sweep)
        ? steps.map((i) => polar(center, reach, first + (i + 0.5) * step))
        : steps.slice(1).map((i) => polar(center, radius, first + i * step));
      return [start, ...points];
    });
  const way = Math.sign(signedArea(traced(() => false)));
  return traced((sweep) => (Math.sign(sweep) === way) === (side === "cover"));
}
