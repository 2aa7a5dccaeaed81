import { areaOf, copiesLeft, hasCompulsory, stockArea } from "../core/score";
import { inCuttingOrder } from "../core/sheet-order";
import type { Pattern } from "../core/types";
import { TUNING } from "../tuning";
import { noStock, Squeeze } from "./squeeze";
import { takeTurn, type Context, type Tactic } from "./tactic";
import { withOptionalCopies } from "./polish";
import type { Loose } from "./workbench";

/** Puts the compulsory copies on less sheet area than ever before. While stock is short, it places more of them. */
export class FewerSheets implements Tactic {
  private readonly context: Context;
  /** The complete plan of least sheet area, which optional copies may keep from being the best plan. */
  private tightest?: readonly Pattern[];
  private tightestArea = Infinity;
  private squeeze?: Squeeze;
  private patience: number = TUNING.squeezePatience;
  private tried = 0;

  constructor(context: Context) {
    this.context = context;
  }

  /** Whether less sheet area is out of the question. */
  get exhausted(): boolean {
    return this.tightest !== undefined && this.tightestArea <= this.context.leastArea;
  }

  turn(): void {
    const { best } = this.context;
    if (best.complete) this.note(best.plan);
    if (this.tried > this.patience) {
      this.patience *= 1.5;
      this.squeeze = undefined;
    }
    takeTurn(this.context, () => (this.exhausted ? TUNING.turn : this.step()));
  }

  private step(): number {
    const { best } = this.context;
    const squeeze = (this.squeeze ??= this.start());
    const work = squeeze.waiting.length > 0 ? squeeze.step() : 1;
    this.tried += work;
    if (squeeze.waiting.length === 0) this.note(this.offer(squeeze));
    else if (
      !best.complete &&
      squeeze.waiting.reduce((area, { item }) => area + item.area, 0) < best.score[0]
    ) {
      this.offer(squeeze);
    }
    return work;
  }

  private offer(squeeze: Squeeze): Pattern[] {
    const { problem, best } = this.context;
    const plan = inCuttingOrder(problem, squeeze.bench.plan());
    best.offer(withOptionalCopies(this.context, plan));
    return plan;
  }

  private note(plan: readonly Pattern[]): void {
    if (stockArea(plan) >= this.tightestArea) return;
    this.tightest = plan;
    this.tightestArea = stockArea(plan);
    this.squeeze = undefined;
  }

  private start(): Squeeze {
    const { problem, best, random } = this.context;
    this.tried = 0;
    const vacant: Pattern = { stock: noStock(problem), pieces: [] };
    const plan = (this.tightest ?? best.plan)
      .map(({ stock, pieces }): Pattern => ({ stock, pieces: pieces.filter(({ item }) => !item.optional) }))
      .filter(hasCompulsory);
    const canRetype = problem.stocks.length > 1;
    if (canRetype) plan.splice(random.below(plan.length + 1), 0, vacant);
    const emptied = this.tightest ? leastFilled(plan) : plan.length - 1;
    if (this.tightest) plan[emptied] = vacant;
    const left = copiesLeft(problem, plan);
    const waiting = problem.items.flatMap((item) =>
      Array.from({ length: item.optional ? 0 : left[item.index] }, (): Loose => ({ item, slot: emptied })),
    );
    return new Squeeze(this.context, plan, waiting, canRetype ? this.tightestArea : 0);
  }
}

function leastFilled(plan: readonly Pattern[]): number {
  const areas = plan.map(({ pieces }) => areaOf(pieces) || Infinity);
  return areas.indexOf(areas.reduce((least, area) => Math.min(least, area)));
}
