import type { Footprint, GridPart, PlacedCopy } from "./types";

/** Copies of one part in rows and columns. Its own footprint covers them all, so the rules treat it as one copy. */
export interface Block extends PlacedCopy {
  /** Left out for a single copy. */
  readonly grid?: BlockGrid;
}

export interface BlockGrid {
  readonly unit: Footprint;
  readonly columns: number;
  readonly rows: number;
}

/** Copies narrower than the safety margin cannot share cuts: the next but one would be too close. */
function pitch(size: number, margin: number, safety: number): number {
  return margin === 0 && size >= safety ? size : size + Math.max(margin, safety);
}

/** From one column of a block to the next, and from one row to the next. */
export function pitchX({ width, left, right }: Footprint, safety: number): number {
  return pitch(width, Math.max(left, right), safety);
}

export function pitchY({ height, bottom, top }: Footprint, safety: number): number {
  return pitch(height, Math.max(bottom, top), safety);
}

export function blockOf(part: GridPart, grid: BlockGrid, x: number, y: number, safety: number): Block {
  const { unit, columns, rows } = grid;
  if (columns * rows === 1) return { part, footprint: unit, x, y };
  const { left, right, bottom, top, rotation } = unit;
  const width = unit.width + (columns - 1) * pitchX(unit, safety);
  const height = unit.height + (rows - 1) * pitchY(unit, safety);
  return { part, footprint: { width, height, left, right, bottom, top, rotation }, x, y, grid };
}

export function countIn({ grid }: Block): number {
  return grid ? grid.columns * grid.rows : 1;
}

/** So many columns and rows of a block, from one of its copies on. */
export function subBlock(
  block: Block,
  [column, columns]: [first: number, count: number],
  [row, rows]: [first: number, count: number],
  safety: number,
): Block {
  const unit = block.grid?.unit ?? block.footprint;
  const [x, y] = [block.x + column * pitchX(unit, safety), block.y + row * pitchY(unit, safety)];
  return blockOf(block.part, { unit, columns, rows }, x, y, safety);
}

/** The blocks cut back to the copies that are `left` of each part, which it counts down. */
export function blocksWithin(blocks: readonly Block[], left: number[], safety: number): Block[] {
  const kept: Block[] = [];
  for (const block of blocks) {
    const count = Math.min(countIn(block), left[block.part.index]);
    left[block.part.index] -= count;
    if (count === countIn(block)) kept.push(block);
    else if (block.grid) {
      const { rows } = block.grid;
      const columns = Math.floor(count / rows);
      if (columns > 0) kept.push(subBlock(block, [0, columns], [0, rows], safety));
      if (count % rows > 0) kept.push(subBlock(block, [columns, 1], [0, count % rows], safety));
    }
  }
  return kept;
}

export function copiesIn(blocks: readonly Block[], safety: number): PlacedCopy[] {
  const copies: PlacedCopy[] = [];
  for (const { part, footprint: whole, x, y, grid } of blocks) {
    const { unit: footprint = whole, columns = 1, rows = 1 } = grid ?? {};
    const [stepX, stepY] = [pitchX(footprint, safety), pitchY(footprint, safety)];
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++)
        copies.push({ part, footprint, x: x + column * stepX, y: y + row * stepY });
    }
  }
  return copies;
}
