import type { Random } from "@lamiera/model";
import { NO_LEVEL } from "../core/rules";
import type { GridPart } from "../core/types";
import { TreeLayout, type Room } from "./layout";
import { across, edited, lengthOf, membersOf, rowOf, type CutNode } from "./tree";
import { TUNING } from "./tuning";

interface Choice {
  index: number;
  room: Room;
  leaf: CutNode;
}

/** Puts copies into the rooms that fit them best. */
export class Inserter {
  /** The copies on the layout that was last added to, which is what that took in time. */
  lastSize = 0;
  /** The share of choices that is passed over. */
  private blink = 0;
  private weights = TUNING.fitWeights[0];
  private isGreedy = true;

  constructor(private readonly random: Random) {}

  /** Chooses anew how fits are judged. Until the first call, nothing is left to chance, and layouts are checked in full. */
  vary(): void {
    this.blink = TUNING.blink;
    this.weights = this.random.pick(TUNING.fitWeights);
    this.isGreedy = false;
  }

  /** Adds up to `most` copies, as one block, to one of the layouts from `first` on. Returns how many. */
  insert(layouts: TreeLayout[], part: GridPart, most: number, first = 0): number {
    for (let attempt = 0; attempt < TUNING.attempts; attempt++) {
      // The tightest rooms are the likeliest to be refused, so later attempts begin with the loosest.
      const choice = this.choose(layouts, part, first, 2 * attempt < TUNING.attempts ? 1 : -1);
      if (!choice) break;
      const { index, room, leaf } = choice;
      const layout = layouts[index];
      const root = this.grown(layout, room, leaf, most);
      if (root) {
        layouts[index] = new TreeLayout(layout.stock, root);
        this.lastSize = root.copies;
        return root.copies - (layout.root?.copies ?? 0);
      }
      layout.refused ??= new Map();
      layout.refused.set(room, (layout.refused.get(room) ?? new Set<CutNode>()).add(leaf));
    }
    return 0;
  }

  private choose(
    layouts: readonly TreeLayout[],
    part: GridPart,
    first: number,
    sign: number,
  ): Choice | undefined {
    const { area: byArea, step: byStep, side: bySide } = this.weights;
    let best: Choice | undefined;
    let least = Infinity;
    for (let index = first; index < layouts.length; index++) {
      const layout = layouts[index];
      if (layout.mostRoom < part.area) continue;
      const leaves = layout.stock.leavesOf(part);
      let isAdmitted = part.hard === NO_LEVEL;
      const { rooms } = layout;
      scan: for (let l = 0; l < leaves.length; l++) {
        const leaf = leaves[l];
        for (let r = 0; r < rooms.length; r++) {
          const room = rooms[r];
          const { width, height } = leaf;
          if (width > room.width || height > room.height) continue;
          const side = Math.min((room.width - width) * height, (room.height - height) * width);
          const cost =
            sign * (byArea * room.width * room.height + bySide * side + byStep * stepArea(room, leaf));
          if (cost >= least || layout.refused?.get(room)?.has(leaf)) continue;
          if (room.beside && this.random.next() < this.blink) continue;
          isAdmitted ||= admits(layouts, index, part.hard);
          if (!isAdmitted) break scan;
          least = cost;
          best = { index, room, leaf };
        }
      }
    }
    return best;
  }

  /** The layout's tree with a block in the room. A block that breaks a rule is tried smaller. */
  private grown({ stock, root }: TreeLayout, room: Room, leaf: CutNode, most: number): CutNode | undefined {
    const { random } = this;
    const { beside } = room;
    const isFree = !beside && stock.firstAxis === undefined && !this.isGreedy;
    const axis = isFree && random.next() < 0.5 ? across(room.axis) : room.axis;
    const other = across(axis);
    const length = axis === 0 ? room.width : room.height;
    const breadth = axis === 0 ? room.height : room.width;
    const isLevel = beside && !this.isGreedy && random.next() < 0.5;
    const thickness = isLevel ? Math.max(lengthOf(beside, other), lengthOf(leaf, other)) : breadth;
    let rows = room.stage < stock.stages ? Math.min(most, Math.floor(thickness / lengthOf(leaf, other))) : 1;
    let columns = Math.min(Math.floor(most / rows), Math.floor(length / lengthOf(leaf, axis)));
    if (!this.isGreedy && columns > 1 && random.next() < TUNING.shortBlocks)
      columns = 1 + random.below(columns);
    for (;;) {
      const column = rows > 1 ? rowOf(other, new Array<CutNode>(rows).fill(leaf)) : leaf;
      const members = beside ? membersOf(beside, axis).slice() : [];
      const before = members.length;
      for (let i = 0; i < columns; i++) members.push(column);
      // On an uneven sheet the block is also tried at the start of its row, and somewhere inside.
      for (let attempt = 0; attempt < (stock.isUneven && beside ? 3 : 1); attempt++) {
        const place = attempt === 2 ? random.below(before) : 0;
        const nodes =
          attempt === 0
            ? members
            : members.slice(0, place).concat(members.slice(before), members.slice(place, before));
        const row = rowOf(axis, nodes);
        const tree = stock.spaced((root && edited(root, room.copy, room.depth, () => row)) ?? row);
        if (stock.holds(tree, !this.isGreedy)) return tree;
      }
      if (columns > 1) columns >>= 1;
      else if (rows > 1) rows >>= 1;
      else return undefined;
    }
  }
}

/** The leftover that the step between a leaf and its neighbours in the row would enclose. */
function stepArea({ beside, axis }: Room, leaf: CutNode): number {
  if (!beside) return 0;
  const step = axis === 0 ? beside.height - leaf.height : beside.width - leaf.width;
  return step >= 0 ? step * lengthOf(leaf, axis) : -step * lengthOf(beside, axis);
}

/** Whether the layouts still have an order that keeps hard precedence, once one of them has a copy of this level. */
function admits(layouts: readonly TreeLayout[], index: number, level: number): boolean {
  const own = layouts[index];
  if (own.lowest <= level && level <= own.highest) return true;
  const [lowest, highest] = [Math.min(own.lowest, level), Math.max(own.highest, level)];
  return layouts.every((other, i) => i === index || other.highest <= lowest || highest <= other.lowest);
}
