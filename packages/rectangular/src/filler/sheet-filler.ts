import { sumOf } from "@lamiera/model";
import { blocksWithin, countIn, type Block } from "../core/block";
import { fillSheet, supplyOf } from "../core/fill";
import { OpenLayout, Placer } from "../core/open-layout";
import { liesOn } from "../core/rules";
import { noisySort, tolerance, type TacticContext } from "../core/tactic";
import type { GridPart, GridStock } from "../core/types";
import { BlockPlacer, type Wanted } from "./block-placer";
import { RasterKnapsack } from "./knapsack";
import { ruined } from "./ruin";
import { TUNING } from "./tuning";

export type FillerContext = Pick<TacticContext, "job" | "random" | "spend" | "mustStop">;

/**
 * Fills one sheet with as much value as it can in `effort` layouts, under every rule of placement. It anneals by ruin
 * and recreate on blocks: from `start`, which must be valid and within the limits, or else from the best of a knapsack
 * and some greedy layouts.
 */
export function fillByValue(
  context: FillerContext,
  stock: GridStock,
  wanted: Wanted,
  effort: number,
  start: readonly Block[] = [],
): readonly Block[] {
  const { job, random, spend, mustStop } = context;
  const { values, limits } = wanted;
  const parts = job.parts
    .filter(({ index }) => limits[index] > 0 && values[index] > 0)
    .sort((a, b) => values[b.index] - values[a.index]);
  if (effort <= 1 && start.length === 0 && parts.length > TUNING.manyParts) {
    const { copies } = fillSheet(job, stock, parts, supplyOf(limits), new Placer(random));
    spend((parts.length + 4 * copies.length) / TUNING.looksPerIteration);
    return copies;
  }
  const placer = new BlockPlacer(job, stock, wanted, parts, random);
  const valueOf = (blocks: readonly Block[]): number =>
    sumOf(blocks, (block) => countIn(block) * values[block.part.index]);
  const copies = sumOf(parts, ({ index }) => limits[index]);
  let [best, most] = [start, valueOf(start)];
  let [current, worth] = [best, most];
  const attempt = (kept: readonly Block[], heat: number): void => {
    const blocks = placer.fill(kept);
    const value = valueOf(blocks);
    if (value >= worth - tolerance(random, (heat * worth) / (blocks.length + 1)))
      [current, worth] = [blocks, value];
    if (value > most) [best, most] = [blocks, value];
    spend(placer.looks / TUNING.looksPerIteration);
    placer.looks = 0;
  };
  const isWarm = start.length > 0 && start.length <= TUNING.mostStartBlocks;
  attempt(isWarm ? start : [], 0);
  const isDone = (): boolean => best.length === 0 || sumOf(best, countIn) >= copies || mustStop();
  // The knapsack costs about as much as the whole fill, and with many parts it sees only a few.
  const wantsKnapsack = (!isWarm || parts.length === 1) && random.next() * parts.length < TUNING.fewParts;
  if (effort > 1 && wantsKnapsack && !isDone()) {
    const proposal = knapsackBlocks(context, stock, parts, wanted, effort);
    if (proposal) attempt(admitted(context, stock, blocksWithin(proposal, limits.slice(), stock.safety)), 0);
  }
  for (let step = 1; step < effort && !isDone(); step++) {
    const isFresh = (!isWarm && step < TUNING.freshShare * effort) || random.next() < TUNING.freshStep;
    if (isFresh || current.length > TUNING.mostStartBlocks) attempt([], 0);
    else attempt(ruined(current, stock, random), TUNING.heat);
  }
  return best;
}

/** Those of the blocks that keep every rule on this stock. */
export function admitted({ job }: FillerContext, stock: GridStock, blocks: readonly Block[]): Block[] {
  const layout = new OpenLayout(job, stock);
  for (const block of blocks) {
    if (liesOn(block, stock) && layout.isClear(block.footprint, block.x, block.y)) layout.add(block);
  }
  return layout.copies;
}

/** The knapsack's layout of the plentiful parts that are worth most for their area, as many as it can afford. */
function knapsackBlocks(
  { random, spend }: FillerContext,
  stock: GridStock,
  parts: readonly GridPart[],
  wanted: Wanted,
  effort: number,
): Block[] | undefined {
  const { values, limits } = wanted;
  const densityOf = ({ index, area }: GridPart): number => values[index] / area;
  const plentiful = parts
    .filter(
      ({ index, area }) => limits[index] > 2 && limits[index] * area >= TUNING.knapsackShare * stock.area,
    )
    .sort((a, b) => densityOf(b) - densityOf(a))
    .slice(0, 4 * TUNING.knapsackParts);
  noisySort(plentiful, densityOf, random);
  const budget = effort * TUNING.knapsackTerms * (parts.length === 1 ? TUNING.lonePartFactor : 1);
  for (
    let count = Math.min(plentiful.length, TUNING.knapsackParts);
    count > 0;
    count = Math.floor(0.75 * count)
  ) {
    const knapsack = RasterKnapsack.of(
      stock,
      plentiful.slice(0, count),
      wanted,
      Math.min(budget, TUNING.mostKnapsackTerms),
    );
    const blocks = knapsack?.solve();
    spend(2 + (knapsack?.terms ?? 0) / TUNING.termsPerIteration);
    if (blocks) return blocks;
  }
  return undefined;
}
