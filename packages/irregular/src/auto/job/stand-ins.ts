import { applyPose, direction, dot, type Point } from "@lamiera/geometry";
import type { Body, Orientation } from "@lamiera/kernel";
import { TUNING } from "../tuning";

/** Shapes are compared by how far they reach in these directions. */
const DIRECTIONS = Array.from({ length: TUNING.directions }, (_, i) =>
  direction((360 * i) / TUNING.directions),
);

interface Silhouette {
  shape: number;
  body: Body;
  reaches: number[];
}

/**
 * Cost maps need a raster for each pair of shapes, which a job of many distinct parts cannot afford. There, shapes of
 * a like silhouette share one stand-in on the maps. Overlap is still judged on the shapes themselves.
 */
export function withSharedStandIns(
  shapes: readonly Orientation[],
  bodies: readonly Body[],
): readonly Orientation[] {
  // A hole, or an obstacle, is nothing like its silhouette.
  const isPlain = ({ coarse, isObstacle }: Body): boolean => !isObstacle && coarse.rings.length === 1;
  const mapped = shapes.flatMap(({ standIn, body }, shape) =>
    standIn === shape && isPlain(bodies[body]) ? [shape] : [],
  );
  if (mapped.length <= TUNING.mostMappedShapes) return shapes;

  const silhouettes = mapped.map((shape) => silhouetteOf(shape, shapes[shape], bodies[shapes[shape].body]));
  silhouettes.sort((a, b) => b.body.size - a.body.size);
  let leaders: Map<number, number> | undefined;
  for (let tolerance = TUNING.likeness.first; !leaders; tolerance *= TUNING.likeness.growth) {
    leaders = grouped(
      silhouettes,
      tolerance,
      tolerance < TUNING.likeness.last ? TUNING.sharedStandIns : Infinity,
    );
  }
  return shapes.map((shape) => ({ ...shape, standIn: leaders.get(shape.standIn) ?? shape.standIn }));
}

function silhouetteOf(shape: number, { rotation, mirrored }: Orientation, body: Body): Silhouette {
  const ring = applyPose(body.coarse.rings[0] as Point[], { x: 0, y: 0, rotation, mirrored });
  const reach = (way: Point): number => Math.max(...ring.map((point) => dot(point, way)));
  return { shape, body, reaches: DIRECTIONS.map(reach) };
}

/** Leader clustering: each shape's leader, or undefined if there would be more than `most` of them. */
function grouped(
  silhouettes: Silhouette[],
  tolerance: number,
  most: number,
): Map<number, number> | undefined {
  const leaders: Silhouette[] = [];
  const leaderOf = new Map<number, number>();
  for (const own of silhouettes) {
    const allowed = tolerance * own.body.size;
    const isAlike = ({ body, reaches }: Silhouette): boolean =>
      body.cell === own.body.cell && reaches.every((reach, i) => Math.abs(reach - own.reaches[i]) <= allowed);
    const leader = leaders.findLast(isAlike);
    if (!leader && leaders.push(own) > most) return undefined;
    leaderOf.set(own.shape, (leader ?? own).shape);
  }
  return leaderOf;
}
