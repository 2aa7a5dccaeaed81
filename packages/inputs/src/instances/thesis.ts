import type { JobInput, PartInput, SheetInput } from "@lamiera/model";
import type { JsonNode } from "./json-node";

const ANGLES = [0, 90, 180, 270];
const SHEET_KEYS = ["Width", "Height", "Quantity", "Safety margin"];
const ITEM_KEYS = [
  ...["Width", "Height", "Quantity", "Optional quantity", "Precedence"],
  ...["Left margin", "Right margin", "Top margin", "Bottom margin"],
  ...ANGLES.map((angle) => `Rotation ${angle}`),
];

/** A punching instance of De Giovanni, Gastaldon and Turbian. Sheets and parts are named by their positions. */
export function readThesisInstance(root: JsonNode): JobInput {
  root.allowOnly(["sheets", "items"]);
  return { sheets: root.get("sheets").list().map(sheetOf), parts: root.get("items").list().map(partOf) };
}

function sheetOf(sheet: JsonNode, index: number): SheetInput {
  sheet.allowOnly(SHEET_KEYS);
  return {
    id: String(index),
    width: sheet.get("Width").number(),
    height: sheet.get("Height").number(),
    quantity: sheet.find("Quantity")?.number(),
    safetyMargin: sheet.find("Safety margin")?.number(),
  };
}

function partOf(item: JsonNode, index: number): PartInput {
  item.allowOnly(ITEM_KEYS);
  const margin = (side: string): number => item.find(`${side} margin`)?.number() ?? 0;
  const rotations = ANGLES.filter((angle) => item.find(`Rotation ${angle}`)?.flag() ?? true);
  if (rotations.length === 0) item.refuse("it allows no rotation at all", 'Set "Rotation 0" to 1');
  return {
    id: String(index),
    width: item.get("Width").number(),
    height: item.get("Height").number(),
    quantity: item.find("Quantity")?.number(),
    optionalQuantity: item.find("Optional quantity")?.number(),
    rotations,
    margins: { left: margin("Left"), right: margin("Right"), top: margin("Top"), bottom: margin("Bottom") },
    softPrecedence: item.find("Precedence")?.number(),
  };
}
