import { between, boundsOf, boxAt, BoxIndex, distance, linesThrough, type Side } from "@lamiera/geometry";
import type { DrawingText, Point, Rect } from "@lamiera/model";
import { LoopIndex, type Loop } from "../contours/loop";
import type { Allowance } from "../sketch/limits";
import { pointsAlong } from "../sketch/points";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import type { FoundPart } from "./nesting";
import { sidesAlong } from "../contours/relation";

/** Finds the parts that marks and texts lie on. */
export class Attacher {
  private readonly parts: FoundPart[];
  private readonly index: BoxIndex;
  private readonly holes = new Map<FoundPart, LoopIndex>();

  constructor(
    parts: FoundPart[],
    private readonly allowance: Allowance,
  ) {
    this.parts = parts.toSorted((a, b) => a.outline.area - b.outline.area);
    this.index = new BoxIndex(
      this.parts.map(({ outline }) => outline.box),
      allowance.comparisons,
    );
  }

  attachText(text: DrawingText): void {
    this.near(boxAt(text.at))
      .find(({ outline }) => outline.region.contains(text.at))
      ?.texts.push(text);
  }

  /**
   * Gives the mark to the innermost part that holds it. A straight line that overshoots is trimmed to each part that
   * it crosses, so that it cannot mark a neighbour in the nest. Tells whether the mark found a part.
   */
  attach(mark: Stroke): boolean {
    const points = pointsAlong(mark.segments, TOLERANCES.twin / 4, this.allowance);
    const crossed: FoundPart[] = [];
    for (const part of this.near(boundsOf(points))) {
      const { region, tolerance } = part.outline;
      this.allowance.spend("comparisons", 10 * points.length);
      const sides = new Set(Array.from(sidesAlong(points, region, tolerance), ({ side }) => side));
      if (!sides.has("outside")) {
        part.marks.push(mark);
        return true;
      }
      if (sides.has("inside")) crossed.push(part);
    }

    if (mark.segments.length > 1 || mark.segments[0].kind !== "line") return false;
    for (const { outline, marks } of crossed) {
      for (const ends of stretchesInside(points[0], points[1], outline)) {
        marks.push({ ...mark, segments: linesThrough(ends, false) });
      }
    }
    return crossed.length > 0;
  }

  /** Gives an open cut to the part in whose metal it lies, clear of every edge. A line from edge to edge is a bend. */
  attachSlit(slit: Stroke): boolean {
    const points = pointsAlong(slit.segments, TOLERANCES.snap, this.allowance);
    const box = boundsOf(points);
    const keepsTo = ({ region, tolerance }: Loop, wanted: Side): boolean =>
      [...sidesAlong(points, region, tolerance)].every(({ side }) => side === wanted);
    const part = this.near(box).find(({ outline }) => keepsTo(outline, "inside"));
    if (!part) return false;
    const holes = this.holes.get(part) ?? new LoopIndex(part.holes, this.allowance);
    this.holes.set(part, holes);
    if (!holes.meeting(box, TOLERANCES.twin).every((hole) => keepsTo(hole, "outside"))) return false;
    part.slits.push(slit);
    return true;
  }

  /** The smallest first. */
  private near(box: Rect): FoundPart[] {
    return this.index
      .meeting(box, TOLERANCES.twin)
      .sort((a, b) => a - b)
      .map((i) => this.parts[i]);
  }
}

function stretchesInside(from: Point, to: Point, { region, tolerance }: Loop): Point[][] {
  const stops = region.stopsAlong(from, to).map((share) => between(from, to, share));
  return stops
    .slice(1)
    .map((stop, i) => [stops[i], stop])
    .filter(([a, b]) => distance(a, b) > tolerance && region.sideOf(between(a, b), tolerance) !== "outside");
}
