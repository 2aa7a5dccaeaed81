import { ringOf } from "@lamiera/geometry";
import type { JobInput, PartInput, Point, Ring, Rotations, Shape, SheetInput } from "@lamiera/model";
import { plainKey, type JsonNode } from "./json-node";
import { binOf, pricedUnlessByArea, type Instance } from "./stock";
import { anglesBetween, covers, NOT_MIRRORED } from "./turns";

const ROOT_KEYS = ["name", "items", "strip_height", "strip", "bins", "objects", "min_item_separation"];
/** What the solvers add when they write an instance back with its result. */
const RESULT_KEYS = ["solution", "config"];
const ITEM_KEYS = ["id", "demand", "allowed_orientations", "orientation", "shape"];
/** These name the source drawing, or matter only in a knapsack or on stock with zones of quality. */
const IDLE_ITEM_KEYS = ["dxf", "zones", "value", "demand_max", "min_quality", "base_quality"];

/** A strip or bin packing instance of jagua-rs and sparrow, in the spelling of any of their releases. */
export function readJaguaInstance(root: JsonNode): Instance {
  root.allowOnly([...ROOT_KEYS, ...RESULT_KEYS]);
  const items = root.get("items").list();
  const bins = root.find("bins") ?? root.find("objects");
  const separation = root.find("min_item_separation")?.number();
  const notes = new Set<string>();
  const job: JobInput = {
    name: root.find("name")?.text(),
    process: "laser",
    // jagua-rs grows the items and shrinks the container by half of it each.
    spacing: separation,
    edgeMargin: separation,
    parts: items.map((item, index) => partOf(item, index, notes)),
  };
  if (bins) return { input: { ...job, sheets: sheetsOf(bins, items, separation ?? 0) }, notes: [...notes] };
  const height = root.find("strip")?.get("height") ?? root.get("strip_height");
  return { input: { ...job, coils: [{ width: height.number() }] }, notes: [...notes] };
}

function partOf(item: JsonNode, index: number, notes: Set<string>): PartInput {
  item.allowOnly([...ITEM_KEYS, ...IDLE_ITEM_KEYS]);
  const orientation = item.find("orientation")?.allowOnly(["rotation", "reflection_axes"]);
  if (orientation && item.find("allowed_orientations"))
    item.refuse("it has both orientation and allowed_orientations", "Keep one");
  const rotations = orientation
    ? rotationsOf(orientation.get("rotation"))
    : anglesOf(item.find("allowed_orientations"));
  // Our mirror is about the axis at 90 degrees. One about another axis is that, and a turn by twice the difference.
  const axes = orientation?.find("reflection_axes")?.list() ?? [];
  const mirror = axes.some(
    (axis) =>
      rotations === "any" ||
      covers(
        rotations.map((angle) => angle + 2 * (axis.number() - 90)),
        rotations,
      ),
  );
  if (axes.length > 0 && !mirror) notes.add(NOT_MIRRORED);
  return {
    id: item.find("id")?.text() ?? String(index),
    quantity: item.get("demand").number(),
    rotations,
    ...(mirror && { mirror }),
    ...shapeOf(item.get("shape")),
  };
}

function rotationsOf(rotation: JsonNode): Rotations {
  switch (plainKey(rotation.allowOnly(["mode", "angles", "step"]).get("mode").text())) {
    case "discrete":
      return anglesOf(rotation.get("angles"));
    case "stepped":
      return (
        anglesBetween(0, 360, rotation.get("step").number()) ??
        rotation.refuse("its step is too fine", "Write 0.5 or more, or the mode continuous")
      );
    case "continuous":
      return "any";
    default:
      return rotation.refuse("its mode is unknown", "Write discrete, stepped or continuous");
  }
}

/** To jagua-rs an empty list means that the item does not turn. */
function anglesOf(list: JsonNode | undefined): Rotations {
  const angles = list?.list().map((angle) => angle.number()) ?? "any";
  return angles.length === 0 ? [0] : angles;
}

function shapeOf(shape: JsonNode): Shape {
  const data = shape.get("data");
  switch (plainKey(shape.get("type").text())) {
    case "rectangle": {
      const [x, y] = ["x_min", "y_min"].map((key) => data.find(key)?.number() ?? 0);
      const [width, height] = ["width", "height"].map((key) => data.get(key).number());
      return { outline: ringOf({ x, y, width, height }), holes: [] };
    }
    case "simplepolygon":
      return { outline: ringFrom(data), holes: [] };
    case "polygon":
      return polygonOf(data);
    case "multipolygon": {
      const polygons = data.list();
      if (polygons.length === 1) return polygonOf(polygons[0]);
      return data.refuse(`it has ${polygons.length} polygons, and a part is one piece`, "Make each an item");
    }
    default:
      return shape.refuse("its type is unknown", "Write rectangle, simple_polygon, polygon or multi_polygon");
  }
}

function polygonOf(polygon: JsonNode): Shape {
  return {
    outline: ringFrom(polygon.get("outer")),
    holes: polygon.find("inner")?.list().map(ringFrom) ?? [],
  };
}

function ringFrom(points: JsonNode): Ring {
  const ring = points.list().map((point): Point => {
    const coordinates = point.list();
    if (coordinates.length !== 2) point.refuse("this is not a point", "Write [x, y]");
    return [coordinates[0].number(), coordinates[1].number()];
  });
  const closed = ring.length > 1 && ring[0].every((value, axis) => value === ring[ring.length - 1][axis]);
  return closed ? ring.slice(0, -1) : ring;
}

function sheetsOf(bins: JsonNode, items: JsonNode[], separation: number): SheetInput[] {
  const graded = items.find((item) => item.find("min_quality") ?? item.find("base_quality"));
  const sheets = bins.list().map((bin, index) => {
    if (graded && bin.find("zones")?.list().length) {
      graded.refuse("Lamiera keeps every part out of every quality zone", "Remove the item's least quality");
    }
    return sheetOf(bin, index, separation);
  });
  // Every bin must have a cost, so one that follows its area says nothing.
  return pricedUnlessByArea(sheets, "any");
}

function sheetOf(bin: JsonNode, index: number, clearance: number): SheetInput {
  bin.allowOnly(["id", "shape", "zones", "stock", "cost", "dxf"]);
  const zones = (bin.find("zones")?.list() ?? []).map((zone) => ({
    ...shapeOf(zone.get("shape")),
    clearance,
  }));
  return {
    id: bin.find("id")?.text() ?? String(index),
    ...binOf(shapeOf(bin.get("shape")), zones),
    quantity: bin.find("stock")?.number(),
    price: bin.find("cost")?.number(),
  };
}
