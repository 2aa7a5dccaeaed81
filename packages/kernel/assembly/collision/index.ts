/**
 * The collision engine of the thesis's section 7.2. An instance is one scene: shapes, obstacles made of them, and a
 * probe that is tested against the obstacles. A test fails fast: boxes, poles, piers, then edges and containment.
 */
import { Body } from "./body";
import { NarrowPhase } from "./narrow-phase";
import { Obstacles } from "./obstacles";
import { deepestPoleOverlap, polesCollide } from "./pole-phase";
import { Segment } from "./segment";
import { Shape } from "./shape";

const shapes: Shape[] = [];
const obstacles = new Obstacles();
const narrowPhase = new NarrowPhase();
const probe = new Body();
let spacing: f64 = 0;

export function setSpacing(distance: f64): void {
  spacing = distance;
}

/** Starts a shape and gives its number. Its edges, poles and piers follow, measured from its centre. */
export function addShape(centreX: f64, centreY: f64, outlineEdges: i32, edges: i32, poles: i32): i32 {
  const shape = new Shape(centreX, centreY, outlineEdges, edges, poles);
  narrowPhase.reserveFor(shape);
  return shapes.push(shape) - 1;
}

export function addEdge(shape: i32, x0: f64, y0: f64, x1: f64, y1: f64): void {
  shapes[shape].addEdge(new Segment().set(x0, y0, x1, y1));
}

export function addPole(shape: i32, x: f32, y: f32, radius: f32): void {
  shapes[shape].poles.add(x, y, radius);
}

export function addPier(shape: i32, x0: f64, y0: f64, x1: f64, y1: f64): void {
  shapes[shape].piers.push(new Segment().set(x0, y0, x1, y1));
}

export function aim(shape: i32, cos: f64, sin: f64, flip: f64): void {
  probe.turn(shapes[shape], cos, sin, flip);
}

export function placeAt(slot: i32, x: f64, y: f64): void {
  obstacles.place(slot, probe, x, y);
}

export function remove(slot: i32): void {
  obstacles.remove(slot);
}

export function collidesAt(x: f64, y: f64): bool {
  probe.moveTo(x, y);
  obstacles.findNear(probe, spacing);
  if (polesCollide(probe, obstacles, spacing)) return true;
  for (let i = 0; i < obstacles.nearCount; i++) {
    if (narrowPhase.collide(probe, obstacles.near[i], spacing)) return true;
  }
  return false;
}

/** The overlap metric of the thesis's section 7.4, with every pole grown by half the spacing. */
export function overlapAt(x: f64, y: f64): f64 {
  probe.moveTo(x, y);
  obstacles.findNear(probe, 0);
  const deepest = deepestPoleOverlap(probe, obstacles);
  if (deepest >= 0) return deepest + spacing;
  // The nearest pole may belong to an obstacle whose box is clear of the probe's.
  const searched = obstacles.nearCount;
  obstacles.findNear(probe, min(-deepest, f32.MAX_VALUE / 2));
  return (obstacles.nearCount == searched ? deepest : deepestPoleOverlap(probe, obstacles)) + spacing;
}

/** The area that the probe's box shares with the obstacles' boxes, summed. */
export function boxOverlapAt(x: f64, y: f64): f64 {
  probe.moveTo(x, y);
  obstacles.findNear(probe, 0);
  let area: f64 = 0;
  for (let i = 0; i < obstacles.nearCount; i++) {
    const body = obstacles.near[i];
    const width = min(-probe.gapX(body), 2 * min(probe.halfWidth, body.halfWidth));
    const height = min(-probe.gapY(body), 2 * min(probe.halfHeight, body.halfHeight));
    area += width * height;
  }
  return area;
}

/** Counts the distinct tangents where the probe is within `play` of colliding. `contactAngle` gives each. */
export function findContactsAt(x: f64, y: f64, play: f64): i32 {
  probe.moveTo(x, y);
  obstacles.findNear(probe, spacing + play);
  narrowPhase.contactCount = 0;
  for (let i = 0; i < obstacles.nearCount; i++)
    narrowPhase.findContacts(probe, obstacles.near[i], spacing + play);
  return narrowPhase.contactCount;
}

export function contactAngle(index: i32): f64 {
  return narrowPhase.contacts[index];
}
