import { NO_LEVEL } from "../core/rules";
import type { GridLayout, PlacedCopy } from "../core/types";
import { slicesOf, type Span } from "./cut-list";
import { settle } from "./settle";
import type { CutStock } from "./stock";
import { across, edited, inSteps, lengthOf, rowOf, type Axis, type CutNode } from "./tree";

/** Room for more copies beside a node. It is as large as it can be if all around it gives way, so rooms overlap. */
export interface Room {
  readonly width: number;
  readonly height: number;
  readonly beside: CutNode | undefined;
  readonly axis: Axis;
  /** The way to the node, as `edited` takes it. */
  readonly copy: number;
  readonly depth: number;
  /** The stage of the cut between the node and what is added. */
  readonly stage: number;
}

/** One sheet with a cut tree that it holds. It never changes. */
export class TreeLayout {
  readonly rooms: Room[] = [];
  /** The largest area of any room. */
  mostRoom = 0;
  /** Of the copies. */
  area = 0;
  /** The leftovers, each at its area to the power 1.5: few and large ones are worth most. */
  leftovers = 0;
  compulsory = 0;
  /** The range of hard levels, which is empty when there is none. */
  lowest = Infinity;
  highest = NO_LEVEL;
  /** The pairs of a room and a leaf that `holds` has refused. */
  refused: Map<Room, Set<CutNode>> | undefined = undefined;
  /** Whether the sheet is known to hold the tree, and not only roughly. */
  isChecked = false;
  private settled: GridLayout | undefined = undefined;

  constructor(
    readonly stock: CutStock,
    readonly root: CutNode | undefined,
  ) {
    const { width, height, firstAxis, widestStrip, stages } = stock;
    if (!root) {
      this.addRoom(undefined, firstAxis ?? 0, width, height, 0, 0, 1);
      return;
    }
    const right = (width - root.width) * height;
    const above = (height - root.height) * width;
    const corner = (width - root.width) * (height - root.height);
    this.addLeftover(Math.max(right, above));
    this.addLeftover(Math.min(right, above) - corner);
    // A row across the first axis is one strip of the sheet, which takes a stage to cut off.
    const outer = root.copy ? (firstAxis ?? 0) : across(root.axis);
    const isStrip = outer === firstAxis;
    if ((isStrip || firstAxis === undefined) && root.stages < stages)
      this.addRoom(root, outer, width, height, 0, 0, 1);
    const stripWidth = isStrip && outer === 0 ? Math.min(width, widestStrip) : width;
    const stripHeight = isStrip && outer === 1 ? Math.min(height, widestStrip) : height;
    this.survey(root, across(outer), stripWidth, stripHeight, 0, 0, isStrip ? 2 : 1);
  }

  /** The share of the sheet that is not its largest free strip. */
  get usedShare(): number {
    const { root, stock } = this;
    return root ? Math.min(root.width / stock.width, root.height / stock.height) : 0;
  }

  /** The layout with poses, the same object each time. */
  get grid(): GridLayout {
    const { root, stock } = this;
    if (this.settled) return this.settled;
    const sorted = root && inSteps(root);
    const copies = root && settle(sorted && stock.holds(sorted) ? sorted : root, stock.grid);
    this.settled = { stock: stock.grid, copies: copies ?? [] };
    treeLayouts.set(this.settled.copies, this);
    return this.settled;
  }

  /** `axis` is the one along which the node may grow, and `width` and `height` are the most that it may take. */
  private survey(
    node: CutNode,
    axis: Axis,
    width: number,
    height: number,
    copy: number,
    depth: number,
    stage: number,
  ): void {
    if (stage <= this.stock.stages) this.addRoom(node, axis, width, height, copy, depth, stage);
    if (node.copy) {
      const { area, optional, hard } = node.copy.part;
      this.area += area;
      if (!optional) this.compulsory++;
      if (hard === NO_LEVEL) return;
      this.lowest = Math.min(this.lowest, hard);
      this.highest = Math.max(this.highest, hard);
      return;
    }
    const spare = (axis === 0 ? width : height) - lengthOf(node, axis);
    const most = axis === this.stock.firstAxis ? this.stock.widestStrip : axis === 0 ? width : height;
    for (const child of node.children) {
      const length = Math.min(most, lengthOf(child, axis) + spare);
      if (axis === 0) {
        this.addLeftover(child.width * (node.height - child.height));
        this.survey(child, 1, length, height, copy, depth + 1, stage + 1);
      } else {
        this.addLeftover(child.height * (node.width - child.width));
        this.survey(child, 0, width, length, copy, depth + 1, stage + 1);
      }
      copy += child.copies;
    }
  }

  private addRoom(
    beside: CutNode | undefined,
    axis: Axis,
    width: number,
    height: number,
    copy: number,
    depth: number,
    stage: number,
  ): void {
    if (beside && axis === 0) width -= beside.width;
    if (beside && axis === 1) height -= beside.height;
    if (Math.min(width, height) < this.stock.leastSide) return;
    this.rooms.push({ width, height, beside, axis, copy, depth, stage });
    this.mostRoom = Math.max(this.mostRoom, width * height);
  }

  private addLeftover(area: number): void {
    if (area > 0) this.leftovers += area * Math.sqrt(area);
  }
}

const treeLayouts = new WeakMap<readonly PlacedCopy[], TreeLayout>();

/** A layout of as much of the tree as the sheet holds. `drop` gets the nodes that had to go, the last ones first. */
export function layoutWithin(
  stock: CutStock,
  root: CutNode | undefined,
  drop?: (node: CutNode) => void,
  roughly = false,
): TreeLayout {
  while (root) {
    root = stock.spaced(root);
    if (stock.holds(root, roughly)) break;
    root = edited(root, root.copies - 1, -1, (node) => void drop?.(node));
  }
  return new TreeLayout(stock, root);
}

/** The tree of a layout with poses. It lacks the copies that it would not hold when settled anew. */
export function treeLayoutOf(
  stocks: readonly CutStock[],
  { stock: { index }, copies }: GridLayout,
): TreeLayout {
  const known = treeLayouts.get(copies);
  if (known?.stock === stocks[index]) return known;
  const stock = stocks[index];
  const spans = copies.map(({ part, footprint, x, y }): Span & { leaf: CutNode } => ({
    low: [x, y],
    high: [x + footprint.width, y + footprint.height],
    leaf: stock.leafOf(part, footprint),
  }));
  const treeOf = (some: typeof spans, axis: Axis, isSecondTry: boolean): CutNode => {
    if (some.length === 1) return some[0].leaf;
    const slices = slicesOf(some, axis, 0);
    if (slices.length > 1)
      return rowOf(
        axis,
        slices.map((slice) => treeOf(slice.copies, across(axis), true)),
      );
    return isSecondTry ? some[0].leaf : treeOf(some, across(axis), true);
  };
  const [best] = ([0, 1] as const)
    .map((axis) => stock.spaced(treeOf(spans, axis, false)))
    .sort((a, b) => Number(stock.holds(b)) - Number(stock.holds(a)) || a.stages - b.stages);
  const layout = layoutWithin(stock, best);
  treeLayouts.set(copies, layout);
  return layout;
}
