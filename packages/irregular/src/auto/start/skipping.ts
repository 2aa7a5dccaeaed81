import type { ScaledPart } from "../job/scaled-job";

/** After `failures` parts in a row find no room, those above `size` times the last one are passed over. */
export interface SkippingRule {
  failures: number;
  size: number;
}

/** Spares the search for room, where parts come largest first and many of a like size would fail alike. */
export class Skipping {
  private failures = 0;
  private failed?: ScaledPart;

  constructor(private readonly rule: SkippingRule) {}

  /** A rounder part is still tried: a disc goes where a square of its size does not. */
  skips({ size, radius }: ScaledPart): boolean {
    const { failed, rule } = this;
    return !!failed && size > rule.size * failed.size && radius > rule.size * failed.radius;
  }

  note(part: ScaledPart, failed: boolean): void {
    this.failures = failed ? this.failures + 1 : 0;
    this.failed = this.failures >= this.rule.failures ? part : undefined;
  }
}
