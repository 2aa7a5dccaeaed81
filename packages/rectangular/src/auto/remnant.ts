import { areaOf, extentOf, remnantOf } from "../core/score";
import { costOfOrder, levelsOf, type Levels } from "../core/sheet-order";
import type { Pattern } from "../core/types";
import { TUNING } from "../tuning";
import { Squeeze } from "./squeeze";
import { takeTurn, type Context, type Tactic } from "./tactic";
import type { Loose } from "./workbench";

/** Widens the free strip on the last sheet: fences off more of it, and squeezes in the pieces that were beyond. */
export class Remnant implements Tactic {
  /** The work since the last gain. */
  fruitless = 0;
  private readonly context: Context;
  private squeeze?: Squeeze;
  /** The best plan that the attempt began from, and those of its sheets that it leaves alone. */
  private source: readonly Pattern[] = [];
  private untouched: readonly Pattern[] = [];
  private patience = 0;

  constructor(context: Context) {
    this.context = context;
  }

  turn(): void {
    takeTurn(this.context, () => {
      const { best } = this.context;
      if (this.patience <= 0 || this.source !== best.plan) this.squeeze = undefined;
      const fresh = !this.squeeze;
      const squeeze = (this.squeeze ??= this.start());
      const work = (squeeze.waiting.length > 0 ? squeeze.step() : 1) + (fresh ? best.plan.length >> 3 : 0);
      this.patience -= work;
      this.fruitless += work;
      if (squeeze.waiting.length === 0) {
        if (best.offer([...this.untouched, ...squeeze.bench.plan()])) this.fruitless = 0;
        this.squeeze = undefined;
      }
      return work;
    });
  }

  private start(): Squeeze {
    const { problem, best, random } = this.context;
    this.source = best.plan;
    this.patience = TUNING.turn + this.fruitless / 4;
    const plan = this.withAnyLast(best.plan);
    // Copies that change sheets would most likely add soft violations.
    const alone = random.next() < (problem.softLevels > 0 ? 0.7 : 0.3);
    const first = Math.max(0, plan.length - (alone ? 1 : TUNING.sheetsInView));
    this.untouched = plan.slice(0, first);
    const sheets = plan.slice(first, -1);
    const { stock, pieces } = plan[plan.length - 1];
    const [width, height] = extentOf(pieces);
    const upright = (stock.width - width) * stock.height >= (stock.height - height) * stock.width;
    // Bold at first, and by the least step once that fails.
    const kept = 1 - (this.fruitless < TUNING.turn ? TUNING.remnantLeap * random.next() : 0);
    const share = 1 + best.score[3] / stock.area;
    const fence = (side: number): number => Math.ceil(side * share * kept - 1e-6) - 1;
    const usable = { ...stock.usable };
    if (upright === random.next() < 0.7) usable.x1 = Math.min(usable.x1, fence(stock.width));
    else usable.y1 = Math.min(usable.y1, fence(stock.height));
    const inside = new Set(
      pieces.filter(({ shape, x, y }) => x + shape.width <= usable.x1 && y + shape.height <= usable.y1),
    );
    const waiting = pieces.flatMap((piece): Loose[] =>
      inside.has(piece) ? [] : [{ item: piece.item, slot: sheets.length }],
    );
    return new Squeeze(
      this.context,
      [...sheets, { stock: { ...stock, usable }, pieces: [...inside] }],
      waiting,
    );
  }

  /** Now and then, the plan with another sheet last: one that is emptier, and may come last at no cost. */
  private withAnyLast(plan: readonly Pattern[]): readonly Pattern[] {
    const index = this.context.random.below(plan.length);
    const free = ({ stock, pieces }: Pattern): number => stock.area - areaOf(pieces);
    if (plan.length > TUNING.sheetsInView || free(plan[index]) <= remnantOf(plan[plan.length - 1]))
      return plan;
    const levels = ({ pieces }: Pattern): Levels => levelsOf(pieces.map(({ item }) => item));
    const moved = levels(plan[index]);
    let change = 0;
    for (const later of plan.slice(index + 1).map(levels))
      change += costOfOrder(later, moved) - costOfOrder(moved, later);
    return change > 0 ? plan : [...plan.toSpliced(index, 1), plan[index]];
  }
}
