import { sumOf } from "@lamiera/model";
import { inCuttingOrder } from "../core/cutting-order";
import { OpenLayout, Placer } from "../core/open-layout";
import { NO_LEVEL } from "../core/rules";
import { copiesLeft, softViolations } from "../core/score";
import { noisySort, SIZE_KEYS, takeTurn, tolerance, type Tactic, type TacticContext } from "../core/tactic";
import type { GridDraft, GridPart } from "../core/types";
import { TUNING } from "../tuning";
import { EditableDraft, type WaitingCopy } from "./editable-draft";

/** The draft with its gaps filled by optional copies, largest first. */
export function withOptionalCopies(context: TacticContext, draft: GridDraft): GridDraft {
  const { job, random } = context;
  const optional = job.parts.filter((part) => part.optional);
  if (optional.length === 0) return draft;
  const left = copiesLeft(job, draft);
  const placer = new Placer(random);
  return draft.map(({ stock, copies }) => {
    const layout = new OpenLayout(job, stock, copies);
    const hasRoom = (): boolean => layout.copies.length < TUNING.mostCopiesToRuin;
    for (const part of context.mustStop() ? [] : optional) {
      while (left[part.index] > 0 && hasRoom() && layout.place(part, placer)) left[part.index]--;
    }
    return layout;
  });
}

/**
 * Ruin and recreate that keeps every compulsory copy placed. It anneals the area of the optional copies or, at equal
 * waste, the soft violations.
 */
export class Polish implements Tactic {
  private readonly optional: GridPart[];
  private editable!: EditableDraft;
  private left: number[] = [];
  /** The best draft's price, waste and violations when they were last seen, and the last two of the draft on the bench. */
  private known = [NaN, NaN, NaN];
  private waste = 0;
  private violations = 0;

  constructor(
    private readonly context: TacticContext,
    private readonly goal: "optional" | "soft",
  ) {
    this.optional = context.job.parts.filter((part) => part.optional);
  }

  turn(): void {
    const { job, incumbent, random } = this.context;
    const [price, waste, violations] = this.known;
    const isStale = incumbent.price !== price || incumbent.waste !== waste;
    if (isStale || (this.goal === "soft" && incumbent.violations !== violations))
      this.load(incumbent.draft, incumbent.waste, incumbent.violations);
    // On a draft of few sheets a record may last a single step. On a large one, looking each time costs too much.
    const eager = incumbent.draft.length <= TUNING.sheetsInView;
    takeTurn(this.context, () => {
      this.step();
      if (eager) this.offerRecord();
      return this.editable.work;
    });
    this.offerRecord();
    if (this.goal === "soft" && random.below(incumbent.draft.length) < TUNING.reorderRate) {
      const draft = inCuttingOrder(job, this.editable.draft());
      const reordered = softViolations(job, draft);
      if (reordered < this.violations) this.load(draft, this.waste, reordered);
    }
    this.known = [incumbent.price, incumbent.waste, incumbent.violations];
  }

  private load(draft: GridDraft, waste: number, violations: number): void {
    const { job, random } = this.context;
    this.editable = new EditableDraft(job, random, draft);
    this.left = copiesLeft(job, draft);
    this.waste = waste;
    this.violations = violations;
  }

  private offerRecord(): void {
    const { incumbent } = this.context;
    const fewerViolations =
      this.goal === "soft" && this.waste === incumbent.waste && this.violations < incumbent.violations;
    if (this.waste < incumbent.waste || fewerViolations) incumbent.offer(this.editable.draft());
  }

  private step(): void {
    const { editable, goal } = this;
    const { random, meanArea } = this.context;
    editable.begin();
    const removed: WaitingCopy[] = [];
    const anchor = random.below(editable.slots.length);
    const reach =
      goal === "soft" ? Math.min(editable.slots.length, TUNING.sheetsInView) : editable.slots.length;
    editable.ruin(anchor, removed);
    for (let count = random.below(TUNING.ruinedSheets); count > 0; count--)
      editable.ruin(editable.near(anchor, reach), removed);
    const slots = editable.changed.toSorted((a, b) => a - b);
    const freed = removed.flatMap(({ part }) => (part.optional ? part : []));
    for (const part of freed) this.left[part.index]++;
    const added: GridPart[] = [];
    if (slots.length > 0 && this.recreate(removed, slots, added) && !editable.strandsOptional()) {
      const waste = this.wasteChange();
      const violations = goal === "soft" && waste <= 0 ? this.violationChange(slots) : 0;
      const accepted =
        goal === "soft"
          ? waste < 0 || (waste === 0 && violations <= tolerance(random, TUNING.softHeat))
          : waste <= tolerance(random, TUNING.polishHeat * meanArea);
      this.waste += accepted ? waste : 0;
      this.violations += accepted ? violations : 0;
      if (accepted) return;
    }
    editable.undo();
    for (const part of freed) this.left[part.index]--;
    for (const part of added) this.left[part.index]++;
  }

  /** Says whether every compulsory copy found a place. The optional copies that did are listed in `added`. */
  private recreate(removed: WaitingCopy[], slots: readonly number[], added: GridPart[]): boolean {
    const { editable, left } = this;
    const { random } = this.context;
    const parts = removed.map(({ part }) => part);
    const drawn = this.goal === "optional" ? Math.min(this.optional.length, TUNING.optionalInView) : 0;
    for (let i = 0; i < drawn; i++) parts.push(random.pick(this.optional));
    noisySort(parts, random.pick(SIZE_KEYS), random);
    if (random.next() < TUNING.compulsoryFirst) parts.sort((a, b) => Number(a.optional) - Number(b.optional));
    const byLevel =
      this.goal === "soft" && random.next() < TUNING.dealByLevel ? this.slotsByLevel(removed) : undefined;
    for (const part of parts) {
      if (part.optional) {
        // Small optional copies come in numbers; at equal waste, each freed one goes back once.
        for (let more = drawn > 0 ? TUNING.ruinedCopies : 1; more > 0 && left[part.index] > 0; more--) {
          if (!editable.insert(part, slots)) break;
          left[part.index]--;
          added.push(part);
        }
        continue;
      }
      const wanted = byLevel?.get(part)?.pop();
      if (!(wanted !== undefined && editable.insert(part, [wanted])) && !editable.insert(part, slots))
        return false;
    }
    return true;
  }

  /** Where each copy would go if the same slots took the same numbers of copies, in order of soft level. */
  private slotsByLevel(removed: readonly WaitingCopy[]): Map<GridPart, number[]> {
    const levelled = removed.filter(({ part }) => part.soft !== NO_LEVEL);
    const slots = levelled.map(({ slot }) => slot).sort((a, b) => a - b);
    const wanted = new Map<GridPart, number[]>();
    levelled
      .sort((a, b) => a.part.soft - b.part.soft)
      .forEach(({ part }, rank) => wanted.set(part, [...(wanted.get(part) ?? []), slots[rank]]));
    return wanted;
  }

  private wasteChange(): number {
    const { slots, changed, originals } = this.editable;
    const wasteOf = (layout: OpenLayout): number =>
      layout.filled > 0 ? layout.stock.addedArea - layout.filled : 0;
    return sumOf(changed, (slot) => wasteOf(slots[slot])) - sumOf(originals, wasteOf);
  }

  /** Copies have moved only among `touched`, so pairs with a sheet outside their range are as before. */
  private violationChange(touched: readonly number[]): number {
    const { slots, changed, originals } = this.editable;
    const [first] = touched;
    const range = slots.slice(first, touched[touched.length - 1] + 1);
    const after = softViolations(this.context.job, range);
    changed.forEach((slot, index) => (range[slot - first] = originals[index]));
    return after - softViolations(this.context.job, range);
  }
}
