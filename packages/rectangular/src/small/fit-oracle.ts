import { sumOf } from "@lamiera/model";
import { ROUNDING, shareOfSheet } from "../core/bounds";
import { FIT_RULES, OpenLayout, Placer } from "../core/open-layout";
import { areaOf } from "../core/score";
import { noisySort, SIZE_KEYS, type TacticContext } from "../core/tactic";
import type { GridLayout, GridStock, PlacedCopy } from "../core/types";
import { TUNING } from "../tuning";
import type { CountedPart } from "./counted-parts";
import { ExactPacker } from "./exact-packer";
import { Load } from "./load";

/** Answers whether a set of copies fits a sheet type, and remembers every answer. */
export class FitOracle {
  /** By sheet type. */
  private readonly loads: Map<number, Load>[];
  private readonly shares: number[][];
  private readonly placer: Placer;
  private readonly found: Load[] = [];
  private readonly exact = new ExactPacker();
  /** Stands in the memory for any set that is known not to fit. */
  private readonly impossible: Load;

  constructor(
    private readonly context: TacticContext,
    readonly parts: readonly CountedPart[],
  ) {
    const { job, random } = context;
    this.placer = new Placer(random);
    this.loads = job.stocks.map(() => new Map());
    this.shares = job.stocks.map((stock) => {
      const share = shareOfSheet(job, stock);
      return parts.map((part) => share(part.onGrid));
    });
    this.impossible = new Load(job.stocks[0], -1, [], 0, 0);
    this.impossible.refuted = true;
  }

  empty(stock: GridStock): Load {
    const load = this.loads[stock.index].get(0) ?? this.remember(new Load(stock, 0, [], 0, 0));
    load.layout ??= new OpenLayout(this.context.job, stock);
    return load;
  }

  /** The load with one more copy, unless that is known not to fit or quickly seen not to. */
  with(load: Load, part: CountedPart): Load | undefined {
    const { stock } = load;
    const share = load.share + this.shares[stock.index][part.index];
    if (share > 1 + ROUNDING || load.area + part.area > stock.area) return undefined;
    const known = this.loads[stock.index];
    const key = load.key + part.radix;
    const larger = known.get(key);
    if (larger) return larger.refuted ? undefined : larger;
    if (load.parts.some((other) => known.get(key - other.radix)?.refuted)) {
      known.set(key, this.impossible);
      return undefined;
    }
    return this.extended(load, part, this.placeBeside(load, part));
  }

  /** A load that fits, less one of its copies. */
  without(load: Load, part: CountedPart): Load {
    const { stock, parts } = load;
    const key = load.key - part.radix;
    let smaller = this.loads[stock.index].get(key);
    if (smaller?.layout) return smaller;
    this.charge(TUNING.nodesPerLoad);
    const share = load.share - this.shares[stock.index][part.index];
    const rest = parts.toSpliced(parts.indexOf(part), 1);
    smaller ??= this.remember(new Load(stock, key, rest, load.area - part.area, share));
    const copies = load.layout?.copies ?? [];
    const at = copies.findIndex((copy) => copy.part === part.onGrid);
    this.settle(smaller, new OpenLayout(this.context.job, stock, copies.toSpliced(at, 1)));
    return smaller;
  }

  /** The load of a layout that was found elsewhere. */
  learn({ stock, copies }: GridLayout): Load {
    const partOf = (copy: PlacedCopy): CountedPart =>
      this.parts.filter((part) => part.onGrid === copy.part || part.optionalOnGrid === copy.part)[0];
    const parts = copies.map(partOf).sort((a, b) => a.index - b.index);
    const key = sumOf(parts, (part) => part.radix);
    const share = sumOf(parts, (part) => this.shares[stock.index][part.index]);
    const load =
      this.loads[stock.index].get(key) ?? this.remember(new Load(stock, key, parts, areaOf(copies), share));
    const unlabelled = copies.map((copy) => ({ ...copy, part: partOf(copy).onGrid }));
    if (!load.layout) this.settle(load, new OpenLayout(this.context.job, stock, unlabelled));
    return load;
  }

  /**
   * `load` with one more copy, if a layout is found for that. Failing a place in the present layout, the set is built
   * up from its hardest copy on. The first few copies are what decides, and many sets share them: the more often
   * such a set is in the way, the harder the oracle tries to settle it. If `hasty`, it only shifts copies about.
   */
  fitted(load: Load, part: CountedPart, hasty = false): Load | undefined {
    const { stock, parts } = load;
    if (load.share + this.shares[stock.index][part.index] > 1 + ROUNDING) return undefined;
    const known = this.loads[stock.index].get(load.key + part.radix);
    if (known?.layout) return known;
    if (known?.refuted) return undefined;
    const copy = this.placeBeside(load, part);
    if (copy) return this.extended(load, part, copy, known);
    if (hasty) return known ? undefined : this.shifted(load, part, this.with(load, part));
    let next = 0;
    let key = 0;
    for (; next < parts.length && parts[next].index <= part.index; next++) key += parts[next].radix;
    let built = this.loads[stock.index].get(key);
    if (!built?.layout)
      built = parts.slice(next).reduceRight((rest, other) => this.without(rest, other), load);
    built = this.asked(built, part);
    for (; built && next < parts.length; next++) built = this.asked(built, parts[next]);
    return built;
  }

  private asked(load: Load, part: CountedPart): Load | undefined {
    const larger = this.with(load, part);
    if (!larger || larger.layout) return larger;
    if (larger.asked === 0 && load.parts.length >= TUNING.hintedCopies) this.shifted(load, part, larger);
    const asked = larger.asked++ - Math.max(0, larger.parts.length - TUNING.searchedCopies);
    const effort = TUNING.firstEffort + TUNING.effortPerAsk * asked;
    if (asked >= 0 && effort <= TUNING.mostAskedEffort) this.decide(larger, effort);
    return larger.layout && larger;
  }

  /** `larger`, if the layout of `load` can be shifted to make room for its new copy. */
  private shifted({ layout }: Load, part: CountedPart, larger?: Load): Load | undefined {
    if (!larger || !layout) return undefined;
    const packing = this.exact.extend(layout, part.onGrid, TUNING.hintedEffort * larger.parts.length);
    this.chargeExact();
    if (packing.verdict === "fits")
      this.settle(larger, new OpenLayout(this.context.job, layout.stock, packing.copies));
    if (packing.verdict === "cannot") larger.refuted = true;
    return larger.layout && larger;
  }

  private placeBeside({ layout }: Load, part: CountedPart): PlacedCopy | undefined {
    this.placer.blink = 0;
    this.placer.rule = "short-side";
    this.charge(1);
    return layout && this.placer.find(layout, part.onGrid);
  }

  /** The load with one more copy, which has a layout if `copy` is that copy's place in the smaller one. */
  private extended(load: Load, part: CountedPart, copy?: PlacedCopy, known?: Load): Load {
    const { stock, parts } = load;
    const share = load.share + this.shares[stock.index][part.index];
    const at = parts.findLastIndex((other) => other.index <= part.index) + 1;
    const larger =
      known ??
      this.remember(
        new Load(stock, load.key + part.radix, parts.toSpliced(at, 0, part), load.area + part.area, share),
      );
    this.charge(TUNING.nodesPerLoad);
    if (copy && load.layout) {
      const layout = load.layout.clone();
      layout.add(copy);
      this.settle(larger, layout);
    }
    return larger;
  }

  /** Searches an undecided load for up to `effort` nodes, unless it has had half of that before. */
  decide(load: Load, effort: number): void {
    if (load.layout || load.refuted || effort < 2 * load.effort) return;
    const { job, random } = this.context;
    const variant = load.effort === 0 ? 0 : random.below(2 ** 30);
    load.effort = effort;
    const order = load.parts.map((part) => part.onGrid);
    const packing = this.exact.pack(order, load.stock, effort, variant);
    this.chargeExact();
    if (packing.verdict === "fits") this.settle(load, new OpenLayout(job, load.stock, packing.copies));
    else if (packing.verdict === "cannot") this.refute(load, packing.core);
    else if (order.length > TUNING.searchedCopies || load.stock.fixed.length > 0)
      this.packAtRandom(load, Math.min(effort / TUNING.nodesPerPacking, TUNING.mostPackings));
  }

  /** The loads whose layouts were found since the last call. */
  takeFound(): Load[] {
    return this.found.splice(0);
  }

  /** Counts search nodes against the budget. */
  charge(nodes: number): void {
    this.context.spend(nodes / TUNING.nodesPerIteration);
  }

  private chargeExact(): void {
    this.charge(TUNING.nodesPerLoad + this.exact.nodes / TUNING.kernelSpeed);
  }

  private settle(load: Load, layout: OpenLayout): void {
    load.layout = layout;
    const { incumbent } = this.context;
    // A load that alone wastes as much as the best draft is in no better one.
    if (incumbent.complete && !incumbent.wasteProven && load.stock.cost - load.area < incumbent.loss)
      this.found.push(load);
  }

  private refute(load: Load, core: number): void {
    load.refuted = true;
    let key = 0;
    for (const [index, part] of load.parts.entries()) {
      key += part.radix;
      if (index + 1 < core) continue;
      const known = this.loads[load.stock.index];
      const prefix = known.get(key);
      if (prefix) prefix.refuted = true;
      known.set(key, this.impossible);
    }
  }

  /** Squeaky wheel optimisation (Joslin and Clements, 1999): a copy that found no place goes earlier next time. */
  private packAtRandom(load: Load, tries: number): void {
    const { placer } = this;
    const { job, random } = this.context;
    const order = load.parts.map((part) => part.onGrid);
    placer.blink = TUNING.packingBlink;
    for (let attempt = 0; attempt < tries; attempt++) {
      if (attempt % TUNING.packingsPerSort === 0) noisySort(order, random.pick(SIZE_KEYS), random);
      placer.rule = random.pick(FIT_RULES);
      const layout = new OpenLayout(job, load.stock);
      const failed = order.findIndex((part) => !layout.place(part, placer));
      this.charge(TUNING.nodesPerPlacement * layout.copies.length);
      if (failed < 0) return this.settle(load, layout);
      order.splice(random.below(failed), 0, ...order.splice(failed, 1));
    }
  }

  private remember(load: Load): Load {
    const known = this.loads[load.stock.index];
    if (known.size * this.loads.length > TUNING.mostLoads) known.clear();
    known.set(load.key, load);
    return load;
  }
}
