import { NO_LEVEL } from "./rules";
import { copiesLeft, sheetsLeft } from "./score";
import type { GridDraft, GridJob, GridLayout, GridPart, GridStock } from "./types";

/** What is still to be placed, and on what, while a draft is built one sheet after another. */
export class Demand {
  /** By part. */
  readonly left: number[];
  private readonly sheets: number[];
  private readonly byHardLevel: number[];
  private lowestLevel = 0;
  private compulsory = 0;

  /** What is left after `draft`. */
  constructor(
    private readonly job: GridJob,
    draft: GridDraft = [],
  ) {
    this.sheets = sheetsLeft(job, draft);
    this.left = job.parts.map(() => 0);
    this.byHardLevel = new Array<number>(job.hardLevels).fill(0);
    copiesLeft(job, draft).forEach((count, index) => this.take(job.parts[index], -count));
  }

  get isMet(): boolean {
    return this.compulsory === 0;
  }

  /** The sheet types still in stock, largest first. */
  stocks(): GridStock[] {
    return this.job.stocks.filter((stock) => this.sheets[stock.index] > 0);
  }

  /** Whether a copy is left, and every copy of a lower hard level is placed. */
  allows(part: GridPart): boolean {
    return this.left[part.index] > 0 && part.hard <= this.lowestLevel;
  }

  /** A negative count gives copies back. */
  take(part: GridPart, count = 1): void {
    this.left[part.index] -= count;
    if (!part.optional) this.compulsory -= count;
    if (part.hard === NO_LEVEL) return;
    this.byHardLevel[part.hard] -= count;
    this.lowestLevel = Math.min(this.lowestLevel, part.hard);
    while (this.byHardLevel[this.lowestLevel] === 0) this.lowestLevel++;
  }

  /** Takes the pattern's sheet and its copies. */
  cut({ stock, copies }: GridLayout): void {
    this.sheets[stock.index]--;
    for (const { part } of copies) this.take(part);
  }

  /** Whether the pattern can come next. One that mixes hard levels is never repeated. */
  canRepeat({ stock, copies }: GridLayout): boolean {
    if (this.sheets[stock.index] <= 0 || !copies.every(({ part }) => this.allows(part))) return false;
    for (const { part } of copies) this.left[part.index]--;
    const enough = copies.every(({ part }) => this.left[part.index] >= 0);
    for (const { part } of copies) this.left[part.index]++;
    return enough;
  }

  /**
   * For when no sheet in stock takes any allowed copy: gives those of the lowest hard level up, so that they do not
   * hold back the levels after them. Says whether there were any.
   */
  abandonLevel(): boolean {
    const level = this.lowestLevel;
    const stuck = this.job.parts.filter((part) => part.hard === level && this.left[part.index] > 0);
    for (const part of stuck) this.take(part, this.left[part.index]);
    return stuck.length > 0;
  }
}
