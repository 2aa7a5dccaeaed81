import { boxAt, BoxIndex, moved, type Point } from "@lamiera/geometry";
import { boxOfAll, headingAt, leftOf, type Edge } from "./edge";
import { EdgeSet } from "./edge-set";
import { stitched } from "./loops";

/** How far beside an edge its two sides are probed. */
const PROBE = 1e-4;

/** The holes, which run anticlockwise, with those that overlap made into one opening. */
export function openingsOf(holes: Edge[][]): Edge[][] {
  const boxes = holes.map(boxOfAll);
  const index = new BoxIndex(boxes);
  const sets: EdgeSet[] = [];
  const setOf = (hole: number): EdgeSet => (sets[hole] ??= new EdgeSet(holes[hole]));
  const overlaps = holes.map((hole, i) =>
    index.meeting(boxes[i], PROBE).some((j) => j !== i && hole.some((edge) => setOf(j).nears(edge, PROBE))),
  );
  if (!overlaps.includes(true)) return holes;

  const all = new EdgeSet(holes.filter((_, i) => overlaps[i]).flat());
  const holesAt = (point: Point): number[] =>
    index.meeting(boxAt(point)).filter((i) => setOf(i).contains(point));
  const rim = holes.flatMap((hole, i) =>
    (overlaps[i] ? hole : []).flatMap((edge) =>
      all.clip(edge, (middle, slice) => {
        const inward = leftOf(headingAt(slice, middle));
        // Of a stretch of rim that several holes share, the first gives the edge.
        const isFirst = holesAt(moved(middle, inward, PROBE)).every((other) => other >= i);
        return isFirst && holesAt(moved(middle, inward, -PROBE)).length === 0;
      }),
    ),
  );
  const merged = stitched(rim);
  return merged ? [...holes.filter((_, i) => !overlaps[i]), ...merged] : holes;
}
