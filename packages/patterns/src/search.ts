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
  /** Its emptiest sheet, and the share of that which is covered. */
  last: Pattern<Layout>;
  lastShare: number;
}

/**
 * Chooses how often to cut which pattern, in short steps, so that its owner keeps the clock. Each plan that it reports
 * is within the order's quantities and stock, has a compulsory copy on every sheet, and can be put in an order that
 * keeps hard precedence.
 */
export class PatternSearch<Layout> {
  /** Whether it has been through the whole order once, rather than only through parts of plans found elsewhere. */
  hasPlanned = false;
  private readonly context: Context<Layout>;
  private readonly correction: ValueCorrection<Layout>;
  private readonly hard: Levels;
  private readonly strict: Levels | undefined;
  private readonly steps: Record<Aim, Generator<void>>;
  /** The best plan by the whole objective, and the one of that cost which is nearest to saving a sheet. */
  private best?: Rated<Layout>;
  private leanest?: Rated<Layout>;
  /** The plan that the search for fewer layouts has wandered to. */
  private plainest?: Rated<Layout>;
  /** The cost of the last two relaxations of the whole order, the latest first. */
  private relaxed = [Infinity, Infinity];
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

  /**
   * Whether a lower cost looks out of reach: there is one stock, and the relaxation is further from saving a sheet than
   * pricing is likely to bring it.
   */
  get isSettled(): boolean {
    const { stocks } = this.context.order;
    const [now, before] = this.relaxed;
    if (stocks.length > 1 || this.best?.cost[0] !== 0) return false;
    return (
      now - TUNING.settledGains * (before - now) >
      this.best.cost[1] - stocks[0].cost * (1 - TUNING.settledShare)
    );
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
    for (let round = 0, depth = 1; ; round++) {
      const began = host.spent();
      const levels = this.strict && round % TUNING.strictEvery === 1 ? this.strict : this.hard;
      const stage = stageOf(context, remainderOf(order), levels);
      const rows = stage ? rowsOf(stage) : Infinity;
      // The more rows, the longer a dive takes, and the longer value correction serves alone.
      const dives = rows <= TUNING.mostRows && round >= Math.floor(rows / TUNING.rowsPerCorrection);
      if (!dives || round === 0) {
        const effort = Math.min((TUNING.plainRows / rows) ** 2, TUNING.firstCorrectionEffort) * 2 ** round;
        const choose = this.correction.chooser(
          Math.min(Math.round(effort) || 1, TUNING.mostCorrectionEffort),
        );
        const plan = yield* build(context, remainderOf(order), levels, choose);
        this.correction.correct(plan ?? []);
        this.hasPlanned = true;
        this.consider(plan);
      }
      if (dives) {
        const whole = remainderOf(order);
        const isShallow = depth === 1 && rowsOf(whole) > Math.max(rows, TUNING.shallowFromRows);
        this.consider(yield* build(context, whole, levels, this.wholeDive(depth, isShallow)));
        depth = Math.min(depth * TUNING.deepening, TUNING.mostDepth);
      }
      const until =
        host.spent() + (host.spent() - began) * (dives ? TUNING.replanShare : TUNING.largeReplanShare);
      do yield* this.replan("cost", this.leanest);
      while (host.spent() < until);
    }
  }

  private *simplify(): Generator<void> {
    for (;;) yield* this.replan("layouts", this.plainest);
  }

  /** Most of a dive's time goes on the last few sheets of each level. A shallow one leaves those to value correction. */
  private wholeDive(depth: number, isShallow: boolean): Chooser<Layout> {
    const { context, bases, best } = this;
    const { rounds, patience, effort } = TUNING.firstDepth;
    const first = { rounds: rounds * depth, patience: patience * depth, effort: effort * Math.sqrt(depth) };
    const optionalWorth = sumOf(context.order.parts, ({ count, worth = 0 }) => count * worth);
    const onFirst = ({ level, copies, isLast }: Stage, lp: PatternLp<Layout>): void => {
      bases.set(
        level,
        lp.uses().map(({ pattern }) => pattern),
      );
      if (isLast && bases.size === 1 && optionalWorth === 0) this.relaxed = [lp.cost, this.relaxed[0]];
      lp.values.forEach((value, part) => copies[part] > 0 && (context.values[part] = value));
    };
    const ceiling = best?.cost[0] === 0 ? best.cost[1] + optionalWorth : Infinity;
    const pricing = new Pricing(context, [...bases.values()].flat());
    const deep = dive(
      context,
      { pricing, first, later: TUNING.laterDepth, ceiling, onFirst },
      roundDown(context),
    );
    if (!isShallow) return deep;
    const rest = this.correction.chooser(TUNING.firstCorrectionEffort);
    return (stage, plan) => (pricing.opens(stage) ? deep : rest)(stage, plan);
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
    const last = released.find(({ pattern }) => pattern === from.last)?.pattern;
    const settings = { pricing, ceiling, ...TUNING.replanDepths[aim] };
    const round = aim === "cost" ? roundDown(context) : roundToKits(context, pricing, released, last);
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
    const { best = rated, leanest = rated, plainest = rated } = this;
    const { order, host } = this.context;
    const setup = TUNING.setupWeight * order.setupShare;
    const scoreOf = ({ plan, cost, disorder, lastShare }: Rated<Layout>, luck = 0): number[] => [
      ...cost,
      disorder,
      lastShare + setup * (plan.length - luck),
      plan.length,
    ];
    const rank = this.best ? compareScores(scoreOf(rated), scoreOf(best)) : -1;
    if (rank <= 0) this.best = rated;
    if (compareScores([...rated.cost, rated.lastShare], [...leanest.cost, leanest.lastShare]) <= 0)
      this.leanest = rated;
    const luck = -TUNING.wanderHeat * Math.log(1 - host.random.next());
    if (compareScores(scoreOf(rated, luck), scoreOf(plainest)) <= 0) this.plainest = rated;
    return rank < 0;
  }

  private rate(batches: readonly Batch<Layout>[]): Rated<Layout> {
    const { context, strict } = this;
    const { order, pool, host } = context;
    const plan = [...groupBy(batches, ({ pattern }) => pool.add(pattern))].map(([pattern, alike]) => ({
      pattern,
      times: sumOf(alike, ({ times }) => times),
    }));
    const last = plan
      .map(({ pattern }) => pattern)
      .reduce((a, b) => (context.shareOf(b) < context.shareOf(a) ? b : a));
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
      last,
      lastShare: context.shareOf(last),
    };
  }
}
