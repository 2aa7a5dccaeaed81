import { areaOfLoop, distance, lengthOf } from "@lamiera/geometry";
import { TOLERANCES } from "../sketch/tolerances";
import {
  angleBetween,
  carriesOn,
  headingOf,
  isDeadEnd,
  leavesMidway,
  segmentsOf,
  unlink,
  type Dart,
  type Graph,
  type Node,
} from "./graph";

export interface Cycle {
  darts: Dart[];
  /** Lines tie it to a cycle around it. It may be a hole, or lie between bend lines. */
  tied: boolean;
  /** What its lines run on by, past its corners, before they end loose. */
  tails: Tail[];
}

export interface Tail {
  darts: Dart[];
  length: number;
}

/** Darts that meet within so many degrees of a straight line continue each other. */
const SMOOTH = 10;

/** Takes out the rings that need no mending: every end in them meets exactly one other, and goes on from there. */
export function takeRings(graph: Graph): Dart[][] {
  const failed = new Set<Node>();
  const passes = (node: Node): boolean => node.darts.length === 2 && !failed.has(node) && !isDeadEnd(node);
  const rings: Dart[][] = [];
  for (const first of graph.nodes) {
    if (!passes(first)) continue;
    const walk = [first.darts[0]];
    let back = walk[0].twin;
    while (back.from !== first && passes(back.from)) {
      const onward = back.from.darts[back.from.darts[0] === back ? 1 : 0];
      walk.push(onward);
      back = onward.twin;
    }
    if (back.from === first) {
      rings.push(walk);
      for (const { from } of walk) from.darts = [];
    } else for (const { from } of walk) failed.add(from);
  }
  graph.sweep();
  return rings;
}

/**
 * Empties an arranged graph into cycles and the `rest`. The contour of each connected piece is the border of its outer
 * face, so a bend line from edge to edge does not halve a part.
 */
export function trace(graph: Graph): { cycles: Cycle[]; rest: Dart[] } {
  const rest: Dart[] = [];
  const spurs = new Map<Node, Dart[]>();
  const setAside = (dart: Dart): void => {
    if (!dart.from.darts.includes(dart)) return;
    rest.push(dart.backwards ? dart.twin : dart);
    unlink(dart);
  };
  const peel = (tied: boolean): Cycle[] => {
    pruneSpurs(graph.nodes, spurs, setAside);
    const found = outerWalks(graph).flatMap(simpleCycles);
    const isBridge = (cycle: Dart[]): boolean => cycle.length === 2 && cycle[0].twin === cycle[1];
    for (const cycle of found) cycle.forEach(isBridge(cycle) ? setAside : unlink);
    return found
      .filter((darts) => !isBridge(darts))
      .map((darts) => ({ darts, tied, tails: tailsOf(darts, spurs) }));
  };
  graph.edges.filter(isDimensionLine).forEach(setAside);
  const outer = peel(false);
  // What is left lies inside those cycles. Lines that end on them, or butt against a contour, belong to no contour.
  const stems = graph.nodes.flatMap(stemsAt);
  const chords = outer.flatMap(({ darts }) => darts.flatMap(({ from }) => from.darts));
  for (const dart of [...chords, ...stems]) setAside(dart);
  const tied = peel(true);
  graph.edges.forEach(setAside);
  return { cycles: [...outer, ...tied], rest };
}

/** Notes in `spurs` the darts that hung from each node. */
function pruneSpurs(nodes: Node[], spurs: Map<Node, Dart[]>, remove: (dart: Dart) => void): void {
  for (let node of nodes) {
    while (node.darts.length === 1) {
      const [dart] = node.darts;
      remove(dart);
      node = dart.twin.from;
      spurs.set(node, [...(spurs.get(node) ?? []), dart.twin]);
    }
  }
}

function tailsOf(cycle: Dart[], spurs: Map<Node, Dart[]>): Tail[] {
  return cycle.flatMap((dart, i) => {
    const sides = [dart, cycle[(i || cycle.length) - 1].twin];
    const runsOn = (spur: Dart): boolean =>
      leavesMidway(spur) &&
      sides.some((side) => carriesOn(side.twin, spur) || angleBetween(side, spur) > 180 - SMOOTH);
    return (spurs.get(dart.from) ?? []).filter(runsOn).map((spur) => {
      const darts = [spur];
      for (const { twin } of darts) for (const next of spurs.get(twin.from) ?? []) darts.push(next);
      return { darts, length: darts.reduce((sum, { edge }) => sum + lengthOf(edge.segment), 0) };
    });
  });
}

/** A line square between two extension lines, which stand on something else and pass it by just the same length. */
function isDimensionLine(line: Dart): boolean {
  const excessAt = (end: Dart): number => {
    const { darts } = end.from;
    if (darts.length !== 3 || leavesMidway(end)) return NaN;
    const [tip, foot] = darts
      .filter((dart) => dart !== end)
      .sort((a, b) => a.twin.from.darts.length - b.twin.from.darts.length);
    const stands = foot.twin.from.darts.length > 2 && !leavesMidway(foot.twin) && carriesOn(foot.twin, tip);
    const isSquare =
      stands && tip.twin.from.darts.length === 1 && Math.abs(angleBetween(end, tip) - 90) < 0.01;
    return isSquare ? distance(tip.from.at, tip.twin.from.at) : NaN;
  };
  const excess = excessAt(line);
  return excess >= TOLERANCES.extension && Math.abs(excess - excessAt(line.twin)) <= TOLERANCES.snap;
}

/** The stem of a T: the one of three darts that does not run smoothly on into another. */
function stemsAt({ darts }: Node): Dart[] {
  if (darts.length !== 3) return [];
  const stems = darts.filter((dart) => darts.every((other) => angleBetween(dart, other) < 180 - SMOOTH));
  return stems.length === 1 ? stems : [];
}

/** For each connected piece of the graph, the walk around its outer face, which is the face of the greatest area. */
function outerWalks({ nodes, allowance }: Graph): Dart[][] {
  for (const node of nodes) {
    if (node.darts.length < 3) continue;
    allowance.spend("comparisons", node.darts.length ** 2);
    const headings = new Map(node.darts.map((dart) => [dart, headingOf(dart)]));
    node.darts.sort((a, b) => Number(headings.get(a)) - Number(headings.get(b)));
  }
  const seen = new Set<Node>();
  return nodes.flatMap((node) => {
    if (node.darts.length === 0 || seen.has(node)) return [];
    const piece = connectedTo(node, seen);
    if (piece.every(({ darts }) => darts.length === 2)) return [faceOf(node.darts[0])];
    const walked = new Set<Dart>();
    let outer = { walk: [] as Dart[], area: -Infinity };
    for (const dart of piece.flatMap(({ darts }) => darts)) {
      if (walked.has(dart)) continue;
      const walk = faceOf(dart);
      for (const step of walk) walked.add(step);
      const area = areaOfLoop(segmentsOf(walk));
      if (area > outer.area) outer = { walk, area };
    }
    return [outer.walk];
  });
}

function connectedTo(start: Node, seen: Set<Node>): Node[] {
  const piece = [start];
  seen.add(start);
  for (const node of piece) {
    for (const { twin } of node.darts) {
      if (!seen.has(twin.from)) piece.push(twin.from);
      seen.add(twin.from);
    }
  }
  return piece;
}

/** Takes the sharpest right turn at every node, which goes round the outer face counter-clockwise. */
function faceOf(first: Dart): Dart[] {
  const walk: Dart[] = [];
  let dart = first;
  do {
    walk.push(dart);
    const { darts } = dart.twin.from;
    dart = darts[(darts.indexOf(dart.twin) + 1) % darts.length];
  } while (dart !== first);
  return walk;
}

/** A closed walk, cut wherever it comes to a node for the second time. */
function simpleCycles(walk: Dart[]): Dart[][] {
  const cycles: Dart[][] = [];
  const path: Dart[] = [];
  const positions = new Map<Node, number>();
  for (const dart of walk) {
    positions.set(dart.from, path.length);
    path.push(dart);
    const start = positions.get(dart.twin.from);
    if (start === undefined) continue;
    const cycle = path.splice(start);
    for (const { from } of cycle) positions.delete(from);
    cycles.push(cycle);
  }
  return cycles;
}

/** Puts the darts back into the emptied graph, and takes them out again in runs. Only a drawn line runs through a junction. */
export function chainsOf(darts: Dart[]): Dart[][] {
  const both = darts.flatMap((dart) => [dart, dart.twin]);
  for (const dart of both) dart.from.darts.push(dart);
  const stops = new Set(both.map(({ from }) => from).filter((node) => node.darts.length !== 2));
  const onward = (dart: Dart): Dart | undefined => {
    const node = dart.twin.from;
    return stops.has(node) ? node.darts.find((next) => carriesOn(dart, next)) : node.darts[0];
  };
  const chains: Dart[][] = [];
  for (const first of [...both.filter((dart) => stops.has(dart.from) && !onward(dart.twin)), ...darts]) {
    if (!first.from.darts.includes(first)) continue;
    const chain: Dart[] = [];
    for (let dart: Dart | undefined = first; dart; dart = onward(dart)) {
      chain.push(dart);
      unlink(dart);
    }
    chains.push(chain);
  }
  return chains;
}
