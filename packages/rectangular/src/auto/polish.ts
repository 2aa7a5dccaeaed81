import { copiesLeft, softViolations } from "../core/score";
import { Placer, Sheet } from "../core/sheet";
import { inCuttingOrder } from "../core/sheet-order";
import { NO_LEVEL, type Item, type Pattern } from "../core/types";
import { TUNING } from "../tuning";
import { noisySort, SIZE_KEYS, takeTurn, tolerance, type Context, type Tactic } from "./tactic";
import { Workbench, type Loose } from "./workbench";

/** The plan with its gaps filled by optional copies, largest first. */
export function withOptionalCopies(context: Context, plan: readonly Pattern[]): readonly Pattern[] {
  const { problem, random } = context;
  const optional = problem.items.filter((item) => item.optional);
  if (optional.length === 0) return plan;
  const left = copiesLeft(problem, plan);
  const placer = new Placer(random);
  return plan.map(({ stock, pieces }) => {
    const sheet = new Sheet(problem, stock, pieces);
    const hasRoom = (): boolean => sheet.pieces.length < TUNING.mostPiecesToRuin;
    for (const item of context.mustStop() ? [] : optional) {
      while (left[item.index] > 0 && hasRoom() && sheet.place(item, placer)) left[item.index]--;
    }
    return sheet;
  });
}

/**
 * Ruin and recreate that keeps every compulsory copy placed. It anneals the area of the optional copies or, at equal
 * waste, the soft violations.
 */
export class Polish implements Tactic {
  private readonly context: Context;
  private readonly goal: "optional" | "soft";
  private readonly optional: Item[];
  private bench!: Workbench;
  private left: number[] = [];
  /** The best plan's waste and violations when they were last seen, and those of the plan on the bench. */
  private known = [NaN, NaN];
  private waste = 0;
  private violations = 0;

  constructor(context: Context, goal: "optional" | "soft") {
    this.context = context;
    this.goal = goal;
    this.optional = context.problem.items.filter((item) => item.optional);
  }

  turn(): void {
    const { problem, best, random } = this.context;
    if (best.waste !== this.known[0] || (this.goal === "soft" && best.violations !== this.known[1]))
      this.load();
    // On a plan of few sheets a record may last a single step. On a large one, looking each time costs too much.
    const eager = best.plan.length <= TUNING.sheetsInView;
    takeTurn(this.context, () => {
      this.step();
      if (eager) this.offerRecord();
      return this.bench.work;
    });
    this.offerRecord();
    if (this.goal === "soft" && random.below(best.plan.length) < TUNING.reorderRate) {
      const plan = inCuttingOrder(problem, this.bench.plan());
      const violations = softViolations(problem, plan);
      if (violations < this.violations) this.load(plan, this.waste, violations);
    }
    this.known = [best.waste, best.violations];
  }

  private load(
    plan = this.context.best.plan,
    waste = this.context.best.waste,
    violations = this.context.best.violations,
  ): void {
    const { problem, random } = this.context;
    this.bench = new Workbench(problem, random, plan);
    this.left = copiesLeft(problem, plan);
    this.waste = waste;
    this.violations = violations;
  }

  private offerRecord(): void {
    const { best } = this.context;
    const fewerViolations =
      this.goal === "soft" && this.waste === best.waste && this.violations < best.violations;
    if (this.waste < best.waste || fewerViolations) best.offer(this.bench.plan());
  }

  private step(): void {
    const { bench, goal } = this;
    const { random, meanArea } = this.context;
    bench.begin();
    const loose: Loose[] = [];
    const anchor = random.below(bench.slots.length);
    const reach = goal === "soft" ? Math.min(bench.slots.length, TUNING.sheetsInView) : bench.slots.length;
    bench.ruin(anchor, loose);
    for (let count = random.below(TUNING.ruinedSheets); count > 0; count--)
      bench.ruin(bench.near(anchor, reach), loose);
    const slots = bench.changed.toSorted((a, b) => a - b);
    const freed = loose.flatMap(({ item }) => (item.optional ? item : []));
    for (const item of freed) this.left[item.index]++;
    const added: Item[] = [];
    if (slots.length > 0 && this.recreate(loose, slots, added) && !bench.strandsOptional()) {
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
    bench.undo();
    for (const item of freed) this.left[item.index]--;
    for (const item of added) this.left[item.index]++;
  }

  /** Says whether every compulsory copy found a place. The optional copies that did are listed in `added`. */
  private recreate(loose: Loose[], slots: readonly number[], added: Item[]): boolean {
    const { bench, left } = this;
    const { random } = this.context;
    const items = loose.map(({ item }) => item);
    const drawn = this.goal === "optional" ? Math.min(this.optional.length, TUNING.optionalInView) : 0;
    for (let i = 0; i < drawn; i++) items.push(random.pick(this.optional));
    noisySort(items, random.pick(SIZE_KEYS), random);
    if (random.next() < 0.7) items.sort((a, b) => Number(a.optional) - Number(b.optional));
    const byLevel = this.goal === "soft" && random.next() < 0.7 ? this.slotsByLevel(loose) : undefined;
    for (const item of items) {
      if (item.optional) {
        // Small optional copies come in numbers; at equal waste, each freed one goes back once.
        for (let more = drawn > 0 ? TUNING.ruinedPieces : 1; more > 0 && left[item.index] > 0; more--) {
          if (!bench.insert(item, slots)) break;
          left[item.index]--;
          added.push(item);
        }
        continue;
      }
      const wanted = byLevel?.get(item)?.pop();
      if (!(wanted !== undefined && bench.insert(item, [wanted])) && !bench.insert(item, slots)) return false;
    }
    return true;
  }

  /** Where each copy would go if the same slots took the same numbers of copies, in order of soft level. */
  private slotsByLevel(loose: readonly Loose[]): Map<Item, number[]> {
    const levelled = loose.filter(({ item }) => item.soft !== NO_LEVEL);
    const slots = levelled.map(({ slot }) => slot).sort((a, b) => a - b);
    const wanted = new Map<Item, number[]>();
    levelled
      .sort((a, b) => a.item.soft - b.item.soft)
      .forEach(({ item }, rank) => wanted.set(item, [...(wanted.get(item) ?? []), slots[rank]]));
    return wanted;
  }

  private wasteChange(): number {
    const { slots, changed, originals } = this.bench;
    const wasteOf = (sheet: Sheet): number => (sheet.filled > 0 ? sheet.stock.area - sheet.filled : 0);
    return changed.reduce(
      (change, slot, index) => change + wasteOf(slots[slot]) - wasteOf(originals[index]),
      0,
    );
  }

  /** Copies have moved only among `touched`, so pairs with a sheet outside their range are as before. */
  private violationChange(touched: readonly number[]): number {
    const { slots, changed, originals } = this.bench;
    const [first] = touched;
    const range = slots.slice(first, touched[touched.length - 1] + 1);
    const after = softViolations(this.context.problem, range);
    changed.forEach((slot, index) => (range[slot - first] = originals[index]));
    return after - softViolations(this.context.problem, range);
  }
}
