import type { Context } from "./context";
import type { Cover } from "./covering-lp";
import type { Levels } from "./levels";
import { mostTimes, take, type Remainder } from "./order";
import { trimmed, type Batch, type Yield } from "./pattern";
import { TUNING } from "./tuning";

/** What may be cut next: the lowest level that is left, and the parts of no level. */
export interface Stage extends Cover {
  /** Infinite when no copy with a level is left. */
  level: number;
  isLast: boolean;
  /** By part: whether the stage must place its copies. A sheet is cut only if it holds one of those. */
  needed: boolean[];
}

/**
 * Picks the next batches of a plan, and pauses now and then. They are trimmed to what is left, so they may overlap.
 * An empty list says that nothing fits, and none that the plan is given up.
 */
export type Chooser<Layout> = (
  stage: Stage,
  plan: readonly Batch<Layout>[],
) => Generator<void, Batch<Layout>[] | undefined>;

export function serves({ needed, sheets }: Stage, { stock, parts }: Yield): boolean {
  return sheets[stock] > 0 && parts.some((part) => needed[part]);
}

/** The rows of a stage's linear programme. */
export function rowsOf({ copies, sheets }: Remainder): number {
  return [...copies, ...sheets].filter((count) => count > 0 && count < Infinity).length;
}

/** Nothing once every compulsory copy is placed. */
export function stageOf<Layout>(
  context: Context<Layout>,
  left: Remainder,
  levels: Levels,
): Stage | undefined {
  const { parts } = context.order;
  let [level, highest] = [Infinity, -Infinity];
  levels.forEach((own, part) => {
    if (own === undefined || left.copies[part] === 0) return;
    level = Math.min(level, own);
    highest = Math.max(highest, own);
  });
  const isLast = highest <= level;
  const copies = left.copies.map((count, part) => ((levels[part] ?? level) === level ? count : 0));
  const needed = parts.map(
    ({ worth }, part) => worth === undefined && copies[part] > 0 && (isLast || levels[part] === level),
  );
  // A part of no level can wait for the last stage, so until then it only fills gaps.
  const penalties = parts.map(({ worth, size }, part) =>
    needed[part] ? context.penalties[part] : (worth ?? TUNING.waitingWorth * size * context.rate),
  );
  context.host.charge(TUNING.termsPerPart * parts.length);
  return needed.includes(true)
    ? { copies, sheets: left.sheets, penalties, level, isLast, needed }
    : undefined;
}

/** A plan for `left`, which it uses up: level after level, batch after batch, with no copy to spare. */
export function* build<Layout>(
  context: Context<Layout>,
  left: Remainder,
  levels: Levels,
  choose: Chooser<Layout>,
): Generator<void, Batch<Layout>[] | undefined> {
  const plan: Batch<Layout>[] = [];
  let levelBegan = 0;
  for (let stage = stageOf(context, left, levels); stage;) {
    const chosen = yield* choose(stage, plan);
    if (!chosen) return undefined;
    const { needed, copies, level, isLast } = stage;
    const before = plan.length;
    for (const { pattern: whole, times: wanted } of chosen) {
      const pattern = trimmed(whole, copies);
      if (!serves(stage, pattern)) continue;
      const batch = { pattern: context.pool.add(pattern), times: Math.min(wanted, mostTimes(left, pattern)) };
      plan.push(batch);
      take(left, batch);
      for (const part of pattern.parts) copies[part] = left.copies[part];
    }
    // Copies that nothing takes are left out, so that they do not hold back the levels after them.
    if (plan.length === before) left.copies = left.copies.map((count, part) => (needed[part] ? 0 : count));
    stage = stageOf(context, left, levels);
    if (isLast || stage?.level === level) continue;
    if (stage && plan.length > levelBegan) stage = meet(context, plan, levelBegan, left, levels);
    levelBegan = plan.length;
  }
  return plan;
}

/** Tops up the emptiest sheet of the level that has just ended with the next levels. Gives the stage that follows. */
function meet<Layout>(
  context: Context<Layout>,
  plan: Batch<Layout>[],
  levelBegan: number,
  left: Remainder,
  levels: Levels,
): Stage | undefined {
  const emptiest = plan
    .slice(levelBegan)
    .reduce((a, b) => (context.shareOf(b.pattern) < context.shareOf(a.pattern) ? b : a));
  let { pattern } = emptiest;
  const rest = emptiest.times > 1 ? [{ pattern, times: emptiest.times - 1 }] : [];
  plan.splice(plan.lastIndexOf(emptiest), 1, ...rest);
  let stage = stageOf(context, left, levels);
  for (let level = NaN; stage && stage.level !== level; stage = stageOf(context, left, levels)) {
    level = stage.level;
    take(left, { pattern, times: -1 });
    pattern = context.topUp(pattern, stage.copies);
    take(left, { pattern, times: 1 });
  }
  plan.push({ pattern, times: 1 });
  return stage;
}
