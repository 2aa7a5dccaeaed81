import {
  areaOfLoop,
  boundsOfSegments,
  boxAt,
  BoxIndex,
  Region,
  reversedPath,
  sizeOf,
  startOf,
} from "@lamiera/geometry";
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

  /** `order` is its place in the file. It `isDrawnWhole` if one entity or subpath closes it. */
  constructor(
    segments: Segment[],
    readonly pen: Pen,
    readonly order: number,
    private readonly allowance: Allowance,
    readonly isDrawnWhole = false,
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

export class LoopIndex {
  private readonly index: BoxIndex;

  constructor(
    readonly loops: Loop[],
    allowance: Allowance,
  ) {
    this.index = new BoxIndex(
      loops.map(({ box }) => box),
      allowance.comparisons,
    );
  }

  /** The loops whose boxes meet `box`. */
  meeting(box: Rect, reach = 0): Loop[] {
    return this.index.meeting(box, reach).map((i) => this.loops[i]);
  }

  /** The loops that pass within `reach` of the point, or within their own tolerance. */
  through(point: Point, reach?: number): Loop[] {
    return this.meeting(boxAt(point), reach ?? TOLERANCES.twin).filter(({ region, tolerance }) =>
      region.isOn(point, reach ?? tolerance),
    );
  }

  around(point: Point): Loop[] {
    return this.meeting(boxAt(point)).filter(({ region }) => region.contains(point));
  }
}
