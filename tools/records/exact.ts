/** Strip layouts in whole numbers, with no rounding and no tolerance. It shares no code with the solver or the verifier. */
import { readFileSync } from "node:fs";

/** Lengths are counted in units of ten to the minus this power. */
const DECIMALS = 12;

export type Vector = readonly [x: bigint, y: bigint];
/** Counter-clockwise. */
export type Triangle = readonly Vector[];

/** A strip instance in sparrow's JSON. */
export interface Instance {
  name: string;
  strip_height: number;
  items: { id: number; demand: number; allowed_orientations: number[]; shape: { data: number[][] } }[];
}

/** The item is turned counter-clockwise about its origin, and then moved. Lengths are decimals, as text. */
export type Pose = [item: number, degrees: number, x: string, y: string];

export interface StripLayout {
  instance: string;
  length: string;
  poses: Pose[];
}

export function readJson<T>(file: string): T {
  return JSON.parse(readFileSync(file, "utf8")) as T;
}

export function unitsOf(decimal: string | number): bigint {
  const [, whole, fraction = ""] = /^(-?\d+)(?:\.(\d+))?$/.exec(String(decimal)) ?? [];
  if (!whole || fraction.length > DECIMALS)
    throw new Error(`${decimal} is no decimal of at most ${DECIMALS} places.`);
  return BigInt(whole + fraction.padEnd(DECIMALS, "0"));
}

export function decimalOf(units: bigint): string {
  const digits = String(units < 0n ? -units : units).padStart(DECIMALS + 1, "0");
  const text = `${digits.slice(0, -DECIMALS)}.${digits.slice(-DECIMALS)}`.replace(/\.?0*$/, "");
  return units < 0n ? `-${text}` : text;
}

/** Twice the triangle's area: positive if `c` lies to the left of the way from `a` to `b`. */
export function turnOf(a: Vector, b: Vector, c: Vector): bigint {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function edgesOf(ring: readonly Vector[]): [Vector, Vector][] {
  return ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
}

function doubleAreaOf(ring: readonly Vector[]): bigint {
  return edgesOf(ring).reduce((sum, [from, to]) => sum + turnOf([0n, 0n], from, to), 0n);
}

/** By clipping ears. */
function triangulate(outline: readonly Vector[]): Triangle[] {
  const ring = doubleAreaOf(outline) > 0n ? [...outline] : outline.toReversed();
  const triangles: Triangle[] = [];
  const cornerAt = (i: number): Vector[] =>
    [i - 1, i, i + 1].map((at) => ring.at(at % ring.length) as Vector);
  const isEar = (corner: Vector[]): boolean => {
    const turn = turnOf(corner[0], corner[1], corner[2]);
    const holds = (point: Vector): boolean => edgesOf(corner).every(([a, b]) => turnOf(a, b, point) >= 0n);
    return turn === 0n || (turn > 0n && !ring.some((point) => !corner.includes(point) && holds(point)));
  };
  while (ring.length > 2) {
    const ear = ring.findIndex((_, i) => isEar(cornerAt(i)));
    if (ear < 0) throw new Error("An outline is not a simple polygon.");
    if (doubleAreaOf(cornerAt(ear)) > 0n) triangles.push(cornerAt(ear));
    ring.splice(ear, 1);
  }
  return triangles;
}

export function trianglesAt({ items }: Instance, [id, degrees, x, y]: Pose): Triangle[] {
  const item = items.find((own) => own.id === id);
  if (!item?.allowed_orientations.includes(degrees) || ![0, 90, 180, 270].includes(degrees))
    throw new Error(`Item ${id} is unknown, or ${degrees} degrees is no right angle that it may take.`);
  const outline = item.shape.data.map((point): Vector => {
    let [u, v] = point.map(unitsOf);
    for (let turned = 0; turned < degrees; turned += 90) [u, v] = [-v, u];
    return [u + unitsOf(x), v + unitsOf(y)];
  });
  return triangulate(edgesOf(outline).flatMap(([a, b]) => (a[0] === b[0] && a[1] === b[1] ? [] : [a])));
}

/** Two triangles share no area just if an edge of one has all of the other on or beyond it. */
function overlap(a: Triangle, b: Triangle): boolean {
  const isParted = (own: Triangle, other: Triangle): boolean =>
    edgesOf(own).some(([from, to]) => other.every((point) => turnOf(from, to, point) <= 0n));
  return !isParted(a, b) && !isParted(b, a);
}

/** All that is wrong with the layout. Copies may touch each other and the border. */
export function faultsOf(instance: Instance, { length, poses }: StripLayout): string[] {
  const [right, top] = [length, instance.strip_height].map(unitsOf);
  const copies = poses.map((pose) => trianglesAt(instance, pose));
  const faults = instance.items
    .filter(({ id, demand }) => poses.filter(([item]) => item === id).length !== demand)
    .map(({ id, demand }) => `item ${id} is not placed ${demand} times`);
  copies.forEach((own, i) => {
    if (own.flat().some(([x, y]) => x < 0n || y < 0n || x > right || y > top))
      faults.push(`copy ${i} leaves the strip`);
    copies.slice(0, i).forEach((other, j) => {
      if (own.some((a) => other.some((b) => overlap(a, b)))) faults.push(`copies ${j} and ${i} overlap`);
    });
  });
  return faults;
}

/** In percent, rounded down. */
export function densityOf(instance: Instance, { length, poses }: StripLayout): string {
  const area = poses
    .flatMap((pose) => trianglesAt(instance, pose))
    .reduce((sum, triangle) => sum + doubleAreaOf(triangle), 0n);
  const tenThousandths = (area * 1_000_000n) / (2n * unitsOf(length) * unitsOf(instance.strip_height));
  return (Number(tenThousandths) / 10_000).toFixed(4);
}
