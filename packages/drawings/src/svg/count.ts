/** The lines, arcs and control points that each number stands for, under each path command. */
const CURVES_PER_NUMBER: Record<string, number> = { h: 1, v: 1, a: 1 / 7 };
const PAIR = 1 / 2;

/**
 * About how many curves the file's paths and polygons hold, counted on its text. Parsed, a
 * path takes a hundred times its size in memory, so one that is far over the limit must be refused before.
 */
export function countCurves(text: string): number {
  let count = 0;
  const start = /\s(?:d|points)\s*=\s*(["'])|path\(\s*(["'])/g;
  for (let found = start.exec(text); found; found = start.exec(text)) {
    const end = text.indexOf(found[1] ?? found[2], start.lastIndex);
    if (end < 0) break;
    count += countInPath(text, start.lastIndex, end) - 1;
    start.lastIndex = end;
  }
  return Math.floor(count);
}

function countInPath(text: string, start: number, end: number): number {
  let [count, weight] = [0, PAIR];
  let within: "nothing" | "whole" | "fraction" = "nothing";
  for (let i = start; i < end; i++) {
    const char = text[i];
    if (char === "." || (char >= "0" && char <= "9")) {
      if (within === "nothing" || (char === "." && within === "fraction")) count += weight;
      if (char === ".") within = "fraction";
      else if (within === "nothing") within = "whole";
    } else if (char === "e" || char === "E") i++;
    else {
      within = "nothing";
      if (char === "z" || char === "Z") count += PAIR;
      else if (char >= "A") weight = CURVES_PER_NUMBER[char.toLowerCase()] ?? PAIR;
    }
  }
  return count;
}
