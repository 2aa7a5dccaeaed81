import { cross, distance, dot, moved, type Point } from "@lamiera/geometry";
import type { Bounds, Copy, NoFitEdge, Separator } from "@lamiera/kernel";
import { oncePer } from "@lamiera/model";
import type { ScaledJob } from "../job/scaled-job";
import { separatorFor } from "../job/separator";
import { START_TUNING } from "./tuning";

/** A stretch of the line `normal . point = offset`, known to lie within its bounds. */
export interface ContactLine extends Bounds {
  normal: Point;
  offset: number;
}

/** The offsets at which one shape touches another. */
export interface ContactOutline {
  lines: ContactLine[];
  corners: Point[];
}

/** The ends of a no-fit polygon's edges are off by less than this. Their lines are exact. */
const BLUR = 2e-4;

/**
 * Exact contacts between shapes, on the fine outlines. It has a kernel of its own, so it can be asked while the
 * search's kernel holds a layout, and asking leaves the course of the search as it is.
 */
export class Contacts {
  private readonly separator: Separator;
  private readonly outlines = new Map<number, ContactOutline>();

  constructor(private readonly job: ScaledJob) {
    const cacheBytes = START_TUNING.contactCacheBytes;
    this.separator = separatorFor(job, { seed: 1, cacheBytes, spend: () => false });
    this.separator.useFineDetail(true);
  }

  /** Whether the two keep their distance. */
  areApart(fixed: Copy, moving: Copy): boolean {
    const { shapes, spacing } = this.job;
    const [a, b, x, y] = [shapes[fixed.shape], shapes[moving.shape], moving.x - fixed.x, moving.y - fixed.y];
    const gap = Math.max(
      x + b.left - a.right,
      a.left - x - b.right,
      y + b.bottom - a.top,
      a.bottom - y - b.top,
    );
    return gap >= spacing || this.separator.depth(fixed.shape, moving.shape, x, y) <= 0;
  }

  /** Where `moving` touches `fixed`, from outside or from within a hole. */
  outline(fixed: number, moving: number): ContactOutline {
    const key = fixed * this.job.shapes.length + moving;
    let outline = this.outlines.get(key);
    if (!outline) {
      if (this.outlines.size >= START_TUNING.keptContacts) this.outlines.clear();
      this.outlines.set(key, (outline = outlineOf(this.separator.noFit(fixed, moving) as Edge[])));
    }
    return outline;
  }
}

export const contactsOf = oncePer((job: ScaledJob) => new Contacts(job));

type Edge = NoFitEdge & Record<"from" | "to" | "normal", Point>;

function outlineOf(edges: Edge[]): ContactOutline {
  const lines = edges.map(({ from, to, normal, offset }) => lineBetween(from, to, normal, offset));
  let loopStart = 0;
  const corners = edges.map(({ to, normal, offset }, i) => {
    const goesOn = i + 1 < edges.length && distance(to, edges[i + 1].from) < BLUR;
    const next = goesOn ? i + 1 : loopStart;
    if (!goesOn) loopStart = i + 1;
    return crossing(lines[i], lines[next]) ?? moved(to, normal, offset - dot(normal, to));
  });
  return { lines, corners };
}

export function lineBetween(from: Point, to: Point, normal: Point, offset: number): ContactLine {
  return {
    left: Math.min(from[0], to[0]) - BLUR,
    bottom: Math.min(from[1], to[1]) - BLUR,
    right: Math.max(from[0], to[0]) + BLUR,
    top: Math.max(from[1], to[1]) + BLUR,
    normal,
    offset,
  };
}

export function movedLine(line: ContactLine, x: number, y: number): ContactLine {
  const { left, bottom, right, top, normal } = line;
  const offset = line.offset + normal[0] * x + normal[1] * y;
  return { left: left + x, bottom: bottom + y, right: right + x, top: top + y, normal, offset };
}

export function boundsMeet(a: Bounds, b: Bounds): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

export function crossing(a: ContactLine, b: ContactLine): Point | undefined {
  const bend = cross(a.normal, b.normal);
  const x = (a.offset * b.normal[1] - b.offset * a.normal[1]) / bend;
  const y = (b.offset * a.normal[0] - a.offset * b.normal[0]) / bend;
  const at = { left: x, bottom: y, right: x, top: y };
  return boundsMeet(a, at) && boundsMeet(b, at) ? [x, y] : undefined;
}
