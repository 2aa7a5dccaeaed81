import { rowsOf, serves, type Stage } from "./build";
import type { Context } from "./context";
import { CoveringLp } from "./covering-lp";
import { stocksLeft } from "./order";
import { trimmed, valueOf, type Pattern } from "./pattern";
import { TUNING } from "./tuning";

export type PatternLp<Layout> = CoveringLp<Pattern<Layout>>;

/** How hard to look for new patterns: for so many rounds, or until so many in a row have gained nothing. */
export interface Depth {
  rounds: number;
  patience: number;
  /** Of each fill. */
  effort: number;
}

/** Column generation for the ever smaller stages of one plan: the duals of the covering programme go to the filler. */
export class Pricing<Layout> {
  /** The known patterns that are of use to the last stage. */
  patterns: Pattern<Layout>[] = [];
  private level = NaN;
  private basis: Pattern<Layout>[];

  /** `hints` are patterns that are likely to be used. */
  constructor(
    private readonly context: Context<Layout>,
    hints: Pattern<Layout>[],
  ) {
    this.basis = hints;
  }

  /** Whether the stage is the first of its level. */
  opens(stage: Stage): boolean {
    return stage.level !== this.level;
  }

  /** The stage's programme, solved over the pool and over what the filler adds to it. */
  *relax(stage: Stage, { rounds, patience, effort }: Depth): Generator<void, PatternLp<Layout>> {
    const { context } = this;
    this.narrow(stage);
    const lp: PatternLp<Layout> = new CoveringLp(stage, context.scale, (terms) => context.host.charge(terms));
    lp.solve(this.basis.filter((pattern) => serves(stage, pattern)));
    yield* lp.sift(this.patterns);
    const fills = Math.ceil(rowsOf(stage) / TUNING.rowsPerFill);
    const isShort = (): boolean =>
      stage.needed.some((needed, part) => needed && lp.values[part] > context.scale * TUNING.shortValue);
    for (let round = 1, idle = 0; idle < patience; round++) {
      if (round > (isShort() ? rounds + TUNING.shortRounds : rounds)) break;
      const gaining: Pattern<Layout>[] = [];
      for (let fill = 0; fill < fills; fill++) {
        const pattern = this.price(stage, lp, effort);
        if (pattern && lp.gains(pattern)) gaining.push(pattern);
        yield;
      }
      idle = gaining.length > 0 ? 0 : idle + 1;
      if (idle > 0) continue;
      lp.solve(gaining);
      if (round % TUNING.roundsPerSift === 0) yield* lp.sift(this.patterns);
    }
    this.basis = lp.uses().map(({ pattern }) => pattern);
    this.keepCheapest(lp, TUNING.patternsPerRow * rowsOf(stage));
    return lp;
  }

  /** Fills a sheet at the duals, drawn a little towards the parts' areas so that no part is worth nothing. */
  fill(
    stage: Stage,
    lp: PatternLp<Layout>,
    request: { stock: number; limits: number[]; effort: number; start?: Pattern<Layout> },
  ): Pattern<Layout> | undefined {
    const { context } = this;
    const { stock, limits, effort, start } = request;
    const pull = TUNING.leastPull + TUNING.mostPull * context.host.random.next() ** TUNING.pullSkew;
    const values = lp.values.map(
      (value, part) => value + pull * Math.min(stage.penalties[part], context.rate * context.sizes[part]),
    );
    const pattern = context.fill({ stock, values, limits, effort, start: start && trimmed(start, limits) });
    if (!serves(stage, pattern)) return undefined;
    if (pattern !== start) this.patterns.push(pattern);
    return pattern;
  }

  /** A pattern in use has a reduced cost of 0, so any gain on it is a gain for the programme. */
  private price(stage: Stage, lp: PatternLp<Layout>, effort: number): Pattern<Layout> | undefined {
    const { random } = this.context.host;
    const stocks = stocksLeft(stage);
    if (stocks.length === 0) return undefined;
    const uses = lp.uses();
    const isWarm = uses.length > 0 && random.next() < TUNING.warmFills;
    const start = isWarm ? random.pick(uses).pattern : undefined;
    const stock = start && random.next() < TUNING.sameStock ? start.stock : random.pick(stocks);
    return this.fill(stage, lp, { stock, limits: stage.copies, effort, start });
  }

  private keepCheapest(lp: PatternLp<Layout>, count: number): void {
    if (this.patterns.length < 2 * count) return;
    const costs = new Float64Array(this.patterns.map((pattern) => lp.reducedCost(pattern)));
    const most = costs.slice().sort()[count];
    this.patterns = this.patterns.filter((_, index) => costs[index] <= most);
    this.context.host.charge(3 * TUNING.termsPerPattern * costs.length);
  }

  /** Keeps the patterns of which the stage still wants a good part. */
  private narrow(stage: Stage): void {
    const { pool, sizes, host } = this.context;
    const known = this.opens(stage) ? pool.patterns() : [...new Set(this.patterns)];
    this.level = stage.level;
    this.patterns = known.filter(
      (pattern) =>
        serves(stage, pattern) &&
        valueOf(pattern, sizes, stage.copies) >= TUNING.leastWanted * valueOf(pattern, sizes),
    );
    host.charge(2 * TUNING.termsPerPattern * known.length);
  }
}
