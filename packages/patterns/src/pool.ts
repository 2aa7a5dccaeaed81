import { valueOf, type Pattern, type Yield } from "./pattern";
import { TUNING } from "./tuning";

/** The patterns met so far, one for each stock and counts. */
export class Pool<Layout> {
  private byDigest = new Map<number, Pattern<Layout>>();
  private entries = 0;

  /** A full pool drops the patterns that give least for their cost at `values`, which the owner keeps up to date. */
  constructor(private readonly values: readonly number[]) {}

  patterns(): Pattern<Layout>[] {
    return [...this.byDigest.values()];
  }

  /** Gives the pool's own pattern of the same yield, so that equal ones are cut as one layout. */
  add(pattern: Pattern<Layout>): Pattern<Layout> {
    const digest = digestOf(pattern);
    const known = this.byDigest.get(digest);
    if (known && known.cost <= pattern.cost && areAlike(known, pattern)) return known;
    if (this.byDigest.size >= TUNING.pooledPatterns || this.entries >= TUNING.pooledEntries) this.halve();
    this.byDigest.set(digest, pattern);
    this.entries += pattern.parts.length;
    return pattern;
  }

  private halve(): void {
    const ranked = [...this.byDigest]
      .map((entry) => ({
        entry,
        price: entry[1].cost / (valueOf(entry[1], this.values) || Number.MIN_VALUE),
      }))
      .sort((a, b) => a.price - b.price);
    this.byDigest = new Map(ranked.slice(0, ranked.length / 2).map(({ entry }) => entry));
    this.entries = 0;
    for (const { parts } of this.byDigest.values()) this.entries += parts.length;
  }
}

function digestOf({ stock, parts, counts }: Yield): number {
  let digest = stock + 1;
  for (let i = 0; i < parts.length; i++) {
    digest = Math.imul(digest ^ (digest >>> 15), 0x85ebca6b) + parts[i];
    digest = Math.imul(digest ^ (digest >>> 13), 0xc2b2ae35) + counts[i];
  }
  return digest | 0;
}

function areAlike(a: Yield, b: Yield): boolean {
  return (
    a.stock === b.stock &&
    a.parts.length === b.parts.length &&
    a.parts.every((part, i) => part === b.parts[i] && a.counts[i] === b.counts[i])
  );
}
