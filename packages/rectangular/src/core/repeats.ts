import type { GridDraft, GridLayout } from "./types";

/** Visits each stretch of sheets that are cut from the very same layout, so that the work does not grow with it. */
export function forEachRun(
  draft: GridDraft,
  visit: (layout: GridLayout, times: number, first: number) => void,
): void {
  for (let first = 0, end = 1; first < draft.length; first = end++) {
    const { stock, copies } = draft[first];
    while (end < draft.length && draft[end].copies === copies && draft[end].stock === stock) end++;
    visit(draft[first], end - first, first);
  }
}

/** For each distinct layout, its places in the draft. The order of a layout's copies does not count. */
export function repeatsIn(draft: GridDraft): number[][] {
  const places = new Map<number, number[]>();
  forEachRun(draft, (layout, times, first) => {
    const digest = digestOf(layout);
    const alike = places.get(digest) ?? [];
    for (let place = first; place < first + times; place++) alike.push(place);
    places.set(digest, alike);
  });
  return [...places.values()];
}

function stirred(digest: number, value: number): number {
  const product = Math.imul(digest ^ value, 0x85ebca6b);
  return Math.imul(product ^ (product >>> 15), 0xc2b2ae35) ^ (product >>> 13);
}

/** A sum of 32 bits for each copy. Were two to clash, a draft would be scored one layout too well, and stay valid. */
function digestOf({ stock, copies }: GridLayout): number {
  let digest = stock.index;
  for (const { part, footprint, x, y } of copies)
    digest += stirred(stirred(stirred(1, 360 * part.index + footprint.rotation), x), y);
  return digest;
}
