/**
 * A no-fit polygon as it is kept: the positions of B's origin, in A's frame, at which the two overlap.
 *
 *   NoFit header | EdgeBlock x blockCount | Line x edgeCount | a byte for each grid cell
 */
import { Fast } from "./arrays";
import { BoundaryEdge, Loops } from "./trace";

/** The most cells along either side of a grid. */
const GRID_SIDE: f32 = 128;

/** Depths are kept as levels from 0 to this, finer near the boundary: the level squared, in `depthUnit`s. */
export const TOP_LEVEL: f32 = 15;

/** A bound on the error of the f32 pass, relative to the polygon's extent. */
const ROUNDING: f32 = 3e-7;

/** Four edges, a lane each. */
@unmanaged
export class EdgeBlock {
  x: v128;
  y: v128;
  dx: v128;
  dy: v128;
  /** Kept exactly, so that a ray through a vertex is counted once. */
  endY: v128;
  inverseSquare: v128;
}

/** One lane of an `EdgeBlock`. */
@unmanaged
export class Edge {
  @inline get x(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<EdgeBlock>("x"));
  }
  @inline get y(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<EdgeBlock>("y"));
  }
  @inline get dx(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<EdgeBlock>("dx"));
  }
  @inline get dy(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<EdgeBlock>("dy"));
  }
  @inline get endY(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<EdgeBlock>("endY"));
  }
  @inline get length(): f32 {
    return sqrt(this.dx * this.dx + this.dy * this.dy);
  }
  @inline get inverseSquare(): f32 {
    return load<f32>(changetype<usize>(this), offsetof<EdgeBlock>("inverseSquare"));
  }
  /** The share of the edge at which it comes nearest to the point. */
  @inline nearestShare(x: f32, y: f32): f32 {
    return Fast.clamp<f32>(((x - this.x) * this.dx + (y - this.y) * this.dy) * this.inverseSquare, 0, 1);
  }
  span(x: f32, y: f32, endX: f32, endY: f32): void {
    const lane = changetype<usize>(this);
    store<f32>(lane, x, offsetof<EdgeBlock>("x"));
    store<f32>(lane, y, offsetof<EdgeBlock>("y"));
    store<f32>(lane, endX - x, offsetof<EdgeBlock>("dx"));
    store<f32>(lane, endY - y, offsetof<EdgeBlock>("dy"));
    store<f32>(lane, endY, offsetof<EdgeBlock>("endY"));
    store<f32>(
      lane,
      1 / (this.dx * this.dx + this.dy * this.dy + 1e-30),
      offsetof<EdgeBlock>("inverseSquare"),
    );
  }
}

/** An edge's exact line of contact: the parts overlap by `offset - normal . point`. */
@unmanaged
export class Line {
  normalX: f64;
  normalY: f64;
  offset: f64;
  /** The edges that meet this one in a notch of the polygon, or -1. */
  notchBefore: i32;
  notchAfter: i32;
}

@unmanaged
export class NoFit {
  /** The grid's points are whole multiples of its cell, from these on. */
  firstColumn: i32;
  firstRow: i32;
  cellsPerUnit: f32;
  columns: i32;
  rows: i32;
  depthUnit: f32;
  /** A byte holds 0 until it is first used, then 1 + its level. */
  grid: usize;
  lines: usize;
  edgeCount: i32;
  blockCount: i32;
  /** Enough low bits to hold an edge's index. */
  indexMask: i32;
  /** Nearer to the boundary than this, f32 cannot tell inside from outside. */
  blur: f32;

  setEdgeCount(count: i32): void {
    this.edgeCount = count;
    this.blockCount = (count + 3) >> 2;
    this.indexMask = -1 >>> clz(count + 3);
    // Spare lanes are points too far away ever to be nearest.
    for (; count & 3; count++) this.edge(count).span(1e15, 0, 1e15, 0);
  }
  @inline block(index: i32): EdgeBlock {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.blockCount, "No such edge");
    return changetype<EdgeBlock>(changetype<usize>(this) + offsetof<NoFit>() + index * offsetof<EdgeBlock>());
  }
  @inline line(index: i32): Line {
    if (!ASC_NO_ASSERT) assert(<u32>index < <u32>this.edgeCount, "No such line");
    return changetype<Line>(this.lines + index * offsetof<Line>());
  }
  @inline edge(index: i32): Edge {
    return changetype<Edge>(changetype<usize>(this.block(index >> 2)) + ((index & 3) << 2));
  }
}

/** An upper bound on the bytes that `pack` takes for a boundary. */
export function packedSizeBound(boundary: Loops): usize {
  const edgeBytes = offsetof<EdgeBlock>() / 4 + offsetof<Line>();
  return (
    offsetof<NoFit>() + <usize>(boundary.count + 4) * edgeBytes + <usize>((GRID_SIDE + 2) * (GRID_SIDE + 2))
  );
}

/** Packs a boundary at `noFit`, and gives the address after it. `cell` is the grid's, if there is room. */
export function pack(boundary: Loops, noFit: NoFit, cell: f32): usize {
  let count = 0;
  for (let i = 0; i < boundary.count; i++) count += i32(startsEdge(boundary, i));
  noFit.setEdgeCount(count);
  noFit.lines = changetype<usize>(noFit) + offsetof<NoFit>() + noFit.blockCount * offsetof<EdgeBlock>();
  packEdges(boundary, noFit);
  noFit.grid = noFit.lines + count * offsetof<Line>();
  layOutGrid(noFit, cell);
  return (noFit.grid + noFit.columns * noFit.rows + 15) & ~15;
}

/** Stretches of one true line make one edge. A loop's first stretch always starts one. */
function startsEdge(boundary: Loops, index: i32): bool {
  const edge = boundary[index];
  const before = boundary[edge.previous];
  const change = abs(edge.normalX - before.normalX) + abs(edge.normalY - before.normalY);
  return edge.previous > index || change + abs(edge.offset - before.offset) > 1e-11;
}

function packEdges(boundary: Loops, noFit: NoFit): void {
  let count = 0;
  let loopStart = 0;
  for (let i = 0; i < boundary.count; i++) {
    if (!startsEdge(boundary, i)) continue;
    const from = boundary[i];
    if (from.previous > i) loopStart = count;
    let end = from.next;
    while (!startsEdge(boundary, end)) end = boundary[end].next;
    const to = boundary[end];
    noFit.edge(count).span(<f32>from.x, <f32>from.y, <f32>to.x, <f32>to.y);
    const line = noFit.line(count);
    line.normalX = from.normalX;
    line.normalY = from.normalY;
    line.offset = from.offset;
    const following = end > i ? count + 1 : loopStart;
    const notched = isNotch(from, to);
    line.notchAfter = notched ? following : -1;
    noFit.line(following).notchBefore = notched ? count : -1;
    count++;
  }
}

function isNotch(from: BoundaryEdge, to: BoundaryEdge): bool {
  return from.normalX * to.normalY - from.normalY * to.normalX < -1e-6;
}

function layOutGrid(noFit: NoFit, cell: f32): void {
  let left: f32 = Infinity;
  let bottom: f32 = Infinity;
  let right: f32 = -Infinity;
  let top: f32 = -Infinity;
  for (let i = 0; i < noFit.edgeCount; i++) {
    const edge = noFit.edge(i);
    left = Fast.min(left, edge.x);
    right = Fast.max(right, edge.x);
    bottom = Fast.min(bottom, edge.y);
    top = Fast.max(top, edge.y);
  }
  while (max(right - left, top - bottom) > GRID_SIDE * cell) cell *= 2;
  noFit.cellsPerUnit = 1 / cell;
  noFit.firstColumn = <i32>ceil(left / cell);
  noFit.firstRow = <i32>ceil(bottom / cell);
  noFit.columns = <i32>floor(right / cell) - noFit.firstColumn + 1;
  noFit.rows = <i32>floor(top / cell) - noFit.firstRow + 1;
  noFit.depthUnit = min(min(right - left, top - bottom) / 2, 16 * cell) / (TOP_LEVEL * TOP_LEVEL);
  noFit.blur = ROUNDING * max(max(right, -left), max(top, -bottom));
  memory.fill(noFit.grid, 0, noFit.columns * noFit.rows);
}
