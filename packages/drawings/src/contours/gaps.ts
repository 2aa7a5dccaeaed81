import { boxAt, BoxIndex, distance, lengthOf } from "@lamiera/geometry";
import { TOLERANCES } from "../sketch/tolerances";
import { isDeadEnd, type Graph, type Node } from "./graph";

/** Each rough node looks at so many neighbours, and at so many nodes along its own lines. */
const NEIGHBOURS = 8;
const MOST_STEPS = 24;

/** Nodes that lines of less than so many gaps in length join already are not merged: that would shrink the lines away. */
const LEAST_DETOUR = 3;

/** Merges rough nodes with each other, and then with any other node, across at most `gap`; the nearest first. */
export function joinRoughNodes(graph: Graph, rough: Node[], gap: number): void {
  const nodes = graph.nodes.filter(({ darts }) => darts.length > 0);
  const index = new BoxIndex(nodes.map(({ at }) => boxAt(at)));
  const pairs = rough.flatMap((a) =>
    index
      .nearest(a.at, NEIGHBOURS, gap)
      .map((i) => ({ a, b: nodes[i], width: distance(a.at, nodes[i].at), rank: nodes[i].rough ? 0 : 1 }))
      .filter(({ b }) => b !== a),
  );
  const merged = new Map<Node, Node>();
  const present = (node: Node): Node => {
    for (let next = merged.get(node); next; next = merged.get(node)) node = next;
    return node;
  };
  for (const pair of pairs.sort((p, q) => p.rank - q.rank || p.width - q.width)) {
    const [a, b] = [present(pair.a), present(pair.b)];
    // Rounding may scatter any number of ends about a corner. A wider gap is only closed for an end that is still loose.
    const isWanted = pair.width <= TOLERANCES.gap || isDeadEnd(a);
    if (!isWanted || distance(a.at, b.at) > 2 * gap || leadsTo(a, b, LEAST_DETOUR * gap)) continue;
    const [node, target] = a.rough ? [a, b] : [b, a];
    if (!node.rough) continue;
    graph.merge(node, target);
    merged.set(node, target);
  }
}

function leadsTo(start: Node, goal: Node, reach: number): boolean {
  const reached = new Map([[start, 0]]);
  for (const [node, way] of reached) {
    if (node === goal) return true;
    for (const { edge, twin } of node.darts) {
      if (reached.size > MOST_STEPS || reached.has(twin.from) || distance(node.at, twin.from.at) > reach)
        continue;
      const further = way + lengthOf(edge.segment);
      if (further <= reach) reached.set(twin.from, further);
    }
  }
  return false;
}
