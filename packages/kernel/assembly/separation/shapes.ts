/** What is nested: outlines, the bodies made of them, and each body's orientations. */
import { List, list } from "./arrays";
import { bodyCount, shapeCount } from "./settings";

/** Angles are whole millionths of a degree, so that relative angles are exact. */
export const FULL_TURN = 360_000_000;

@unmanaged
export class Vertex {
  x: f64;
  y: f64;
}

/** Material lies on the left: the first ring runs counter-clockwise, and holes clockwise. */
@unmanaged
export class Ring {
  vertices: List<Vertex>;
  count: i32;
  area: f64;
}

@unmanaged
export class Outline {
  rings: List<Ring>;
  count: i32;
  /** The area of the largest hole, or pocket of the convex hull. */
  cavity: f64;
}

/** A part, or an obstacle on the stock. */
@unmanaged
export class Body {
  /** Grown by half the spacing, and simplified outward for speed or for accuracy. */
  coarse: Outline;
  fine: Outline;
  /** Not grown: what counts against an obstacle. */
  bare: Outline;
  isObstacle: i32;
  /** The square root of the convex hull's area. */
  size: f32;
  /** This body's factor in the cost of an overlap. */
  bulk: f32;
  /** The cell of the lattice on which its positions are rated. Cells differ by powers of two. */
  cell: f32;
}

/** A body in one orientation: mirrored first, then rotated. */
@unmanaged
export class Shape {
  /** Where the body's x and y axes point. */
  xx: f64;
  xy: f64;
  yx: f64;
  yy: f64;
  /** The true outline's bounds, which must stay inside the walls. */
  left: f64;
  bottom: f64;
  right: f64;
  top: f64;
  /** Bounds that hold every outline of the body. */
  reachLeft: f32;
  reachBottom: f32;
  reachRight: f32;
  reachTop: f32;
  body: i32;
  angle: i32;
  mirrored: i32;
  size: f32;
  bulk: f32;
  cell: f32;
  /** A copy in this shape may jump to the `choices` shapes from `firstChoice` on. */
  firstChoice: i32;
  choices: i32;
  /** The shapes one small turn away, or this one if the body turns only in jumps. */
  turnedLeft: i32;
  turnedRight: i32;
  /** A like shape with the same cell, which stands in for this one on cost maps. */
  standIn: i32;
  private padding: i32;
}

export const bodies = list<Body>(bodyCount);
export const shapes = list<Shape>(shapeCount);

export function newOutline(ringCount: i32, cavity: f64): Outline {
  const outline = list<Outline>(1)[0];
  outline.rings = list<Ring>(ringCount);
  outline.count = ringCount;
  outline.cavity = cavity;
  return outline;
}

/** Gives the address at which the caller writes the ring's coordinates. */
export function newRing(outline: Outline, index: i32, count: i32, area: f64): usize {
  const ring = outline.rings[index];
  ring.vertices = list<Vertex>(count);
  ring.count = count;
  ring.area = area;
  return ring.vertices.address(0);
}

export function setBody(
  index: i32,
  coarse: Outline,
  fine: Outline,
  bare: Outline,
  isObstacle: i32,
  size: f32,
  bulk: f32,
  cell: f32,
): void {
  const body = bodies[index];
  body.coarse = coarse;
  body.fine = fine;
  body.bare = bare;
  body.isObstacle = isObstacle;
  body.size = size;
  body.bulk = bulk;
  body.cell = cell;
}

export function setShape(index: i32, body: i32, angle: i32, mirrored: i32, cos: f64, sin: f64): void {
  const shape = shapes[index];
  const flip = mirrored ? -1.0 : 1.0;
  shape.body = body;
  shape.angle = angle;
  shape.mirrored = mirrored;
  shape.xx = flip * cos;
  shape.xy = flip * sin;
  shape.yx = -sin;
  shape.yy = cos;
  shape.size = bodies[body].size;
  shape.bulk = bodies[body].bulk;
  shape.cell = bodies[body].cell;
  shape.reachLeft = shape.reachBottom = Infinity;
  shape.reachRight = shape.reachTop = -Infinity;
  extendReach(shape, bodies[body].coarse.rings[0]);
  extendReach(shape, bodies[body].fine.rings[0]);
}

function extendReach(shape: Shape, ring: Ring): void {
  // Covers the rounding to f32.
  const generously = 1.000001;
  for (let i = 0; i < ring.count; i++) {
    const vertex = ring.vertices[i];
    const x = <f32>((vertex.x * shape.xx + vertex.y * shape.yx) * generously);
    const y = <f32>((vertex.x * shape.xy + vertex.y * shape.yy) * generously);
    shape.reachLeft = min(shape.reachLeft, x);
    shape.reachRight = max(shape.reachRight, x);
    shape.reachBottom = min(shape.reachBottom, y);
    shape.reachTop = max(shape.reachTop, y);
  }
}

export function setShapeBounds(index: i32, left: f64, bottom: f64, right: f64, top: f64): void {
  const shape = shapes[index];
  shape.left = left;
  shape.bottom = bottom;
  shape.right = right;
  shape.top = top;
}

export function setShapeLinks(
  index: i32,
  firstChoice: i32,
  choices: i32,
  turnedLeft: i32,
  turnedRight: i32,
  standIn: i32,
): void {
  const shape = shapes[index];
  shape.firstChoice = firstChoice;
  shape.choices = choices;
  shape.turnedLeft = turnedLeft;
  shape.turnedRight = turnedRight;
  shape.standIn = standIn;
}
