import { createRectangleSearch, RECTANGLE_LIMITS, type RectangleSearch } from "@lamiera/kernel";
import { allowedBox, leastGap, obstaclesOf } from "../core/rules";
import type { GridLayout, GridPart, GridStock, PlacedCopy } from "../core/types";

export type Packing =
  | { verdict: "fits"; copies: PlacedCopy[] }
  /** Already the first `core` copies do not fit. */
  | { verdict: "cannot"; core: number }
  | { verdict: "open" };

/** A search keeps nothing from one question to the next, so one serves the whole thread. */
let shared: RectangleSearch | undefined;

/** Decides whether some copies fit one sheet, by the kernel's exact search. What that cannot hold stays open. */
export class ExactPacker {
  /** The nodes that the last search took. */
  nodes = 0;
  private readonly kernel = (shared ??= createRectangleSearch());

  /** `parts` has an entry for each copy, hardest first, equal ones together. Each `variant` reorders the rotations. */
  pack(parts: readonly GridPart[], stock: GridStock, limit: number, variant = 0): Packing {
    if (!this.begin(parts, stock, stock.defects.length === 0 && parts.every(isSymmetric)))
      return { verdict: "open" };
    const firstFootprints = parts.map((_, index) => variant >>> (2 * index));
    parts.forEach((part, index) =>
      this.add(part, stock, firstFootprints[index], index > 0 && parts[index - 1] === part),
    );
    return this.solve(parts, firstFootprints, limit);
  }

  /** The same for a layout and one more copy. The search begins with the layout's own choices, so it finds room fast. */
  extend({ stock, copies }: GridLayout, newcomer: GridPart, limit: number): Packing {
    const parts = [...copies.map(({ part }) => part), newcomer];
    if (!this.begin(parts, stock, false)) return { verdict: "open" };
    const firstFootprints = [...copies.map(({ part, footprint }) => part.footprints.indexOf(footprint)), 0];
    for (const [index, { part, x, y }] of copies.entries()) {
      this.add(part, stock, firstFootprints[index], false);
      this.kernel.hint(x, y);
    }
    this.add(newcomer, stock, 0, false);
    return this.solve(parts, firstFootprints, limit);
  }

  private begin(parts: readonly GridPart[], stock: GridStock, symmetric: boolean): boolean {
    const side = Math.max(stock.width, stock.height);
    let zones = 0;
    for (const { limits } of parts) zones += stock.defects.length + (limits?.forbidden.length ?? 0);
    this.nodes = 0;
    this.kernel.begin(stock.width, stock.height, Math.min(stock.safety, side), symmetric);
    const most = RECTANGLE_LIMITS;
    return (
      stock.fixed.length === 0 && parts.length <= most.copies && zones <= most.zones && side < most.length
    );
  }

  private add(part: GridPart, stock: GridStock, firstFootprint: number, likePrevious: boolean): void {
    const { kernel } = this;
    const { footprints } = part;
    const { safety } = stock;
    // Beyond the sheet, one length is as good as another.
    const most = Math.max(stock.width, stock.height) + 1;
    const cut = (length: number): number => Math.max(-1, Math.min(length, most));
    const gap = (margin: number): number => cut(leastGap(margin, safety));
    const { x0, y0, x1, y1 } = allowedBox(part, stock);
    kernel.addCopy(cut(x0), cut(y0), cut(x1), cut(y1), likePrevious);
    for (let turn = 0; turn < footprints.length; turn++) {
      const { width, height, left, bottom, right, top } =
        footprints[(firstFootprint + turn) % footprints.length];
      kernel.addShape(cut(width), cut(height), gap(left), gap(bottom), gap(right), gap(top));
    }
    for (const zone of obstaclesOf(part, stock))
      kernel.addZone(cut(zone.x0), cut(zone.y0), cut(zone.x1), cut(zone.y1));
  }

  private solve(parts: readonly GridPart[], firstFootprints: readonly number[], limit: number): Packing {
    const { kernel } = this;
    const nodes = Math.min(Math.ceil(limit), RECTANGLE_LIMITS.nodes);
    const found = kernel.solve(nodes);
    const spare = kernel.spareNodes();
    this.nodes = nodes - spare;
    if (!found) return spare < 0 ? { verdict: "open" } : { verdict: "cannot", core: kernel.core() };
    const copies = parts.map((part, index) => ({
      part,
      footprint: part.footprints[(firstFootprints[index] + kernel.turn(index)) % part.footprints.length],
      x: kernel.position(index, 0),
      y: kernel.position(index, 1),
    }));
    return { verdict: "fits", copies };
  }
}

/** Whether the part's mirror image is as good as the part. */
function isSymmetric({ limits, footprints }: GridPart): boolean {
  return !limits && footprints.every(({ left, right, bottom, top }) => left === right && bottom === top);
}
