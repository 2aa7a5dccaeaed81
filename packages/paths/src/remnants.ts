import { IDENTITY, type Point, type Shape } from "@lamiera/geometry";
import { areaOf, backwards, boxOfAll, linesRound, type Edge } from "./curves/edge";
import { EdgeSet } from "./curves/edge-set";
import { runsOf } from "./curves/loops";
import { offsetLoop } from "./curves/offset";
import { bodyOf, type Body } from "./surroundings";
import type { Omission } from "./types";

/** A remnant's edge this near the stock's border lies on it. */
const FLUSH = 0.02;

/** In mm, with the metal on their right. */
export function ringsOf(
  { outline, holes = [] }: Pick<Shape, "outline"> & Partial<Shape>,
  scale: number,
): Edge[][] {
  return [outline, ...holes].map((ring, index) => {
    const edges = linesRound(ring.map(([x, y]): Point => [x * scale, y * scale])).filter(
      ({ length }) => length > 0,
    );
    return areaOf(edges) > 0 === index > 0 ? edges : backwards(edges);
  });
}

export function bodyInPlace(rings: Edge[][]): Body {
  return bodyOf(new EdgeSet(rings.flat()), boxOfAll(rings[0]), IDENTITY);
}

/**
 * The cuts that free the remnants at their full size: half a kerf outside them, as far as that is on the stock. They
 * stop short of defects. An edge that two remnants share is cut once.
 */
export function remnantCuts(
  remnants: Edge[][][],
  stock: EdgeSet,
  defects: Edge[][],
  halfKerf: number,
): { cuts: Edge[][]; omissions: Omission[] } {
  const grown = (rings: Edge[][], by: number): Edge[][] =>
    rings.flatMap((ring) => offsetLoop(ring, by) ?? [ring]);
  const regionsOf = (loops: Edge[][]): EdgeSet[] => loops.map((loop) => new EdgeSet(loop));
  const outside = (edges: Edge[], region: EdgeSet): Edge[] =>
    edges.flatMap((edge) => region.clip(edge, (middle) => !region.contains(middle)));
  const clamps = remnants.length > 0 ? regionsOf(grown(defects, halfKerf + 0.002)) : [];
  const isInner = (middle: Point): boolean => stock.contains(middle) && !stock.isWithin(FLUSH, middle);
  const freed: EdgeSet[] = [];
  const cuts: Edge[][] = [];
  const omissions: Omission[] = [];
  for (const rings of remnants) {
    for (const loop of grown(rings, halfKerf)) {
      const wanted = freed.reduce(
        outside,
        loop.flatMap((edge) => stock.clip(edge, isInner)),
      );
      cuts.push(...runsOf(clamps.reduce(outside, wanted)));
      const [held] = clamps.flatMap((clamp) =>
        wanted.flatMap((edge) => clamp.clip(edge, (at) => clamp.contains(at))),
      );
      if (held) omissions.push({ kind: "held-remnant", at: held.from });
    }
    freed.push(new EdgeSet(grown(rings, 0.002).flat()));
  }
  return { cuts, omissions };
}
