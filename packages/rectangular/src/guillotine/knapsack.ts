import type { CutStock } from "./stock";
import { across, lengthOf, rowOf, type Axis, type CutNode } from "./tree";
import { TUNING } from "./tuning";

/** A node and its value. Its sizes are in cells, rounded up: `thickness` across the strips, and `length` along them. */
interface Block {
  thickness: number;
  length: number;
  value: number;
  node(): CutNode;
}

/**
 * The most valuable tree of up to three stages whose strips follow one another along `axis`, if every leaf may be used
 * any number of times: leaves make stacks, stacks make strips, and strips make the sheet, each by a knapsack (Gilmore
 * and Gomory, 1965). Only the densest stacks are tried, and only sizes are heeded.
 */
export function stagedKnapsack(
  stock: CutStock,
  axis: Axis,
  leaves: readonly (readonly [leaf: CutNode, value: number])[],
): { root: CutNode | undefined; work: number } {
  const other = across(axis);
  const sides = [stock.width, stock.height];
  const cells = sides.map((side) => Math.ceil(side / TUNING.knapsackCells));
  const [thickness, length] = [axis, other].map((along) => Math.floor(sides[along] / cells[along]));
  const thickest = Math.min(thickness, Math.floor(stock.widestStrip / cells[axis]));
  const singles = leaves
    .map(([leaf, value]): Block => ({
      thickness: Math.ceil(lengthOf(leaf, axis) / cells[axis]),
      length: Math.ceil(lengthOf(leaf, other) / cells[other]),
      value,
      node: () => leaf,
    }))
    .filter((block) => block.thickness <= thickest && block.length <= length)
    .sort((a, b) => a.length - b.length);

  const stacking = new Knapsack(thickest, "thickness");
  const stacks: Block[] = [];
  for (const single of stock.stages >= 3 ? singles : []) {
    if (stacking.add(single)) stacks.push(...stacking.endingWith(single, axis));
  }
  const densityOf = (block: Block): number => block.value / (block.thickness * block.length);
  const best = stacks.sort((a, b) => densityOf(b) - densityOf(a)).slice(0, TUNING.knapsackStacks);

  const strip = new Knapsack(length, "length");
  const sheet = new Knapsack(thickness, "thickness");
  for (const stack of [...singles, ...best].sort(
    (a, b) => a.thickness - b.thickness || a.length - b.length,
  )) {
    const before = strip.value;
    if (!strip.add(stack) || strip.value === before) continue;
    const blocks = strip.chosen();
    sheet.add({ thickness: stack.thickness, length, value: strip.value, node: () => nodeOf(other, blocks) });
  }
  const strips = sheet.chosen();
  return {
    root: strips.length > 0 ? nodeOf(axis, strips) : undefined,
    work: stacking.work + strip.work + sheet.work,
  };
}

function nodeOf(axis: Axis, blocks: readonly Block[]): CutNode {
  return rowOf(
    axis,
    blocks.map((block) => block.node()),
  );
}

/** An unbounded knapsack, solved for every capacity as blocks are added. */
class Knapsack {
  /** The cells visited. */
  work = 0;
  private readonly values: Float64Array;
  private readonly lasts: Int32Array;
  private readonly blocks: Block[] = [];

  constructor(
    private readonly capacity: number,
    private readonly size: "thickness" | "length",
  ) {
    this.values = new Float64Array(capacity + 1);
    this.lasts = new Int32Array(capacity + 1).fill(-1);
  }

  get value(): number {
    return this.values[this.capacity];
  }

  /** Says whether the block is of any use. */
  add(block: Block): boolean {
    const { values, lasts, capacity } = this;
    const { value, [this.size]: size } = block;
    if (values[size] >= value) return false;
    const index = this.blocks.push(block) - 1;
    for (let room = size; room <= capacity; room++) {
      const sum = values[room - size] + value;
      if (sum <= values[room]) continue;
      values[room] = sum;
      lasts[room] = index;
    }
    this.work += capacity;
    return true;
  }

  chosen(room = this.capacity): Block[] {
    const blocks: Block[] = [];
    while (this.lasts[room] >= 0) {
      const block = this.blocks[this.lasts[room]];
      blocks.push(block);
      room -= block[this.size];
    }
    return blocks;
  }

  /** The stacks of two or more that the latest block has made better than any thinner one. */
  endingWith(latest: Block, axis: Axis): Block[] {
    const { values, lasts } = this;
    const stacks: Block[] = [];
    for (let room = latest.thickness + 1; room <= this.capacity; room++) {
      if (lasts[room] !== this.blocks.length - 1 || values[room] <= values[room - 1]) continue;
      const blocks = this.chosen(room);
      if (blocks.length > TUNING.knapsackStackCopies) break;
      stacks.push({
        thickness: room,
        length: latest.length,
        value: values[room],
        node: () => nodeOf(axis, blocks),
      });
    }
    return stacks;
  }
}
