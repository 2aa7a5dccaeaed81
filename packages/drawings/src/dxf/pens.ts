import type { DrawingColour } from "@lamiera/model";
import { hexOf, nameOfIndex, nearestIndex, PLAIN_INDEX } from "../sketch/colours";
import type { Pen } from "../sketch/sketch";
import type { DxfDocument } from "./document";
import type { Entity } from "./entity";

const [BY_BLOCK, BY_LAYER] = [0, 256];
const FROZEN = 1;

/** Line types that are broken by their name, for files that do not define them. */
const BROKEN_LINE = /dash|dot|cent(er|re)|hidden|phantom|divide|border|chain/i;

/** The entity's layer, line type and colour, with what it takes from its layer and from the insert around it. */
export function penOf(entity: Entity, insert: Pen | undefined, document: DxfDocument): Pen {
  const own = entity.text(8, "0");
  const layer = own === "0" && insert ? insert.layer : own;
  const entry = document.layers.get(layer.toUpperCase());
  const layerColour = entry?.number(62, PLAIN_INDEX) ?? PLAIN_INDEX;

  const style = entity.text(6, "BYLAYER");
  const keyword = style.toUpperCase();
  const lineType = keyword === "BYBLOCK" ? insert?.lineType : keyword === "BYLAYER" ? entry?.text(6) : style;
  const index = entity.number(62, BY_LAYER);
  const isByLayer = index === BY_LAYER && !entity.has(420);
  const ink = index === BY_BLOCK && insert?.ink ? insert.ink : inkOf(isByLayer ? entry : entity);
  return {
    layer: entry?.text(2) ?? layer,
    lineType: lineType && isBroken(lineType, document) ? lineType : undefined,
    colour: ink.rgb ?? nameOfIndex(ink.index ?? PLAIN_INDEX),
    ink,
    hidden: layerColour < 0 || entry?.flag(70, FROZEN),
    name: insert?.name,
  };
}

function inkOf(owner: Entity | undefined): DrawingColour {
  const number = Math.abs(Math.trunc(owner?.number(62, 0) ?? 0));
  const index = number > 0 && number < BY_LAYER ? number : undefined;
  if (!owner?.has(420)) return { index: index ?? PLAIN_INDEX };
  const channels = [16, 8, 0].map((shift) => (owner.number(420) >> shift) & 255);
  return { index: index ?? nearestIndex(channels), rgb: hexOf(channels) };
}

/** Whether the layer is frozen, which hides the whole of an insert. Switching it off hides only what is on it. */
export function isFrozen({ layer }: Pen, document: DxfDocument): boolean {
  return document.layers.get(layer.toUpperCase())?.flag(70, FROZEN) ?? false;
}

function isBroken(lineType: string, document: DxfDocument): boolean {
  const dashes = document.lineTypes.get(lineType.toUpperCase())?.numbers(49) ?? [];
  return dashes.length > 0 ? dashes.some((length) => length < 0) : BROKEN_LINE.test(lineType);
}
