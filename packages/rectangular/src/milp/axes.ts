import type { Footprint, GridBox, PlacedCopy } from "../core/types";

/** x is 0 and y is 1. */
export type Axis = 0 | 1;
export const AXES: readonly Axis[] = [0, 1];

export const sizeAlong = (footprint: Footprint, axis: Axis): number =>
  axis === 0 ? footprint.width : footprint.height;
export const marginBefore = (footprint: Footprint, axis: Axis): number =>
  axis === 0 ? footprint.left : footprint.bottom;
export const marginAfter = (footprint: Footprint, axis: Axis): number =>
  axis === 0 ? footprint.right : footprint.top;
export const positionAlong = (copy: PlacedCopy, axis: Axis): number => (axis === 0 ? copy.x : copy.y);
export const startAlong = (box: GridBox, axis: Axis): number => (axis === 0 ? box.x0 : box.y0);
export const endAlong = (box: GridBox, axis: Axis): number => (axis === 0 ? box.x1 : box.y1);
