import { copiesLeft, sheetsLeft } from "./score";
import { NO_LEVEL, type Item, type Pattern, type Problem, type Stock } from "./types";

/** What is still to be placed, and on what, while a plan is built one sheet after another. */
export class Demand {
  /** By item. */
  readonly copies: number[];
  private readonly problem: Problem;
  private readonly sheets: number[];
  private readonly byHardLevel: number[];
  private lowestLevel = 0;
  private compulsory = 0;

  /** What is left after `plan`. */
  constructor(problem: Problem, plan: readonly Pattern[] = []) {
    this.problem = problem;
    this.sheets = sheetsLeft(problem, plan);
    this.copies = problem.items.map(() => 0);
    this.byHardLevel = new Array<number>(problem.hardLevels).fill(0);
    copiesLeft(problem, plan).forEach((count, index) => this.take(problem.items[index], -count));
  }

  get isMet(): boolean {
    return this.compulsory === 0;
  }

  /** The sheet types still in stock, largest first. */
  stocks(): Stock[] {
    return this.problem.stocks.filter((stock) => this.sheets[stock.index] > 0);
  }

  /** Whether a copy is left, and every copy of a lower hard level is placed. */
  allows(item: Item): boolean {
    return this.copies[item.index] > 0 && item.hard <= this.lowestLevel;
  }

  /** A negative count gives copies back. */
  take(item: Item, count = 1): void {
    this.copies[item.index] -= count;
    if (!item.optional) this.compulsory -= count;
    if (item.hard === NO_LEVEL) return;
    this.byHardLevel[item.hard] -= count;
    this.lowestLevel = Math.min(this.lowestLevel, item.hard);
    while (this.byHardLevel[this.lowestLevel] === 0) this.lowestLevel++;
  }

  /** Takes the pattern's sheet and its copies. */
  cut({ stock, pieces }: Pattern): void {
    this.sheets[stock.index]--;
    for (const { item } of pieces) this.take(item);
  }

  /** Whether the pattern can come next. One that mixes hard levels is never repeated. */
  canRepeat({ stock, pieces }: Pattern): boolean {
    if (this.sheets[stock.index] <= 0 || !pieces.every(({ item }) => this.allows(item))) return false;
    for (const { item } of pieces) this.copies[item.index]--;
    const enough = pieces.every(({ item }) => this.copies[item.index] >= 0);
    for (const { item } of pieces) this.copies[item.index]++;
    return enough;
  }

  /**
   * For when no sheet in stock takes any allowed copy: gives those of the lowest hard level up, so that they do not
   * hold back the levels after them. Says whether there were any.
   */
  abandonLevel(): boolean {
    const level = this.lowestLevel;
    const stuck = this.problem.items.filter((item) => item.hard === level && this.copies[item.index] > 0);
    for (const item of stuck) this.take(item, this.copies[item.index]);
    return stuck.length > 0;
  }
}
