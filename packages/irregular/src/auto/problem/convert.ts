import type { Copy } from "@lamiera/kernel";
import { applyPose, type Layout, type Placement, type Solution, type Unplaced } from "@lamiera/model";
import { stockLeft, type Bin, type Nest } from "./nest";
import { turnKey } from "./orientations";
import type { Kind, Problem, Stock } from "./problem";

/** Coordinates are rounded to decimals no coarser than this share of the tolerance. */
const ROUNDING_SHARE = 0.1;

/** Turns nests into solutions and back. */
export class Converter {
  private readonly decimals: number;
  private readonly shapeByTurn = new Map<string, number>();

  constructor(private readonly problem: Problem) {
    const step = (ROUNDING_SHARE * problem.tolerance) / problem.scale;
    this.decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(step))));
  }

  toSolution(nest: Nest): Solution {
    const unplaced = this.problem.kinds.flatMap((kind): Unplaced[] => {
      const quantity = nest.missing[kind.index];
      return quantity > 0 ? [{ part: kind.part.id, quantity, reason: this.whyMissing(kind, nest) }] : [];
    });
    return { layouts: nest.bins.map((bin) => this.toLayout(bin)), unplaced };
  }

  /** Drops the optional copies. `families` serves for kinds that have no copy placed. */
  toNest({ layouts }: Solution, families: readonly number[]): Nest {
    const { kinds, shapes, stocks } = this.problem;
    const kindById = new Map(kinds.map((kind) => [kind.part.id, kind]));
    const nest = { families: [...families], missing: kinds.map((kind) => kind.part.quantity) };
    const bins = layouts.map((layout): Bin => {
      const compulsory = layout.placements.filter((placement) => !placement.optional);
      const copies = compulsory.map((placement) =>
        this.toCopy(kindById.get(placement.part) as Kind, placement),
      );
      for (const { shape } of copies) {
        nest.missing[shapes[shape].body]--;
        nest.families[shapes[shape].body] = shapes[shape].firstChoice;
      }
      return { stock: stocks.find(({ id }) => id === layout.stock) as Stock, copies };
    });
    return { ...nest, bins };
  }

  private round(value: number): number {
    return Number(value.toFixed(this.decimals)) + 0;
  }

  private toLayout({ stock, copies, fillers = [] }: Bin): Layout {
    const { problem } = this;
    const length = (problem.frontOf([...copies, ...fillers]) + problem.edgeMargin) / problem.scale;
    const maxLength = problem.job.coils?.find(({ id }) => id === stock.id)?.maxLength ?? Infinity;
    return {
      stock: stock.id,
      width: stock.width ?? Math.min(this.round(length), maxLength),
      height: stock.height,
      placements: [
        ...copies.map((copy) => this.toPlacement(copy, false)),
        ...fillers.map((copy) => this.toPlacement(copy, true)),
      ],
    };
  }

  private toPlacement(copy: Copy, optional: boolean): Placement {
    const { scale, shapes } = this.problem;
    const { rotation, mirrored } = shapes[copy.shape];
    const { part, center } = this.problem.kindOf(copy);
    const [[centerX, centerY]] = applyPose([center], { x: 0, y: 0, rotation, mirrored });
    const [x, y] = [this.round(copy.x / scale - centerX), this.round(copy.y / scale - centerY)];
    return { part: part.id, x, y, rotation, ...(mirrored && { mirrored }), optional };
  }

  private toCopy(kind: Kind, placement: Placement): Copy {
    const { scale, shapes } = this.problem;
    if (this.shapeByTurn.size === 0) {
      shapes.forEach((shape, index) => this.shapeByTurn.set(`${shape.body} ${turnKey(shape)}`, index));
    }
    const [[x, y]] = applyPose([kind.center], placement);
    return {
      shape: this.shapeByTurn.get(`${kind.index} ${turnKey(placement)}`) as number,
      x: x * scale,
      y: y * scale,
    };
  }

  private whyMissing(kind: Kind, { bins }: Nest): string {
    const { problem } = this;
    const fitting = problem.stocks.filter(({ walls }) =>
      kind.families.some((family) => problem.fits(family, walls)),
    );
    if (fitting.length === 0) {
      const margin = problem.edgeMargin > 0 ? ", inside the edge margin" : "";
      return `too large for every ${problem.onCoil ? "coil" : "sheet"} at its allowed rotations${margin}`;
    }
    return fitting.some((stock) => stockLeft(stock, bins) > 0)
      ? "no place was found for it clear of the sheet's defects"
      : "the sheets that it fits ran out";
  }
}
