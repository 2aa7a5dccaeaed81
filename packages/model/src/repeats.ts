import type { Layout, Placement } from "./plan";

/** A layout, and the places in a plan's list at which it is cut. */
export interface Repeat {
  layout: Layout;
  /** From 1, ascending. */
  numbers: number[];
}

/** The distinct layouts, in the order in which they first come. The order of a layout's placements does not count. */
export function repeatsOf(layouts: readonly Layout[]): Repeat[] {
  const repeats: Repeat[] = [];
  const byDigest = new Map<string, Repeat[]>();
  let last: Repeat | undefined;
  layouts.forEach((layout, index) => {
    if (!last || !areListedAlike(last.layout, layout)) {
      const digest = layouts.length > 1 ? digestOf(layout) : "";
      const alike = byDigest.get(digest) ?? [];
      last = alike.find(
        (repeat) => areListedAlike(repeat.layout, layout) || keyOf(repeat.layout) === keyOf(layout),
      );
      if (!last) {
        last = { layout, numbers: [] };
        byDigest.set(digest, [...alike, last]);
        repeats.push(last);
      }
    }
    last.numbers.push(index + 1);
  });
  return repeats;
}

/** A, B, ... Z, AA, AB: the name of a distinct layout, by its place among them. */
export function layoutLetter(index: number): string {
  return (
    (index < 26 ? "" : layoutLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

function areListedAlike(a: Layout, b: Layout): boolean {
  if (a.stock !== b.stock || a.width !== b.width || a.height !== b.height) return false;
  if (a.placements === b.placements) return true;
  return (
    a.placements.length === b.placements.length &&
    a.placements.every((copy, i) => isSame(copy, b.placements[i]))
  );
}

function isSame(a: Placement, b: Placement): boolean {
  const atOnePose = a.x === b.x && a.y === b.y && a.rotation === b.rotation && !a.mirrored === !b.mirrored;
  return atOnePose && a.part === b.part && !a.optional === !b.optional;
}

/** Quick, and equal for equal layouts. */
function digestOf({ stock, width, height, placements }: Layout): string {
  let sum = 0;
  for (const { x, y, rotation } of placements)
    sum = (sum + Math.imul(x * 1021 + 1, y * 1019 + rotation + 1)) | 0;
  return `${stock} ${width} ${height} ${placements.length} ${sum}`;
}

function keyOf({ placements }: Layout): string {
  return placements.map(placementKey).sort().join();
}

/** Equal for like copies at one pose, pinned or not. */
export function placementKey({ part, x, y, rotation, mirrored, optional }: Placement): string {
  return JSON.stringify([part, x, y, rotation, !mirrored, !optional]);
}
