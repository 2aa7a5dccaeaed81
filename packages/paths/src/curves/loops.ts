import { boxAt, BoxIndex, distance, sizeOf, type Point } from "@lamiera/geometry";
import { boxOfAll, edgeBetween, headingAt, line, pointAt, sliceOf, type Edge } from "./edge";

/** Ends this near each other are one point. */
const SEAM = 0.001;
/** A loop no larger than this is a speck, which no machine can follow. */
export const SPECK = 0.02;

/** The same path with no gaps, and no edge shorter than a seam. */
export function joined(edges: readonly Edge[], closed: boolean): Edge[] {
  if (edges.length === 0) return [];
  const path: Edge[] = [];
  let at = edges[0].from;
  const reach = (to: Point, sweep: number): void => {
    if (distance(at, to) < SEAM) return;
    path.push(edgeBetween(at, to, sweep));
    at = to;
  };
  for (const { from, to, sweep } of edges) {
    if (distance(at, from) > 2 * SEAM) reach(from, 0);
    reach(to, sweep);
  }
  const last = path.at(-1);
  if (!closed || !last) return path;
  if (distance(at, path[0].from) > SEAM) path.push(line(at, path[0].from));
  else path[path.length - 1] = edgeBetween(last.from, path[0].from, last.sweep);
  return path;
}

/** The loops that loose edges form, without specks. Undefined if some of them lead nowhere. */
export function stitched(edges: readonly Edge[]): Edge[][] | undefined {
  const starts = new BoxIndex(edges.map(({ from }) => boxAt(from)));
  const isUsed = new Uint8Array(edges.length);
  const loops: Edge[][] = [];
  // A loop that starts with a long edge is not closed by mistake after its first.
  for (const seed of [...edges.keys()].sort((a, b) => edges[b].length - edges[a].length)) {
    if (isUsed[seed]) continue;
    const chain: Edge[] = [];
    let gap = 0;
    for (let next = seed; next >= 0;) {
      const { to } = edges[next];
      chain.push(edges[next]);
      isUsed[next] = 1;
      next = -1;
      gap = distance(to, edges[seed].from);
      for (const other of starts.meeting(boxAt(to), 2 * SEAM)) {
        const step = distance(to, edges[other].from);
        if (isUsed[other] || step >= gap) continue;
        next = other;
        gap = step;
      }
    }
    if (sizeOf(boxOfAll(chain)) <= SPECK) continue;
    if (gap > 3 * SEAM) return undefined;
    loops.push(joined(chain, true));
  }
  return loops;
}

/** The unbroken runs among slices of one path, which are in its order. */
export function runsOf(slices: readonly Edge[]): Edge[][] {
  const runs: Edge[][] = [];
  const continues = (run: Edge[], edge: Edge): boolean => distance(run[run.length - 1].to, edge.from) < SEAM;
  for (const edge of slices) {
    const run = runs.at(-1);
    if (run && continues(run, edge)) run.push(edge);
    else runs.push([edge]);
  }
  if (runs.length > 1 && continues(runs[runs.length - 1], runs[0][0]))
    runs[0] = [...(runs.pop() ?? []), ...runs[0]];
  return runs.map((run) => joined(run, false)).filter((run) => sizeOf(boxOfAll(run)) > SPECK);
}

/** A closed path, with its points told by their distance along it. */
export class Loop {
  /** Of each edge, and last the loop's length. */
  readonly starts: number[] = [0];
  readonly length: number;

  constructor(readonly edges: Edge[]) {
    for (const [i, edge] of edges.entries()) this.starts.push(this.starts[i] + edge.length);
    this.length = this.starts[edges.length];
  }

  /** The edge that leaves a position, which is under the loop's length. */
  indexAt(position: number): number {
    let [low, high] = [0, this.edges.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** A negative position counts back from the loop's end. */
  placeAt(position: number): { point: Point; heading: Point } {
    const along = position < 0 ? position + this.length : position;
    const index = this.indexAt(along);
    const edge = this.edges[index];
    const point = pointAt(edge, (along - this.starts[index]) / edge.length);
    return { point, heading: headingAt(edge, point) };
  }

  stretch(start: number, length: number): Edge[] {
    const edges: Edge[] = [];
    let index = this.indexAt(start);
    for (let skipped = start - this.starts[index], left = length; left > 1e-7; skipped = 0) {
      const edge = this.edges[index++ % this.edges.length];
      const taken = Math.min(left, edge.length - skipped);
      if (taken > 1e-7) edges.push(sliceOf(edge, skipped / edge.length, (skipped + taken) / edge.length));
      left -= taken;
    }
    return edges;
  }
}
