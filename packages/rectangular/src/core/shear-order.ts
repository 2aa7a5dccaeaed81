import { staircaseOrder } from "@lamiera/geometry";
import type { PlacedCopy } from "./types";

/** The order in which a right-angle shear takes the copies off from the sheet's lower-left corner. */
export function shearOrder(copies: readonly PlacedCopy[]): PlacedCopy[] {
  return staircaseOrder(copies, ({ footprint }) => footprint);
}
