import type { CuttingSettings, Dialect } from "@lamiera/model";

/** One line. `values` has its other words by their letters. */
export interface Words {
  g: number[];
  m: number[];
  values: Partial<Record<string, number>>;
}

const PLAIN = { g: [0, 1, 2, 3, 4, 17, 20, 21, 40, 90, 91.1, 94], m: [2, 3, 5, 30], letters: "XYIJFSP" };

/** What a program of each dialect may hold, outside the user's own lines. */
export const CODES: Record<Dialect, typeof PLAIN> = {
  linuxcnc: { ...PLAIN, g: [...PLAIN.g, 49, 64, 80] },
  qtplasmac: {
    g: [...PLAIN.g, 43, 49, 64, 80, 92.1, 97],
    m: [...PLAIN.m, 6, 52, 67],
    letters: `${PLAIN.letters}$EQTH`,
  },
  grbl: { ...PLAIN, m: [...PLAIN.m, 4] },
};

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
    const [, letter, number] = WORD.exec(code) ?? [];
    if (!letter || letter in words.values) return undefined;
    if (letter === "G" || letter === "M") words[letter === "G" ? "g" : "m"].push(Number(number));
    else words.values[letter] = Number(number);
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
