import { quoted } from "@lamiera/drawings/text";
import { type PartInput, type Rotations, type SheetInput } from "@lamiera/model";
import { defined } from "../job/portion";
import { plainKey, type JsonNode } from "./json-node";
import { isBinPacking } from "./packing-solver-rules";
import { SHAPE_KEYS, shapeOf } from "./packing-solver-shapes";
import { binOf, pricedUnlessByArea, type Instance } from "./stock";
import { anglesBetween, covers, NOT_MIRRORED } from "./turns";

const BIN_SPACING = "item_bin_minimum_spacing";
const DEFECT_SPACING = "item_defect_minimum_spacing";
/** The last three choose among equal plans, or matter only under an objective or a zone that is refused. */
const PARAMETER_KEYS = [
  "item_item_minimum_spacing",
  BIN_SPACING,
  "leftover_mode",
  "leftover_corner",
  "open_dimension_xy_aspect_ratio",
];
const ITEM_KEYS = ["id", "copies", "copies_min", "profit", "shapes", "allowed_rotations", "allow_mirroring"];
const BIN_KEYS = ["id", "copies", "copies_min", "cost", "defects", BIN_SPACING];

/** In degrees, within a range of angles that is less than a turn. */
const RANGE_STEP = 5;

/** An irregular instance of Fontan's PackingSolver. */
export function readIrregularInstance(root: JsonNode): Instance {
  root.allowOnly(["name", "objective", "parameters", "bin_types", "item_types"]);
  const parameters = root.find("parameters")?.allowOnly(PARAMETER_KEYS);
  const objective = root.find("objective");
  const isStrip = plainKey(objective?.text() ?? "") === "opendimensionx";
  if (objective && !isStrip && !isBinPacking(objective.text()))
    objective.refuse(
      `Lamiera cannot honour the objective ${quoted(objective.text())}`,
      "Write bin-packing or open-dimension-x",
    );

  const notes = new Set<string>();
  const bins = root.get("bin_types").list();
  const margins = bins.map((bin) => (bin.find(BIN_SPACING) ?? parameters?.find(BIN_SPACING))?.number() ?? 0);
  const edgeMargin = margins.reduce((most, margin) => Math.max(most, margin), 0);
  if (margins.some((margin) => margin !== edgeMargin))
    notes.add(`the bins differ in ${BIN_SPACING}, and the largest holds for all`);
  const sheets = pricedUnlessByArea(bins.map(sheetOf));
  if (isStrip && (sheets.length !== 1 || sheets[0].outline || sheets[0].defects?.length))
    root
      .get("bin_types")
      .refuse("a strip is one rectangle without defects", "Give one such bin, or write bin-packing");
  const input = defined({
    name: root.find("name")?.text(),
    process: "laser" as const,
    spacing: parameters?.find("item_item_minimum_spacing")?.number(),
    edgeMargin: edgeMargin || undefined,
    ...(isStrip
      ? { coils: [{ id: sheets[0].id, width: sheets[0].height }] }
      : { sheets: withOwnIds(sheets) }),
    parts: withOwnIds(
      root
        .get("item_types")
        .list()
        .map((item, index) => partOf(item, index, notes)),
    ),
  });
  return { input, notes: [...notes] };
}

/** PackingSolver does not read ids, so a file may repeat them. Positions then stand in. */
function withOwnIds<T extends { id?: string | number }>(entries: T[]): T[] {
  if (new Set(entries.map(({ id }) => id)).size === entries.length) return entries;
  return entries.map((entry, index) => ({ ...entry, id: String(index) }));
}

function sheetOf(bin: JsonNode, index: number): SheetInput {
  bin.allowOnly([...BIN_KEYS, ...SHAPE_KEYS]);
  const least = bin.find("copies_min");
  if (least && least.number() > 0) least.refuse("Lamiera cannot honour a least number of bins", "Remove it");
  const zones = (bin.find("defects")?.list() ?? []).map((defect) => ({
    outline: shapeOf(defect.allowOnly(["id", "defect_type", DEFECT_SPACING, ...SHAPE_KEYS]), "cover").outline,
    clearance: defect.find(DEFECT_SPACING)?.number() ?? 0,
  }));
  const [copies = 1, cost = -1] = ["copies", "cost"].map((key) => bin.find(key)?.number());
  return defined({
    id: bin.find("id")?.text() ?? String(index),
    ...binOf(shapeOf(bin, "within"), zones),
    quantity: copies === -1 ? undefined : copies,
    price: cost === -1 ? undefined : cost,
  });
}

function partOf(item: JsonNode, index: number, notes: Set<string>): PartInput {
  item.allowOnly([...ITEM_KEYS, ...SHAPE_KEYS]);
  const shapes = item.find("shapes")?.list() ?? [item];
  if (shapes.length !== 1)
    item.refuse(`it has ${shapes.length} shapes, and a part is one piece`, "Make each an item");
  if (shapes[0] !== item) shapes[0].allowOnly(SHAPE_KEYS);
  const quantity = item.find("copies")?.number() ?? 1;
  if (quantity === -1)
    item.refuse("its copies are unlimited, and Lamiera places every copy", "Give a number");
  const least = item.find("copies_min");
  if (least && ![-1, quantity].includes(least.number()))
    least.refuse("Lamiera cannot honour a copies_min other than copies", "Remove it");

  const ranges = item.find("allowed_rotations")?.list() ?? [];
  const [flipped, upright] = [true, false].map((side) =>
    ranges.filter((range) => (range.find("mirror")?.flag() ?? false) === side),
  );
  if (upright.length === 0 && flipped.length > 0)
    item.refuse("it may only be placed mirrored", "Mirror its shape instead");
  const rotations = upright.length > 0 ? rotationsOf(upright, notes) : [0];
  const mirror =
    item.find("allow_mirroring")?.flag() ||
    (flipped.length > 0 && covers(rotationsOf(flipped, notes), rotations));
  if (flipped.length > 0 && !mirror) notes.add(NOT_MIRRORED);
  return {
    id: item.find("id")?.text() ?? String(index),
    quantity,
    rotations,
    mirror,
    ...shapeOf(shapes[0], "cover"),
  };
}

function rotationsOf(ranges: JsonNode[], notes: Set<string>): Rotations {
  const angles = new Set<number>();
  for (const range of ranges) {
    const [start, end] = ["start", "end"].map((key) =>
      range.allowOnly(["start", "end", "mirror"]).get(key).number(),
    );
    if (end - start >= 360) return "any";
    if (end > start) notes.add(`a range of angles is tried in steps of ${RANGE_STEP} degrees`);
    for (const angle of anglesBetween(start, end, RANGE_STEP) ??
      range.refuse("it ends before it starts", "Swap them"))
      angles.add(angle);
  }
  return [...angles];
}
