import { boundsOf, convexHull, signedArea, type Point, type Rect } from "@lamiera/geometry";
import type { Bounds, Copy, Orientation } from "@lamiera/kernel";
import { partArea, stockCost, type LaserJob, type LaserPart, type Solution } from "@lamiera/model";
import { addOrientations, angleStepsFor, appendShape, type Turn } from "./orientations";
import { TUNING } from "../tuning";

/** A part with its scaled measures; its rings stay as drawn. Its index is also its body's. */
export interface ScaledPart extends LaserPart {
  index: number;
  /** The point of the part, in its own coordinates, that a copy's position refers to. */
  center: Point;
  /** Net of holes. */
  area: number;
  /** The square root of the convex hull's area. */
  size: number;
  /** Its place among the job's soft levels, or -1. */
  softRank: number;
  /** No point of the grown part lies farther from its centre. */
  radius: number;
  /** The first shape of each family of orientations. */
  families: number[];
}

/** A sheet type or a coil. */
export interface ScaledStock {
  id: string;
  /** In the job's units. A coil has no width. */
  width?: number;
  height: number;
  /** Where parts may lie. An endless coil is given more length than the job can use. */
  walls: Bounds;
  /** The area within the walls, which bounds what it holds. */
  capacity: number;
  /** What a sheet costs, or a length of coil in the job's units. */
  cost(length?: number): number;
  quantity: number;
  defects: Copy[];
}

/** A job scaled so that its mean part has a fixed area, with its orientations listed. */
export class ScaledJob {
  readonly scale: number;
  readonly spacing: number;
  readonly edgeMargin: number;
  /** How far a plan may be off, scaled. */
  readonly tolerance: number;
  readonly parts: ScaledPart[];
  readonly stocks: ScaledStock[];
  /** The parts' orientations, then one for each size of defect. */
  readonly shapes: Orientation[] = [];
  readonly partShapeCount: number;
  readonly onCoil: boolean;
  readonly softLevels: number[];

  constructor(
    readonly source: LaserJob,
    start?: Solution,
  ) {
    const parts = source.parts.filter((part) => part.quantity + part.optionalQuantity > 0);
    this.onCoil = source.coils !== undefined;
    this.scale = scaleFor(parts);
    this.spacing = source.spacing * this.scale;
    this.edgeMargin = source.edgeMargin * this.scale;
    this.stocks = this.listStocks(parts);
    this.softLevels = [...new Set(parts.flatMap((part) => part.softPrecedence ?? []))].sort((a, b) => a - b);

    const steps = angleStepsFor(parts.length);
    const extras = turnsOf(start);
    const fitsStock = (bounds: Bounds): boolean =>
      this.stocks.some((stock) => fitsWalls(bounds, stock.walls));
    this.parts = parts.map((part, index) => {
      const { x, y, width, height } = boundsOf(part.outline);
      const center: Point = [x + width / 2, y + height / 2];
      const hull = convexHull(this.scaled(part.outline, center));
      const extra = extras.get(part.id) ?? [];
      return {
        ...part,
        index,
        center,
        softRank: this.softLevels.indexOf(part.softPrecedence ?? NaN),
        area: partArea(part) * this.scale ** 2,
        size: Math.sqrt(signedArea(hull)) + this.spacing,
        radius: hull.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0) + this.spacing,
        families: addOrientations(this.shapes, { part, body: index, hull, steps, extra, fitsStock }),
      };
    });
    this.partShapeCount = this.shapes.length;
    source.sheets?.forEach((sheet, i) => this.addDefects(this.stocks[i], sheet.defects));
    this.tolerance = TUNING.tolerance * this.shortestSide();
  }

  scaled(ring: readonly Point[], [cx, cy]: Point): Point[] {
    return ring.map(([x, y]) => [(x - cx) * this.scale, (y - cy) * this.scale]);
  }

  partOf({ shape }: Pick<Copy, "shape">): ScaledPart {
    return this.parts[this.shapes[shape].body];
  }

  /** The shapes of the family that `shape` belongs to. */
  choicesOf(shape: number): number[] {
    const { firstChoice, choices } = this.shapes[shape];
    return Array.from({ length: choices }, (_, i) => firstChoice + i);
  }

  fits(family: number, walls: Bounds): boolean {
    return this.choicesOf(family).some((shape) => fitsWalls(this.shapes[shape], walls));
  }

  /** Whether the part fits some stock that is to be had. */
  isPlaceable({ families }: ScaledPart): boolean {
    return this.stocks.some(
      ({ walls, quantity }) => quantity > 0 && families.some((family) => this.fits(family, walls)),
    );
  }

  leftOf(copy: Copy): number {
    return copy.x + this.shapes[copy.shape].left;
  }

  rightOf(copy: Copy): number {
    return copy.x + this.shapes[copy.shape].right;
  }

  /** How far right the copies reach; the left wall if there are none. */
  frontOf(copies: readonly Copy[]): number {
    return copies.reduce((front, copy) => Math.max(front, this.rightOf(copy)), this.edgeMargin);
  }

  /** The length of coil that the copies take, in the job's units. */
  lengthOf(copies: readonly Copy[]): number {
    return (this.frontOf(copies) + this.edgeMargin) / this.scale;
  }

  areaOf(copies: readonly Copy[]): number {
    return copies.reduce((sum, copy) => sum + this.partOf(copy).area, 0);
  }

  private listStocks(parts: LaserPart[]): ScaledStock[] {
    const { source, scale, edgeMargin: margin } = this;
    const endless = parts.reduce((length, part) => {
      const { width, height } = boundsOf(part.outline);
      return length + 2 * part.quantity * (width + height + source.spacing);
    }, 2 * source.edgeMargin);
    return (source.coils ?? source.sheets ?? []).map((stock) => {
      const isSheet = "height" in stock;
      const [length, height] = isSheet
        ? [stock.width, stock.height]
        : [stock.maxLength ?? endless, stock.width];
      const [right, top] = [length * scale - margin, height * scale - margin];
      return {
        id: stock.id,
        width: isSheet ? length : undefined,
        height,
        walls: { left: margin, bottom: margin, right, top },
        capacity: (right - margin) * (top - margin),
        cost: (used) => stockCost(source, stock, used),
        quantity: (isSheet ? stock.quantity : undefined) ?? Infinity,
        defects: [],
      };
    });
  }

  private addDefects(stock: ScaledStock, defects: Rect[]): void {
    for (const { x, y, width, height } of defects) {
      const [right, top] = [(width * this.scale) / 2, (height * this.scale) / 2];
      const same = ({ body, ...other }: Orientation): boolean =>
        body >= this.parts.length && other.right === right && other.top === top;
      let shape = this.shapes.findLastIndex(same);
      if (shape < 0) {
        shape = this.shapes.length;
        const body = this.parts.length + shape - this.partShapeCount;
        const box = { left: -right, bottom: -top, right, top };
        appendShape(this.shapes, { body, rotation: 0, mirrored: false, ...box });
      }
      stock.defects.push({ shape, x: x * this.scale + right, y: y * this.scale + top });
    }
  }

  /** No layout of this job has a shorter side. */
  private shortestSide(): number {
    const sides = this.stocks.map(({ width = Infinity, height }) => Math.min(width, height) * this.scale);
    if (!this.onCoil) return Math.min(...sides);
    const narrowest = this.shapes.reduce(
      (least, shape) => Math.min(least, shape.right - shape.left),
      Infinity,
    );
    const lengths = this.stocks.map((stock, i) => {
      if (this.source.coils?.[i].maxLength !== undefined || this.stocks.length > 1) return narrowest;
      const placeable = this.parts.filter((part) =>
        part.families.every((family) => this.fits(family, stock.walls)),
      );
      const area = placeable.reduce((sum, part) => sum + part.area * part.quantity, 0);
      return Math.max(narrowest, area / (stock.height * this.scale));
    });
    return Math.min(...sides, ...lengths);
  }
}

/** Allows for rounding only, so that a part exactly as large as the stock fits. */
export function fitsWalls(box: Bounds, walls: Bounds): boolean {
  const [width, height] = [walls.right - walls.left, walls.top - walls.bottom];
  const slack = 1e-8 * Math.min(width, height);
  return box.right - box.left <= width + slack && box.top - box.bottom <= height + slack;
}

function scaleFor(parts: LaserPart[]): number {
  let [area, copies] = [0, 0];
  for (const part of parts) {
    area += Math.abs(signedArea(part.outline)) * part.quantity;
    copies += part.quantity;
  }
  return Math.sqrt((TUNING.meanArea * copies) / area);
}

function turnsOf(solution?: Solution): Map<string, Turn[]> {
  const turns = new Map<string, Turn[]>();
  for (const { part, rotation, mirrored = false } of solution?.layouts.flatMap((l) => l.placements) ?? []) {
    if (!turns.has(part)) turns.set(part, []);
    turns.get(part)?.push({ rotation, mirrored });
  }
  return turns;
}
