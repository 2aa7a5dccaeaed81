import {
  angleOf,
  DEGREES_PER_RADIAN,
  distance,
  endOf,
  finePoints,
  middleOf,
  minus,
  reversed,
  startOf,
} from "@lamiera/geometry";
import type { ArcSegment, Point, Segment } from "@lamiera/model";
import type { Pen } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";

/** A point where loose segments end, with the darts that leave it. */
export interface Node {
  at: Point;
  darts: Dart[];
}

/** A segment, or a gap that was closed, in one of its two directions. */
export interface Dart {
  from: Node;
  twin: Dart;
  /** Undefined across a gap. */
  source: Source | undefined;
  backwards: boolean;
}

export interface Source {
  segment: Segment;
  pen: Pen;
  /** Its stroke's place in the file. */
  order: number;
}

/** Cells are much wider than the snapping distance, so that a search seldom leaves its own. */
const CELL = 16 * TOLERANCES.snap;

/** An arc's heading is taken over at most so many mm and degrees. */
const LEAD = { length: 0.5, degrees: 2 };

/** Loose segments, joined where their ends coincide. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly cells = new Map<number, Node[]>();

  nodeAt(at: Point): Node {
    const reach = TOLERANCES.snap;
    for (let x = cellOf(at[0] - reach); x <= cellOf(at[0] + reach); x++) {
      for (let y = cellOf(at[1] - reach); y <= cellOf(at[1] + reach); y++) {
        const near = this.cells.get(keyOf(x, y))?.find((node) => distance(node.at, at) <= reach);
        if (near) return near;
      }
    }
    const node: Node = { at, darts: [] };
    this.nodes.push(node);
    const key = keyOf(cellOf(at[0]), cellOf(at[1]));
    this.cells.set(key, [...(this.cells.get(key) ?? []), node]);
    return node;
  }

  add(source: Source): void {
    const { segment } = source;
    const [from, to] = [this.nodeAt(startOf(segment)), this.nodeAt(endOf(segment))];
    if (from !== to || distance(from.at, middleOf(segment)) > 2 * TOLERANCES.snap) link(from, to, source);
  }

  /** One dart for each segment, in the direction it was drawn. */
  get edges(): Dart[] {
    return this.nodes.flatMap((node) => node.darts.filter((dart) => !dart.backwards));
  }
}

/** Offset, so that round coordinates lie in the middle of their cells. */
function cellOf(coordinate: number): number {
  return Math.floor(coordinate / CELL + 0.25);
}

/** A hash: cells that share one only make a longer list to search. */
function keyOf(x: number, y: number): number {
  return (Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b)) >> 2;
}

export function link(from: Node, to: Node, source?: Source): void {
  const forth = { from, source, backwards: false } as Dart;
  forth.twin = { from: to, source, backwards: true, twin: forth };
  from.darts.push(forth);
  to.darts.push(forth.twin);
}

export function unlink(dart: Dart): void {
  for (const side of [dart, dart.twin]) {
    const position = side.from.darts.indexOf(side);
    if (position >= 0) side.from.darts.splice(position, 1);
  }
}

export function segmentsOf(darts: readonly Dart[]): Segment[] {
  return darts.flatMap(({ source, backwards }) =>
    source ? (backwards ? reversed(source.segment) : source.segment) : [],
  );
}

/** The direction in which the dart leaves, in degrees. It is taken a little way along, which parts tangent curves. */
export function headingOf(dart: Dart): number {
  const [segment] = segmentsOf([dart]);
  if (!segment) return angleOf(minus(dart.twin.from.at, dart.from.at));
  const [start, next] = finePoints(segment.kind === "arc" ? leadOf(segment) : segment);
  return angleOf(minus(next, start));
}

function leadOf(arc: ArcSegment): ArcSegment {
  const sweep = Math.min(Math.abs(arc.sweep), (LEAD.length / arc.radius) * DEGREES_PER_RADIAN, LEAD.degrees);
  return { ...arc, sweep: Math.sign(arc.sweep) * sweep };
}

/** The angle between two headings, from 0 to 180 degrees. */
export function angleBetween(a: number, b: number): number {
  return 180 - Math.abs(180 - (Math.abs(a - b) % 360));
}
