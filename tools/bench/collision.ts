/**
 * Collision queries a second on one core, in the first layout of a laser plan, beside flatten-js on the same queries.
 * Times are CPU time. It fails if the two ever disagree.
 *
 * Usage: tsx tools/bench/collision.ts PLAN.json
 */
import { readFileSync } from "node:fs";
import { Polygon } from "@flatten-js/core";
import { CollisionEngine } from "@lamiera/kernel";
import { parsePlan, partShape, Random, partsById, type Pose, type Shape } from "@lamiera/model";
import { applyPose, boundsOf } from "@lamiera/geometry";

const QUERIES = 20_000;
/** flatten-js answers this many of them. */
const SHARED_QUERIES = 1_000;
const LEAST_SECONDS = 1;

interface Copy {
  shape: Shape;
  /** The shape's number in the engine. */
  id: number;
  pose: Pose;
}

const [file] = process.argv.slice(2);
if (!file) throw new Error("Usage: tsx tools/bench/collision.ts PLAN.json");
const { job, layouts, metrics } = parsePlan(JSON.parse(readFileSync(file, "utf8")), file);
const [{ width, height, placements }] = layouts;
const random = new Random(1);
const engine = new CollisionEngine();
const shapes = new Map(
  [...partsById(job)].map(([name, part]) => [
    name,
    { shape: partShape(part), id: engine.addShape(partShape(part)) },
  ]),
);
const copies = placements.flatMap(({ part, x, y, rotation, mirrored }): Copy[] => {
  const known = shapes.get(part);
  return known ? [{ ...known, pose: { x, y, rotation, mirrored } }] : [];
});

/** Any part at any angle, centred anywhere on the stock: what a sampling search asks. */
function anywhere(): Copy {
  const { shape, id } = random.pick(copies);
  const rotation = random.between(0, 360);
  const box = boundsOf(applyPose(shape.outline, { x: 0, y: 0, rotation }));
  const x = random.between(0, width - box.width) - box.x;
  const y = random.between(0, height - box.height) - box.y;
  return { shape, id, pose: { x, y, rotation, mirrored: false } };
}

/** A copy that was taken out, put back a little off: the hard case, in which only the edges can tell. */
function nudged({ shape, id, pose }: Copy): Copy {
  const nudge = (): number => random.between(-1, 1) * 1e-3 * height;
  return { shape, id, pose: { ...pose, x: pose.x + nudge(), y: pose.y + nudge() } };
}

function polygonOf({ shape, pose }: Copy): Polygon {
  return new Polygon([shape.outline, ...shape.holes].map((ring) => applyPose(ring, pose)));
}

function flattenCollides(obstacles: Polygon[], query: Copy): boolean {
  const polygon = polygonOf(query);
  const { box, vertices } = polygon;
  return obstacles.some(
    (other) =>
      other.box.intersect(box) &&
      (other.contains(vertices[0]) ||
        other.intersect(polygon).length > 0 ||
        polygon.contains(other.vertices[0])),
  );
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function queriesPerSecond(queries: Copy[], collides: (query: Copy) => boolean): number {
  const start = cpuSeconds();
  let asked = 0;
  for (; cpuSeconds() - start < LEAST_SECONDS; asked += queries.length)
    for (const query of queries) collides(query);
  return asked / (cpuSeconds() - start);
}

function compare(name: string, placed: Copy[], query: () => Copy): void {
  const obstacles = placed.map(({ id, pose }) => engine.place(id, pose));
  const polygons = placed.map(polygonOf);
  const queries = Array.from({ length: QUERIES }, query);
  const shared = queries.slice(0, SHARED_QUERIES);
  const ours = ({ id, pose }: Copy): boolean => engine.collides(id, pose);
  const theirs = (copy: Copy): boolean => flattenCollides(polygons, copy);
  if (shared.some((copy) => ours(copy) !== theirs(copy))) throw new Error(`${name}: the answers differ`);
  const colliding = (100 * queries.filter(ours).length) / QUERIES;
  const [fast, slow] = [queriesPerSecond(queries, ours), queriesPerSecond(shared, theirs)];
  console.log(
    `${name} (${colliding.toFixed(1)}% collide): ${(fast / 1e6).toFixed(2)} million a second; ` +
      `flatten-js ${slow.toFixed(0)}; ratio ${(fast / slow).toFixed(0)}`,
  );
  for (const obstacle of obstacles) engine.remove(obstacle);
}

console.log(`${job.name}: ${copies.length} copies, density ${(100 * metrics.utilization).toFixed(1)}%`);
compare("anywhere, any angle", copies, anywhere);
const [takenOut, left] = [copies.filter((_, i) => i % 8 === 0), copies.filter((_, i) => i % 8 !== 0)];
compare("near misses", left, () => nudged(random.pick(takenOut)));
