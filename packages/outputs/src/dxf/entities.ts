import {
  clamped,
  distance,
  endOf,
  linesThrough,
  normalAngle,
  pointOnArc,
  reversed,
  sampleSegment,
  startOf,
} from "@lamiera/geometry";
import {
  MILLIMETRES,
  textAnchor,
  type ArcSegment,
  type DrawingText,
  type LineSegment,
  type Point,
  type Segment,
  type SplineSegment,
} from "@lamiera/model";
import { printable } from "../text/markup";
import { pointTags, tag, type DxfFile } from "./file";
import { LONGEST_STRING, type Style } from "./tables";

/** Ends this near are one point. */
const NEGLIGIBLE = 1e-6;

/** A bulge grows without bound as its arc nears a full turn, so longer arcs are halved. */
const LONGEST_BULGE = 300;

/** In mm: how far the chords that stand for a spline or an ellipse in R12 may stray from it. */
const CHORD_TOLERANCE = 0.01;

const SPLINE_FLAGS = { closed: 1, rational: 4, planar: 8 };
/** Of knots, control points and fit points. */
const SPLINE_TOLERANCES = tag(42, 1e-10, 10) + tag(43, 1e-10, 10) + tag(44, 1e-10, 10);
const ALIGNMENTS = { left: 0, center: 1, right: 2, fit: 5, baseline: 0, bottom: 1, middle: 2, top: 3 };

interface Vertex {
  point: Point;
  bulge?: number;
}

const isLineOrArc = (segment: Segment): segment is LineSegment | ArcSegment =>
  segment.kind === "line" || segment.kind === "arc";

export function addRing(dxf: DxfFile, ring: readonly Point[], style: Style): void {
  addPolyline(
    dxf,
    ring.map((point) => ({ point })),
    true,
    style,
  );
}

/** The same curves in the forms that the file's version holds. Do this once for a part, before its copies are placed. */
export function writable({ version, units }: DxfFile, segments: Segment[]): Segment[] {
  return segments.flatMap((segment) => {
    if (isLineOrArc(segment)) return segment;
    if (version === "r12")
      return linesThrough(sampleSegment(segment, CHORD_TOLERANCE / MILLIMETRES[units]), false);
    return segment.kind === "spline" ? clamped(segment) : segment;
  });
}

/** Lines and arcs become one polyline with bulges, which CAM takes as one contour. Other curves stay entities. */
export function addPath(dxf: DxfFile, segments: Segment[], closed: boolean, style: Style): void {
  if (segments.length > 1 && segments.every(isLineOrArc))
    addPolyline(dxf, verticesOf(segments, closed), closed, style);
  else for (const segment of segments) addSegment(dxf, segment, style);
}

function addPolyline(dxf: DxfFile, vertices: Vertex[], closed: boolean, style: Style): void {
  const flags = tag(70, Number(closed));
  const bulgeTag = ({ bulge }: Vertex): string => (bulge ? tag(42, bulge, 12) : "");
  if (dxf.version !== "r12") {
    const points = vertices.map(
      (vertex) => tag(10, vertex.point[0]) + tag(20, vertex.point[1]) + bulgeTag(vertex),
    );
    return dxf.add("LWPOLYLINE", style, ["AcDbPolyline", tag(90, vertices.length) + flags + points.join("")]);
  }
  dxf.add("POLYLINE", style, ["AcDb2dPolyline", tag(66, 1) + pointTags(10, [0, 0]) + flags]);
  const { layer } = style;
  for (const vertex of vertices)
    dxf.add("VERTEX", { layer }, ["AcDb2dVertex", pointTags(10, vertex.point) + bulgeTag(vertex)]);
  dxf.add("SEQEND", { layer });
}

function verticesOf(segments: (LineSegment | ArcSegment)[], closed: boolean): Vertex[] {
  return segments.flatMap((segment, index) => {
    const vertices = segment.kind === "line" ? [{ point: segment.from }] : bulgesOf(segment);
    const following = segments[closed ? (index + 1) % segments.length : index + 1] as Segment | undefined;
    const [end, next] = [endOf(segment), following && startOf(following)];
    // An arc keeps its own end across a small gap; stretched to the next start it would bulge elsewhere.
    const joined = next && distance(end, next) < NEGLIGIBLE;
    return joined ? vertices : [...vertices, { point: end }];
  });
}

function bulgesOf(arc: ArcSegment): Vertex[] {
  const pieces = Math.ceil(Math.abs(arc.sweep) / LONGEST_BULGE);
  const sweep = arc.sweep / pieces;
  return Array.from({ length: pieces }, (_, i) => ({
    point: pointOnArc(arc, arc.start + i * sweep),
    bulge: Math.tan((sweep * Math.PI) / 720),
  }));
}

export function addSegment(dxf: DxfFile, segment: Segment, style: Style): void {
  if (segment.kind === "line")
    return dxf.add("LINE", style, ["AcDbLine", pointTags(10, segment.from) + pointTags(11, segment.to)]);
  if (segment.kind === "spline") return dxf.add("SPLINE", style, ["AcDbSpline", splineTags(segment)]);
  // DXF's arcs and ellipses run counter-clockwise only.
  if (segment.sweep < 0) return addSegment(dxf, reversed(segment), style);
  const center = pointTags(10, segment.center);
  const whole = segment.sweep > 360 - NEGLIGIBLE;
  const [start, end] = whole ? [0, 360] : [segment.start, segment.start + segment.sweep].map(normalAngle);
  if (segment.kind === "ellipse") {
    const span = tag(41, (start * Math.PI) / 180, 15) + tag(42, (end * Math.PI) / 180, 15);
    const axes = pointTags(11, segment.major) + tag(40, segment.ratio, 15);
    return dxf.add("ELLIPSE", style, ["AcDbEllipse", center + axes + span]);
  }
  const circle: [string, string] = ["AcDbCircle", center + tag(40, segment.radius)];
  if (whole) dxf.add("CIRCLE", style, circle);
  else dxf.add("ARC", style, circle, ["AcDbArc", tag(50, start) + tag(51, end)]);
}

function splineTags(spline: SplineSegment): string {
  const { degree, knots, controlPoints, weights = [] } = spline;
  const closed = distance(startOf(spline), endOf(spline)) < NEGLIGIBLE;
  const flags =
    SPLINE_FLAGS.planar |
    (closed ? SPLINE_FLAGS.closed : 0) |
    (weights.length > 0 ? SPLINE_FLAGS.rational : 0);
  return [
    tag(210, 0) + tag(220, 0) + tag(230, 1),
    tag(70, flags) + tag(71, degree) + tag(72, knots.length) + tag(73, controlPoints.length) + tag(74, 0),
    SPLINE_TOLERANCES,
    ...knots.map((knot) => tag(40, knot, 15)),
    ...weights.map((weight) => tag(41, weight, 15)),
    ...controlPoints.map((point) => pointTags(10, point)),
  ].join("");
}

export function addText(dxf: DxfFile, text: Omit<DrawingText, "layer">, style: Style): void {
  const { at, height, rotation, widthFactor = 1, align = "left", verticalAlign = "baseline" } = text;
  const [across, up] = [ALIGNMENTS[align], ALIGNMENTS[verticalAlign]];
  const tags = [
    pointTags(10, at) + tag(40, height),
    `1\n${literalText(text.text, dxf.version === "r12")}\n`,
    rotation ? tag(50, rotation) : "",
    widthFactor === 1 ? "" : tag(41, widthFactor),
    across || up ? tag(72, across) + pointTags(11, textAnchor({ ...text, layer: style.layer })) : "",
  ];
  dxf.add("TEXT", style, ["AcDbText", tags.join("")], ["AcDbText", up ? tag(73, up) : ""]);
}

/** A user's text, with DXF's own codes (`%%d`, `\U+00B0`, `^J`) made literal. R12 has no UTF-8, so it stays ASCII. */
function literalText(text: string, ascii: boolean): string {
  const escaped = (char: string): string =>
    `\\U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  const literal = printable(text.slice(0, LONGEST_STRING))
    .replace(/%{2,}/g, (run) => "%%%".repeat(run.length))
    .replace(/\\(?=[UM]\+)/gi, escaped)
    .replaceAll("^", "^ ");
  return ascii ? literal.replace(/[^ -~]/g, escaped) : literal;
}
