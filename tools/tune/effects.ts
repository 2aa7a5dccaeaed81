/** What each change gains, from pairs of runs in which the second has just the changes that the first has not. */
import { sumOf } from "@lamiera/model";

export interface Pair {
  /** The time, threads and changes, as text. */
  race: string;
  instance: string;
  seed: number;
  /** For each change, whether the first run has it. */
  first: Record<string, boolean>;
  densities: [first: number, second: number];
}

export interface Effect {
  gain: number;
  /** One standard error. */
  error: number;
}

const SWEEPS = 200;

/** By least squares. Whatever two changes do only together is the same in both runs of a pair, and drops out. */
export function effectsOf(pairs: readonly Pair[], changes: readonly string[]): Effect[] {
  const signs = changes.map((change) =>
    pairs.map(({ first }) => (change in first ? (first[change] ? 1 : -1) : 0)),
  );
  const counts = signs.map((own) => sumOf<number>(own, Math.abs));
  const rest = pairs.map(({ densities }) => densities[0] - densities[1]);
  const gains = changes.map(() => 0);
  // The signs are drawn at random, so they are nearly orthogonal and fitting one gain at a time converges quickly.
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    signs.forEach((own, change) => {
      const step =
        own.reduce<number>((sum, sign, pair) => sum + sign * rest[pair], 0) / (counts[change] || 1);
      own.forEach((sign, pair) => (rest[pair] -= sign * step));
      gains[change] += step;
    });
  }
  const freedom = pairs.length - changes.length;
  const variance = sumOf(rest, (own) => own ** 2) / freedom;
  return gains.map((gain, change) => ({
    gain,
    error: Math.sqrt((variance * pairs.length) / (counts[change] * (freedom + 1))),
  }));
}
