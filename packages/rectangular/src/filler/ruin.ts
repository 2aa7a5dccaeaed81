import type { Random } from "@lamiera/model";
import { pitchX, pitchY, subBlock, type Block } from "../core/block";
import { allowedBox, clearOfAll, enters, gapAllowed, leastGap, liesOn } from "../core/rules";
import type { GridBox, GridStock } from "../core/types";
import { TUNING } from "./tuning";

/** The blocks less the copies in a random window, and often slid left or down, which gathers the free room. */
export function ruined(blocks: readonly Block[], stock: GridStock, random: Random): Block[] {
  const window = windowOn(stock, random);
  const kept: Block[] = [];
  for (const block of blocks) {
    const rest = enters(block.footprint, block.x, block.y, window)
      ? outside(block, window, stock.safety)
      : block;
    if (rest) kept.push(rest);
  }
  if (kept.length > TUNING.mostSlidBlocks) return kept;
  const first = random.next() < 0.5;
  for (const down of [first, !first]) if (random.next() < TUNING.slide) slide(kept, stock, down);
  return kept;
}

function windowOn({ width, height }: GridStock, random: Random): GridBox {
  const spanOf = (side: number): [number, number] => {
    const middle = side * random.next();
    const half = (side * TUNING.ruinSpan * random.next() ** 2) / 2;
    return [Math.floor(middle - half), Math.ceil(middle + half)];
  };
  const [[x0, x1], [y0, y1]] = [spanOf(width), spanOf(height)];
  const kind = random.next();
  if (kind >= TUNING.ruinBeyond + TUNING.ruinStrip) return { x0, y0, x1, y1 };
  const isBeyond = kind < TUNING.ruinBeyond;
  return random.next() < 0.5
    ? { x0, y0: 0, x1: isBeyond ? width : x1, y1: height }
    : { x0: 0, y0, x1: width, y1: isBeyond ? height : y1 };
}

/** The largest piece of a block that lies to one side of the window. */
function outside(block: Block, window: GridBox, safety: number): Block | undefined {
  if (!block.grid) return undefined;
  const { unit, columns, rows } = block.grid;
  const [stepX, stepY] = [pitchX(unit, safety), pitchY(unit, safety)];
  const left = 1 + Math.floor((window.x0 - block.x - unit.width) / stepX);
  const right = columns - Math.ceil((window.x1 - block.x) / stepX);
  const below = 1 + Math.floor((window.y0 - block.y - unit.height) / stepY);
  const above = rows - Math.ceil((window.y1 - block.y) / stepY);
  const [across, up] = [Math.max(left, right), Math.max(below, above)];
  if (across <= 0 && up <= 0) return undefined;
  return across * rows >= up * columns
    ? subBlock(block, [left >= right ? 0 : columns - right, across], [0, rows], safety)
    : subBlock(block, [0, columns], [below >= above ? 0 : rows - above, up], safety);
}

/** Moves each block as far down, or else left, as the others let it, unless that breaks some other rule. */
function slide(blocks: Block[], stock: GridStock, down: boolean): void {
  const { safety, fixed } = stock;
  blocks.sort(down ? (a, b) => a.y - b.y : (a, b) => a.x - b.x);
  blocks.forEach((block, index) => {
    const { part, footprint, grid } = block;
    const region = allowedBox(part, stock);
    let to = down ? region.y0 : region.x0;
    for (let i = 0; i < index; i++) to = Math.max(to, stopAt(block, blocks[i], safety, down));
    if (to >= (down ? block.y : block.x)) return;
    const [x, y] = down ? [block.x, to] : [to, block.y];
    const moved = grid ? { part, footprint, x, y, grid } : { part, footprint, x, y };
    if (!liesOn(moved, stock) || !clearOfAll(footprint, x, y, fixed, safety)) return;
    if (safety === 0 || clearOfAll(footprint, x, y, blocks.toSpliced(index, 1), safety))
      blocks[index] = moved;
  });
}

/** Where a sliding block must stop for one that lies before it: at 0 if it passes by. */
function stopAt({ footprint: own, x, y }: Block, other: Block, safety: number, down: boolean): number {
  const { width, height, left, right, bottom, top } = other.footprint;
  const passes = down
    ? gapAllowed(x - other.x - width, own.left, right, safety) ||
      gapAllowed(other.x - x - own.width, own.right, left, safety)
    : gapAllowed(y - other.y - height, own.bottom, top, safety) ||
      gapAllowed(other.y - y - own.height, own.top, bottom, safety);
  if (passes) return 0;
  return down
    ? other.y + height + leastGap(Math.max(own.bottom, top), safety)
    : other.x + width + leastGap(Math.max(own.left, right), safety);
}
