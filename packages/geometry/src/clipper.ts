import type ClipperLib from "clipper-lib";
import { boundsOf } from "./box";
import { signedArea } from "./polygon";
import type { Point, Ring } from "./types";

/** Clipper is eleven times slower once a coordinate passes 4.7e7. */
const CLIPPER_RANGE = 4.5e7;

/** Maps a region of the plane onto Clipper's integers, as finely as its fast arithmetic allows. */
export class ClipperFrame {
  /** Integers to the unit. */
  readonly scale: number;
  private readonly center: Point;

  /** The region is the bounds of `points`, and `reach` beyond them. */
  constructor(points: readonly Point[], reach = 0) {
    const { x, y, width, height } = boundsOf(points);
    this.center = [x + width / 2, y + height / 2];
    this.scale = CLIPPER_RANGE / (Math.max(width, height) / 2 + reach);
  }

  path(ring: readonly Point[]): ClipperLib.Path {
    const [cx, cy] = this.center;
    return ring.map(([x, y]) => ({
      X: Math.round((x - cx) * this.scale),
      Y: Math.round((y - cy) * this.scale),
    }));
  }

  ring(path: ClipperLib.Path): Ring {
    return path.map(({ X, Y }) => [X / this.scale + this.center[0], Y / this.scale + this.center[1]]);
  }
}

/** The ring that encloses the most. */
export function outermost(rings: Ring[]): Ring {
  return rings.reduce((best, ring) => (signedArea(ring) > signedArea(best) ? ring : best));
}
