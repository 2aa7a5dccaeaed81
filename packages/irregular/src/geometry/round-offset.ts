import {
  ClipperFrame,
  clockwise,
  counterClockwise,
  inflate,
  outermost,
  signedArea,
  type Shape,
} from "@lamiera/geometry";
import ClipperLib from "clipper-lib";

/** Clipper's last chord of an arc may sag by up to 2.25 times its tolerance. */
const MOST_SAG = 2.5;

/**
 * The shape grown by `distance`, as `inflate` gives it, but with corners that follow their arcs to within a few times
 * the share `error` of the distance. Straight edges stay exact, and the result still contains the true offset.
 */
export function inflateRound(shape: Shape, distance: number, error: number): Shape {
  const frame = new ClipperFrame(shape.outline, 2 * distance);
  const pathsOf = ({ outline, holes }: Shape): ClipperLib.Paths =>
    [counterClockwise(outline), ...holes.map(clockwise)].map((ring) => frame.path(ring));
  const offset = new ClipperLib.ClipperOffset(2, error * distance * frame.scale);
  offset.AddPaths(pathsOf(shape), ClipperLib.JoinType.jtRound, ClipperLib.EndType.etClosedPolygon);
  const round: ClipperLib.Paths = [];
  offset.Execute(round, (1 + MOST_SAG * error) * distance * frame.scale);

  const clipper = new ClipperLib.Clipper();
  clipper.AddPaths(round, ClipperLib.PolyType.ptSubject, true);
  clipper.AddPaths(pathsOf(inflate(shape, distance)), ClipperLib.PolyType.ptClip, true);
  const common: ClipperLib.Paths = [];
  const { pftNonZero } = ClipperLib.PolyFillType;
  clipper.Execute(ClipperLib.ClipType.ctIntersection, common, pftNonZero, pftNonZero);
  const rings = common.map((path) => frame.ring(path));
  return { outline: outermost(rings), holes: rings.filter((ring) => signedArea(ring) < 0) };
}
