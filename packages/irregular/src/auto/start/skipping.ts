import type { ScaledPart } from "../job/scaled-job";

/** After `failures` parts in a row find no room, those above `size` times the last one's are passed over. */
export interface SkippingRule {
  failures: number;
  size: number;
}

/** Spares the search for room, where parts come largest first and many of a like size would fail alike. */
export class Skipping {
  private failures = 0;
  private tooLarge = Infinity;

  constructor(private readonly rule: SkippingRule) {}

  skips(part: ScaledPart): boolean {
    return part.size > this.tooLarge;
  }

  note(part: ScaledPart, failed: boolean): void {
    this.failures = failed ? this.failures + 1 : 0;
    this.tooLarge = this.failures >= this.rule.failures ? part.size * this.rule.size : Infinity;
  }
}
