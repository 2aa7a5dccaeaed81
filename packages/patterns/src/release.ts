import { sumOf } from "@lamiera/model";
import type { Context } from "./context";
import { rangeOf, type Levels } from "./levels";
import { remainderOf, type Remainder } from "./order";
import { valueOf, type Batch } from "./pattern";
import { TUNING } from "./tuning";

/** What a change of plan is after. */
export type Aim = "cost" | "layouts";

/** A plan with some of its sheets given up, to be planned anew. */
export interface Release<Layout> {
  kept: Batch<Layout>[];
  released: Batch<Layout>[];
  left: Remainder;
  /** What the released sheets cost, with the penalties of the copies that they leave out. */
  cost: number;
}

/**
 * For less cost it releases a few sheets each of the wasteful and the rare patterns, and for fewer layouts whole
 * batches. All are of one level, so that any plan for them keeps the order.
 */
export function release<Layout>(
  context: Context<Layout>,
  plan: readonly Batch<Layout>[],
  levels: Levels,
  aim: Aim,
): Release<Layout> {
  const { order, values, penalties, host } = context;
  const { random } = host;
  const [level] = rangeOf(random.pick(plan).pattern, levels);
  const anchor = new Set(random.pick(plan).pattern.parts);
  const [byWaste, byRarity, byKinship] = [random.next(), random.next(), random.next()];
  const urgencyOf = ({ pattern, times }: Batch<Layout>): number => {
    const waste = Math.max(0, pattern.cost - valueOf(pattern, values)) / context.scale;
    const kinship = pattern.parts.filter((part) => anchor.has(part)).length / pattern.parts.length;
    return (
      random.next() +
      byWaste * Math.min(1, TUNING.wasteUrgency * waste) +
      byRarity / times +
      byKinship * kinship
    );
  };
  const { least, most } = TUNING.released[aim];
  const count =
    aim === "layouts" && random.next() < TUNING.releaseMost
      ? most
      : least * ((most + 1) / least) ** random.next();
  const chosen = new Set(
    plan
      .filter(({ pattern }) => pattern.parts.every((part) => (levels[part] ?? level) === level))
      .map((batch) => ({ batch, urgency: urgencyOf(batch) }))
      .sort((a, b) => b.urgency - a.urgency)
      .slice(0, count)
      .map(({ batch }) => batch),
  );
  const kept: Batch<Layout>[] = [];
  const released: Batch<Layout>[] = [];
  for (const batch of plan) {
    const { pattern, times } = batch;
    const freed = !chosen.has(batch)
      ? 0
      : aim === "layouts"
        ? times
        : Math.min(times, 1 + random.below(TUNING.releasedRepeats));
    if (freed > 0) released.push({ pattern, times: freed });
    if (freed < times) kept.push({ pattern, times: times - freed });
  }
  const isFree = (part: number): boolean => (levels[part] ?? level) === level;
  const { copies, sheets } = remainderOf(order, kept);
  const missing = remainderOf(order, plan).copies;
  host.charge(TUNING.termsPerColumn * plan.length + TUNING.termsPerPart * copies.length);
  return {
    kept,
    released,
    left: { copies: copies.map((count, part) => (isFree(part) ? count : 0)), sheets },
    cost:
      sumOf(released, ({ pattern, times }) => times * pattern.cost) +
      missing.reduce((sum, count, part) => sum + (isFree(part) ? count * penalties[part] : 0), 0),
  };
}
