import type { Point } from "@lamiera/geometry";

export interface Warning {
  file?: string;
  /** The id of the part it concerns, and the spot in that part's coordinates. */
  part?: string;
  at?: Point;
  message: string;
}

/** Where something is wrong, why, and what to do about it. */
export interface Problem {
  file?: string;
  /** A row and column, a line, a JSON path or a position in a drawing. */
  place?: string;
  cause: string;
  remedy: string;
}

/** Bad input or usage: the user can mend it, so it is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problem: Problem;

  constructor(problem: Problem) {
    const where = [problem.file, problem.place].filter(Boolean).map((text) => `${text}: `);
    super(`${where.join("")}${sentence(problem.cause)} ${sentence(problem.remedy)}`);
    this.problem = problem;
  }

  /** The same error with `file` named, unless it names one already. */
  inFile(file: string | undefined): InputError {
    return this.problem.file || !file ? this : new InputError({ ...this.problem, file });
  }
}

function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** The candidate that `word` most likely misspells, if any is close. */
export function nearestWord(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.slice(0, 64).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, typed.length / 2) + 0.5;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const distance = editDistance(typed, known);
    const abbreviates = typed[0] === known[0] && isSubsequence(typed, known);
    const score = abbreviates ? Math.min(distance, 2 + distance / 100) : distance;
    if (score < least) [nearest, least] = [candidate, score];
  }
  return nearest;
}

function isSubsequence(short: string, long: string): boolean {
  let matched = 0;
  for (const char of long) if (char === short[matched]) matched++;
  return matched === short.length;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length];
}
