import {
  angleOf,
  cross,
  distance,
  dot,
  endOf,
  lengthOf,
  middleOf,
  minus,
  pieceOf,
  pointAt,
  reversed,
  startOf,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import type { Allowance } from "../sketch/limits";
import type { Pen } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import { footOn } from "./chords";

/** A point where edges end, with the darts that leave it. */
export interface Node {
  at: Point;
  darts: Dart[];
  /** A line stopped here without meeting another, so the place is only known to the gap tolerance. */
  rough?: boolean;
}

/** A segment as it was drawn. */
export interface Source {
  segment: Segment;
  pen: Pen;
  /** Its stroke's place in the file. */
  order: number;
}

/** The stretch of a source between two nodes. Its ends may miss them by a gap that was closed. */
export interface Edge {
  source: Source;
  /** Shares of the source's parameter. */
  start: number;
  end: number;
  segment: Segment;
  /** Its line had a rough end. */
  rough?: boolean;
}

/** An edge in one of its two directions. */
export interface Dart {
  from: Node;
  twin: Dart;
  edge: Edge;
  backwards: boolean;
}

/** A node that an edge must pass, at a share of the edge's parameter. */
export interface Stop {
  node: Node;
  share: number;
}

/** Cells are much wider than the snapping distance, so that a search seldom leaves its own. */
const CELL = 16 * TOLERANCES.snap;

/** A curve's heading is taken over at most so many mm, and this share of it. */
const LEAD = { length: 0.5, share: 0.02 };

/** Lines that leave a node within this angle, in radians, run the same way. */
const SAME_WAY = 0.02;

/** Edges that meet at nodes. Of edges that run the same way between the same nodes, it keeps one. */
export class Graph {
  nodes: Node[] = [];
  /** A point on each edge that was dropped for being drawn twice. */
  readonly doubles: Point[] = [];
  private readonly cells = new Map<number, Node[]>();

  constructor(readonly allowance: Allowance) {}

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
    this.file(node);
    return node;
  }

  /** Forgets the nodes that have no edges left, which in a clean drawing are all. */
  sweep(): void {
    this.nodes = this.nodes.filter(({ darts }) => darts.length > 0);
    this.cells.clear();
    for (const node of this.nodes) this.file(node);
  }

  private file(node: Node): void {
    const key = keyOf(cellOf(node.at[0]), cellOf(node.at[1]));
    const cell = this.cells.get(key);
    if (cell) cell.push(node);
    else this.cells.set(key, [node]);
  }

  add(segments: readonly Segment[], pen: Pen, order: number): void {
    for (const segment of segments) {
      const edge = { source: { segment, pen, order }, start: 0, end: 1, segment };
      this.link(this.nodeAt(startOf(segment)), this.nodeAt(endOf(segment)), edge);
    }
  }

  /** One dart for each edge, in the direction it was drawn. */
  get edges(): Dart[] {
    return this.nodes.flatMap((node) => node.darts.filter((dart) => !dart.backwards));
  }

  /** Replaces each edge by its pieces between its stops. */
  split(stopsOf: Map<Dart, Stop[]>): void {
    for (const dart of stopsOf.keys()) unlink(dart);
    for (const [{ from, twin, edge }, stops] of stopsOf) {
      let [node, start] = [from, edge.start];
      for (const stop of [...stops.sort((a, b) => a.share - b.share), { node: twin.from, share: 1 }]) {
        const end = stop.share === 1 ? edge.end : edge.start + stop.share * (edge.end - edge.start);
        if (end - start > 1e-12) {
          this.link(node, stop.node, {
            ...edge,
            start,
            end,
            segment: pieceOf(edge.source.segment, start, end),
          });
        }
        [node, start] = [stop.node, end];
      }
    }
  }

  /** Moves the edges that end at `node` to `target`. */
  merge(node: Node, target: Node): void {
    const moved = new Set(node.darts.map((dart) => (dart.backwards ? dart.twin : dart)));
    const end = ({ from }: Dart): Node => (from === node ? target : from);
    for (const dart of moved) unlink(dart);
    for (const dart of moved) this.link(end(dart), end(dart.twin), dart.edge);
  }

  private link(from: Node, to: Node, edge: Edge): void {
    if (from === to && distance(from.at, middleOf(edge.segment)) <= 2 * TOLERANCES.snap) return;
    this.allowance.spend("comparisons", from.darts.length);
    const same = from.darts.find((dart) => dart.twin.from === to && areAlike(dart.edge, edge));
    if (same) {
      this.doubles.push(middleOf(edge.segment));
      if (edge.rough || !same.edge.rough) return;
      unlink(same);
    }
    const forth = { from, edge, backwards: false } as Dart;
    forth.twin = { from: to, edge, backwards: true, twin: forth };
    from.darts.push(forth);
    to.darts.push(forth.twin);
  }
}

/** For edges between the same two nodes. */
function areAlike(a: Edge, b: Edge): boolean {
  if (a.segment.kind === "line" && b.segment.kind === "line") return true;
  const tolerance = a.rough || b.rough ? TOLERANCES.gap : 10 * TOLERANCES.snap;
  return [0.25, 0.5, 0.75].every((share) => {
    const point = pointAt(a.segment, share);
    return [share, 1 - share].some(
      (guess) => distance(point, footOn(b.segment, point, guess).at) <= tolerance,
    );
  });
}

/** Offset, so that round coordinates lie in the middle of their cells. */
function cellOf(coordinate: number): number {
  return Math.floor(coordinate / CELL + 0.25);
}

/** A hash: cells that share one only make a longer list to search. */
function keyOf(x: number, y: number): number {
  return (Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b)) >> 2;
}

export function unlink(dart: Dart): void {
  for (const side of [dart, dart.twin]) {
    const position = side.from.darts.indexOf(side);
    if (position >= 0) side.from.darts.splice(position, 1);
  }
}

/** Whether nothing leads on from the node: it has one edge, or lines that all go back the same way. */
export function isDeadEnd({ at, darts }: Node): boolean {
  if (darts.length < 2) return darts.length === 1;
  const first = minus(darts[0].twin.from.at, at);
  return darts.every(({ edge, twin }) => {
    const way = minus(twin.from.at, at);
    return edge.segment.kind === "line" && Math.abs(cross(first, way)) < SAME_WAY * dot(first, way);
  });
}

/** Whether the dart leaves from the middle of what was drawn, not from an end of it. */
export function leavesMidway({ edge, backwards }: Dart): boolean {
  return backwards ? edge.end < 1 : edge.start > 0;
}

/** Whether `next` takes up the drawn segment just where `dart` leaves it. */
export function carriesOn({ edge, backwards }: Dart, next: Dart): boolean {
  if (next.edge.source !== edge.source || next.backwards !== backwards) return false;
  return backwards ? next.edge.end === edge.start : next.edge.start === edge.end;
}

/** The curves along a walk, with the pieces of each source whole again. */
export function segmentsOf(walk: readonly Dart[]): Segment[] {
  const segments: Segment[] = [];
  for (let first = 0, last = 0; first < walk.length; first = ++last) {
    while (last + 1 < walk.length && carriesOn(walk[last], walk[last + 1])) last++;
    const { edge, backwards } = walk[first];
    const [start, end] = [
      Math.min(edge.start, walk[last].edge.start),
      Math.max(edge.end, walk[last].edge.end),
    ];
    const segment = end - start === 1 ? edge.source.segment : pieceOf(edge.source.segment, start, end);
    segments.push(backwards ? reversed(segment) : segment);
  }
  return segments;
}

/** The direction in which the dart leaves, in degrees. It is taken a little way along, which parts tangent curves. */
export function headingOf({ from, twin, edge: { segment }, backwards }: Dart): number {
  if (segment.kind === "line") return angleOf(minus(twin.from.at, from.at));
  const lead = Math.min(LEAD.share, LEAD.length / lengthOf(segment));
  return angleOf(minus(pointAt(segment, backwards ? 1 - lead : lead), pointAt(segment, Number(backwards))));
}

/** The angle between two darts, from 0 to 180 degrees. */
export function angleBetween(a: Dart, b: Dart): number {
  return 180 - Math.abs(180 - (Math.abs(headingOf(a) - headingOf(b)) % 360));
}
