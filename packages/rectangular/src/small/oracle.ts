import { noisySort, SIZE_KEYS, type Context } from "../auto/tactic";
import { ROUNDING, shareOfSheet } from "../core/bounds";
import { FIT_RULES, Placer, Sheet } from "../core/sheet";
import type { Pattern, Piece, Stock } from "../core/types";
import { TUNING } from "../tuning";
import { ExactPacker } from "./exact-packer";
import type { Kind } from "./kinds";
import { Load } from "./load";

/** Answers whether a set of copies fits a sheet type, and remembers every answer. */
export class Oracle {
  readonly kinds: readonly Kind[];
  /** By sheet type. */
  private readonly loads: Map<number, Load>[];
  private readonly shares: number[][];
  private readonly context: Context;
  private readonly placer: Placer;
  private readonly found: Load[] = [];
  private readonly exact = new ExactPacker();
  /** Stands in the memory for any set that is known not to fit. */
  private readonly impossible: Load;

  constructor(context: Context, kinds: readonly Kind[]) {
    const { problem, random } = context;
    this.context = context;
    this.kinds = kinds;
    this.placer = new Placer(random);
    this.loads = problem.stocks.map(() => new Map());
    this.shares = problem.stocks.map((stock) => {
      const share = shareOfSheet(problem, stock);
      return kinds.map((kind) => share(kind.item));
    });
    this.impossible = new Load(problem.stocks[0], -1, [], 0, 0);
    this.impossible.refuted = true;
  }

  empty(stock: Stock): Load {
    const load = this.loads[stock.index].get(0) ?? this.remember(new Load(stock, 0, [], 0, 0));
    load.sheet ??= new Sheet(this.context.problem, stock);
    return load;
  }

  /** The load with one more copy, unless that is known not to fit or quickly seen not to. */
  with(load: Load, kind: Kind): Load | undefined {
    const { stock } = load;
    const share = load.share + this.shares[stock.index][kind.index];
    if (share > 1 + ROUNDING || load.area + kind.area > stock.area) return undefined;
    const known = this.loads[stock.index];
    const key = load.key + kind.radix;
    const larger = known.get(key);
    if (larger) return larger.refuted ? undefined : larger;
    if (load.kinds.some((other) => known.get(key - other.radix)?.refuted)) {
      known.set(key, this.impossible);
      return undefined;
    }
    return this.extended(load, kind, this.placeBeside(load, kind));
  }

  /** A load that fits, less one of its copies. */
  without(load: Load, kind: Kind): Load {
    const { stock, kinds } = load;
    const key = load.key - kind.radix;
    let smaller = this.loads[stock.index].get(key);
    if (smaller?.sheet) return smaller;
    this.charge(TUNING.nodesPerLoad);
    const share = load.share - this.shares[stock.index][kind.index];
    smaller ??= this.remember(
      new Load(stock, key, kinds.toSpliced(kinds.indexOf(kind), 1), load.area - kind.area, share),
    );
    const pieces = load.sheet?.pieces ?? [];
    const at = pieces.findIndex(({ item }) => item === kind.item);
    this.settle(smaller, new Sheet(this.context.problem, stock, pieces.toSpliced(at, 1)));
    return smaller;
  }

  /** The load of a layout that was found elsewhere. */
  learn({ stock, pieces }: Pattern): Load {
    const kindOf = ({ item }: Piece): Kind =>
      this.kinds.filter((kind) => kind.item === item || kind.optionalItem === item)[0];
    const kinds = pieces.map(kindOf).sort((a, b) => a.index - b.index);
    const sum = (value: (kind: Kind) => number): number =>
      kinds.reduce((total, kind) => total + value(kind), 0);
    const key = sum((kind) => kind.radix);
    const share = sum((kind) => this.shares[stock.index][kind.index]);
    const load =
      this.loads[stock.index].get(key) ??
      this.remember(
        new Load(
          stock,
          key,
          kinds,
          sum((kind) => kind.area),
          share,
        ),
      );
    const unlabelled = pieces.map((piece) => ({ ...piece, item: kindOf(piece).item }));
    if (!load.sheet) this.settle(load, new Sheet(this.context.problem, stock, unlabelled));
    return load;
  }

  /**
   * `load` with one more copy, if a layout is found for that. Failing a place in the present layout, the set is built
   * up from its hardest copy on. The first few copies are what decides, and many sets share them: the more often
   * such a set is in the way, the harder the oracle tries to settle it. If `hasty`, it only shifts pieces about.
   */
  fitted(load: Load, kind: Kind, hasty = false): Load | undefined {
    const { stock, kinds } = load;
    if (load.share + this.shares[stock.index][kind.index] > 1 + ROUNDING) return undefined;
    const known = this.loads[stock.index].get(load.key + kind.radix);
    if (known?.sheet) return known;
    if (known?.refuted) return undefined;
    const piece = this.placeBeside(load, kind);
    if (piece) return this.extended(load, kind, piece, known);
    if (hasty) return known ? undefined : this.shifted(load, kind, this.with(load, kind));
    let next = 0;
    let key = 0;
    for (; next < kinds.length && kinds[next].index <= kind.index; next++) key += kinds[next].radix;
    let built = this.loads[stock.index].get(key);
    if (!built?.sheet)
      built = kinds.slice(next).reduceRight((rest, other) => this.without(rest, other), load);
    built = this.asked(built, kind);
    for (; built && next < kinds.length; next++) built = this.asked(built, kinds[next]);
    return built;
  }

  private asked(load: Load, kind: Kind): Load | undefined {
    const larger = this.with(load, kind);
    if (!larger || larger.sheet) return larger;
    if (larger.asked === 0 && load.kinds.length >= TUNING.hintedPieces) this.shifted(load, kind, larger);
    const asked = larger.asked++ - Math.max(0, larger.kinds.length - TUNING.searchedPieces);
    const effort = TUNING.firstEffort + TUNING.effortPerAsk * asked;
    if (asked >= 0 && effort <= TUNING.mostAskedEffort) this.decide(larger, effort);
    return larger.sheet && larger;
  }

  /** `larger`, if the layout of `load` can be shifted to make room for its new copy. */
  private shifted({ sheet }: Load, kind: Kind, larger?: Load): Load | undefined {
    if (!larger || !sheet) return undefined;
    const packing = this.exact.extend(sheet, kind.item, TUNING.hintedEffort * larger.kinds.length);
    this.chargeExact();
    if (packing.verdict === "fits")
      this.settle(larger, new Sheet(this.context.problem, sheet.stock, packing.pieces));
    if (packing.verdict === "cannot") larger.refuted = true;
    return larger.sheet && larger;
  }

  private placeBeside({ sheet }: Load, kind: Kind): Piece | undefined {
    this.placer.blink = 0;
    this.placer.rule = "short-side";
    this.charge(1);
    return sheet && this.placer.find(sheet, kind.item);
  }

  /** The load with one more copy, which has a layout if `piece` is that copy's place in the smaller one. */
  private extended(load: Load, kind: Kind, piece?: Piece, known?: Load): Load {
    const { stock, kinds } = load;
    const share = load.share + this.shares[stock.index][kind.index];
    const at = kinds.findLastIndex((other) => other.index <= kind.index) + 1;
    const larger =
      known ??
      this.remember(
        new Load(stock, load.key + kind.radix, kinds.toSpliced(at, 0, kind), load.area + kind.area, share),
      );
    this.charge(TUNING.nodesPerLoad);
    if (piece && load.sheet) {
      const sheet = load.sheet.clone();
      sheet.add(piece);
      this.settle(larger, sheet);
    }
    return larger;
  }

  /** Searches an undecided load for up to `effort` nodes, unless it has had half of that before. */
  decide(load: Load, effort: number): void {
    if (load.sheet || load.refuted || effort < 2 * load.effort) return;
    const { problem, random } = this.context;
    const variant = load.effort === 0 ? 0 : random.below(2 ** 30);
    load.effort = effort;
    const items = load.kinds.map((kind) => kind.item);
    const packing = this.exact.pack(items, load.stock, effort, variant);
    this.chargeExact();
    if (packing.verdict === "fits") this.settle(load, new Sheet(problem, load.stock, packing.pieces));
    else if (packing.verdict === "cannot") this.refute(load, packing.core);
    else if (items.length > TUNING.searchedPieces)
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

  private settle(load: Load, sheet: Sheet): void {
    load.sheet = sheet;
    const { best } = this.context;
    // A load that alone wastes as much as the best plan is in no better one.
    if (best.complete && !best.wasteProven && load.stock.area - load.area < best.waste) this.found.push(load);
  }

  private refute(load: Load, core: number): void {
    load.refuted = true;
    let key = 0;
    for (const [index, kind] of load.kinds.entries()) {
      key += kind.radix;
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
    const { problem, random } = this.context;
    const items = load.kinds.map((kind) => kind.item);
    placer.blink = TUNING.packingBlink;
    for (let attempt = 0; attempt < tries; attempt++) {
      if (attempt % 4 === 0) noisySort(items, random.pick(SIZE_KEYS), random);
      placer.rule = random.pick(FIT_RULES);
      const sheet = new Sheet(problem, load.stock);
      const failed = items.findIndex((item) => !sheet.place(item, placer));
      this.charge(2 * sheet.pieces.length);
      if (failed < 0) return this.settle(load, sheet);
      items.splice(random.below(failed), 0, ...items.splice(failed, 1));
    }
  }

  private remember(load: Load): Load {
    const known = this.loads[load.stock.index];
    if (known.size * this.loads.length > TUNING.mostLoads) known.clear();
    known.set(load.key, load);
    return load;
  }
}
