import type { Point } from "@lamiera/geometry";
import { oncePer } from "@lamiera/model";
import { allowedBox, clearOfAll, enters, leastGap, obstaclesOf, placeAlone } from "../core/rules";
import type { Footprint, GridBox, GridLayout, GridPart, GridStock, PlacedCopy } from "../core/types";

/** The extreme points among some boxes, for the footprints that see the layout as those boxes. */
interface ExtremePoints {
  readonly boxes: readonly GridBox[];
  readonly points: readonly Point[];
  /** How many of the layout's copies are among the boxes. */
  readonly seen: number;
}

/** A partial layout with its margin-aware extreme points (thesis, 6.2.2). It never changes: `with` makes another. */
export class PartialLayout implements GridLayout {
  readonly copies: readonly PlacedCopy[];
  readonly filled: number;
  /** Footprints with equal margins and no limits share a view, which is brought up to date when it is asked for. */
  private readonly views: Map<string | Footprint, ExtremePoints>;

  constructor(
    readonly stock: GridStock,
    parent?: PartialLayout,
    copy?: PlacedCopy,
  ) {
    this.copies = parent && copy ? [...parent.copies, copy] : [];
    this.filled = (parent?.filled ?? 0) + (copy?.part.area ?? 0);
    this.views = new Map(parent?.views);
  }

  with(copy: PlacedCopy): PartialLayout {
    return new PartialLayout(this.stock, this, copy);
  }

  /** Every feasible placement of the part on an extreme point, at every allowed rotation. */
  placements(part: GridPart): PlacedCopy[] {
    const { stock, copies } = this;
    const found: PlacedCopy[] = [];
    if (part.area > stock.area - this.filled) return found;
    const region = allowedBox(part, stock);
    const obstacles = obstaclesOf(part, stock);
    for (const footprint of part.footprints) {
      for (const [x, y] of this.viewOf(part, footprint, region).points) {
        if (x + footprint.width > region.x1 || y + footprint.height > region.y1) continue;
        if (obstacles.some((zone) => enters(footprint, x, y, zone))) continue;
        if (clearOfAll(footprint, x, y, copies, stock.safety)) found.push({ part, footprint, x, y });
      }
    }
    // Among many zones the only free place may be no extreme point.
    const alone = found.length + copies.length === 0 && placeAlone(part, stock);
    return alone ? [alone] : found;
  }

  private viewOf(part: GridPart, footprint: Footprint, region: GridBox): ExtremePoints {
    const key = part.limits ? footprint : marginsKey(footprint);
    const known = this.views.get(key);
    if (known?.seen === this.copies.length) return known;
    // Zones and defects act as copies that were there first (thesis, 6.3).
    const added = known ? [] : [...obstaclesOf(part, this.stock)];
    for (const copy of this.copies.slice(known?.seen))
      added.push(inflated(copy, footprint, this.stock.safety));
    const boxes = known?.boxes.slice() ?? [];
    let points = known?.points ?? [[region.x0, region.y0]];
    for (const box of added) {
      boxes.push(box);
      points = pointsAfter(points, box, boxes, region);
    }
    const view = { boxes, points, seen: this.copies.length };
    this.views.set(key, view);
    return view;
  }
}

const marginsKey = oncePer(({ left, right, bottom, top }: Footprint) => [left, right, bottom, top].join());

/** The copy, grown on each side by the larger of its margin and the one that `newcomer` turns to it. */
export function inflated({ footprint, x, y }: PlacedCopy, newcomer: Footprint, safety: number): GridBox {
  return {
    x0: x - leastGap(Math.max(footprint.left, newcomer.right), safety),
    y0: y - leastGap(Math.max(footprint.bottom, newcomer.top), safety),
    x1: x + footprint.width + leastGap(Math.max(footprint.right, newcomer.left), safety),
    y1: y + footprint.height + leastGap(Math.max(footprint.top, newcomer.bottom), safety),
  };
}

/** Crainic, Perboli and Tadei (2008): a new box adds two of its corners, projected down and to the left. */
function pointsAfter(
  points: readonly Point[],
  box: GridBox,
  boxes: readonly GridBox[],
  region: GridBox,
): Point[] {
  let [floor, wall] = [region.y0, region.x0];
  for (const other of boxes) {
    if (other.x0 <= box.x1 && box.x1 < other.x1 && other.y0 < box.y0) floor = Math.max(floor, other.y1);
    if (other.y0 <= box.y1 && box.y1 < other.y1 && other.x0 < box.x0) wall = Math.max(wall, other.x1);
  }
  const covers = ({ x0, y0, x1, y1 }: GridBox, [x, y]: Point): boolean =>
    x0 <= x && x < x1 && y0 <= y && y < y1;
  const kept = points.filter((point) => !covers(box, point));
  const projections: Point[] = [
    [Math.max(box.x1, region.x0), floor],
    [wall, Math.max(box.y1, region.y0)],
  ];
  for (const point of projections) {
    const [x, y] = point;
    if (x >= region.x1 || y >= region.y1 || boxes.some((other) => covers(other, point))) continue;
    if (!kept.some((other) => other[0] === x && other[1] === y)) kept.push(point);
  }
  return kept;
}
