export function sumOf<T>(list: readonly T[], valueOf: (entry: T) => number): number {
  return list.reduce((sum, entry) => sum + valueOf(entry), 0);
}

/** The greatest common divisor. */
export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The entries by key, with the keys in the order in which they first come. */
export function groupBy<T, Key>(list: readonly T[], keyOf: (entry: T, index: number) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  list.forEach((entry, index) => {
    const key = keyOf(entry, index);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  });
  return groups;
}
