import { Point, Segment } from "@flatten-js/core";
import type { Box } from "../boxes";

export type XY = [x: number, y: number];

export interface Edge {
  from: XY;
  to: XY;
}

/** A part of an edge, by its distances from the edge's start. Empty when `start` is past `end`. */
export interface Stretch {
  start: number;
  end: number;
}

const NOWHERE: Stretch = { start: Infinity, end: -Infinity };

export function boxAround({ from, to }: Edge, reach = 0): Box {
  return {
    left: Math.min(from[0], to[0]) - reach,
    bottom: Math.min(from[1], to[1]) - reach,
    right: Math.max(from[0], to[0]) + reach,
    top: Math.max(from[1], to[1]) + reach,
  };
}

/** Coordinates along an edge and across it, measured from its start. */
export class Axis {
  readonly length: number;
  private readonly origin: XY;
  private readonly cos: number;
  private readonly sin: number;

  constructor({ from, to }: Edge) {
    const dx = to[0] - from[0];
    const dy = to[1] - from[1];
    this.origin = from;
    this.length = Math.sqrt(dx * dx + dy * dy);
    this.cos = this.length > 0 ? dx / this.length : 1;
    this.sin = this.length > 0 ? dy / this.length : 0;
  }

  along(point: XY): number {
    return (point[0] - this.origin[0]) * this.cos + (point[1] - this.origin[1]) * this.sin;
  }

  across(point: XY): number {
    return (point[1] - this.origin[1]) * this.cos - (point[0] - this.origin[0]) * this.sin;
  }

  pointAt(along: number): XY {
    return [this.origin[0] + along * this.cos, this.origin[1] + along * this.sin];
  }

  /** No more than the distance to `edge`, and cheap: the distance to its box in these coordinates. */
  leastDistanceTo({ from, to }: Edge): number {
    const [x0, x1, y0, y1] = [this.along(from), this.along(to), this.across(from), this.across(to)];
    const dx = Math.max(0, Math.min(x0, x1) - this.length, -Math.max(x0, x1));
    const dy = Math.max(0, Math.min(y0, y1), -Math.max(y0, y1));
    return Math.sqrt(dx * dx + dy * dy);
  }

  /**
   * Where this axis passes within `reach` of `edge`. The points within reach are a band along the edge and a disc
   * on each end. Together they are convex, so the answer is one stretch.
   */
  stretchNear(edge: Edge, reach: number): Stretch {
    const other = new Axis(edge);
    const next = this.pointAt(this.length);
    const beside = this.stretchWhere(other.along(this.origin), other.along(next), 0, other.length);
    const level = this.stretchWhere(other.across(this.origin), other.across(next), -reach, reach);
    const common = { start: Math.max(beside.start, level.start), end: Math.min(beside.end, level.end) };
    const band = common.start <= common.end ? common : NOWHERE;
    const first = this.stretchInDisc(edge.from, reach);
    const last = this.stretchInDisc(edge.to, reach);
    return {
      start: Math.max(0, Math.min(band.start, first.start, last.start)),
      end: Math.min(this.length, Math.max(band.end, first.end, last.end)),
    };
  }

  /** Where a quantity that runs evenly from `first` to `last` along the edge lies between `low` and `high`. */
  private stretchWhere(first: number, last: number, low: number, high: number): Stretch {
    if (first === last) return first >= low && first <= high ? { start: 0, end: this.length } : NOWHERE;
    const atLow = (this.length * (low - first)) / (last - first);
    const atHigh = (this.length * (high - first)) / (last - first);
    return { start: Math.min(atLow, atHigh), end: Math.max(atLow, atHigh) };
  }

  private stretchInDisc(centre: XY, radius: number): Stretch {
    const halfChordSquared = radius ** 2 - this.across(centre) ** 2;
    if (halfChordSquared < 0) return NOWHERE;
    const halfChord = Math.sqrt(halfChordSquared);
    return { start: this.along(centre) - halfChord, end: this.along(centre) + halfChord };
  }
}

/**
 * flatten-js takes lengths under 1e-6 for zero, whatever the scale. It gets the edges in units of our own tolerance
 * and near the origin, so that its tolerance never decides anything.
 */
export function edgeDistance(a: Edge, b: Edge, tolerance: number): number {
  const point = ([x, y]: XY): Point => new Point((x - a.from[0]) / tolerance, (y - a.from[1]) / tolerance);
  const segment = ({ from, to }: Edge): Segment => new Segment(point(from), point(to));
  return segment(a).distanceTo(segment(b))[0] * tolerance;
}
