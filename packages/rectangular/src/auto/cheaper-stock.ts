import { inCuttingOrder } from "../core/cutting-order";
import { areaOf, copiesLeft, hasCompulsory, totalCost } from "../core/score";
import { takeTurn, type Tactic, type TacticContext } from "../core/tactic";
import type { GridDraft, GridLayout } from "../core/types";
import { TUNING } from "../tuning";
import type { WaitingCopy } from "./editable-draft";
import { withOptionalCopies } from "./polish";
import { noStock, Squeeze } from "./squeeze";

/** Puts the compulsory copies on sheets that cost less than ever before. While stock is short, it places more of them. */
export class CheaperStock implements Tactic {
  /** The complete draft of least cost, which optional copies may keep from being the best draft. */
  private cheapest?: GridDraft;
  private cheapestCost = Infinity;
  private squeeze?: Squeeze;
  private patience: number = TUNING.squeezePatience;
  private tried = 0;

  constructor(private readonly context: TacticContext) {}

  /** Whether a lower cost is out of the question. */
  get exhausted(): boolean {
    return this.cheapest !== undefined && this.cheapestCost <= this.context.leastCost;
  }

  turn(): void {
    const { incumbent } = this.context;
    if (incumbent.complete) this.note(incumbent.draft);
    if (this.tried > this.patience) {
      this.patience *= TUNING.patienceGrowth;
      this.squeeze = undefined;
    }
    takeTurn(this.context, () => (this.exhausted ? TUNING.turn : this.step()));
  }

  private step(): number {
    const { incumbent } = this.context;
    const squeeze = (this.squeeze ??= this.start());
    const work = squeeze.waiting.length > 0 ? squeeze.step() : 1;
    this.tried += work;
    if (squeeze.waiting.length === 0) this.note(this.offer(squeeze));
    else if (!incumbent.complete && areaOf(squeeze.waiting) < incumbent.score[0]) this.offer(squeeze);
    return work;
  }

  private offer(squeeze: Squeeze): GridLayout[] {
    const { job, incumbent } = this.context;
    const draft = inCuttingOrder(job, squeeze.editable.draft());
    incumbent.offer(withOptionalCopies(this.context, draft));
    return draft;
  }

  private note(draft: GridDraft): void {
    if (totalCost(draft) >= this.cheapestCost) return;
    this.cheapest = draft;
    this.cheapestCost = totalCost(draft);
    this.squeeze = undefined;
  }

  private start(): Squeeze {
    const { job, incumbent, random } = this.context;
    this.tried = 0;
    const vacant: GridLayout = { stock: noStock(job), copies: [] };
    const draft = (this.cheapest ?? incumbent.draft)
      .map(({ stock, copies }): GridLayout => ({
        stock,
        copies: copies.filter(({ part }) => !part.optional),
      }))
      .filter(hasCompulsory);
    const canRetype = job.stocks.length > 1;
    if (canRetype) draft.splice(random.below(draft.length + 1), 0, vacant);
    const emptied = this.cheapest ? leastFilled(draft) : draft.length - 1;
    if (this.cheapest) draft[emptied] = vacant;
    const left = copiesLeft(job, draft);
    const waiting = job.parts.flatMap((part) =>
      Array.from({ length: part.optional ? 0 : left[part.index] }, (): WaitingCopy => ({
        part,
        slot: emptied,
      })),
    );
    return new Squeeze(this.context, draft, waiting, canRetype ? this.cheapestCost : 0);
  }
}

function leastFilled(draft: GridDraft): number {
  const areas = draft.map(({ copies }) => areaOf(copies) || Infinity);
  return areas.indexOf(areas.reduce((least, area) => Math.min(least, area)));
}
