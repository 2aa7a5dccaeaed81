import { noisySort, SIZE_KEYS, type Context } from "../auto/tactic";
import { ROUNDING, shareOfSheet } from "../core/bounds";
import { FIT_RULES, Placer, Sheet } from "../core/sheet";
import { levelsOf, type Levels } from "../core/sheet-order";
import type { Pattern, Piece, Stock } from "../core/types";
import { TUNING } from "../tuning";
import { ExactPacker } from "./exact-packer";
import type { Kind } from "./kinds";

/** A set of copies for one sheet, and what is known of whether they fit. */
export class Load {
  readonly stock: Stock;
  readonly key: number;
  /** One entry for each copy, in the order of the kinds. */
  readonly kinds: readonly Kind[];
  readonly area: number;
  /** The share of the sheet that the copies take with their margins. */
  readonly share: number;
  /** A layout, once one is known. */
  sheet?: Sheet = undefined;
  /** Proven not to fit. With neither this nor a layout, the load is undecided. */
  refuted = false;
  /** The most nodes that any search for it has had, and how often annealing has asked for it. */
  effort = 0;
  asked = 0;
  private knownLevels?: Levels = undefined;

  constructor(stock: Stock, key: number, kinds: readonly Kind[], area: number, share: number) {
    this.stock = stock;
    this.key = key;
    this.kinds = kinds;
    this.area = area;
    this.share = share;
  }

  get levels(): Levels {
    return (this.knownLevels ??= levelsOf(this.kinds.map((kind) => kind.item)));
  }
}

/** Answers whether a set of copies fits a sheet type, and remembers every answer. */
export class Oracle {
  readonly kinds: readonly Kind[];
  /** By sheet type. */
  private readonly loads: Map<number, Load>[];
  private readonly shares: number[][];
  private readonly context: Context;
  private readonly placer: Placer;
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
    this.charge(TUNING.nodesPerLoad);
    if (load.kinds.some((other) => known.get(key - other.radix)?.refuted)) {
      known.set(key, this.impossible);
      return undefined;
    }
    const at = load.kinds.findLastIndex((other) => other.index <= kind.index) + 1;
    const added = new Load(stock, key, load.kinds.toSpliced(at, 0, kind), load.area + kind.area, share);
    this.placer.blink = 0;
    this.placer.rule = "short-side";
    const piece = load.sheet && this.placer.find(load.sheet, kind.item);
    if (piece) {
      added.sheet = load.sheet?.clone();
      added.sheet?.add(piece);
    }
    return this.remember(added);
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
    smaller.sheet = new Sheet(this.context.problem, stock, pieces.toSpliced(at, 1));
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
    load.sheet ??= new Sheet(this.context.problem, stock, unlabelled);
    return load;
  }

  /** Whether a layout is found. The more often a load is asked for, the harder the oracle tries. */
  fits(load: Load): boolean {
    if (load.sheet) return true;
    const effort = TUNING.firstEffort * ++load.asked;
    if (effort <= TUNING.mostAnnealingEffort) this.decide(load, effort);
    return load.sheet !== undefined;
  }

  /** Searches an undecided load for up to `effort` nodes, unless it has had half of that before. */
  decide(load: Load, effort: number): void {
    if (load.sheet || load.refuted || effort < 2 * load.effort) return;
    const { problem, random } = this.context;
    const variant = load.effort === 0 ? 0 : random.below(2 ** 30);
    load.effort = effort;
    const items = load.kinds.map((kind) => kind.item);
    if (items.length <= TUNING.exactPieces) {
      const packing = this.exact.pack(items, load.stock, effort, variant);
      this.charge(this.exact.nodes);
      if (packing.verdict === "fits") load.sheet = new Sheet(problem, load.stock, packing.pieces);
      if (packing.verdict === "cannot") this.refute(load, packing.core);
      if (packing.verdict !== "open") return;
    }
    this.packAtRandom(load, Math.min(effort / TUNING.nodesPerPacking, TUNING.mostPackings));
  }

  /** Every load that is known to fit. */
  *fitting(): Generator<Load> {
    for (const known of this.loads) for (const load of known.values()) if (load.sheet) yield load;
  }

  /** Counts search nodes against the budget. */
  charge(nodes: number): void {
    this.context.spend(nodes / TUNING.nodesPerIteration);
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
      if (failed < 0) {
        load.sheet = sheet;
        return;
      }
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
