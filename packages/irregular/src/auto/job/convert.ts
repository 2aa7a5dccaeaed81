import { applyPose } from "@lamiera/geometry";
import type { Copy } from "@lamiera/kernel";
import type { Layout, Placement, Solution, Unplaced } from "@lamiera/model";
import { stockLeft, type DraftLayout, type Draft } from "./draft";
import { turnKey } from "./orientations";
import type { ScaledPart, ScaledJob, ScaledStock } from "./scaled-job";
import { TUNING } from "../tuning";

/** Turns drafts into solutions and back. */
export class DraftConverter {
  private readonly decimals: number;
  private readonly shapeByTurn = new Map<string, number>();

  constructor(private readonly job: ScaledJob) {
    const step = (TUNING.slack.decimals * job.tolerance) / job.scale;
    this.decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(step))));
  }

  toSolution(draft: Draft): Solution {
    const unplaced = this.job.parts.flatMap((part): Unplaced[] => {
      const quantity = draft.missing[part.index];
      return quantity > 0 ? [{ part: part.id, quantity, reason: this.whyMissing(part, draft) }] : [];
    });
    return { layouts: draft.layouts.map((layout) => this.toLayout(layout)), unplaced };
  }

  /** Drops the optional copies. `families` serves for parts that have no copy placed. */
  toDraft(solution: Solution, families: readonly number[]): Draft {
    const { parts, shapes, stocks } = this.job;
    const partById = new Map(parts.map((part) => [part.id, part]));
    const draft = { families: [...families], missing: parts.map((part) => part.quantity) };
    const layouts = solution.layouts.map((layout): DraftLayout => {
      const compulsory = layout.placements.filter((placement) => !placement.optional);
      const copies = compulsory.map((placement) =>
        this.toCopy(partById.get(placement.part) as ScaledPart, placement),
      );
      for (const { shape } of copies) {
        draft.missing[shapes[shape].body]--;
        draft.families[shapes[shape].body] = shapes[shape].firstChoice;
      }
      return { stock: stocks.find(({ id }) => id === layout.stock) as ScaledStock, copies };
    });
    return { ...draft, layouts };
  }

  private round(value: number): number {
    return Number(value.toFixed(this.decimals)) + 0;
  }

  private toLayout({ stock, copies, fillers = [] }: DraftLayout): Layout {
    const { job } = this;
    const length = job.lengthOf([...copies, ...fillers]);
    const maxLength = job.source.coils?.find(({ id }) => id === stock.id)?.maxLength ?? Infinity;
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
    const { scale, shapes } = this.job;
    const { rotation, mirrored } = shapes[copy.shape];
    const { id, center } = this.job.partOf(copy);
    const [[centerX, centerY]] = applyPose([center], { x: 0, y: 0, rotation, mirrored });
    const [x, y] = [this.round(copy.x / scale - centerX), this.round(copy.y / scale - centerY)];
    return { part: id, x, y, rotation, ...(mirrored && { mirrored }), optional };
  }

  private toCopy(part: ScaledPart, placement: Placement): Copy {
    const { scale, shapes } = this.job;
    if (this.shapeByTurn.size === 0) {
      shapes.forEach((shape, index) => this.shapeByTurn.set(`${shape.body} ${turnKey(shape)}`, index));
    }
    const [[x, y]] = applyPose([part.center], placement);
    return {
      shape: this.shapeByTurn.get(`${part.index} ${turnKey(placement)}`) as number,
      x: x * scale,
      y: y * scale,
    };
  }

  private whyMissing(part: ScaledPart, { layouts }: Draft): string {
    const { job } = this;
    const fitting = job.stocks.filter(({ walls }) => part.families.some((family) => job.fits(family, walls)));
    if (fitting.length === 0) {
      const margin = job.edgeMargin > 0 ? ", inside the edge margin" : "";
      return `too large for every ${job.onCoil ? "coil" : "sheet"} at its allowed rotations${margin}`;
    }
    return fitting.some((stock) => stockLeft(stock, layouts) > 0)
      ? "no place was found for it clear of the sheet's defects"
      : "the sheets that it fits ran out";
  }
}
