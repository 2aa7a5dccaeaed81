import {
  boundsOf,
  compose,
  mapPoint,
  matrixOfPose,
  moved,
  rotation,
  scaling,
  transformSegment,
  translation,
  type Matrix,
  type Point,
  type Pose,
  type Rect,
  type Segment,
} from "@lamiera/geometry";
import { cutsOf, InputError, TIPPING_SIDE, type LaserPart } from "@lamiera/model";
import { areaOf, backwards, boxOfAll, headingAt, leftOf, pointAt, type Edge } from "./curves/edge";
import { EdgeSet } from "./curves/edge-set";
import { edgesOf } from "./curves/fit";
import { Loop, runsOf, SPECK } from "./curves/loops";
import { offsetLoop } from "./curves/offset";
import { openingsOf } from "./curves/union";
import type { Settings } from "./settings";
import type { Omission } from "./types";

/** A closed path of the beam's centre. The scrap is on its left. */
export interface Contour {
  kind: "outline" | "hole";
  loop: Loop;
  box: Rect;
}

/** A part, or its mirror image, ready to be placed. In mm, with a corner of its bounds at the origin. */
export interface PartPaths {
  id: string;
  /** The true boundary. */
  metal: EdgeSet;
  /** A point of the metal. */
  innerPoint: Point;
  contours: Contour[];
  open: Edge[][];
  marks: Edge[][];
  mayTip: boolean;
  omissions: Omission[];
  /** From these coordinates to the layout's, in mm. It only turns and shifts. */
  matrixAt(pose: Pose): Matrix;
}

/**
 * How far from the path an edge's middle, and a corner, may lie before they count as not reached, in half kerfs. A round
 * beam leaves 1.41 in a square corner, and 3 in one of 39 degrees.
 */
const REACH = { middle: 1.5, corner: 3 };
const INNER_DEPTH = 0.01;

export function partPaths(
  part: LaserPart,
  mirrored: boolean,
  { scale, halfKerf, marks }: Settings,
): PartPaths {
  const bounds = boundsOf(part.outline);
  const frame = compose(scaling(mirrored ? -scale : scale, scale), translation(-bounds.x, -bounds.y));
  const fit = (segments: Segment[], closed: boolean): Edge[] =>
    edgesOf(
      segments.map((segment) => transformSegment(segment, frame)),
      closed,
    );
  const running = (sense: number, segments: Segment[]): Edge[] => {
    const loop = fit(segments, true);
    return areaOf(loop) * sense > 0 ? loop : backwards(loop);
  };
  const cuts = cutsOf(part);
  const outline = running(-1, cuts.outline);
  const holes = openingsOf(cuts.holes.map((hole) => running(1, hole)).filter((hole) => hole.length > 1));
  const metal = new EdgeSet([outline, ...holes].flat());

  const contours: Contour[] = [];
  const omissions: Omission[] = [];
  for (const ring of [outline, ...holes]) {
    const loops = ring.length > 1 ? offsetLoop(ring, halfKerf) : undefined;
    if (!loops) throw tangled(part, ring === outline);
    for (const edges of loops)
      contours.push({
        kind: areaOf(edges) < 0 ? "outline" : "hole",
        loop: new Loop(edges),
        box: boxOfAll(edges),
      });
    const at = unreached(ring, loops, halfKerf);
    if (at) omissions.push({ kind: loops.length === 0 ? "narrow-hole" : "narrow-slot", part: part.id, at });
  }

  // A bend line may cross a window, where another part may lie.
  const onMetal = (edge: Edge): Edge[] =>
    metal.clip(edge, (middle) => metal.contains(middle) && !metal.isWithin(0.001, middle));
  const drawnMarks = marks ? (part.drawing?.paths ?? []).filter(({ role }) => role === "mark") : [];
  const longest = outline.reduce((best, edge) => (edge.length > best.length ? edge : best));
  const middle = pointAt(longest, 0.5);
  return {
    id: part.id,
    metal,
    innerPoint: moved(middle, leftOf(headingAt(longest, middle)), -INNER_DEPTH),
    contours,
    open: cuts.open.flatMap((path) => runsOf(fit(path, false))),
    marks: drawnMarks.flatMap(({ segments, closed }) => runsOf(fit(segments, closed).flatMap(onMetal))),
    mayTip: Math.min(bounds.width, bounds.height) * scale < TIPPING_SIDE,
    omissions,
    matrixAt: (pose) => {
      const [x, y] = mapPoint(matrixOfPose(pose), [bounds.x, bounds.y]);
      return compose(translation(x * scale, y * scale), rotation(pose.rotation));
    },
  };
}

/** The middle of a hole that the kerf does not fit, or a place in a slot or a neck that it does not. */
function unreached(ring: Edge[], loops: Edge[][], halfKerf: number): Point | undefined {
  if (loops.length === 0) {
    const { x, y, width, height } = boxOfAll(ring);
    return [x + width / 2, y + height / 2];
  }
  const path = new EdgeSet(loops.flat());
  const middles = ring.map((edge) => pointAt(edge, 0.5));
  const beyond = (points: Point[], reach: number): Point | undefined =>
    points.find((point) => !path.isWithin(reach * halfKerf + SPECK, point));
  const corners = ring.map(({ from }) => from);
  const far = beyond(middles, REACH.middle) ?? beyond(corners, REACH.corner);
  if (far || loops.length === 1) return far;
  // A neck has parted the path, so the loops come nearest to each other there.
  const [first, rest] = [loops[0].map(({ from }) => from), new EdgeSet(loops.slice(1).flat())];
  return first.find((point) => rest.isWithin(4 * halfKerf, point)) ?? first[0];
}

function tangled({ id }: LaserPart, isOutline: boolean): InputError {
  return new InputError({
    place: `part ${JSON.stringify(id)}`,
    cause: `${isOutline ? "its outline" : "one of its holes"} is too small or too tangled to offset by the kerf`,
    remedy: "Redraw it without lines that cross or double back",
  });
}
