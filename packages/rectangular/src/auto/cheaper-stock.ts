import { ROUNDING } from "../core/bounds";
import { inCuttingOrder } from "../core/cutting-order";
import { forEachRun } from "../core/repeats";
import { areaOf, copiesLeft, hasCompulsory, totalCost } from "../core/score";
import { takeTurn, type Tactic, type TacticContext } from "../core/tactic";
import type { GridDraft, GridLayout } from "../core/types";
import { TUNING } from "../tuning";
import type { WaitingCopy } from "./editable-draft";
import { withOptionalCopies } from "./polish";
import { noStock, Squeeze } from "./squeeze";
import { windowOf } from "./window";

/** Puts the compulsory copies on sheets that cost less than ever before. While stock is short, it places more of them. */
export class CheaperStock implements Tactic {
  /** The complete draft of least cost, which optional copies may keep from being the best draft. */
  private cheapest?: GridDraft;
  private cheapestCost = Infinity;
  private squeeze?: Squeeze;
  private patience: number = TUNING.squeezePatience;
  private tried = 0;

  /** `onSheets` is shown the sheets under work after each turn. */
  constructor(
    private readonly context: TacticContext,
    private readonly onSheets: (sheets: GridDraft) => void,
  ) {}

  /** Whether a lower cost is out of the question. */
  get exhausted(): boolean {
    return this.cheapest !== undefined && this.cheapestCost <= this.context.leastCost * (1 + ROUNDING);
  }

  turn(): void {
    const { incumbent } = this.context;
    if (incumbent.complete) this.note(incumbent.draft);
    if (this.tried > this.patience) {
      this.patience *= TUNING.patienceGrowth;
      this.squeeze = undefined;
    }
    takeTurn(this.context, () => (this.exhausted ? TUNING.turn : this.step()));
    const { squeeze } = this;
    if (squeeze && squeeze.window.length <= TUNING.pooledWindow)
      this.onSheets(squeeze.window.map((slot) => squeeze.editable.slots[slot]));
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
    if (draft === this.cheapest) return;
    const cost = totalCost(draft);
    if (cost <= this.cheapestCost) this.cheapest = draft;
    if (cost >= this.cheapestCost * (1 - ROUNDING)) return;
    this.cheapestCost = cost;
    this.squeeze = undefined;
  }

  private start(): Squeeze {
    const { job, incumbent, random } = this.context;
    this.tried = 0;
    const vacant: GridLayout = { stock: noStock(job), copies: [] };
    const draft = withoutOptional(this.cheapest ?? incumbent.draft);
    const canRetype = job.stocks.length > 1;
    if (canRetype) draft.splice(random.below(draft.length + 1), 0, vacant);
    const emptied = this.cheapest ? leastFilled(draft) : draft.length - 1;
    const window = windowOf(
      draft,
      emptied,
      Math.ceil(TUNING.squeezedRepeats * random.between(0.25, 1)),
      random,
    );
    if (this.cheapest) draft[emptied] = vacant;
    const left = copiesLeft(job, draft);
    const waiting = job.parts.flatMap((part) =>
      Array.from({ length: part.optional ? 0 : left[part.index] }, (): WaitingCopy => ({
        part,
        slot: emptied,
      })),
    );
    return new Squeeze(
      this.context,
      draft,
      window,
      waiting,
      canRetype ? this.cheapestCost * (1 - ROUNDING) : 0,
    );
  }
}

function withoutOptional(draft: GridDraft): GridLayout[] {
  const bare: GridLayout[] = [];
  forEachRun(draft, (layout, times) => {
    if (!hasCompulsory(layout)) return;
    bare.length += times;
    bare.fill({ stock: layout.stock, copies: layout.copies.filter(({ part }) => !part.optional) }, -times);
  });
  return bare;
}

/** The slot with the least area to move, for the rate at which its stock is paid. */
function leastFilled(draft: GridDraft): number {
  let [slot, least] = [0, Infinity];
  forEachRun(draft, ({ stock, copies }, times, first) => {
    const load = areaOf(copies) * (stock.area / stock.cost);
    if (load < least) [slot, least] = [first + times - 1, load];
  });
  return slot;
}
