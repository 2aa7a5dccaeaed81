import { InputError, Random } from "@lamiera/model";

/** Values that parsers and geometry tend to trip over. */
// prettier-ignore
const HOSTILE = [
  "0", "-0", "-1", "1", "2", "0.5", "360", "1e-9", "1e-300", "1e9", "1e308", "-1e308", "1e999", "NaN", "Infinity", "",
  "32767", "4294967296", "1,5", "__proto__", "constructor", "\u0000", "é", '"', "<", "&",
];

const NUMBER = /-?\d+(\.\d+)?/g;
const WORD = /[A-Za-z_$]{2,}/g;
const PIECE = /[^\n]*\n[^\n]*\n|<[^<>]*>/g;
const LINE = /[^\n]*\n/g;

function replaceOne(text, pattern, random, replacement) {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { 0: found, index } = random.pick(matches);
  return (
    text.slice(0, index) + replacement(found, random.pick(matches)[0]) + text.slice(index + found.length)
  );
}

function splice(text, random, replacement) {
  const start = random.below(text.length);
  const end = start + 1 + random.below(random.pick([1, 8, 200]));
  return text.slice(0, start) + replacement(text.slice(start, end)) + text.slice(end);
}

/** Most keep the syntax whole, so that the damage gets past the tokeniser. Bytes are held as Latin-1 text. */
const MUTATIONS = [
  (text, random) => replaceOne(text, NUMBER, random, () => random.pick(HOSTILE)),
  (text, random) => replaceOne(text, NUMBER, random, (_, other) => other),
  (text, random) => replaceOne(text, NUMBER, random, (found) => String(-found)),
  (text, random) =>
    replaceOne(text, NUMBER, random, (found) => String(+found + random.pick([1e-7, 1e-3, 0.04, 1, -7]))),
  (text, random) => replaceOne(text, WORD, random, (_, other) => other),
  (text, random) => replaceOne(text, WORD, random, () => random.pick(HOSTILE)),
  (text, random) => replaceOne(text, random.pick([PIECE, LINE]), random, () => ""),
  (text, random) => replaceOne(text, random.pick([PIECE, LINE]), random, (found, other) => found + other),
  (text, random) => splice(text, random, (found) => found.repeat(random.pick([0, 2, 50]))),
  (text, random) => splice(text, random, (found) => String.fromCharCode(random.below(256)) + found.slice(1)),
  (text, random) => (random.below(4) === 0 ? text.slice(0, random.below(text.length)) : text),
];

export function mutate(bytes, random) {
  let text = Buffer.from(bytes).toString("latin1");
  for (let count = random.pick([1, 1, 1, 2, 3, 6]); count > 0; count--)
    text = random.pick(MUTATIONS)(text, random);
  return new Uint8Array(Buffer.from(text, "latin1"));
}

/**
 * Gives `read` mutations of the samples, and fails on anything but a result or an InputError. FUZZ_RUNS and FUZZ_SEED
 * make the run longer or different. Returns how many were read and how many refused.
 */
export async function fuzz(samples, read, defaultRuns = 300) {
  const runs = Number(process.env.FUZZ_RUNS ?? defaultRuns);
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const counts = { read: 0, refused: 0 };
  for (let run = 0; run < runs; run++) {
    const random = new Random(seed, run);
    const bytes = mutate(random.pick(samples), random);
    try {
      await read(bytes);
      counts.read++;
    } catch (error) {
      if (!(error instanceof InputError)) {
        const input = Buffer.from(bytes).toString("base64");
        throw new Error(`run ${run} of seed ${seed} crashed on this input, in base64: ${input}`, {
          cause: error,
        });
      }
      counts.refused++;
    }
  }
  return counts;
}
