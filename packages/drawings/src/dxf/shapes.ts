import {
  angleOf,
  between,
  conicOf,
  DEGREES_PER_RADIAN,
  distance,
  IDENTITY,
  linesThrough,
  minus,
  moved,
  normalAngle,
  transformSegment,
  type Matrix,
} from "@lamiera/geometry";
import type { Point, Segment } from "@lamiera/model";
import type { Entity } from "./entity";
import { splineOf } from "./spline";

export interface EntityShape {
  segments: Segment[];
  /** It does not lie parallel to the XY plane. */
  tilted: boolean;
}

type Vector = [x: number, y: number, z: number];

interface Vertex {
  at: Point;
  bulge: number;
}

/** Slopes and bulges below this are rounding noise. */
const FLAT = 1e-6;

/** An entity that is short of a full turn, or over it, by fewer degrees than this has a rounded pi. */
const FULL_TURN_SLACK = 0.01;

/** The curves of an entity, seen from above; undefined for a kind that has none. */
export function shapeOf(entity: Entity): EntityShape | undefined {
  switch (entity.type) {
    case "LINE":
    case "3DLINE":
      return inSpace(linesThrough([entity.point(10), entity.point(11)], false), [
        entity.number(30, 0),
        entity.number(31, 0),
      ]);
    case "CIRCLE":
      return inPlane(entity, arcOf(entity, 0, 360));
    case "ARC":
      return inPlane(entity, arcOf(entity, entity.number(50, 0), entity.number(51, 360)));
    case "ELLIPSE":
      return { segments: ellipseOf(entity), tilted: isTilted(entity) };
    case "SPLINE":
      return inSpace(splineOf(entity), entity.numbers(entity.has(10) ? 30 : 31));
    case "LWPOLYLINE":
      return inPlane(entity, bulgedPath(lightVertices(entity), entity.flag(70, 1)));
    case "POLYLINE":
      return polylineOf(entity);
    default:
      return undefined;
  }
}

function normalOf(entity: Entity): Vector {
  const [x, y, z] = [entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)];
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : [0, 0, 1];
}

export function isTilted(entity: Entity): boolean {
  return 1 - Math.abs(normalOf(entity)[2]) > FLAT;
}

function crossed([a, b, c]: Vector, [x, y, z]: Vector): Vector {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

/** From the entity's own coordinates to the drawing's, by DXF's arbitrary axis algorithm. Extrusion -z mirrors x. */
export function planeOf(entity: Entity): Matrix {
  const normal = normalOf(entity);
  if (!isTilted(entity)) return normal[2] > 0 ? IDENTITY : [-1, 0, 0, 1, 0, 0];
  const isNearZ = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const across = crossed(isNearZ ? [0, 1, 0] : [0, 0, 1], normal);
  const xAxis = across.map((value) => value / Math.hypot(...across)) as Vector;
  const yAxis = crossed(normal, xAxis);
  const elevation = entity.number(38, entity.number(30, 0));
  return [xAxis[0], xAxis[1], yAxis[0], yAxis[1], normal[0] * elevation, normal[1] * elevation];
}

function inPlane(entity: Entity, segments: Segment[]): EntityShape {
  const plane = planeOf(entity);
  if (plane === IDENTITY) return { segments, tilted: false };
  return { segments: segments.map((segment) => transformSegment(segment, plane)), tilted: isTilted(entity) };
}

function inSpace(segments: Segment[], heights: number[]): EntityShape {
  return { segments, tilted: heights.some((z) => Math.abs(z - heights[0]) > 1e-3) };
}

function sweepBetween(start: number, end: number): number {
  return Math.abs(Math.abs(end - start) - 360) < FULL_TURN_SLACK ? 360 : normalAngle(end - start);
}

function arcOf(entity: Entity, start: number, end: number): Segment[] {
  const radius = Math.abs(entity.number(40));
  return [
    {
      kind: "arc",
      center: entity.point(10),
      radius,
      start: normalAngle(start),
      sweep: sweepBetween(start, end),
    },
  ];
}

/** Unlike an arc's, its points are the drawing's own; the extrusion only says which way it turns. */
function ellipseOf(entity: Entity): Segment[] {
  const major = entity.point(11);
  const [x, y] = crossed(normalOf(entity), [...major, entity.number(31, 0)]);
  const minor = moved([0, 0], [x, y], entity.number(40, 1));
  const [start, end] = [entity.number(41, 0), entity.number(42, 2 * Math.PI)].map(
    (angle) => angle * DEGREES_PER_RADIAN,
  );
  return [conicOf(entity.point(10), major, minor, start, sweepBetween(start, end) || 360)];
}

function lightVertices(entity: Entity): Vertex[] {
  const vertices = entity.points(10).map((at) => ({ at, bulge: 0 }));
  let count = 0;
  entity.codes.forEach((code, index) => {
    if (code === 10) count++;
    else if (code === 42 && count > 0) vertices[count - 1].bulge = entity.numberAt(index);
  });
  return vertices;
}

const POLYLINE_FLAGS = { closed: 1, inSpace: 8, mesh: 16 | 64 };
const SPLINE_FRAME_VERTEX = 16;

function polylineOf(entity: Entity): EntityShape | undefined {
  if (entity.flag(70, POLYLINE_FLAGS.mesh)) return undefined;
  const drawn = (entity.children ?? []).filter((vertex) => !vertex.flag(70, SPLINE_FRAME_VERTEX));
  const vertices = drawn.map((vertex) => ({ at: vertex.point(10), bulge: vertex.number(42, 0) }));
  const segments = bulgedPath(vertices, entity.flag(70, POLYLINE_FLAGS.closed));
  if (!entity.flag(70, POLYLINE_FLAGS.inSpace)) return inPlane(entity, segments);
  return inSpace(
    segments,
    drawn.map((vertex) => vertex.number(30, 0)),
  );
}

/** A bulge is the tangent of a quarter of the arc's sweep. */
function bulgedPath(vertices: Vertex[], isClosed: boolean): Segment[] {
  return (isClosed ? vertices : vertices.slice(0, -1)).map(({ at: from, bulge }, i): Segment => {
    const to = vertices[(i + 1) % vertices.length].at;
    if (Math.abs(bulge) < FLAT) return { kind: "line", from, to };
    const center = moved(between(from, to), [from[1] - to[1], to[0] - from[0]], (1 / bulge - bulge) / 4);
    const sweep = 4 * Math.atan(bulge) * DEGREES_PER_RADIAN;
    return {
      kind: "arc",
      center,
      radius: distance(center, from),
      start: angleOf(minus(from, center)),
      sweep,
    };
  });
}
