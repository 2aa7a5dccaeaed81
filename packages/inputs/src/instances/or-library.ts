import { InputError } from "@lamiera/model";

/**
 * Refuses the rectangular text files of ESICUP and the OR-Library (gcut, cgcut, ngcut, okp): a count, a sheet's size,
 * and a line of three to six numbers for each piece. They start as Terashima's do, whose pieces take seven at least.
 */
export function refuseKnapsack(head: string): void {
  const lines = head.split(/[\r\n]+/).flatMap((line) => (line.trim() ? [line.trim().split(/\s+/)] : []));
  const first = lines.findIndex((words) => words.length > 2);
  const above = lines.slice(0, first);
  const count = Number(above.findLast((words) => words.length === 1)?.[0]);
  if (first < 2 || first > 3 || !(count > 0) || !above.some((words) => words.length === 2)) return;
  // The head of a long file may end inside a line.
  const pieces = lines.slice(first, Math.min(first + count, first + 100));
  const { length } = lines[first];
  const isWhole =
    pieces.length === Math.min(count, 100) && (count > 100 || (lines[first + count]?.length ?? 1) === 1);
  if (!isWhole || length > 6 || pieces.some((words) => words.length !== length)) return;
  if (![...above, ...pieces].flat().every((word) => /^\d+(\.\d+)?$/.test(word))) return;
  throw new InputError({
    cause:
      "this is a rectangular knapsack instance in the text format of ESICUP's gcut, cgcut and okp sets, which asks for " +
      "the most valuable pieces on one sheet, and Lamiera places every part",
    remedy:
      'To nest its pieces, list them under the headings "width", "height" and "quantity", and pass --sheet',
  });
}
