import type { CuttingSettings, Dialect } from "@lamiera/model";

/** One line. `values` has its other words by their letters. */
export interface Words {
  g: number[];
  m: number[];
  values: Partial<Record<string, number>>;
}

const PLAIN = { g: [0, 1, 2, 3, 4, 17, 20, 21, 40, 90, 91.1, 94], m: [2, 3, 5, 30], letters: "XYIJFSP" };

/** What a program of each dialect may hold, outside the user's own lines. */
const CODES: Record<Dialect, typeof PLAIN> = {
  linuxcnc: { ...PLAIN, g: [...PLAIN.g, 49, 64, 80] },
  qtplasmac: {
    g: [...PLAIN.g, 43, 49, 64, 80, 92.1, 97],
    m: [...PLAIN.m, 6, 52, 67],
    letters: `${PLAIN.letters}$EQTH`,
  },
  grbl: { ...PLAIN, m: [...PLAIN.m, 4] },
};

export function unknownWord({ g, m, values }: Words, dialect: Dialect): string | undefined {
  const known = CODES[dialect];
  for (const code of g) if (!known.g.includes(code)) return `G${code}`;
  for (const code of m) if (!known.m.includes(code)) return `M${code}`;
  for (const letter in values) if (!known.letters.includes(letter)) return letter;
  return undefined;
}

/** The modes that must be set before the first move, since the last program may have left others. */
export function neededModes({ dialect, header }: CuttingSettings): number[] {
  const plain = [17, 90, 94];
  if (dialect === "grbl") return plain;
  return [...plain, 40, 91.1, ...(header ? [] : [49, 64])];
}

export const COMMENT = /\([^()]*\)/g;
const WORD = /([A-Z$])([-+]?(?:\d+\.?\d*|\.\d+)) */y;
/** Comments that LinuxCNC, or QtPlasmaC's filter, takes for commands. */
const ACTIVE =
  /\(\s*((msg|debug|print|log|logopen|logappend|py|pyrun|abort|axis|preview)\s*,|logclose|pyreload|probe(open|close)|rpy|o\s*=)/i;

/** Undefined if the line is more than words and comments, or repeats a letter. */
export function wordsOf(line: string): Words | undefined {
  const code = line.replace(COMMENT, " ").trim();
  const words: Words = { g: [], m: [], values: {} };
  for (WORD.lastIndex = 0; WORD.lastIndex < code.length;) {
    const word = WORD.exec(code);
    if (!word || words.values[word[1]] !== undefined) return undefined;
    const letter = word[1];
    if (letter === "G" || letter === "M") (letter === "G" ? words.g : words.m).push(Number(word[2]));
    else words.values[letter] = Number(word[2]);
  }
  return words;
}

/** What is wrong with a line as mere text, comments and all. */
export function commentFault(line: string, dialect: Dialect): string | undefined {
  const longest = dialect === "grbl" ? 79 : 250;
  if (line.length > longest / 3 && new TextEncoder().encode(line).length > longest)
    return `is longer than ${longest} bytes`;
  if (dialect === "grbl" && /[!?~]|[^ -~]/.test(line)) return "has a character that GRBL takes for a command";
  if (/\p{Cc}/u.test(line)) return "has a control character";
  return ACTIVE.test(line) ? "has a comment that the controller would act on" : undefined;
}
