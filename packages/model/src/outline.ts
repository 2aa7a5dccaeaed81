import {
  boundsOf,
  boxAt,
  BoxIndex,
  findContact,
  ringContains,
  signedArea,
  turn,
  type Point,
  type Ring,
  type Shape,
} from "@lamiera/geometry";
import { InputError } from "./errors";
import { JOB_LIMITS } from "./limits";

export function vertexCount({ outline = [], holes = [] }: Partial<Shape>): number {
  return holes.reduce((sum, hole) => sum + hole.length, outline.length);
}

/**
 * The shape without repeated points and zero-width spikes. Throws unless every ring is simple and has area, and the
 * holes lie inside the outline and apart from each other.
 */
export function checkedShape(given: Shape, place: string): Shape {
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError({ place, cause, remedy });
  };
  if (vertexCount(given) > JOB_LIMITS.verticesInPart) {
    refuse(`it has over ${JOB_LIMITS.verticesInPart} vertices, the limit`, "Simplify the drawing");
  }
  const rings = [given.outline, ...given.holes].map(withoutSpikes);
  const name = (ring: number): string => (ring === 0 ? "the outline" : `hole ${ring}`);
  const noArea = (ring: number): never =>
    refuse(`${name(ring)} has zero area`, "Give it three or more points that are not in line");

  rings.forEach((ring, index) => ring.length < 3 && noArea(index));
  const contact = findContact(rings);
  if (contact === "too tangled") refuse("its edges are too tangled to check", "Simplify the drawing");
  else if (contact) {
    const [a, b] = contact.rings;
    const what = a === b ? "crosses or touches itself" : `crosses or touches ${name(a)}`;
    const [x, y] = contact.at.map((value) => Number(value.toFixed(4)));
    refuse(`${name(b)} ${what} at (${x}, ${y})`, "Redraw it so that no edges meet there");
  }
  const boxes = rings.map(boundsOf);
  rings.forEach((ring, index) => {
    const extent = Math.max(boxes[index].width, boxes[index].height);
    if (Math.abs(signedArea(ring)) <= 1e-12 * extent ** 2) noArea(index);
  });

  const index = new BoxIndex(boxes);
  for (let hole = 1; hole < rings.length; hole++) {
    const [point] = rings[hole];
    const around = index
      .meeting(boxAt(point))
      .filter((other) => other !== hole && ringContains(rings[other], point));
    if (!around.includes(0)) refuse(`${name(hole)} lies outside the outline`, "Move or remove it");
    if (around.length > 1) refuse(`${name(hole)} lies inside another hole`, "Make it a part of its own");
  }
  return { outline: rings[0], holes: rings.slice(1) };
}

function withoutSpikes(ring: Ring): Ring {
  const idle = (a: Point, b: Point, c: Point): boolean =>
    turn(a, b, c) === 0 && (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) <= 0;
  const kept: Ring = [];
  for (const point of ring) {
    while (kept.length > 1 && idle(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  let first = 0;
  while (kept.length - first > 2) {
    const last = kept.length - 1;
    if (idle(kept[last - 1], kept[last], kept[first])) kept.pop();
    else if (idle(kept[last], kept[first], kept[first + 1])) first++;
    else break;
  }
  return kept.slice(first);
}
