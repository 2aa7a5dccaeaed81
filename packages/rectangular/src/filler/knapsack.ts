import { blockOf, pitchX, pitchY, type Block } from "../core/block";
import { ROUNDING } from "../core/bounds";
import { leastGap } from "../core/rules";
import type { Footprint, GridPart, GridStock } from "../core/types";
import type { Wanted } from "./block-placer";
import { Raster } from "./raster";

/** A footprint with the gap that all of a knapsack's copies keep. */
interface Tile {
  part: GridPart;
  unit: Footprint;
  width: number;
  height: number;
}

/** How a rectangle is filled: by one block, by two rectangles, or by five that turn about the middle one. */
type Division =
  | { tile: Tile; columns: number; rows: number }
  | { cutX: number }
  | { cutY: number }
  | { wheel: [x1: number, x2: number, y1: number, y2: number] };

/**
 * The two-dimensional knapsack by dynamic programming over raster points: guillotine cuts (Gilmore and Gomory, 1966),
 * and where they can be afforded the five-block layouts of Morabito and Morales (1998). It knows only sizes and
 * margins, and limits each block alone, so its layout is a proposal that must still be checked.
 */
export class RasterKnapsack {
  /** The work so far. */
  terms = 0;
  private readonly values: Float64Array;
  private readonly divisions: (Division | undefined)[] = [];
  private readonly stride: number;

  /** Nothing if it would take over `budget` terms. */
  static of(
    stock: GridStock,
    parts: readonly GridPart[],
    wanted: Wanted,
    budget: number,
  ): RasterKnapsack | undefined {
    const { usable, safety } = stock;
    const units = parts.flatMap(({ footprints }) => footprints);
    const gapOf = (gaps: number[]): number => leastGap(Math.max(...gaps), safety);
    const gapX = gapOf(units.map((unit) => pitchX(unit, safety) - unit.width));
    const gapY = gapOf(units.map((unit) => pitchY(unit, safety) - unit.height));
    const tiles = parts.flatMap((part) =>
      part.footprints.map((unit) => ({ part, unit, width: unit.width + gapX, height: unit.height + gapY })),
    );
    const most = 8 * Math.cbrt(budget);
    const xs = Raster.of(
      usable.x1 - usable.x0 + gapX,
      tiles.map(({ width }) => width),
      most,
    );
    const ys =
      xs &&
      Raster.of(
        usable.y1 - usable.y0 + gapY,
        tiles.map(({ height }) => height),
        most,
      );
    if (!xs || !ys) return undefined;
    const [across, up] = [xs.points.length, ys.points.length];
    const terms = across * up * ((across + up) / 4 + 4 * tiles.length);
    return terms > budget ? undefined : new RasterKnapsack(stock, tiles, wanted, xs, ys, budget - terms);
  }

  private constructor(
    private readonly stock: GridStock,
    private readonly tiles: readonly Tile[],
    private readonly wanted: Wanted,
    private readonly xs: Raster,
    private readonly ys: Raster,
    /** The terms that are left for five-block layouts. */
    private readonly spare: number,
  ) {
    this.stride = ys.points.length;
    this.values = new Float64Array(xs.points.length * this.stride);
  }

  solve(): Block[] {
    const { xs, ys, stride, values, spare } = this;
    const density = Math.max(
      ...this.tiles.map(({ part, width, height }) => this.wanted.values[part.index] / (width * height)),
    );
    const least = Math.min(...this.tiles.map(({ part }) => this.wanted.values[part.index]));
    for (let i = 1; i < xs.points.length; i++) {
      for (let j = 1; j < stride; j++) {
        const cell = i * stride + j;
        this.divisions[cell] = this.bestBlock(i, j);
        // With less room to spare than any copy is worth, little is to be gained.
        const isFull = (): boolean =>
          density * xs.points[i] * ys.points[j] - values[cell] < least * (1 - ROUNDING);
        if (this.tiles.length > 2 || !isFull()) this.tryCuts(i, j);
        const share = cell === values.length - 1 ? 1 : values.length;
        if ((i * j) ** 2 / 4 <= spare / share && !isFull()) this.tryWheels(i, j);
      }
    }
    const blocks: Block[] = [];
    this.lay(xs.points.length - 1, stride - 1, this.stock.usable.x0, this.stock.usable.y0, blocks);
    return blocks;
  }

  private bestBlock(i: number, j: number): Division | undefined {
    const { values, limits } = this.wanted;
    let best: Division | undefined;
    for (const tile of this.tiles) {
      const { index } = tile.part;
      const rows = Math.min(limits[index], Math.floor(this.ys.points[j] / tile.height));
      const columns =
        rows && Math.min(Math.floor(limits[index] / rows), Math.floor(this.xs.points[i] / tile.width));
      if (this.improves(i * this.stride + j, rows * columns * values[index])) best = { tile, columns, rows };
    }
    this.terms += 4 * this.tiles.length;
    return best;
  }

  private tryCuts(i: number, j: number): void {
    const { values, stride, divisions } = this;
    const cell = i * stride + j;
    const [restX, restY] = [this.xs.rest[i], this.ys.rest[j]];
    for (let cutX = 1; cutX < i && cutX <= restX[cutX]; cutX++) {
      if (this.improves(cell, values[cutX * stride + j] + values[restX[cutX] * stride + j]))
        divisions[cell] = { cutX };
    }
    for (let cutY = 1; cutY < j && cutY <= restY[cutY]; cutY++) {
      if (this.improves(cell, values[i * stride + cutY] + values[i * stride + restY[cutY]]))
        divisions[cell] = { cutY };
    }
    this.terms += (i + j) / 2;
  }

  private tryWheels(i: number, j: number): void {
    const { values, stride, xs, ys } = this;
    const cell = i * stride + j;
    const [restX, restY] = [xs.rest[i], ys.rest[j]];
    for (let x2 = 2; x2 < i; x2++) {
      for (let x1 = 1; x1 < x2; x1++) {
        const [right, top, middle] = [restX[x2] * stride, restX[x1] * stride, xs.rest[x2][x1] * stride];
        for (let y2 = 2; y2 < j; y2++) {
          const outer = values[right + y2] + values[top + restY[y2]];
          const between = ys.rest[y2];
          for (let y1 = 1; y1 < y2; y1++) {
            const value =
              outer +
              values[x2 * stride + y1] +
              values[x1 * stride + restY[y1]] +
              values[middle + between[y1]];
            if (this.improves(cell, value)) this.divisions[cell] = { wheel: [x1, x2, y1, y2] };
          }
        }
      }
    }
    this.terms += (i * j) ** 2 / 4;
  }

  /** A tie keeps the simpler division. */
  private improves(cell: number, value: number): boolean {
    if (value <= this.values[cell] * (1 + ROUNDING)) return false;
    this.values[cell] = value;
    return true;
  }

  private lay(i: number, j: number, x: number, y: number, blocks: Block[]): void {
    const { xs, ys } = this;
    const division = this.divisions[i * this.stride + j];
    if (!division) return;
    const [restX, restY] = [xs.rest[i], ys.rest[j]];
    const layAt = (across: number, up: number, fromX: number, fromY: number): void =>
      this.lay(across, up, x + xs.points[fromX], y + ys.points[fromY], blocks);
    if ("tile" in division) {
      const { tile, columns, rows } = division;
      blocks.push(blockOf(tile.part, { unit: tile.unit, columns, rows }, x, y, this.stock.safety));
    } else if ("cutX" in division) {
      layAt(division.cutX, j, 0, 0);
      layAt(restX[division.cutX], j, division.cutX, 0);
    } else if ("cutY" in division) {
      layAt(i, division.cutY, 0, 0);
      layAt(i, restY[division.cutY], 0, division.cutY);
    } else {
      const [x1, x2, y1, y2] = division.wheel;
      layAt(x2, y1, 0, 0);
      layAt(restX[x2], y2, x2, 0);
      layAt(x1, restY[y1], 0, y1);
      layAt(xs.rest[x2][x1], ys.rest[y2][y1], x1, y1);
      layAt(restX[x1], restY[y2], x1, y2);
    }
  }
}
