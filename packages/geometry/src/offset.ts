import ClipperLib from "clipper-lib";
import { ClipperFrame, outermost } from "./clipper";
import { clockwise, counterClockwise, signedArea } from "./polygon";
import type { Shape } from "./types";

/**
 * The shape grown by `distance`, with its outline counter-clockwise and its holes clockwise. Corners are squared
 * off, so the result contains the true offset, to within a few hundred-millionths of the shape's size. Holes may
 * vanish or split, and a narrow mouth may close into a new hole.
 */
export function inflate(shape: Shape, distance: number): Shape {
  const outline = counterClockwise(shape.outline);
  const holes = shape.holes.map(clockwise);
  if (distance <= 0) return { outline, holes };

  const frame = new ClipperFrame(outline, 2 * distance);
  const offset = new ClipperLib.ClipperOffset();
  const paths = [outline, ...holes].map((ring) => frame.path(ring));
  offset.AddPaths(paths, ClipperLib.JoinType.jtSquare, ClipperLib.EndType.etClosedPolygon);
  const grown: ClipperLib.Paths = [];
  offset.Execute(grown, distance * frame.scale);
  const rings = grown.map((path) => frame.ring(path));
  return { outline: outermost(rings), holes: rings.filter((ring) => signedArea(ring) < 0) };
}
