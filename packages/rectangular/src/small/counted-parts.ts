import { NO_LEVEL } from "../core/rules";
import type { GridDraft, GridJob, GridLayout, GridPart } from "../core/types";

/**
 * A part as the search by sets counts it: interchangeable copies, from a least to a most. Optional copies are counted
 * with the compulsory ones, unless those have a precedence level.
 */
export interface CountedPart {
  /** Parts are numbered from the largest. */
  index: number;
  /** Stands for every copy in layouts. It is the compulsory one if there are both. */
  onGrid: GridPart;
  optionalOnGrid?: GridPart;
  area: number;
  /** How many copies must be placed, and how many may be. */
  least: number;
  most: number;
  /** The place value of its count in the number that names a set of copies. */
  radix: number;
}

/** Nothing if there are too many sets of copies to give each an exact number. */
export function countedPartsOf(job: GridJob): CountedPart[] | undefined {
  const parts: CountedPart[] = [];
  for (const onGrid of job.parts) {
    const twin = parts.find((part) => part.onGrid.source === onGrid.source);
    const { optional, count, area } = onGrid;
    if (twin && twin.onGrid.hard === NO_LEVEL && twin.onGrid.soft === NO_LEVEL) {
      twin.optionalOnGrid = onGrid;
      twin.most += count;
    } else {
      parts.push({ index: parts.length, onGrid, area, least: optional ? 0 : count, most: count, radix: 0 });
    }
  }
  let sets = 1;
  for (const part of parts) {
    part.radix = sets;
    sets *= part.most + 1;
  }
  return sets <= Number.MAX_SAFE_INTEGER ? parts : undefined;
}

/**
 * Gives each sheet a part whose compulsory copy it holds, since optional copies never have a sheet to themselves:
 * a bipartite matching, by augmenting paths. Nothing if there is none.
 */
export function matchCompulsory(sets: readonly (readonly CountedPart[])[]): CountedPart[] | undefined {
  const matched: CountedPart[] = [];
  const match = (sheet: number, seen: Set<CountedPart>): boolean =>
    sets[sheet].some((part) => {
      if (seen.has(part)) return false;
      seen.add(part);
      const holders = [...matched.keys()].filter((other) => matched[other] === part);
      if (holders.length >= part.least && !holders.some((other) => match(other, seen))) return false;
      matched[sheet] = part;
      return true;
    });
  return sets.every((_, sheet) => match(sheet, new Set())) ? matched : undefined;
}

/** Marks the copies beyond each part's least as optional, but not the one that each sheet is matched with. */
export function withLabels(
  parts: readonly CountedPart[],
  draft: GridDraft,
  matched: readonly CountedPart[],
): GridLayout[] {
  const partOf = new Map(parts.map((part) => [part.onGrid, part]));
  const unclaimed = parts.map((part) => part.least);
  for (const part of matched) unclaimed[part.index]--;
  return draft.map(({ stock, copies }, sheet) => {
    const owed = copies.find(({ part }) => part === matched[sheet].onGrid);
    const labelled = copies.map((copy) => {
      const part = partOf.get(copy.part);
      if (copy === owed || !part?.optionalOnGrid || unclaimed[part.index]-- > 0) return copy;
      return { ...copy, part: part.optionalOnGrid };
    });
    return { stock, copies: labelled };
  });
}

/** Where the minor parts begin: the smallest ones, which together have at most `share` of the area. */
export function firstMinorPart(parts: readonly CountedPart[], share: number): number {
  const areas = parts.map((part) => part.most * part.area);
  let left = share * areas.reduce((a, b) => a + b);
  let first = parts.length;
  while (first > 0 && left >= areas[first - 1]) left -= areas[--first];
  return first;
}
