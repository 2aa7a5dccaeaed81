import Flatbush from "flatbush";

export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export function grown({ left, bottom, right, top }: Box, by: number): Box {
  return { left: left - by, bottom: bottom - by, right: right + by, top: top + by };
}

export function encloses(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left &&
    inner.right <= outer.right &&
    inner.bottom >= outer.bottom &&
    inner.top <= outer.top
  );
}

/** The wider of the gaps along x and along y: zero when the boxes touch, negative when they overlap. */
export function gapBetween(a: Box, b: Box): number {
  return Math.max(b.left - a.right, a.left - b.right, b.bottom - a.top, a.bottom - b.top);
}

/** Gives the indexes of the boxes that meet or touch a box, in no particular order. */
export type BoxSearch = (box: Box) => number[];

/** To look at each of so many boxes costs less than to build a tree. */
const FEW = 32;

export function indexBoxes(boxes: readonly Box[]): BoxSearch {
  if (boxes.length <= FEW) return (box) => scan(boxes, box);
  const tree = new Flatbush(boxes.length);
  for (const { left, bottom, right, top } of boxes) tree.add(left, bottom, right, top);
  tree.finish();
  return ({ left, bottom, right, top }) => tree.search(left, bottom, right, top);
}

function scan(boxes: readonly Box[], { left, bottom, right, top }: Box): number[] {
  const found: number[] = [];
  for (let index = 0; index < boxes.length; index++) {
    const box = boxes[index];
    if (box.left > right || box.bottom > top || box.right < left || box.top < bottom) continue;
    found.push(index);
  }
  return found;
}

/** Visits each pair of boxes that meet or touch, once, until `isDone`. */
export function forEachMeetingPair(
  boxes: readonly Box[],
  visit: (first: number, second: number) => void,
  isDone: () => boolean,
): void {
  const search = indexBoxes(boxes);
  for (let first = 0; first < boxes.length && !isDone(); first++) {
    for (const second of search(boxes[first])) if (second > first) visit(first, second);
  }
}
