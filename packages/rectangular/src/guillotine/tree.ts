import type { Footprint, GridPart } from "../core/types";

/** 0 for x, and 1 for y. */
export type Axis = 0 | 1;
export const across = (axis: Axis): Axis => (axis === 0 ? 1 : 0);

/**
 * A node of a cut tree: one copy, or a row of two or more nodes along an axis, with a cut between neighbours. A row's
 * rows lie across it. A node is only as large as what it holds, gaps included, and has no position. It never changes,
 * so drafts share what they have in common.
 */
export interface CutNode {
  readonly width: number;
  readonly height: number;
  readonly copies: number;
  /** The stages that it takes to part its copies. */
  readonly stages: number;
  readonly axis: Axis;
  readonly children: readonly CutNode[];
  readonly copy: { part: GridPart; footprint: Footprint } | undefined;
}

export const lengthOf = (node: CutNode, axis: Axis): number => (axis === 0 ? node.width : node.height);

export function leafOf(part: GridPart, footprint: Footprint, width: number, height: number): CutNode {
  return { width, height, copies: 1, stages: 0, axis: 0, children: [], copy: { part, footprint } };
}

/** The nodes in a row. Any that is itself a row along the axis gives its children. */
export function rowOf(axis: Axis, nodes: readonly CutNode[]): CutNode {
  if (nodes.length === 1) return nodes[0];
  let width = 0;
  let height = 0;
  let copies = 0;
  let stages = 0;
  for (const node of nodes) {
    if (node.stages > 0 && node.axis === axis) return rowOf(axis, flattened(axis, nodes));
    width = axis === 0 ? width + node.width : Math.max(width, node.width);
    height = axis === 1 ? height + node.height : Math.max(height, node.height);
    copies += node.copies;
    stages = Math.max(stages, node.stages);
  }
  return { width, height, copies, stages: stages + 1, axis, children: nodes, copy: undefined };
}

function flattened(axis: Axis, nodes: readonly CutNode[]): CutNode[] {
  const members: CutNode[] = [];
  for (const node of nodes) for (const member of membersOf(node, axis)) members.push(member);
  return members;
}

/** The node as a row along the axis. */
export function membersOf(node: CutNode, axis: Axis): readonly CutNode[] {
  return node.stages > 0 && node.axis === axis ? node.children : [node];
}

/** The tree with one node changed or removed: the one `depth` steps down towards copy number `copy`, or that copy. */
export function edited(
  node: CutNode,
  copy: number,
  depth: number,
  change: (node: CutNode) => CutNode | undefined,
): CutNode | undefined {
  if (depth === 0 || node.copy) return change(node);
  const children = node.children.slice();
  let index = 0;
  while (copy >= children[index].copies) copy -= children[index++].copies;
  const child = edited(children[index], copy, depth - 1, change);
  if (child) children[index] = child;
  else children.splice(index, 1);
  return rowOf(node.axis, children);
}

export function forEachPart(node: CutNode, visit: (part: GridPart) => void): void {
  if (node.copy) visit(node.copy.part);
  else for (const child of node.children) forEachPart(child, visit);
}

/** The tree with each copy replaced or removed. */
export function mapped(
  node: CutNode,
  change: (leaf: CutNode, part: GridPart, footprint: Footprint) => CutNode | undefined,
): CutNode | undefined {
  if (node.copy) return change(node, node.copy.part, node.copy.footprint);
  const children = node.children.flatMap((child) => mapped(child, change) ?? []);
  return children.length > 0 ? rowOf(node.axis, children) : undefined;
}

/** Every row in falling steps, so that its leftovers lie together and equal sizes share a setting of the gauge. */
export function inSteps(node: CutNode): CutNode {
  if (node.copy) return node;
  const { axis } = node;
  const other = across(axis);
  const partOf = (one: CutNode): number => (one.copy ? one.copy.part.index : partOf(one.children[0]));
  const children = node.children
    .map(inSteps)
    .sort(
      (a, b) =>
        lengthOf(b, other) - lengthOf(a, other) ||
        lengthOf(b, axis) - lengthOf(a, axis) ||
        partOf(a) - partOf(b),
    );
  return rowOf(axis, children);
}

/** About how often the operator turns a piece or sets the gauge: once for a row, a length in it, and a trim. */
export function handlingOf(node: CutNode): number {
  if (node.copy) return 0;
  const { axis, children } = node;
  const other = across(axis);
  let count = 1 + new Set(children.map((child) => lengthOf(child, axis))).size;
  for (const child of children) {
    count += child.copy ? 2 * Number(lengthOf(child, other) < lengthOf(node, other)) : handlingOf(child);
  }
  return count;
}
