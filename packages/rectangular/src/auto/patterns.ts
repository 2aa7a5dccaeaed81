import { sumOf } from "@lamiera/model";
import { patternOf, PatternSearch, type Aim, type Batch, type Fill, type Pattern } from "@lamiera/patterns";
import { blocksWithin, copiesIn, countIn, type Block } from "../core/block";
import { inCuttingOrder } from "../core/cutting-order";
import { compacted } from "../core/fill";
import { orderOf } from "../core/order";
import { repeatsIn } from "../core/repeats";
import { areaOf, countCopies, remnantOf } from "../core/score";
import { takeTurn, type Tactic, type TacticContext } from "../core/tactic";
import type { GridDraft, GridLayout, GridStock } from "../core/types";
import { admitted, fillByValue } from "../filler/sheet-filler";
import { TUNING } from "../tuning";

type Blocks = readonly Block[];

/** Runs the pattern search on the sheet filler, and passes plans between it and the incumbent. */
export class Patterns {
  private readonly search: PatternSearch<Blocks>;
  /** The layout that each pattern is cut as, so that it is the same object in every draft. */
  private readonly layouts = new WeakMap<Pattern<Blocks>, GridLayout>();
  private readonly compact = new WeakSet<Pattern<Blocks>>();
  private readonly learnt = new WeakSet<GridLayout>();
  private known: GridDraft = [];
  /** A large draft is slow to take in, and polish may change it at every turn. */
  private followAt = 0;
  /** A plan that is being simplified before it is offered, with the work and the progress when that began. */
  private held?: { plan: readonly Batch<Blocks>[]; since: number; progress: number };

  constructor(private readonly context: TacticContext) {
    const { job, random, spend, spent } = context;
    const charge = (terms: number): void => spend(terms / TUNING.patternTermsPerIteration);
    const host = { random, spent, charge, fill: (request: Fill<Blocks>) => this.fill(request) };
    this.search = new PatternSearch(orderOf(job), host, (plan) => this.receive(plan));
  }

  tactic(aim: Aim): Tactic {
    return {
      turn: () => {
        this.followIncumbent();
        takeTurn(this.context, () => {
          this.search.step(aim);
          return 0;
        });
        if (this.isDue()) this.release();
      },
    };
  }

  /** Whether work is better spent on fewer layouts than on a lower cost. */
  get isSettled(): boolean {
    return this.search.isSettled;
  }

  get hasPlanned(): boolean {
    return this.search.hasPlanned;
  }

  get isHolding(): boolean {
    return this.held !== undefined;
  }

  /** Offers the plan that is held, if there is one. */
  release(): void {
    if (this.held) this.offer(this.held.plan);
    this.held = undefined;
  }

  /** Pools sheets that another tactic has met. */
  learn(sheets: GridDraft): void {
    for (const layout of sheets) {
      if (layout.copies.length === 0 || this.learnt.has(layout)) continue;
      this.learnt.add(layout);
      this.search.learn(patternOn(layout.stock, layout.copies));
    }
  }

  private followIncumbent(): void {
    const { incumbent, spent } = this.context;
    const { draft } = incumbent;
    const began = spent();
    if (draft === this.known || began < this.followAt) return;
    this.known = draft;
    const plan = repeatsIn(draft).map((places) => {
      const layout = draft[places[0]];
      const pattern = this.search.learn(patternOn(layout.stock, layout.copies));
      this.layouts.set(pattern, layout);
      this.context.spend(layout.copies.length / TUNING.learntCopiesPerIteration);
      return { pattern, times: places.length };
    });
    this.search.offer(plan);
    this.followAt = spent() + TUNING.followSpacing * (spent() - began);
  }

  private fill({ stock: type, effort, start, ...wanted }: Fill<Blocks>): Pattern<Blocks> {
    const { context } = this;
    const stock = context.job.stocks[type];
    let blocks = start && this.blocksOf(start);
    // The pitch of a block depends on the safety margin.
    if (start && blocks && start.stock !== type)
      blocks =
        context.job.stocks[start.stock].safety === stock.safety ? admitted(context, stock, blocks) : [];
    return patternOn(stock, fillByValue(context, stock, wanted, effort, blocks));
  }

  private blocksOf({ stock, parts, counts, layout }: Pattern<Blocks>): Blocks {
    const { job } = this.context;
    const left = new Array<number>(job.parts.length).fill(0);
    parts.forEach((part, entry) => (left[part] = counts[entry]));
    return blocksWithin(layout, left, job.stocks[stock].safety);
  }

  private layoutOf(pattern: Pattern<Blocks>): GridLayout {
    const stock = this.context.job.stocks[pattern.stock];
    const layout = this.layouts.get(pattern) ?? {
      stock,
      copies: copiesIn(this.blocksOf(pattern), stock.safety),
    };
    this.layouts.set(pattern, layout);
    return layout;
  }

  /** A dive ends with about a layout for each part. Such a plan first gets a while to lose some. */
  private receive(plan: readonly Batch<Blocks>[]): void {
    const { job, spent, incumbent } = this.context;
    const { since = spent(), progress = incumbent.search.budget.progress() } = this.held ?? {};
    this.held = { plan, since, progress };
    const sheets = sumOf(plan, ({ times }) => times);
    const { least, most } = TUNING.heldLayouts;
    const mayBecomeFew =
      plan.length >= least && plan.length <= most && sheets >= TUNING.heldRepeats * plan.length;
    // A very large plan is slow to hand over, so one that came late might be lost.
    if (!mayBecomeFew || countCopies(job.parts) > TUNING.heldCopies || this.isDue()) this.release();
  }

  private isDue(): boolean {
    const { held, context } = this;
    if (!held) return false;
    const progress = context.incumbent.search.budget.progress();
    const { work, share } = TUNING.holds[this.isSettled ? "settled" : "open"];
    return (
      progress >= Math.min(TUNING.holdingUntil, held.progress + share) || context.spent() >= held.since + work
    );
  }

  private offer(plan: readonly Batch<Blocks>[]): void {
    const { job, incumbent, spend } = this.context;
    const shares = plan.map(
      ({ pattern }) => areaOf(this.layoutOf(pattern).copies) / job.stocks[pattern.stock].area,
    );
    this.pushAside(plan[shares.indexOf(shares.reduce((a, b) => Math.min(a, b)))].pattern);
    const draft = plan.flatMap(({ pattern, times }) =>
      new Array<GridLayout>(times).fill(this.layoutOf(pattern)),
    );
    if (incumbent.offer(inCuttingOrder(job, draft))) this.known = incumbent.draft;
    spend(plan.length + draft.length / TUNING.sheetsPerIteration);
  }

  /** The filler spreads copies as they come, but the last sheet counts by the strip that it leaves free. */
  private pushAside(pattern: Pattern<Blocks>): void {
    if (this.compact.has(pattern)) return;
    this.compact.add(pattern);
    const { job, random, spend, mustStop } = this.context;
    let best = this.layoutOf(pattern);
    for (let tries = 0; tries < TUNING.compactingTries && !mustStop(); tries++) {
      const layout = compacted(job, best, random);
      if (layout && remnantOf(layout) > remnantOf(best)) best = layout;
      spend(1 + best.copies.length / TUNING.copiesPerIteration);
    }
    this.layouts.set(pattern, best);
  }
}

function patternOn(stock: GridStock, blocks: Blocks): Pattern<Blocks> {
  const entries = blocks.map((block): [number, number] => [block.part.index, countIn(block)]);
  return patternOf(stock.index, stock.cost, entries, blocks);
}
