import { boundsOfSegments, sizeOf, startOf } from "@lamiera/geometry";
import type { Allowance } from "../sketch/limits";
import { figure, type Report } from "../sketch/report";
import type { Stroke } from "../sketch/sketch";
import { TOLERANCES } from "../sketch/tolerances";
import { arrange } from "./arrange";
import { Graph, type Node } from "./graph";
import { Loop, LoopIndex } from "./loop";
import { chainsOf, trace } from "./trace";
import { loopOf, strokeOf } from "./walks";

export interface Union {
  /** The largest loop around the strokes. */
  border: Loop;
  /** Other loops, which at most touch it. */
  others: Loop[];
  /** Their lines that are on no loop. */
  inner: Stroke[];
}

/** The border around strokes that cross each other or themselves, or that meet within `gap`. */
export function unite(strokes: Stroke[], gap: number, allowance: Allowance): Union | undefined {
  const graph = new Graph(allowance);
  for (const stroke of strokes)
    graph.add(stroke.segments, stroke.pen, stroke instanceof Loop ? stroke.order : Infinity);
  const loops = new LoopIndex(
    strokes.filter((stroke) => stroke instanceof Loop),
    allowance,
  );
  const isRough = ({ at, darts }: Node): boolean =>
    gap > 0 && (darts.length === 1 || loops.through(at, gap).length > 1);
  arrange(graph, { gap, isRough, crossings: "all" });
  const { cycles, rest } = trace(graph);
  const outer = cycles.filter(({ tied }) => !tied).map(({ darts }) => loopOf(darts, allowance));
  const [border, ...others] = outer.sort((a, b) => b.area - a.area);
  const inner = [...chainsOf(rest), ...cycles.filter(({ tied }) => tied).map(({ darts }) => darts)];
  return border && { border, others, inner: inner.map(strokeOf) };
}

/** Whether this is no more than the curl that some programs draw at a corner, to allow for the kerf. */
export function isCurl(stroke: Stroke): boolean {
  return extentOf(stroke) <= TOLERANCES.curl;
}

function extentOf({ segments }: Stroke): number {
  return sizeOf(boundsOfSegments(segments));
}

/** The loop without its curls, and the twists that ends make by crossing. One that is tangled in earnest stays as it is. */
export function uncurled(loop: Loop, report: Report): Loop {
  const union = unite([loop], 0, report.allowance);
  const twists = union ? [...union.others, ...union.inner] : [];
  const large = twists.filter((twist) => !isCurl(twist));
  const most = Math.min(TOLERANCES.overshoot, TOLERANCES.twistShare * sizeOf(loop.box));
  if (!union || twists.length === 0 || large.some((twist) => extentOf(twist) > most)) return loop;
  for (const twist of large) {
    const message = `a contour crosses itself, and the twist of ${figure(extentOf(twist))} mm is trimmed`;
    report.warnAt(startOf(twist.segments[0]), "trimmed twists", message);
  }
  return union.border;
}
