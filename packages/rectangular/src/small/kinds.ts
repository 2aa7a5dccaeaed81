import { NO_LEVEL, type Item, type Pattern, type Problem } from "../core/types";

/**
 * Copies that are interchangeable. A part's optional copies are of one kind with its compulsory ones, unless those
 * have a precedence level.
 */
export interface Kind {
  /** Kinds are numbered from the largest. */
  index: number;
  /** Stands for every copy in layouts. It is the compulsory item if there is one. */
  item: Item;
  optionalItem?: Item;
  area: number;
  /** How many copies must be placed, and how many may be. */
  least: number;
  most: number;
  /** The place value of its count in the number that names a set of copies. */
  radix: number;
}

/** Nothing if there are too many sets of copies to give each an exact number. */
export function kindsOf({ items }: Problem): Kind[] | undefined {
  const kinds: Kind[] = [];
  for (const item of items) {
    const twin = kinds.find((kind) => kind.item.part === item.part);
    const { optional, count, area } = item;
    if (twin && twin.item.hard === NO_LEVEL && twin.item.soft === NO_LEVEL) {
      twin.optionalItem = item;
      twin.most += count;
    } else {
      kinds.push({ index: kinds.length, item, area, least: optional ? 0 : count, most: count, radix: 0 });
    }
  }
  let sets = 1;
  for (const kind of kinds) {
    kind.radix = sets;
    sets *= kind.most + 1;
  }
  return sets <= Number.MAX_SAFE_INTEGER ? kinds : undefined;
}

/**
 * Gives each sheet a kind whose compulsory copy it holds, since optional copies never have a sheet to themselves:
 * a bipartite matching, by augmenting paths. Nothing if there is none.
 */
export function matchCompulsory(sets: readonly (readonly Kind[])[]): Kind[] | undefined {
  const matched: Kind[] = [];
  const match = (sheet: number, seen: Set<Kind>): boolean =>
    sets[sheet].some((kind) => {
      if (seen.has(kind)) return false;
      seen.add(kind);
      const holders = [...matched.keys()].filter((other) => matched[other] === kind);
      if (holders.length >= kind.least && !holders.some((other) => match(other, seen))) return false;
      matched[sheet] = kind;
      return true;
    });
  return sets.every((_, sheet) => match(sheet, new Set())) ? matched : undefined;
}

/** Marks the copies beyond each kind's least as optional, but not the one that each sheet is matched with. */
export function withLabels(
  kinds: readonly Kind[],
  plan: readonly Pattern[],
  matched: readonly Kind[],
): Pattern[] {
  const kindOf = new Map(kinds.map((kind) => [kind.item, kind]));
  const unclaimed = kinds.map((kind) => kind.least);
  for (const kind of matched) unclaimed[kind.index]--;
  return plan.map(({ stock, pieces }, sheet) => {
    const owed = pieces.find(({ item }) => item === matched[sheet].item);
    const labelled = pieces.map((piece) => {
      const kind = kindOf.get(piece.item);
      if (piece === owed || !kind?.optionalItem || unclaimed[kind.index]-- > 0) return piece;
      return { ...piece, item: kind.optionalItem };
    });
    return { stock, pieces: labelled };
  });
}

/** Where the minor kinds begin: the smallest ones, which together have at most `share` of the area. */
export function firstMinorKind(kinds: readonly Kind[], share: number): number {
  const areas = kinds.map((kind) => kind.most * kind.area);
  let left = share * areas.reduce((a, b) => a + b);
  let first = kinds.length;
  while (first > 0 && left >= areas[first - 1]) left -= areas[--first];
  return first;
}
