import type { Box, Piece, Shape } from "./types";

/** x is 0 and y is 1. */
export type Axis = 0 | 1;
export const AXES: readonly Axis[] = [0, 1];

export const sizeAlong = (shape: Shape, axis: Axis): number => (axis === 0 ? shape.width : shape.height);
export const marginBefore = (shape: Shape, axis: Axis): number => (axis === 0 ? shape.left : shape.bottom);
export const marginAfter = (shape: Shape, axis: Axis): number => (axis === 0 ? shape.right : shape.top);
export const positionAlong = (piece: Piece, axis: Axis): number => (axis === 0 ? piece.x : piece.y);
export const startAlong = (box: Box, axis: Axis): number => (axis === 0 ? box.x0 : box.y0);
export const endAlong = (box: Box, axis: Axis): number => (axis === 0 ? box.x1 : box.y1);
