import { NO_LEVEL, type Item, type Pattern, type Piece, type Problem } from "./types";

/** The objectives in their order, each to be made least. They compare with `compareScores`. */
export type Score = [missingArea: number, waste: number, softViolations: number, lessRemnant: number];

export function areaOf(pieces: readonly Piece[]): number {
  let area = 0;
  for (const { item } of pieces) area += item.area;
  return area;
}

export function totalArea(items: readonly Item[]): number {
  return items.reduce((area, item) => area + item.area * item.count, 0);
}

export function stockArea(plan: readonly Pattern[]): number {
  return plan.reduce((area, { stock }) => area + stock.area, 0);
}

export function wasteOf(plan: readonly Pattern[]): number {
  return plan.reduce((waste, { stock, pieces }) => waste + stock.area - areaOf(pieces), 0);
}

/** For each item, the copies that the plan does not place. */
export function copiesLeft({ items }: Problem, plan: readonly Pattern[]): number[] {
  const left = items.map((item) => item.count);
  for (const { pieces } of plan) for (const { item } of pieces) left[item.index]--;
  return left;
}

/** For each sheet type, the sheets that the plan does not use. */
export function sheetsLeft({ stocks }: Problem, plan: readonly Pattern[]): number[] {
  const left = stocks.map((stock) => stock.quantity);
  for (const { stock } of plan) left[stock.index]--;
  return left;
}

export function hasCompulsory({ pieces }: Pattern): boolean {
  return pieces.some(({ item }) => !item.optional);
}

/** Pairs of copies whose lower soft level is on a later sheet. */
export function softViolations({ softLevels }: Problem, plan: readonly Pattern[]): number {
  if (softLevels === 0) return 0;
  // A Fenwick tree of the copies on later sheets, by level.
  const later = new Array<number>(softLevels + 1).fill(0);
  let violations = 0;
  for (let sheet = plan.length - 1; sheet >= 0; sheet--) {
    const { pieces } = plan[sheet];
    for (const { item } of pieces) for (let i = item.soft; i > 0; i &= i - 1) violations += later[i];
    for (const { item } of pieces) {
      if (item.soft !== NO_LEVEL) for (let i = item.soft + 1; i <= softLevels; i += i & -i) later[i]++;
    }
  }
  return violations;
}

/** How far right and up the pieces reach. */
export function extentOf(pieces: readonly Piece[]): [width: number, height: number] {
  let [width, height] = [0, 0];
  for (const { shape, x, y } of pieces) {
    width = Math.max(width, x + shape.width);
    height = Math.max(height, y + shape.height);
  }
  return [width, height];
}

/** The area of the larger of the two free strips, right of the pieces and above them. */
export function remnantOf({ stock, pieces }: Pattern): number {
  const [width, height] = extentOf(pieces);
  return Math.max((stock.width - width) * stock.height, (stock.height - height) * stock.width);
}

export function scorePlan(problem: Problem, plan: readonly Pattern[]): Score {
  const left = copiesLeft(problem, plan);
  let missing = 0;
  for (const item of problem.items) if (!item.optional) missing += left[item.index] * item.area;
  const last = plan.at(-1);
  return [missing, wasteOf(plan), softViolations(problem, plan), last ? -remnantOf(last) : 0];
}
