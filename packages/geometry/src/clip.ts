import ClipperLib from "clipper-lib";
import { clockwise, counterClockwise } from "./polygon";
import type { Ring, Shape } from "./types";

/** Boolean operations on a grid with `steps` to the unit, so that round coordinates stay round. */
export class ClipGrid {
  constructor(private readonly steps: number) {}

  /** What lies in any of the first shapes, and also in the second. */
  intersection(shapes: readonly Shape[], window: Shape): Shape[] {
    const clipper = new ClipperLib.Clipper();
    clipper.StrictlySimple = true;
    clipper.AddPaths(
      shapes.flatMap((shape) => this.paths(shape)),
      ClipperLib.PolyType.ptSubject,
      true,
    );
    clipper.AddPaths(this.paths(window), ClipperLib.PolyType.ptClip, true);
    const tree = new ClipperLib.PolyTree();
    const { pftNonZero } = ClipperLib.PolyFillType;
    clipper.Execute(ClipperLib.ClipType.ctIntersection, tree, pftNonZero, pftNonZero);
    return this.shapes(tree);
  }

  /** The shape without its arms and necks that are narrower than `width`. */
  withoutNarrows(shape: Shape, width: number): Shape[] {
    const reach = (width * this.steps) / 2 - 1;
    const core = mitred(this.paths(shape), -reach);
    const grown = mitred(ClipperLib.Clipper.PolyTreeToPaths(core), reach);
    return this.intersection(this.shapes(grown), shape);
  }

  private paths({ outline, holes }: Shape): ClipperLib.Paths {
    return [counterClockwise(outline), ...holes.map(clockwise)].map((ring) =>
      ring.map(([x, y]) => ({ X: Math.round(x * this.steps), Y: Math.round(y * this.steps) })),
    );
  }

  private shapes(tree: ClipperLib.PolyTree): Shape[] {
    const ring = (path: ClipperLib.Path): Ring =>
      ClipperLib.Clipper.CleanPolygon(path, 0.5).map(({ X, Y }) => [X / this.steps, Y / this.steps]);
    const found = ClipperLib.JS.PolyTreeToExPolygons(tree);
    return found
      .map(({ outer, holes }) => ({
        outline: ring(outer),
        holes: holes.map(ring).filter(({ length }) => length > 2),
      }))
      .filter(({ outline }) => outline.length > 2);
  }
}

function mitred(paths: ClipperLib.Paths, distance: number): ClipperLib.PolyTree {
  const offset = new ClipperLib.ClipperOffset();
  offset.AddPaths(paths, ClipperLib.JoinType.jtMiter, ClipperLib.EndType.etClosedPolygon);
  const tree = new ClipperLib.PolyTree();
  offset.Execute(tree, distance);
  return tree;
}
