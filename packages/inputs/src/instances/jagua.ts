import { boundsOf, ringOf } from "@lamiera/geometry";
import type { JobInput, PartInput, Point, Ring, Shape, SheetInput } from "@lamiera/model";
import { plainKey, type JsonNode } from "./json-node";
import { costsFollowArea, rectangleOf, UNEVEN_COSTS } from "./stock";

const ROOT_KEYS = ["name", "items", "strip_height", "strip", "bins", "objects", "min_item_separation"];
/** What the solvers add when they write an instance back with its result. */
const RESULT_KEYS = ["solution", "config"];
const ITEM_KEYS = ["id", "demand", "allowed_orientations", "shape"];
/** These name the source drawing, or matter only in a knapsack or on stock with zones of quality. */
const IDLE_ITEM_KEYS = ["dxf", "zones", "value", "demand_max", "min_quality", "base_quality"];

/** A strip or bin packing instance of jagua-rs and sparrow, in today's spelling or that of the first releases. */
export function readJaguaInstance(root: JsonNode): JobInput {
  root.allowOnly([...ROOT_KEYS, ...RESULT_KEYS]);
  const items = root.get("items").list();
  const bins = root.find("bins") ?? root.find("objects");
  const job: JobInput = {
    name: root.find("name")?.text(),
    process: "laser",
    spacing: root.find("min_item_separation")?.number(),
    parts: items.map(partOf),
  };
  if (bins) return { ...job, sheets: sheetsOf(bins, items) };
  const height = root.find("strip")?.get("height") ?? root.get("strip_height");
  return { ...job, coils: [{ width: height.number() }] };
}

function partOf(item: JsonNode, index: number): PartInput {
  item.allowOnly([...ITEM_KEYS, ...IDLE_ITEM_KEYS]);
  const angles = item.find("allowed_orientations")?.list();
  const rotations = angles?.map((angle) => angle.number()) ?? "any";
  return {
    id: item.find("id")?.text() ?? String(index),
    quantity: item.get("demand").number(),
    // To jagua-rs an empty list means that the item does not turn.
    rotations: rotations.length === 0 ? [0] : rotations,
    ...shapeOf(item.get("shape")),
  };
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

function sheetsOf(bins: JsonNode, items: JsonNode[]): SheetInput[] {
  const graded = items.find((item) => item.find("min_quality") ?? item.find("base_quality"));
  const sheets = bins.list().map((bin, index) => {
    if (graded && bin.find("zones")?.list().length) {
      graded.refuse("Lamiera keeps every part out of every quality zone", "Remove the item's least quality");
    }
    return sheetOf(bin, index);
  });
  const costs = bins.list().map((bin, i) => ({ ...sheets[i], cost: bin.find("cost")?.number() }));
  if (!costsFollowArea(costs)) bins.refuse(UNEVEN_COSTS.cause, UNEVEN_COSTS.remedy);
  return sheets;
}

/** The bin's holes and zones become defects, each as large as its bounding box. */
function sheetOf(bin: JsonNode, index: number): SheetInput {
  bin.allowOnly(["id", "shape", "zones", "stock", "cost", "dxf"]);
  const { outline, holes } = shapeOf(bin.get("shape"));
  const box = rectangleOf(outline) ?? bin.refuse("this bin is not a rectangle", "Give rectangular bins");
  const zones = (bin.find("zones")?.list() ?? []).map((zone) => shapeOf(zone.get("shape")).outline);
  return {
    id: bin.find("id")?.text() ?? String(index),
    width: box.width,
    height: box.height,
    quantity: bin.find("stock")?.number(),
    defects: [...holes, ...zones]
      .map(boundsOf)
      .map((zone) => ({ ...zone, x: zone.x - box.x, y: zone.y - box.y })),
  };
}
