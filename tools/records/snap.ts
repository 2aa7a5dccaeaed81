/**
 * Turns a plan of a strip instance, whose copies may overlap within the tolerance, into a layout that check.ts passes.
 * Each near pair of triangles keeps to the edge that parts it best, and the copies are pushed until all such edges hold.
 *
 * Usage: tsx tools/records/snap.ts INSTANCE PLAN > LAYOUT
 */
import { parse } from "node:path";
import { Random, type Plan } from "@lamiera/model";
import { decimalOf, edgesOf, faultsOf, readJson, trianglesAt, turnOf, unitsOf } from "./exact";
import type { Instance, Pose, Triangle, Vector } from "./exact";

/** Copies move on a grid of this many units. Pairs count as near within so many cells of it. */
const CELL = 1000n;
const NEAR = 1e7;
const MOST_SWEEPS = 3e6;

/** `normal . (shift of second - shift of first) >= depth`, in cells. The strip's border is copy -1, which stays. */
interface Constraint {
  first: number;
  second: number;
  normal: number[];
  depth: number;
}

function partingOf(first: number, own: Triangle, second: number, other: Triangle): Constraint[] {
  return edgesOf(own).map(([from, to]) => {
    const normal = [Number(to[1] - from[1]), Number(from[0] - to[0])];
    const length = Math.hypot(...normal);
    const deepest = Math.max(...other.map((point) => Number(turnOf(from, to, point))));
    return { first, second, normal: normal.map((n) => n / length), depth: deepest / length / Number(CELL) };
  });
}

function constraintsOf(copies: Triangle[][], height: bigint): Constraint[] {
  const walls = (second: number, [x, y]: Vector): Constraint[] =>
    [
      { normal: [1, 0], units: -x },
      { normal: [0, 1], units: -y },
      { normal: [0, -1], units: y - height },
    ].map(({ normal, units }) => ({ first: -1, second, normal, depth: Number(units) / Number(CELL) }));
  const parting = (i: number, a: Triangle, j: number, b: Triangle): Constraint =>
    [...partingOf(i, a, j, b), ...partingOf(j, b, i, a)].reduce((p, q) => (q.depth < p.depth ? q : p));
  return copies
    .flatMap((own, i) => [
      ...own.flat().flatMap((point) => walls(i, point)),
      ...copies.slice(0, i).flatMap((other, j) => own.flatMap((a) => other.map((b) => parting(i, a, j, b)))),
    ])
    .filter(({ depth }) => depth > -NEAR);
}

/** The relaxation method for linear inequalities (Agmon; Motzkin and Schoenberg, 1954), in whole steps. */
function shiftsFor(count: number, constraints: readonly Constraint[]): number[][] {
  const random = new Random(1);
  const shifts = Array.from({ length: count + 1 }, () => [0, 0]);
  for (let sweep = 0, isMet = false; !isMet && sweep < MOST_SWEEPS; sweep++) {
    isMet = true;
    for (const { first, second, normal, depth } of constraints) {
      const [a, b] = [shifts[first + 1], shifts[second + 1]];
      const violation = depth - normal[0] * (b[0] - a[0]) - normal[1] * (b[1] - a[1]);
      if (violation <= 1e-6) continue;
      isMet = false;
      const [moved, sign] = first < 0 || random.next() < 0.5 ? [b, 1] : [a, -1];
      normal.forEach((n, axis) => (moved[axis] += Math.floor(sign * n * violation + random.next())));
    }
  }
  return shifts.slice(1);
}

const [instanceFile, planFile] = process.argv.slice(2);
const instance = readJson<Instance>(instanceFile);
const rough = readJson<Plan>(planFile).layouts[0].placements.map(({ part, rotation, x, y }): Pose => [
  Number(part),
  rotation,
  x.toFixed(9),
  y.toFixed(9),
]);
const copies = rough.map((pose) => trianglesAt(instance, pose));
const shifts = shiftsFor(copies.length, constraintsOf(copies, unitsOf(instance.strip_height)));
const poses = rough.map(([item, degrees, ...at], copy): Pose => {
  const [x, y] = at.map((value, axis) => decimalOf(unitsOf(value) + CELL * BigInt(shifts[copy][axis])));
  return [item, degrees, x, y];
});
const front = poses
  .flatMap((pose) => trianglesAt(instance, pose).flat())
  .reduce((most, [x]) => (x > most ? x : most), 0n);
const layout = { instance: parse(instanceFile).name, length: decimalOf(front), poses };
const faults = faultsOf(instance, layout);
if (faults.length > 0) throw new Error(`The copies could not be parted: ${faults.join("; ")}.`);
console.log(JSON.stringify(layout));
