import type { Copy } from "@lamiera/kernel";
import { compareScores, measure } from "@lamiera/model";
import type { Problem, Stock } from "./problem";

/** One sheet, or one length of coil. */
export interface Bin {
  readonly stock: Stock;
  readonly copies: readonly Copy[];
  /** Optional copies. The search leaves them out until the compulsory ones are settled. */
  readonly fillers?: readonly Copy[];
}

/** A plan in the search's terms. Nests are never changed in place. */
export interface Nest {
  /** In cutting order. */
  readonly bins: readonly Bin[];
  /** For each kind, the first shape of the family that its copies are in. */
  readonly families: readonly number[];
  /** For each kind, the compulsory copies left out. */
  readonly missing: readonly number[];
}

/** The objectives of `scoreOf`, straight from a nest. */
export function rankOf(problem: Problem, nest: Nest, withSoftOrder = true): number[] {
  const { bins, missing } = nest;
  const tidy = (value: number): number => Number(value.toPrecision(11));
  const sum = (of: (bin: Bin) => number): number => tidy(bins.reduce((total, bin) => total + of(bin), 0));
  return [
    tidy(missing.reduce((total, count, kind) => total + count * problem.kinds[kind].area, 0)),
    sum((bin) => stockArea(problem, bin)),
    withSoftOrder ? softViolations(problem, bins) : 0,
    tidy(problem.frontOf(bins.at(-1)?.copies ?? [])),
    -sum((bin) => problem.areaOf(bin.fillers ?? [])),
  ];
}

export function isBetter(problem: Problem, nest: Nest, than: Nest, withSoftOrder = true): boolean {
  return compareScores(rankOf(problem, nest, withSoftOrder), rankOf(problem, than, withSoftOrder)) < 0;
}

/** In the job's units. */
export function stockArea(problem: Problem, { stock, copies }: Bin): number {
  return stock.height * (stock.width ?? (problem.frontOf(copies) + problem.edgeMargin) / problem.scale);
}

export function softViolations(problem: Problem, bins: readonly Bin[]): number {
  if (bins.length < 2 || problem.kinds.every(({ part }) => part.softPrecedence === undefined)) return 0;
  const layouts = bins.map(({ copies }) => ({
    stock: "",
    width: 0,
    height: 0,
    placements: copies.map((copy) => ({
      part: problem.kindOf(copy).part.id,
      x: 0,
      y: 0,
      rotation: 0,
      optional: false,
    })),
  }));
  return measure(problem.job, layouts).softViolations;
}

export function copyCount({ bins }: Nest): number {
  return bins.reduce((count, bin) => count + bin.copies.length, 0);
}

/** How many more of the stock the bins leave. */
export function stockLeft(stock: Stock, bins: readonly Bin[]): number {
  return stock.quantity - bins.filter((bin) => bin.stock === stock).length;
}
