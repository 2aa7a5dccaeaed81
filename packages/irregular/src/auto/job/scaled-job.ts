import { boundsOf, convexHull, signedArea, type Point } from "@lamiera/geometry";
import type { Bounds, Copy, Orientation } from "@lamiera/kernel";
import {
  fixedOn,
  isSheet,
  partArea,
  partsById,
  stockArea,
  stockCost,
  stockQuantity,
  stocksOf,
  sumOf,
  type LaserJob,
  type LaserPart,
  type Solution,
} from "@lamiera/model";
import { ObstacleList, type ObstacleBody, type StockObstacles } from "./obstacles";
import { addOrientations, angleStepsFor, type Turn } from "./orientations";
import { stockSlants } from "./angles";
import { suggestShapes } from "./suggestions";
import { TUNING } from "../tuning";

/** A part with its scaled measures; its rings stay as drawn. Its index is also its body's. */
export interface ScaledPart extends LaserPart {
  index: number;
  /** The point of the part, in its own coordinates, that a copy's position refers to. */
  center: Point;
  /** Net of holes. */
  area: number;
  /** With its holes. */
  outerArea: number;
  /** The square root of the convex hull's area. */
  size: number;
  /** Its place among the job's soft levels, or -1. */
  softRank: number;
  /** No point of the grown part lies farther from its centre. */
  radius: number;
  /** The first shape of each family of orientations. */
  families: number[];
  /** Shapes beside its choices that exact placing tries, at the angles that geometry suggests. */
  suggested: number[];
}

/** A sheet type or a coil. */
export interface ScaledStock extends StockObstacles {
  id: string;
  /** In the job's units. A coil has no width. */
  width?: number;
  height: number;
  /** Where parts may lie. An endless coil is given more length than the job can use. */
  walls: Bounds;
  /** The area of metal within the walls, less that of fixed copies, which bounds what it holds. */
  capacity: number;
  /** What a sheet costs, or a length of coil in the job's units. */
  cost(length?: number): number;
  quantity: number;
  /** Set if it has fixed copies: the length that is paid for already, in the job's units. */
  paidLength?: number;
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
  /** The parts' orientations, then those of the obstacles. */
  readonly shapes: Orientation[] = [];
  readonly partShapeCount: number;
  /** The bodies that follow the parts'. */
  readonly obstacleBodies: ObstacleBody[];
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
    const rooms = this.stocks.map(({ walls }) => ({
      width: walls.right - walls.left,
      height: walls.top - walls.bottom,
    }));
    const slants = stockSlants(source);
    const hulls: Point[][] = [];
    this.parts = parts.map((part, index) => {
      const { x, y, width, height } = boundsOf(part.outline);
      const center: Point = [x + width / 2, y + height / 2];
      const hull = (hulls[index] = convexHull(this.scaled(part.outline, center)));
      const extra = extras.get(part.id) ?? [];
      return {
        ...part,
        index,
        center,
        softRank: this.softLevels.indexOf(part.softPrecedence ?? NaN),
        area: partArea(part) * this.scale ** 2,
        outerArea: Math.abs(signedArea(part.outline)) * this.scale ** 2,
        suggested: [],
        size: Math.sqrt(signedArea(hull)) + this.spacing,
        radius: hull.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0) + this.spacing,
        families: addOrientations(this.shapes, {
          part,
          body: index,
          hull,
          steps,
          extra,
          fitsStock,
          rooms,
          slants,
        }),
      };
    });
    suggestShapes(this.shapes, this.parts, hulls, source.spacing);
    this.partShapeCount = this.shapes.length;
    const obstacles = new ObstacleList(source, this.scale, this.shapes, parts.length);
    stocksOf(source).forEach((stock, i) => Object.assign(this.stocks[i], obstacles.add(stock)));
    this.obstacleBodies = obstacles.bodies;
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

  /** The family's shapes, and those at the angles that geometry suggests. */
  posesOf(family: number): number[] {
    return [...this.choicesOf(family), ...this.partOf({ shape: family }).suggested];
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
    const byId = partsById(source);
    return stocksOf(source).map((stock) => {
      const fixed = fixedOn(stock);
      const [length, height] = isSheet(stock)
        ? [stock.width, stock.height]
        : [stock.maxLength ?? endless + (fixed?.length ?? 0), stock.width];
      const [right, top] = [length * scale - margin, height * scale - margin];
      const taken = sumOf(fixed?.placements ?? [], ({ part }) => partArea(byId.get(part) as LaserPart));
      const metal = Math.min((right - margin) * (top - margin), stockArea(stock, length) * scale ** 2);
      return {
        id: stock.id,
        width: isSheet(stock) ? length : undefined,
        height,
        walls: { left: margin, bottom: margin, right, top },
        capacity: metal - taken * scale ** 2,
        cost: (used) => stockCost(source, stock, used),
        quantity: stockQuantity(stock),
        paidLength: fixed?.length,
        obstacles: [],
        blocked: [],
      };
    });
  }

  /** No layout of this job has a shorter side. */
  private shortestSide(): number {
    const sides = this.stocks.map(({ width = Infinity, height }) => Math.min(width, height) * this.scale);
    if (!this.onCoil) return Math.min(...sides);
    const narrowest = this.shapes
      .slice(0, this.partShapeCount)
      .reduce((least, shape) => Math.min(least, shape.right - shape.left), Infinity);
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

export function movedBounds({ left, bottom, right, top }: Bounds, x: number, y: number): Bounds {
  return { left: left + x, bottom: bottom + y, right: right + x, top: top + y };
}

/** By the compulsory copies or, if all of those are fixed, by the optional ones. */
function scaleFor(parts: LaserPart[]): number {
  const key = parts.some((part) => part.quantity > 0) ? "quantity" : "optionalQuantity";
  let [area, copies] = [0, 0];
  for (const part of parts) {
    area += Math.abs(signedArea(part.outline)) * part[key];
    copies += part[key];
  }
  return copies > 0 ? Math.sqrt((TUNING.meanArea * copies) / area) : 1;
}

function turnsOf(solution?: Solution): Map<string, Turn[]> {
  const turns = new Map<string, Turn[]>();
  for (const { part, rotation, mirrored = false } of solution?.layouts.flatMap((l) => l.placements) ?? []) {
    if (!turns.has(part)) turns.set(part, []);
    turns.get(part)?.push({ rotation, mirrored });
  }
  return turns;
}
