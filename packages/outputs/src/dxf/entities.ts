import { distance, endOf, normalAngle, pointOnArc, reversed, startOf } from "@lamiera/geometry";
import type { ArcSegment, LineSegment, Point, Segment } from "@lamiera/model";
import {
  LWPolylineFlags,
  SplineFlags,
  type CommonEntityOptions,
  type DxfWriter,
  type LWPolylineVertex,
  type vec3_t,
} from "@tarikjabiri/dxf";
import { printable } from "../text/markup";
import { LONGEST_STRING } from "./tables";

/** Smaller numbers would print with an exponent, which some controllers cannot read. */
const NEGLIGIBLE = 1e-6;

/** A bulge grows without bound as its arc nears a full turn, so longer arcs are halved. */
const LONGEST_BULGE = 300;

export function rounded(value: number): number {
  return Math.abs(value) < NEGLIGIBLE ? 0 : Math.round(value * 1e9) / 1e9;
}

export function vector([x, y]: Point): vec3_t {
  return { x: rounded(x), y: rounded(y), z: 0 };
}

export function addRing(dxf: DxfWriter, ring: readonly Point[], style: CommonEntityOptions): void {
  dxf.addLWPolyline(
    ring.map((point) => ({ point: vector(point) })),
    { ...style, flags: LWPolylineFlags.Closed },
  );
}

/** Lines and arcs become one polyline with bulges, which CAM takes as one contour. Other curves stay entities. */
export function addPath(
  dxf: DxfWriter,
  segments: Segment[],
  closed: boolean,
  style: CommonEntityOptions,
): void {
  if (segments.length > 1 && segments.every((segment) => segment.kind === "line" || segment.kind === "arc")) {
    dxf.addLWPolyline(verticesOf(segments, closed), {
      ...style,
      flags: closed ? LWPolylineFlags.Closed : LWPolylineFlags.None,
    });
  } else {
    for (const segment of segments) addSegment(dxf, segment, style);
  }
}

function verticesOf(segments: (LineSegment | ArcSegment)[], closed: boolean): LWPolylineVertex[] {
  return segments.flatMap((segment, index) => {
    const vertices = segment.kind === "line" ? [{ point: vector(segment.from) }] : bulgesOf(segment);
    const following = segments[closed ? (index + 1) % segments.length : index + 1] as Segment | undefined;
    const [end, next] = [endOf(segment), following && startOf(following)];
    // An arc keeps its own end across a small gap; stretched to the next start it would bulge elsewhere.
    const joined = next && distance(end, next) < NEGLIGIBLE;
    return joined ? vertices : [...vertices, { point: vector(end) }];
  });
}

function bulgesOf(arc: ArcSegment): LWPolylineVertex[] {
  const pieces = Math.ceil(Math.abs(arc.sweep) / LONGEST_BULGE);
  const sweep = arc.sweep / pieces;
  return Array.from({ length: pieces }, (_, i) => ({
    point: vector(pointOnArc(arc, arc.start + i * sweep)),
    bulge: rounded(Math.tan((sweep * Math.PI) / 720)),
  }));
}

function addSegment(dxf: DxfWriter, segment: Segment, style: CommonEntityOptions): void {
  if (segment.kind === "line") {
    dxf.addLine(vector(segment.from), vector(segment.to), style);
  } else if (segment.kind === "spline") {
    const { degree, knots, controlPoints, weights } = segment;
    const flags = SplineFlags.Planar | (weights ? SplineFlags.Rational : 0);
    dxf.addSpline(
      { degreeCurve: degree, knots, weights, flags, controlPoints: controlPoints.map(vector) },
      style,
    );
  } else if (segment.sweep < 0) {
    // DXF's arcs and ellipses run counter-clockwise only.
    addSegment(dxf, reversed(segment), style);
  } else {
    const center = vector(segment.center);
    const whole = segment.sweep > 360 - NEGLIGIBLE;
    const [start, end] = whole ? [0, 360] : [segment.start, segment.start + segment.sweep].map(normalAngle);
    if (segment.kind === "ellipse") {
      const [from, to] = [start, end].map((degrees) => (rounded(degrees) * Math.PI) / 180);
      dxf.addEllipse(center, vector(segment.major), segment.ratio, from, to, style);
    } else if (whole) {
      dxf.addCircle(center, rounded(segment.radius), style);
    } else {
      dxf.addArc(center, rounded(segment.radius), rounded(start), rounded(end), style);
    }
  }
}

/** A user's text, with DXF's own codes (`%%d`, `\U+00B0`, `^J`) made literal. */
export function literalText(text: string): string {
  return printable(text.slice(0, LONGEST_STRING))
    .replace(/%{2,}/g, (run) => "%%%".repeat(run.length))
    .replace(/\\(?=[UM]\+)/gi, "\\U+005C")
    .replaceAll("^", "^ ");
}
