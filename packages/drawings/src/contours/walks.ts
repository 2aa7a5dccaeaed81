import { lengthOf } from "@lamiera/geometry";
import type { Allowance } from "../sketch/limits";
import type { Pen, Stroke } from "../sketch/sketch";
import { carriesOn, segmentsOf, type Dart } from "./graph";
import { healed } from "./heal";
import { Loop } from "./loop";

export function loopOf(cycle: Dart[], allowance: Allowance): Loop {
  const first = cycle.findIndex((dart, i) => !carriesOn(cycle[(i || cycle.length) - 1], dart));
  const segments = segmentsOf(first > 0 ? [...cycle.slice(first), ...cycle.slice(0, first)] : cycle);
  const order = cycle.reduce((least, { edge }) => Math.min(least, edge.source.order), Infinity);
  return new Loop(healed(segments, true), penOf(cycle), order, allowance);
}

export function strokeOf(chain: Dart[]): Stroke {
  return { segments: healed(segmentsOf(chain), false), pen: penOf(chain) };
}

/** The layer and colour that draw most of the walk's length. */
function penOf(walk: Dart[]): Pen {
  let best = { pen: walk[0].edge.source.pen, length: 0 };
  const { layer, colour } = best.pen;
  if (walk.every(({ edge: { source } }) => source.pen.layer === layer && source.pen.colour === colour))
    return best.pen;
  const totals = new Map<string, typeof best>();
  for (const { edge } of walk) {
    const { pen } = edge.source;
    const key = `${pen.layer}\n${pen.colour}`;
    const total = totals.get(key) ?? { pen, length: 0 };
    totals.set(key, total);
    total.length += lengthOf(edge.segment);
    if (total.length > best.length) best = total;
  }
  return best.pen;
}
