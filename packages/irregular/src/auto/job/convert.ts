import { applyPose } from "@lamiera/geometry";
import type { Copy } from "@lamiera/kernel";
import type { Layout, Placement, Solution, Unplaced } from "@lamiera/model";
import { stockLeft, type DraftLayout, type Draft } from "./draft";
import { turnKey } from "./orientations";
import type { ScaledPart, ScaledJob, ScaledStock } from "./scaled-job";
import { hasRoom } from "../start/room";
import { TUNING } from "../tuning";

/** Turns drafts into solutions and back. */
export class DraftConverter {
  private readonly decimals: number;
  private readonly shapeByTurn = new Map<string, number>();
  private readonly written = new WeakMap<DraftLayout, Layout>();

  constructor(private readonly job: ScaledJob) {
    const step = (TUNING.slack.decimals * job.tolerance) / job.scale;
    this.decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(step))));
  }

  toSolution(draft: Draft): Solution {
    const unplaced = this.job.parts.flatMap((part): Unplaced[] => {
      const quantity = draft.missing[part.index];
      return quantity > 0 ? [{ part: part.id, quantity, reason: this.whyMissing(part, draft) }] : [];
    });
    const layouts = draft.layouts.map((layout) => {
      if (!this.written.has(layout)) this.written.set(layout, this.toLayout(layout));
      return this.written.get(layout) as Layout;
    });
    return { layouts, unplaced };
  }

  /** Drops the optional copies. `families` serves for parts that have no copy placed. */
  toDraft(solution: Solution, families: readonly number[]): Draft {
    const { parts, shapes, stocks } = this.job;
    const partById = new Map(parts.map((part) => [part.id, part]));
    const draft = { families: [...families], missing: parts.map((part) => part.quantity) };
    const read = new Map<Layout, DraftLayout>();
    for (const layout of new Set(solution.layouts)) {
      const copies = layout.placements
        .filter((placement) => !placement.optional)
        .map((placement) => this.toCopy(partById.get(placement.part) as ScaledPart, placement));
      read.set(layout, { stock: stocks.find(({ id }) => id === layout.stock) as ScaledStock, copies });
    }
    const layouts = solution.layouts
      .map((layout) => read.get(layout) as DraftLayout)
      .filter(({ copies }) => copies.length > 0);
    for (const { copies } of layouts) {
      for (const { shape } of copies) {
        draft.missing[shapes[shape].body]--;
        draft.families[shapes[shape].body] = shapes[shape].firstChoice;
      }
    }
    return { ...draft, layouts };
  }

  private round(value: number): number {
    return Number(value.toFixed(this.decimals)) + 0;
  }

  private toLayout({ stock, copies, fillers = [] }: DraftLayout): Layout {
    const { job } = this;
    const length = this.round(job.lengthOf([...copies, ...fillers]));
    const maxLength = job.source.coils?.find(({ id }) => id === stock.id)?.maxLength ?? Infinity;
    return {
      stock: stock.id,
      width: stock.width ?? Math.max(Math.min(length, maxLength), stock.paidLength ?? 0),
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
    const rule = `at its allowed rotations${job.edgeMargin > 0 ? ", inside the edge margin" : ""}`;
    const kind = job.onCoil ? "coil" : "sheet";
    if (fitting.length === 0) return `too large for every ${kind} ${rule}`;
    const unused = fitting.filter((stock) => stockLeft(stock, layouts) > 0);
    if (hasRoom(job, part, unused)) return "no place was found for it in the time";
    if (hasRoom(job, part, fitting)) return "the sheets that it fits ran out";
    const sheets = job.source.sheets?.filter(({ id }) => fitting.some((stock) => stock.id === id)) ?? [];
    if (sheets.some(({ outline, holes }) => outline ?? holes)) return `it fits the shape of no sheet ${rule}`;
    return fitting.some((stock) => stock.paidLength === undefined)
      ? "no place was found for it clear of the sheet's defects"
      : `the pinned copies leave no room for it on any ${kind}`;
  }
}
