/** Sorts a rack into the stock that a job can use and the rest. */
import { boundsOf, netArea } from "@lamiera/geometry";
import {
  groupBy,
  metalKey,
  metalsMatch,
  sumOf,
  type CoilInput,
  type PartInput,
  type Process,
  type SheetInput,
} from "@lamiera/model";
import { namesOf } from "../source/paths";
import { METAL_FIELDS, valuesOf } from "./metal-options";

export interface Stocks {
  sheets: SheetInput[];
  coils: CoilInput[];
}
type Stock = SheetInput | CoilInput;

/** Sheets are enough for a metal if they have this much area for each unit of its parts' bounds. */
const ROOM_NEEDED = 1.25;

export const allOf = ({ sheets, coils }: Stocks): Stock[] => [...sheets, ...coils];

const isSheet = (stock: Stock): stock is SheetInput => "height" in stock;

function only({ sheets, coils }: Stocks, keeps: (stock: Stock) => boolean): Stocks {
  return { sheets: sheets.filter(keeps), coils: coils.filter(keeps) };
}

/** The job's own stock with what it can use of the rack, and the rest of the rack. All get ids of their own. */
export function sortRack(
  given: { own: Stocks; rack: Stocks },
  parts: PartInput[],
  process: Process,
  warn: (message: string) => void,
): { used: Stocks; idle: Stocks } {
  const [own, rack] = withIds(given.own, given.rack);
  const metals = [...groupBy(parts, metalKey).values()];
  const isWanted = (stock: Stock): boolean => metals.some(([part]) => metalsMatch(stock, part));
  const suits = (stock: Stock): boolean => process === "laser" || (isSheet(stock) && !stock.outline);
  const offered = allOf(rack).filter((stock) => isWanted(stock) && stock.quantity !== 0);
  const usable = new Set(offered.filter(suits));
  const named = (some: Stock[]): string =>
    namesOf(
      some.map(({ id }) => String(id)),
      String,
    );
  const unsuited = offered.filter((stock) => !suits(stock));
  if (unsuited.length > 0)
    warn(
      `punching takes no coil or shaped offcut, so these stay on the rack: ${named(unsuited)}; --process laser can use them`,
    );

  for (const same of metals) {
    const matching = (stocks: Iterable<Stock>): Stock[] =>
      [...stocks].filter((stock) => metalsMatch(stock, same[0]));
    const [fixed, choice] = [matching(allOf(own)), matching(usable)];
    const bySheets =
      fixed.length > 0 ? isSheet(fixed[0]) : choice.every(isSheet) || holdAll(choice.filter(isSheet), same);
    const left = choice.filter((stock) => isSheet(stock) !== bySheets);
    for (const stock of left) usable.delete(stock);
    if (left.length > 0)
      warn(`a metal is cut from sheets or from a coil, not both, so these stay on the rack: ${named(left)}`);
  }
  for (const field of METAL_FIELDS) {
    const unsaid = metals.filter(([part]) => !part[field]);
    const several = unsaid
      .map(([part]) =>
        valuesOf(
          [...usable].filter((stock) => metalsMatch(stock, part)),
          field,
        ),
      )
      .find((values) => values.length > 1);
    if (several)
      warn(
        `parts that name no ${field} may go on any of the rack's (${several.join(", ")}); choose one with --${field}`,
      );
  }
  for (const sheet of pricingOffcuts(
    rack.sheets,
    [...allOf(own), ...usable],
    metals.map(([part]) => part),
  ))
    usable.add(sheet);
  // A job needs some stock, even if only for its plan to say that none fits.
  const standIn = allOf(own).length + usable.size === 0 ? allOf(rack).find(suits) : undefined;
  if (standIn) usable.add(standIn);

  const taken = only(rack, (stock) => usable.has(stock));
  return {
    used: { sheets: [...own.sheets, ...taken.sheets], coils: [...own.coils, ...taken.coils] },
    idle: only(rack, (stock) => !usable.has(stock)),
  };
}

/** The used-up sheets that a job needs for their price alone, because offcuts are all that is left of their metal. */
function pricingOffcuts(rack: SheetInput[], usable: Stock[], parts: PartInput[]): SheetInput[] {
  const isOffcut = (stock: Stock): boolean => isSheet(stock) && stock.remnant === true;
  return rack.filter((sheet) => {
    if (sheet.quantity !== 0 || sheet.price === undefined || sheet.remnant || sheet.outline) return false;
    const served = parts.filter((part) => metalsMatch(sheet, part));
    const rivals = usable.filter((stock) => served.some((part) => metalsMatch(stock, part)));
    return rivals.every(isOffcut) && rivals.some((offcut) => metalKey(offcut) === metalKey(sheet));
  });
}

/** A guess, for choosing between sheets and a coil. */
function holdAll(sheets: SheetInput[], parts: PartInput[]): boolean {
  const sidesOf = ({ width = 0, height = 0 }: { width?: number; height?: number }): number[] => [
    Math.min(width, height),
    Math.max(width, height),
  ];
  const boxes = parts.map((part) => ({
    sides: sidesOf(part.outline ? boundsOf(part.outline) : part),
    count: part.quantity ?? 1,
  }));
  const room = sumOf(
    sheets,
    ({ width, height, outline, holes = [], quantity, remnant }) =>
      (outline ? netArea({ outline, holes }) : width * height) * (quantity ?? (remnant ? 1 : Infinity)),
  );
  const sizes = sheets.map(sidesOf);
  return (
    boxes.every(({ sides }) => sizes.some(([short, long]) => sides[0] <= short && sides[1] <= long)) &&
    room >= ROOM_NEEDED * sumOf(boxes, ({ sides, count }) => sides[0] * sides[1] * count)
  );
}

/** Stock without an id is `S1`, `R1` or `C1`, and an id that repeats gets a number. */
function withIds(...groups: Stocks[]): Stocks[] {
  const written = new Set(groups.flatMap(allOf).map(({ id }) => String(id)));
  const taken = new Set<string>();
  const counts = new Map<string, number>();
  const next = (stem: string): number => counts.set(stem, (counts.get(stem) ?? 0) + 1).get(stem) ?? 1;
  const named = <One extends Stock>(stock: One): One => {
    const letter = isSheet(stock) ? (stock.remnant ? "R" : "S") : "C";
    let id = stock.id === undefined || taken.has(String(stock.id)) ? undefined : String(stock.id);
    while (id === undefined) {
      const made =
        stock.id === undefined ? `${letter}${next(letter)}` : `${stock.id} (${next(` ${stock.id}`) + 1})`;
      if (!written.has(made)) id = made;
    }
    taken.add(id);
    return { ...stock, id };
  };
  return groups.map(({ sheets, coils }) => ({ sheets: sheets.map(named), coils: coils.map(named) }));
}
