import { base64 } from "../generated/rectangles";
import { instantiate } from "./load";

/** What one search can hold. No length or coordinate may be beyond `length`, or sums of them overflow. */
export const RECTANGLE_LIMITS = { copies: 15, zones: 1024, length: 2 ** 28, nodes: 2 ** 30 } as const;

/** Exact search for a layout of rectangles in whole numbers. `assembly/rectangles/index.ts` describes each call. */
export interface RectangleSearch {
  begin(width: number, height: number, safetyMargin: number, symmetric: boolean): void;
  addCopy(x0: number, y0: number, x1: number, y1: number, likePrevious: boolean): void;
  addShape(width: number, height: number, left: number, bottom: number, right: number, top: number): void;
  addZone(x0: number, y0: number, x1: number, y1: number): void;
  hint(x: number, y: number): void;
  solve(limit: number): 0 | 1;
  spareNodes(): number;
  core(): number;
  position(piece: number, axis: 0 | 1): number;
  turn(piece: number): number;
}

export function createRectangleSearch(): RectangleSearch {
  return instantiate<RectangleSearch>(base64);
}
