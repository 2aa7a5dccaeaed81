/** What choosing needs to know of a sheet: its stock, its cost, and how many copies of which parts it gives. */
export interface Yield {
  readonly stock: number;
  readonly cost: number;
  /** Ascending, each with a count above 0. */
  readonly parts: readonly number[];
  readonly counts: readonly number[];
}

/** A layout that may be cut many times. The layout is never opened here, and may hold more copies than `counts`. */
export interface Pattern<Layout> extends Yield {
  readonly layout: Layout;
}

/** A pattern, and how often it is cut. */
export interface Batch<Layout> {
  readonly pattern: Pattern<Layout>;
  readonly times: number;
}

/** The pattern of a layout, from pairs of a part and a count. A part may come more than once. */
export function patternOf<Layout>(
  stock: number,
  cost: number,
  entries: [part: number, count: number][],
  layout: Layout,
): Pattern<Layout> {
  const parts: number[] = [];
  const counts: number[] = [];
  for (const [part, count] of entries.sort((a, b) => a[0] - b[0])) {
    if (parts.at(-1) === part) counts[counts.length - 1] += count;
    else if (count > 0) {
      parts.push(part);
      counts.push(count);
    }
  }
  return { stock, cost, parts, counts, layout };
}

/** The pattern less the copies that are over the limits. */
export function trimmed<Layout>(pattern: Pattern<Layout>, limits: readonly number[]): Pattern<Layout> {
  const { stock, cost, parts, counts, layout } = pattern;
  if (parts.every((part, entry) => counts[entry] <= limits[part])) return pattern;
  const entries = parts.map((part, entry): [number, number] => [part, Math.min(counts[entry], limits[part])]);
  return patternOf(stock, cost, entries, layout);
}

/** What the copies are worth, as far as they are within the limits. */
export function valueOf(
  { parts, counts }: Yield,
  values: readonly number[],
  limits?: readonly number[],
): number {
  let value = 0;
  for (let i = 0; i < parts.length; i++)
    value += values[parts[i]] * (limits ? Math.min(counts[i], limits[parts[i]]) : counts[i]);
  return value;
}
