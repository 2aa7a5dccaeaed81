import { leastGap } from "../core/rules";
import { across, leafOf, lengthOf, rowOf, type Axis, type CutNode } from "./tree";

/** Lengths are in steps of the job's grid. */
interface Grip {
  minWidth: number;
  kerf: number;
  /** The least that a leaf is larger than its copy. */
  gap: number;
  safety: number;
  stages: number;
}

/**
 * A copy that is narrower than the machine can hold must be finished when it comes off. Where it would not be, its leaf
 * is widened: it keeps enough scrap beside it, which is trimmed off last.
 */
export class NarrowCopies {
  private readonly wides = new Map<CutNode, CutNode>();
  private readonly bares = new Map<CutNode, CutNode>();

  constructor(private readonly grip: Grip) {}

  /** The tree with just those leaves widened that need it. */
  spaced(node: CutNode, stage = 1): CutNode {
    if (node.copy) return this.bares.get(node) ?? node;
    const { axis } = node;
    const other = across(axis);
    const { minWidth, gap, stages } = this.grip;
    const bare = node.children.map((child) => this.spaced(child, stage + 1));
    const thickness = bare.reduce((most, child) => Math.max(most, lengthOf(child, other)), 0);
    // The root's row is as thick as the sheet, unless a stage is spent on cutting it off.
    const isCutOff = stage > 1 || node.stages < stages;
    const children = bare.map((child, index) => {
      if (!child.copy || child.copy.part.shortSide >= minWidth) return child;
      if (narrowAxis(child) === other)
        return thickness - gap >= minWidth || !isCutOff ? child : this.widened(child);
      const isLevel = isCutOff && lengthOf(child, other) === thickness;
      const sharesTrim = (next: CutNode): boolean =>
        stage + 2 <= stages && !!next.copy && lengthOf(next, other) === lengthOf(child, other);
      const holdsWith = (next: CutNode | undefined): boolean =>
        !!next &&
        (isLevel || sharesTrim(next)) &&
        lengthOf(child, axis) + lengthOf(next, axis) - gap >= minWidth;
      // Slices come off one end, so only the last cut needs two sides that can be held together.
      const next = bare.at(index + 1);
      const isFollowed = !!next && (isLevel || sharesTrim(next));
      return isFollowed || holdsWith(index > 0 ? bare[index - 1] : undefined) ? child : this.widened(child);
    });
    return children.every((child, index) => child === node.children[index]) ? node : rowOf(axis, children);
  }

  private widened(leaf: CutNode): CutNode {
    let wide = this.wides.get(leaf);
    if (!wide && leaf.copy) {
      const { minWidth, kerf, safety } = this.grip;
      const { part, footprint } = leaf.copy;
      const side = narrowAxis(leaf) === 0 ? "right" : "top";
      const margin = Math.max(footprint[side], Math.ceil(minWidth + kerf) - part.shortSide);
      const extra = leastGap(margin, safety) - leastGap(footprint[side], safety);
      const [width, height] =
        side === "right" ? [leaf.width + extra, leaf.height] : [leaf.width, leaf.height + extra];
      wide = leafOf(part, { ...footprint, [side]: margin }, width, height);
      this.wides.set(leaf, wide);
      this.bares.set(wide, leaf);
    }
    return wide ?? leaf;
  }
}

function narrowAxis({ copy }: CutNode): Axis {
  return copy && copy.footprint.width < copy.footprint.height ? 0 : 1;
}
