/** The rules of place of both processes, as regions that a copy must keep away from. */
import { applyPose, ringOf } from "@lamiera/geometry";
import {
  isSheet,
  placedBounds,
  sheetShape,
  type Job,
  type Margins,
  type Part,
  type Placement,
  type PunchingPart,
  type Rect,
  type Shape,
  type Stock,
} from "@lamiera/model";
import { Solid } from "./solid";

export interface Obstacle {
  solid: Solid;
  gap: number;
  /** What it is, to follow "too close to". */
  name: string;
  /** If it is another copy. */
  placement?: Placement;
}

export interface Placed<P extends Part = Part> {
  part: P;
  placement: Placement;
}

const shapeOf = (rect: Rect): Shape => ({ outline: ringOf(rect), holes: [] });

/** What a copy takes up: in punching, its whole rectangle. */
export function solidOf({ part, placement }: Placed): Solid {
  if ("width" in part) return Solid.of(shapeOf(placedBounds(part, placement)));
  const posed = (ring: Shape["outline"]): Shape["outline"] => applyPose(ring, placement);
  return Solid.of({ outline: posed(part.outline), holes: part.holes.map(posed) });
}

/** What the stock and the part's own rules set. `bounds` is the stock that may be used. */
export function fixedObstacles(job: Job, stock: Stock, bounds: Rect, part: Part): Obstacle[] {
  const keepOut = (rect: Rect, name: string): Obstacle => ({ solid: Solid.of(shapeOf(rect)), gap: 0, name });
  const keepIn = (shape: Shape, name: string, gap = 0): Obstacle => ({
    solid: Solid.around(shape),
    gap,
    name,
  });
  const border = Math.max(job.edgeMargin, ("width" in part && part.minBorderDistance) || 0);
  const obstacles = [
    keepIn(isSheet(stock) ? sheetShape(stock) : shapeOf(bounds), "the edge", border),
    ...(isSheet(stock) ? stock.defects : []).map((defect) => keepOut(defect, "a defect or clamp")),
  ];
  if (!("width" in part)) return obstacles;
  const { forbiddenZones, mandatoryZone, maxBorderDistance: most } = part;
  obstacles.push(...forbiddenZones.map((zone) => keepOut(zone, "a forbidden zone")));
  if (mandatoryZone) obstacles.push(keepIn(shapeOf(mandatoryZone), "the limit of its zone"));
  if (most !== undefined) {
    const [x, y] = [bounds.width - most, bounds.height - most];
    obstacles.push(keepIn(shapeOf({ x, y, width: most - x, height: most - y }), "the limit of its reach"));
  }
  return obstacles;
}

type Side = keyof Margins;

const FACING: Record<Side, Side> = { left: "right", right: "left", top: "bottom", bottom: "top" };
const COUNTER_CLOCKWISE: Side[] = ["right", "top", "left", "bottom"];

/** The margin that faces one side of the sheet. */
function marginOf({ part, placement }: Placed<PunchingPart>, side: Side): number {
  const quarters = Math.round(placement.rotation / 90) % 4;
  return part.margins[COUNTER_CLOCKWISE[(COUNTER_CLOCKWISE.indexOf(side) - quarters + 8) % 4]];
}

export interface PunchingGaps {
  spacing: number;
  safetyMargin: number;
  tolerance: number;
  /** Whether the copy may come up to a common cut that it does not have yet. */
  seeksCommonCut: boolean;
}

/** A punched neighbour's rectangle, grown on each side by the gap that this copy must keep there. */
export function punchedSolid(
  copy: Placed<PunchingPart>,
  other: Placed<PunchingPart>,
  { spacing, safetyMargin, tolerance, seeksCommonCut }: PunchingGaps,
): Solid {
  const [own, box] = [placedBounds(copy.part, copy.placement), placedBounds(other.part, other.placement)];
  const gapAt = (side: Side, present: number): number => {
    const margin = Math.max(spacing, marginOf(other, side), marginOf(copy, FACING[side]));
    const sharesCut = margin === 0 && (seeksCommonCut || Math.abs(present) <= tolerance);
    return sharesCut ? 0 : Math.max(margin, safetyMargin);
  };
  const [left, right] = [gapAt("left", box.x - own.x - own.width), gapAt("right", own.x - box.x - box.width)];
  const [bottom, top] = [
    gapAt("bottom", box.y - own.y - own.height),
    gapAt("top", own.y - box.y - box.height),
  ];
  const [width, height] = [box.width + left + right, box.height + bottom + top];
  return Solid.of(shapeOf({ x: box.x - left, y: box.y - bottom, width, height }));
}
