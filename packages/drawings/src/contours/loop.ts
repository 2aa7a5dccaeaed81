import { areaOfLoop, boundsOfSegments, Region, reversedPath, sizeOf, startOf } from "@lamiera/geometry";
import type { Point, Rect, Segment } from "@lamiera/model";
import type { Allowance } from "../sketch/limits";
import { pointsAlong } from "../sketch/points";
import type { Pen } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";

/** A closed contour, counter-clockwise, in mm. */
export class Loop {
  readonly segments: Segment[];
  readonly box: Rect;
  readonly area: number;
  /** What is this close to the contour lies on it. */
  readonly tolerance: number;
  private sampled: Region | undefined;

  /** `order` is its place in the file. */
  constructor(
    segments: Segment[],
    readonly pen: Pen,
    readonly order: number,
    private readonly allowance: Allowance,
  ) {
    const area = areaOfLoop(segments);
    this.segments = area < 0 ? reversedPath(segments) : segments;
    this.area = Math.abs(area);
    this.box = boundsOfSegments(segments);
    this.tolerance = Math.min(TOLERANCES.twin, TOLERANCES.twinShare * sizeOf(this.box));
  }

  get start(): Point {
    return startOf(this.segments[0]);
  }

  /** Made when first needed: most holes never need one. */
  get region(): Region {
    return (this.sampled ??= new Region(
      pointsAlong(this.segments, this.tolerance / 4, this.allowance).slice(0, -1),
      this.allowance.comparisons,
    ));
  }
}
