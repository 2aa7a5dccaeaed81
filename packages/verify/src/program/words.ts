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

const COMMENT = /\([^()]*\)/g;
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

/** What a block of the user's lines does that would change the meaning of ours. */
export function customFault(block: string, lines: string[]): string | undefined {
  if (block === "footer") return undefined;
  const code = lines
    .map((line) => line.replace(COMMENT, "").replace(/;.*|<[^>]*>|\s/g, ""))
    .join(" ")
    .toUpperCase();
  const codes = [...code.matchAll(/([GM])(\d+\.?\d*)/g)].map(
    ([, letter, number]) => `${letter}${Number(number)}`,
  );
  if (codes.includes("M2") || codes.includes("M30")) return "end the program";
  if (block === "header") return undefined;
  // With no axis named, G28 and G30 move them all.
  const goesHome = code.split(" ").some((line) => /G(28|30)(?![\d.])/.test(line) && !line.includes("Z"));
  if (/(?<![A-Z])[XY][-+\d.#[]/.test(code) || (goesHome && /on$/i.test(block))) return "move or shift X or Y";
  const mode = codes.find((word) =>
    /^G(16|18|19|20|21|4[12](\.1)?|51|5[4-9](\.\d)?|68|90\.1|93|95)$/.test(word),
  );
  if (mode) return `set ${mode}`;
  return codes.lastIndexOf("G91") > codes.lastIndexOf("G90") ? "leave G91 set" : undefined;
}
