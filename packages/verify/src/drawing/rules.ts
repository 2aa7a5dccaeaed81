import { MILLIMETRES, type Job, type Part, type Units } from "@lamiera/model";
import { grown, indexBoxes, type Box } from "../boxes";
import { Axis, boxAround, edgeDistance, type XY } from "../laser/edges";
import { boxOfPoints, cornersOf, Region } from "../laser/region";
import { pointsAlong } from "./chords";

/** Curves are followed to this many mm, or this share of a larger part. The chords may lie twice as far out. */
const PRECISION = { length: 0.001, share: 1e-6 };
/** In mm. Where a contour crosses or touches itself, the reader leaves a twist this small out of the polygon. */
const TWIST_REACH = 0.1;

interface Cut {
  name: string;
  closed: boolean;
  ring: Region;
}

interface Outcome {
  fault?: string;
  /** Holes that the polygon has as one opening with their neighbours. Each is still cut whole, across it. */
  mergedHoles: Region[];
}

/** A run verifies many plans of one resolved job, which never changes. */
const outcomes = new WeakMap<Part, Outcome>();

/** The parts whose true curves, which go to CAM, cut outside the polygon that stands for them in every other rule. */
export function drawingFaults({ parts, units }: Job): { id: string; fault: string }[] {
  return parts.flatMap((part) => {
    const { fault } = checkDrawing(part, units);
    return fault ? { id: part.id, fault } : [];
  });
}

export function checkDrawing(part: Part, units: Units): Outcome {
  let outcome = outcomes.get(part);
  if (!outcome) {
    const mergedHoles: Region[] = [];
    outcome = { fault: part.drawing && faultOf(part, 1 / MILLIMETRES[units], mergedHoles), mergedHoles };
    outcomes.set(part, outcome);
  }
  return outcome;
}

function faultOf(part: Part, millimetre: number, mergedHoles: Region[]): string | undefined {
  const polygon = polygonOf(part);
  const error = Math.max(PRECISION.length * millimetre, PRECISION.share * sizeOf(polygon));
  const cuts = (part.drawing?.paths ?? []).flatMap((path, index): Cut | [] => {
    if (path.role !== "cut") return [];
    return {
      name: `drawing.paths[${index}]`,
      closed: path.closed,
      ring: new Region(pointsAlong(path, error)),
    };
  });
  const endless = cuts.find(({ ring }) => !Number.isFinite(sizeOf(ring)));
  if (endless) return `the cut ${endless.name} is no finite curve`;
  const [outer, ...holes] = cuts
    .flatMap(({ closed, ring }) => (closed ? ring : []))
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const search = indexBoxes(holes.map(({ box }) => box));
  const holesAt = (box: Box): Region[] => search(grown(box, 2 * error)).map((index) => holes[index]);
  const silhouette = new Region(polygon.outline);

  for (const { name, closed, ring } of cuts) {
    const edges = closed ? ring.edges : ring.edges.slice(0, -1);
    let stray = polygon.pointBeyond(edges, "outside", 2 * error);
    const isOuter = ring === outer;
    if (
      stray &&
      closed &&
      (isOuter ? [ring] : holesAt(ring.box)).some((other) => meets(ring, other, 2 * error))
    ) {
      stray = (isOuter ? polygon : silhouette).pointBeyond(
        edges,
        "outside",
        2 * error + (isOuter ? TWIST_REACH * millimetre : 0),
      );
      if (!isOuter) mergedHoles.push(ring);
    }
    const shape = "width" in part ? "rectangle" : "polygon";
    if (stray) return `the cut ${name} runs outside the part's ${shape}, at ${placeOf(stray)}`;
  }

  // Other parts are nested in a hole, so it must not be metal of this one. No cut enters it: one point tells.
  for (const [index, hole] of "width" in part ? [] : part.holes.entries()) {
    const [point] = new Region(hole).innerPoints();
    const isCut = holesAt(boxOfPoints(hole)).some(
      (ring) => ring.contains(point) || mergedHoles.includes(ring),
    );
    if (!isCut && outer?.contains(point))
      return `the drawing does not cut hole ${index + 1}, at ${placeOf(point)}`;
  }
  return undefined;
}

/** Punching keeps rectangles apart, whatever the real shape inside. */
function polygonOf(part: Part): Region {
  if (!("width" in part)) return new Region(part.outline, part.holes);
  const { left, bottom } = boxOfPoints(part.outline ?? [[0, 0]]);
  return new Region(cornersOf({ left, bottom, right: left + part.width, top: bottom + part.height }));
}

/** Whether two rings come within `reach`. A ring meets itself only at places that are well apart along it. */
function meets(a: Region, b: Region, reach: number): boolean {
  const starts = [0];
  for (const [i, edge] of a.edges.entries()) starts.push(starts[i] + new Axis(edge).length);
  const areApart = (i: number, j: number): boolean =>
    Math.min(starts[j] - starts[i + 1], starts[a.edges.length] - starts[j + 1] + starts[i]) > 4 * reach;
  return a.edges.some((edge, i) =>
    b
      .edgesIn(boxAround(edge, reach))
      .some((j) => (a !== b || areApart(i, j)) && edgeDistance(edge, b.edges[j], reach) <= reach),
  );
}

function sizeOf({ box }: Region): number {
  return Math.hypot(box.right - box.left, box.top - box.bottom);
}

function placeOf(point: XY): string {
  return `(${point.map((value) => Number(value.toFixed(3))).join(", ")})`;
}
