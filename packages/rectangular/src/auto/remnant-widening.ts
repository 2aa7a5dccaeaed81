import { costOfOrder, levelsOn } from "../core/cutting-order";
import { areaOf, extentOf, remnantOf } from "../core/score";
import { takeTurn, type Tactic, type TacticContext } from "../core/tactic";
import type { GridDraft, GridLayout, PlacedCopy } from "../core/types";
import { TUNING } from "../tuning";
import { Squeeze } from "./squeeze";
import { windowOf } from "./window";

/** Widens the free strip on the last sheet: fences off more of it, and squeezes in the copies that were beyond. */
export class RemnantWidening implements Tactic {
  /** The work since the last gain. */
  fruitless = 0;
  private squeeze?: Squeeze;
  /** The best draft that the attempt began from, and those of its sheets that it leaves alone. */
  private source: GridDraft = [];
  private untouched: GridDraft = [];
  private patience = 0;

  constructor(private readonly context: TacticContext) {}

  turn(): void {
    takeTurn(this.context, () => {
      const { incumbent } = this.context;
      if (this.patience <= 0 || this.source !== incumbent.draft) this.squeeze = undefined;
      const fresh = !this.squeeze;
      const squeeze = (this.squeeze ??= this.start());
      const work =
        (squeeze.waiting.length > 0 ? squeeze.step() : 1) +
        (fresh ? Math.floor(incumbent.draft.length / TUNING.sheetsPerIteration) : 0);
      this.patience -= work;
      this.fruitless += work;
      if (squeeze.waiting.length === 0) {
        if (incumbent.offer([...this.untouched, ...squeeze.editable.draft()])) this.fruitless = 0;
        this.squeeze = undefined;
      }
      return work;
    });
  }

  private start(): Squeeze {
    const { job, incumbent, random } = this.context;
    this.source = incumbent.draft;
    this.patience = TUNING.turn + this.fruitless * TUNING.remnantPersistence;
    const draft = this.withAnyLast(incumbent.draft);
    // Copies that change sheets would most likely add soft violations.
    const alone = random.next() < (job.softLevels > 0 ? TUNING.remnantAloneIfSoft : TUNING.remnantAlone);
    const last = draft.length - 1;
    const repeated = draft.length > TUNING.remnantRepeats ? 0 : random.below(draft.length + 1);
    const slots = alone ? [last] : windowOf(draft, last, repeated, random).slice(-TUNING.sheetsInView);
    const [first] = slots;
    this.untouched = draft.slice(0, first);
    const sheets = draft.slice(first, -1);
    const { stock, copies } = draft[draft.length - 1];
    const [width, height] = extentOf(copies);
    const upright = (stock.width - width) * stock.height >= (stock.height - height) * stock.width;
    // Bold at first, and by the least step once that fails.
    const kept = 1 - (this.fruitless < TUNING.turn ? TUNING.remnantLeap * random.next() : 0);
    const best = incumbent.draft[incumbent.draft.length - 1];
    const share = 1 - remnantOf(best) / stock.area;
    const fence = (side: number): number => Math.ceil(side * share * kept - 1e-6) - 1;
    const usable = { ...stock.usable };
    if (upright === random.next() < TUNING.remnantSameSide)
      usable.x1 = Math.min(usable.x1, fence(stock.width));
    else usable.y1 = Math.min(usable.y1, fence(stock.height));
    const isInside = ({ footprint, x, y }: PlacedCopy): boolean =>
      x + footprint.width <= usable.x1 && y + footprint.height <= usable.y1;
    const waiting = copies.flatMap((copy) =>
      isInside(copy) ? [] : { part: copy.part, slot: sheets.length },
    );
    const fenced = { stock: { ...stock, usable }, copies: copies.filter(isInside) };
    return new Squeeze(
      this.context,
      [...sheets, fenced],
      slots.map((slot) => slot - first),
      waiting,
    );
  }

  /** Now and then, the draft with another sheet last: one that is emptier, and may come last at no cost. */
  private withAnyLast(draft: GridDraft): GridDraft {
    const index = this.context.random.below(draft.length);
    const free = ({ stock, copies }: GridLayout): number => stock.area - areaOf(copies);
    if (draft.length > TUNING.sheetsInView || free(draft[index]) <= remnantOf(draft[draft.length - 1]))
      return draft;
    const moved = levelsOn(draft[index]);
    let change = 0;
    for (const later of draft.slice(index + 1).map(levelsOn))
      change += costOfOrder(later, moved) - costOfOrder(moved, later);
    return change > 0 ? draft : [...draft.toSpliced(index, 1), draft[index]];
  }
}
