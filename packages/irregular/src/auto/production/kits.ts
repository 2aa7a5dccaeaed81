/** A kit is a share of an order that is nested once and cut many times. This file only counts. */
import { gcd } from "@lamiera/model";
import type { ScaledJob } from "../job/scaled-job";
import { areaOfCounts, copiesIn, timesIn } from "./order";
import { PRODUCTION_TUNING } from "./tuning";

const TUNING = PRODUCTION_TUNING.kits;

export interface Kit {
  /** For each part. */
  readonly counts: readonly number[];
  readonly sheets: number;
  readonly times: number;
}

/** The kits of which the order is a multiple, those that take the fewest sheets in all first. */
export function exactKits(quantities: readonly number[]): Kit[] {
  const factor = quantities.reduce(gcd, 0);
  const kits: Kit[] = [];
  for (let times = 2; times <= factor; times++) {
    if (factor % times !== 0) continue;
    const counts = quantities.map((quantity) => quantity / times);
    const most = copiesIn(counts) <= TUNING.mostCopies ? TUNING.mostSheets : 1;
    for (let sheets = 1; sheets <= most; sheets++) kits.push({ counts, sheets, times });
  }
  return kits.sort((a, b) => a.sheets * a.times - b.sheets * b.times || a.sheets - b.sheets);
}

export interface KitRequest {
  quantities: readonly number[];
  /** Of the kit's copies. */
  area: number;
  /** The area that must be left to choose from besides. */
  spare: number;
  /** The share of its area by which the rest of the order may lean to large parts. */
  lean: number;
  mostTimes: number;
  /** Counts that the kit must hold. */
  base?: readonly number[];
}

/**
 * The kit of one sheet that can be cut most often, and leaves a mix of large and small parts like the order's own.
 * The quantities need have no common factor.
 */
export function kitOf(job: ScaledJob, request: KitRequest): Kit | undefined {
  const { quantities, area, spare, lean, base = quantities.map(() => 0) } = request;
  const total = areaOfCounts(job, quantities);
  const most = Math.min(request.mostTimes, timesIn(quantities, base), Math.floor(total / (area + spare)));
  const bySize = job.parts.filter(({ index }) => quantities[index] > 0).sort((a, b) => b.size - a.size);
  const extra = area - areaOfCounts(job, base);

  // Each part takes its share, largest first, and hands on to the next what rounding or its limit leaves.
  const dealt = (times: number): { counts: number[]; shortfall: number; left: number } => {
    const counts = [...base];
    const rest = total - times * (area - extra);
    let [owed, left, shortfall] = [0, extra, 0];
    for (const { index, area: each } of bySize) {
      owed += (TUNING.largeFirst * extra * each * (quantities[index] - times * base[index])) / rest;
      const room = Math.floor(quantities[index] / times) - base[index];
      const taken = Math.max(0, Math.min(room, Math.round(owed / each), Math.floor(left / each + 0.25)));
      counts[index] += taken;
      [owed, left] = [owed - taken * each, left - taken * each];
      if (taken === room) shortfall = Math.max(shortfall, Math.min(owed, left));
    }
    return { counts, shortfall, left };
  };

  let nearest: Kit | undefined;
  for (
    let times = most;
    times >= Math.max(2, TUNING.fewerTimes * (nearest?.times ?? 0));
    times -= Math.ceil(times / 100)
  ) {
    const limits = quantities.map((quantity) => Math.floor(quantity / times));
    if (areaOfCounts(job, limits) < area + spare) continue;
    const { counts, shortfall, left } = dealt(times);
    if (times > 2 && times * shortfall > lean * (total - times * area)) continue;
    const hasGrown = copiesIn(counts) > copiesIn(base);
    if (hasGrown && left <= TUNING.growth.small * area) return { counts, sheets: 1, times };
    nearest ??= { counts, sheets: 1, times };
  }
  return nearest && copiesIn(nearest.counts) > copiesIn(base) ? nearest : undefined;
}
