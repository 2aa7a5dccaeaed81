export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** NaN for no values, as are the others. */
export function mean(values: number[]): number {
  return sum(values) / values.length;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/** The sample standard deviation, which one value does not have. */
export function spread(values: number[]): number {
  const centre = mean(values);
  return values.length > 1
    ? Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1))
    : NaN;
}

/** The percentage of the values that pass the test. */
export function share<T>(values: T[], test: (value: T) => boolean): number {
  return (100 * values.filter(test).length) / values.length;
}

/** Waste is a difference of large areas, and published values are rounded. Negative when `a` is the less. */
export function compareWaste(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-9 * Math.max(a, b, 1) ? 0 : Math.sign(a - b);
}

/** How far `waste` lies over `best`, in percent of it. Infinite if the best wastes nothing and this does. */
export function excess(waste: number, best: number): number {
  return compareWaste(waste, best) === 0 ? 0 : (100 * (waste - best)) / best;
}
