import type { Part } from "@lamiera/model";
import type { ResolvedLayout } from "./copies";
import { quoted, type Findings } from "./findings";

/** The compulsory copies of each part on a layout that has a level of the given kind. Optional copies have none. */
function levelsOn(
  { copies }: ResolvedLayout,
  kind: "hardPrecedence" | "softPrecedence",
): { part: Part; level: number; count: number }[] {
  const counts = new Map<Part, number>();
  for (const { part, placement } of copies) {
    if (!placement.optional) counts.set(part, (counts.get(part) ?? 0) + 1);
  }
  return [...counts].flatMap(([part, count]) => {
    const level = part[kind];
    return level === undefined ? [] : { part, level, count };
  });
}

/** A lower hard level is never on a later layout than a higher one. */
export function checkHardPrecedence(layouts: ResolvedLayout[], findings: Findings): void {
  let highest = { id: "", level: -Infinity, layout: 0 };
  for (const resolved of layouts) {
    const levels = levelsOn(resolved, "hardPrecedence");
    for (const { part, level } of levels) {
      if (level >= highest.level) continue;
      const earlier = `part ${quoted(highest.id)} of level ${highest.level} on layout ${highest.layout + 1}`;
      findings.add("hard-precedence", `part ${quoted(part.id)} of level ${level} comes after ${earlier}`, {
        layout: resolved.index,
        parts: [part.id, highest.id],
      });
    }
    for (const { part, level } of levels) {
      if (level > highest.level) highest = { id: part.id, level, layout: resolved.index };
    }
  }
}

/** The pairs of compulsory copies in which the lower soft level is on a later layout. */
export function countSoftViolations(layouts: ResolvedLayout[]): number {
  const byLayout = layouts.map((resolved) => levelsOn(resolved, "softPrecedence"));
  const ascending = [...new Set(byLayout.flat().map(({ level }) => level))].sort((a, b) => a - b);
  const ranks = new Map(ascending.map((level, rank) => [level, rank]));
  const earlierCopies = new Float64Array(ascending.length);
  let pairs = 0;
  for (const levels of byLayout) {
    for (const { level, count } of levels) {
      const higher = (ranks.get(level) ?? 0) + 1;
      for (let rank = higher; rank < ascending.length; rank++) pairs += count * earlierCopies[rank];
    }
    for (const { level, count } of levels) earlierCopies[ranks.get(level) ?? 0] += count;
  }
  return pairs;
}
