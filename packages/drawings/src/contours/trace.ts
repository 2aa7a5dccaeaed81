import { areaOfLoop, linesThrough } from "@lamiera/geometry";
import type { Segment } from "@lamiera/model";
import type { Allowance } from "../sketch/limits";
import { angleBetween, headingOf, segmentsOf, unlink, type Dart, type Graph, type Node } from "./graph";

export interface Traced {
  cycles: Dart[][];
  /** Those of the cycles that lines tie to a cycle around them. They may be holes, or lie between bend lines. */
  tied: Dart[][];
  /** What is part of no cycle, in runs from one free end or junction to the next. */
  chains: Dart[][];
}

/** Darts that meet within so many degrees of a straight line continue each other. */
const SMOOTH = 10;

/**
 * Takes the graph apart into cycles and open chains. Where lines branch, the outermost way round is the contour, so a
 * bend line from corner to corner does not halve a part.
 */
export function trace(graph: Graph, allowance: Allowance): Traced {
  const open: Dart[] = [];
  const setAside = (dart: Dart): void => {
    if (!dart.from.darts.includes(dart)) return;
    open.push(dart);
    unlink(dart);
  };
  const peel = (): Dart[][] => {
    pruneSpurs(graph.nodes, setAside);
    const found = outerWalks(graph.nodes, allowance).flatMap(simpleCycles);
    const isBridge = (cycle: Dart[]): boolean => cycle.length === 2 && cycle[0].twin === cycle[1];
    for (const cycle of found) cycle.forEach(isBridge(cycle) ? setAside : unlink);
    return found.filter((cycle) => !isBridge(cycle));
  };
  const outer = peel();
  // What is left lies inside those cycles. Lines that end on them, or butt against a contour, belong to no contour.
  const stems = graph.nodes.flatMap(stemsAt);
  for (const dart of [...outer.flat().flatMap(({ from }) => from.darts), ...stems]) setAside(dart);
  const tied = peel();
  graph.edges.forEach(setAside);
  return { cycles: [...outer, ...tied], tied, chains: chainsOf(open) };
}

function pruneSpurs(nodes: Node[], remove: (dart: Dart) => void): void {
  for (let node of nodes) {
    while (node.darts.length === 1) {
      const [dart] = node.darts;
      remove(dart);
      node = dart.twin.from;
    }
  }
}

/** The stem of a T: the one of three darts that does not run smoothly on into another. */
function stemsAt({ darts }: Node): Dart[] {
  if (darts.length !== 3) return [];
  const headings = darts.map(headingOf);
  const stems = darts.filter((_, i) =>
    headings.every((other) => angleBetween(headings[i], other) < 180 - SMOOTH),
  );
  return stems.length === 1 ? stems : [];
}

/** For each connected piece of the graph, the walk around its outer face, which is the face of the greatest area. */
function outerWalks(nodes: Node[], allowance: Allowance): Dart[][] {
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
      const area = areaOfLoop(walk.flatMap(withGaps));
      if (area > outer.area) outer = { walk, area };
    }
    return [outer.walk];
  });
}

function withGaps(dart: Dart): Segment[] {
  return dart.source ? segmentsOf([dart]) : linesThrough([dart.from.at, dart.twin.from.at], false);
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

/** Puts the darts back into the emptied graph, and takes them out again run by run. */
function chainsOf(darts: Dart[]): Dart[][] {
  const both = darts.flatMap((dart) => [dart, dart.twin]);
  for (const dart of both) dart.from.darts.push(dart);
  const stops = new Set(both.map(({ from }) => from).filter((node) => node.darts.length !== 2));
  const chains: Dart[][] = [];
  for (const first of [...both.filter(({ from }) => stops.has(from)), ...darts]) {
    if (!first.from.darts.includes(first)) continue;
    const chain: Dart[] = [];
    for (let dart: Dart | undefined = first; dart;) {
      chain.push(dart);
      unlink(dart);
      const node: Node = dart.twin.from;
      dart = stops.has(node) ? undefined : node.darts[0];
    }
    chains.push(chain);
  }
  return chains;
}
