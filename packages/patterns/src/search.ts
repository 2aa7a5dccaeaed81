import { compareScores, groupBy, sumOf } from "@lamiera/model";
import { build, rowsOf, stageOf, type Chooser, type Stage } from "./build";
import { Context } from "./context";
import { dive, roundDown } from "./dive";
import { roundToKits } from "./kits";
import { hardLevelsOf, keepsLevels, strictLevelsOf, type Levels } from "./levels";
import { remainderOf, type Host, type Order } from "./order";
import type { Batch, Pattern } from "./pattern";
import { Pricing, type PatternLp } from "./pricing";
import { release, type Aim } from "./release";
import { TUNING } from "./tuning";
import { ValueCorrection } from "./value-correction";

/** A plan with its scores, each to be made least in turn. */
interface Rated<Layout> {
  plan: Batch<Layout>[];
  /** The area left out, and the cost less the worth of the optional copies. */
  cost: [missing: number, cost: number];
  /** Whether it breaks the soft order. */
  disorder: 0 | 1;
  /** The share of its emptiest sheet that is covered. */
  lastShare: number;
}

/**
 * Chooses how often to cut which pattern, in short steps, so that its owner keeps the clock. Each plan that it reports
 * is within the order's quantities and stock, has a compulsory copy on every sheet, and can be put in an order that
 * keeps hard precedence.
 */
export class PatternSearch<Layout> {
  private readonly context: Context<Layout>;
  private readonly correction: ValueCorrection<Layout>;
  private readonly hard: Levels;
  private readonly strict: Levels | undefined;
  private readonly steps: Record<Aim, Generator<void>>;
  /** The best plan by the whole objective, and the one of that cost which is nearest to saving a sheet. */
  private best?: Rated<Layout>;
  private leanest?: Rated<Layout>;
  /** By level: the patterns that its programme last used. */
  private readonly bases = new Map<number, Pattern<Layout>[]>();

  constructor(
    order: Order,
    host: Host<Layout>,
    private readonly report: (plan: readonly Batch<Layout>[]) => void,
  ) {
    this.context = new Context(order, host);
    this.correction = new ValueCorrection(this.context);
    this.hard = hardLevelsOf(order);
    this.strict = strictLevelsOf(order);
    this.steps = { cost: this.cheapen(), layouts: this.simplify() };
  }

  /** Works for about one fill, or one solve of the linear programme. */
  step(aim: Aim): void {
    this.steps[aim].next();
  }

  /** Pools a sheet that was found elsewhere, and gives the pool's pattern for it. */
  learn(pattern: Pattern<Layout>): Pattern<Layout> {
    return this.context.pool.add(pattern);
  }

  /** Takes in a valid plan that was found elsewhere. It is reported back only if some of its layouts can be merged. */
  offer(plan: readonly Batch<Layout>[]): void {
    if (plan.length === 0) return;
    const rated = this.rate(plan);
    if (this.keep(rated) && rated.plan.length < plan.length) this.report(rated.plan);
  }

  /** Whole plans at ever greater depth, each followed by as much work on parts of the best. */
  private *cheapen(): Generator<void> {
    const { context } = this;
    const { host, order } = context;
    for (let round = 0, depth = 1; ; round++, depth = Math.min(depth * TUNING.deepening, TUNING.mostDepth)) {
      const began = host.spent();
      const levels = this.strict && round % TUNING.strictEvery === 1 ? this.strict : this.hard;
      const stage = stageOf(context, remainderOf(order), levels);
      const isLarge = !stage || rowsOf(stage) > TUNING.mostRows;
      if (isLarge || round === 0) {
        const effort = Math.ceil(TUNING.correctionEffort * depth);
        const plan = yield* build(context, remainderOf(order), levels, this.correction.chooser(effort));
        this.correction.correct(plan ?? []);
        this.consider(plan);
      }
      if (!isLarge) this.consider(yield* build(context, remainderOf(order), levels, this.wholeDive(depth)));
      const until =
        host.spent() + (host.spent() - began) * (isLarge ? TUNING.largeReplanShare : TUNING.replanShare);
      do yield* this.replan("cost", this.leanest);
      while (host.spent() < until);
    }
  }

  private *simplify(): Generator<void> {
    for (;;) yield* this.replan("layouts", this.best);
  }

  private wholeDive(depth: number): Chooser<Layout> {
    const { context, bases, best } = this;
    const { rounds, patience, effort } = TUNING.firstDepth;
    const first = { rounds: rounds * depth, patience: patience * depth, effort: effort * Math.sqrt(depth) };
    const onFirst = ({ level, copies }: Stage, lp: PatternLp<Layout>): void => {
      bases.set(
        level,
        lp.uses().map(({ pattern }) => pattern),
      );
      lp.values.forEach((value, part) => copies[part] > 0 && (context.values[part] = value));
    };
    const optionalWorth = sumOf(context.order.parts, ({ count, worth = 0 }) => count * worth);
    const ceiling = best?.cost[0] === 0 ? best.cost[1] + optionalWorth : Infinity;
    const pricing = new Pricing(context, [...bases.values()].flat());
    return dive(context, { pricing, first, later: TUNING.laterDepth, ceiling, onFirst }, roundDown(context));
  }

  /** Large neighbourhood search: plans some of the sheets anew. */
  private *replan(aim: Aim, from: Rated<Layout> | undefined): Generator<void> {
    const { context } = this;
    context.host.charge(TUNING.termsPerColumn);
    yield;
    if (!from) return;
    const levels = (from.disorder === 0 && this.strict) || this.hard;
    const { kept, released, left, cost: ceiling } = release(context, from.plan, levels, aim);
    if (released.length === 0) return;
    const pricing = new Pricing(
      context,
      released.map(({ pattern }) => pattern),
    );
    const settings = { pricing, ceiling, ...TUNING.replanDepths[aim] };
    const round = aim === "cost" ? roundDown(context) : roundToKits(context, pricing, released.length);
    const choose =
      rowsOf(left) > TUNING.mostRows
        ? this.correction.chooser(TUNING.laterDepth.effort)
        : dive(context, settings, round);
    const plan = yield* build(context, left, levels, choose);
    this.consider(plan && [...kept, ...plan]);
  }

  private consider(plan: readonly Batch<Layout>[] | undefined): void {
    if (!plan?.length) return;
    const rated = this.rate(plan);
    if (this.keep(rated)) this.report(rated.plan);
  }

  /** Says whether the plan is better than all before it. An equal one is kept too, so that the search moves on. */
  private keep(rated: Rated<Layout>): boolean {
    const { best = rated, leanest = rated } = this;
    const { setupShare } = this.context.order;
    const whole = ({ plan, cost, disorder, lastShare }: Rated<Layout>): number[] => [
      ...cost,
      disorder,
      lastShare + setupShare * plan.length,
      plan.length,
    ];
    const order = this.best ? compareScores(whole(rated), whole(best)) : -1;
    if (order <= 0) this.best = rated;
    if (compareScores([...rated.cost, rated.lastShare], [...leanest.cost, leanest.lastShare]) <= 0)
      this.leanest = rated;
    return order < 0;
  }

  private rate(batches: readonly Batch<Layout>[]): Rated<Layout> {
    const { context, strict } = this;
    const { order, pool, host } = context;
    const plan = [...groupBy(batches, ({ pattern }) => pool.add(pattern))].map(([pattern, alike]) => ({
      pattern,
      times: sumOf(alike, ({ times }) => times),
    }));
    const { copies } = remainderOf(order, plan);
    let missing = 0;
    let cost = sumOf(plan, ({ pattern, times }) => times * pattern.cost);
    let gain = 0;
    order.parts.forEach(({ count, size, worth }, part) => {
      if (worth === undefined) missing += copies[part] * size;
      else gain += (count - copies[part]) * worth;
    });
    // Equal costs that were summed in another order must compare as equal.
    cost = Number(cost.toPrecision(TUNING.costDigits)) - gain;
    host.charge(TUNING.termsPerColumn * plan.length + TUNING.termsPerPart * copies.length);
    return {
      plan,
      cost: [missing, cost],
      disorder: strict && !keepsLevels(plan, strict) ? 1 : 0,
      lastShare: plan.reduce((least, { pattern }) => Math.min(least, context.shareOf(pattern)), Infinity),
    };
  }
}
