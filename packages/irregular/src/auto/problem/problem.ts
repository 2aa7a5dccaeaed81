import type { Bounds, Copy, Orientation } from "@lamiera/kernel";
import {
  boundsOf,
  partArea,
  signedArea,
  type LaserJob,
  type LaserPart,
  type Point,
  type Rect,
  type Solution,
} from "@lamiera/model";
import { convexHull } from "../../geometry/hull";
import { addOrientations, angleStepsFor, type Turn } from "./orientations";

/** The mean part's area after scaling. */
const MEAN_AREA = 100;

/** The contract's tolerance, as a share of the stock's shorter side. */
const TOLERANCE = 1e-6;

/** A part, as the search sees it. Its index is also its body's. */
export interface Kind {
  index: number;
  part: LaserPart;
  /** The point of the part, in its own coordinates, that a copy's position refers to. */
  center: Point;
  /** Net of holes. */
  area: number;
  /** The square root of the convex hull's area. */
  size: number;
  /** No point of the grown part lies farther from its centre. */
  radius: number;
  /** The first shape of each family of orientations. */
  families: number[];
}

/** A sheet type or a coil. */
export interface Stock {
  id: string;
  /** In the job's units. A coil has no width. */
  width?: number;
  height: number;
  /** Where parts may lie. An endless coil is given more length than the job can use. */
  walls: Bounds;
  quantity: number;
  defects: Copy[];
}

/** A job scaled so that its mean part has a fixed area, with its orientations listed. */
export class Problem {
  readonly scale: number;
  readonly spacing: number;
  readonly edgeMargin: number;
  /** How far a plan may be off, scaled. */
  readonly tolerance: number;
  readonly kinds: Kind[];
  readonly stocks: Stock[];
  /** The parts' orientations, then one for each size of defect. */
  readonly shapes: Orientation[] = [];
  readonly partShapeCount: number;
  readonly onCoil: boolean;

  constructor(
    readonly job: LaserJob,
    start?: Solution,
  ) {
    const parts = job.parts.filter((part) => part.quantity + part.optionalQuantity > 0);
    this.onCoil = job.coils !== undefined;
    this.scale = scaleFor(parts);
    this.spacing = job.spacing * this.scale;
    this.edgeMargin = job.edgeMargin * this.scale;
    this.stocks = this.listStocks(parts);

    const steps = angleStepsFor(parts.length);
    const extras = turnsOf(start);
    const fitsStock = (bounds: Bounds): boolean =>
      this.stocks.some((stock) => fitsWalls(bounds, stock.walls));
    this.kinds = parts.map((part, index) => {
      const { x, y, width, height } = boundsOf(part.outline);
      const center: Point = [x + width / 2, y + height / 2];
      const hull = convexHull(this.scaled(part.outline, center));
      const extra = extras.get(part.id) ?? [];
      return {
        index,
        part,
        center,
        area: partArea(part) * this.scale ** 2,
        size: Math.sqrt(signedArea(hull)) + this.spacing,
        radius: hull.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0) + this.spacing,
        families: addOrientations(this.shapes, { part, body: index, hull, steps, extra, fitsStock }),
      };
    });
    this.partShapeCount = this.shapes.length;
    job.sheets?.forEach((sheet, i) => this.addDefects(this.stocks[i], sheet.defects));
    this.tolerance = TOLERANCE * this.shortestSide();
  }

  scaled(ring: readonly Point[], [cx, cy]: Point): Point[] {
    return ring.map(([x, y]) => [(x - cx) * this.scale, (y - cy) * this.scale]);
  }

  kindOf({ shape }: Pick<Copy, "shape">): Kind {
    return this.kinds[this.shapes[shape].body];
  }

  /** The shapes of the family that `shape` belongs to. */
  choicesOf(shape: number): number[] {
    const { firstChoice, choices } = this.shapes[shape];
    return Array.from({ length: choices }, (_, i) => firstChoice + i);
  }

  fits(family: number, walls: Bounds): boolean {
    return this.choicesOf(family).some((shape) => fitsWalls(this.shapes[shape], walls));
  }

  /** Whether the kind fits some stock that is to be had. */
  isPlaceable({ families }: Kind): boolean {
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

  areaOf(copies: readonly Copy[]): number {
    return copies.reduce((sum, copy) => sum + this.kindOf(copy).area, 0);
  }

  private listStocks(parts: LaserPart[]): Stock[] {
    const { job, scale, edgeMargin: margin } = this;
    const endless = parts.reduce((length, part) => {
      const { width, height } = boundsOf(part.outline);
      return length + 2 * part.quantity * (width + height + job.spacing);
    }, 2 * job.edgeMargin);
    const walls = (width: number, height: number): Bounds => ({
      left: margin,
      bottom: margin,
      right: width * scale - margin,
      top: height * scale - margin,
    });
    const coils = job.coils?.map(({ id, width, maxLength = endless }) => ({
      id,
      height: width,
      walls: walls(maxLength, width),
      quantity: Infinity,
      defects: [],
    }));
    const sheets = job.sheets?.map(({ id, width, height, quantity = Infinity }) => ({
      id,
      width,
      height,
      walls: walls(width, height),
      quantity,
      defects: [],
    }));
    return coils ?? sheets ?? [];
  }

  private addDefects(stock: Stock, defects: Rect[]): void {
    for (const { x, y, width, height } of defects) {
      const [right, top] = [(width * this.scale) / 2, (height * this.scale) / 2];
      const same = ({ body, ...other }: Orientation): boolean =>
        body >= this.kinds.length && other.right === right && other.top === top;
      let shape = this.shapes.findLastIndex(same);
      if (shape < 0) {
        shape = this.shapes.length;
        const body = this.kinds.length + shape - this.partShapeCount;
        const links = {
          firstChoice: shape,
          choices: 1,
          turnedLeft: shape,
          turnedRight: shape,
          standIn: shape,
        };
        this.shapes.push({
          body,
          rotation: 0,
          mirrored: false,
          left: -right,
          bottom: -top,
          right,
          top,
          ...links,
        });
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
      if (this.job.coils?.[i].maxLength !== undefined || this.stocks.length > 1) return narrowest;
      const placeable = this.kinds.filter((kind) =>
        kind.families.every((family) => this.fits(family, stock.walls)),
      );
      const area = placeable.reduce((sum, kind) => sum + kind.area * kind.part.quantity, 0);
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
  return Math.sqrt((MEAN_AREA * copies) / area);
}

function turnsOf(solution?: Solution): Map<string, Turn[]> {
  const turns = new Map<string, Turn[]>();
  for (const { part, rotation, mirrored = false } of solution?.layouts.flatMap((l) => l.placements) ?? []) {
    if (!turns.has(part)) turns.set(part, []);
    turns.get(part)?.push({ rotation, mirrored });
  }
  return turns;
}
