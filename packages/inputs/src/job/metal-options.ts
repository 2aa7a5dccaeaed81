/** Gives parts and stock the metal that options and part lists name. */
import { InputError, metalKey, metalsMatch, type Metal, type PartInput } from "@lamiera/model";
import type { ReadOptions } from "../types";
import type { Listed } from "./portion";

export const METAL_FIELDS = ["material", "thickness"] as const;
type Field = (typeof METAL_FIELDS)[number];

/** The distinct materials or thicknesses that are stated. */
export function valuesOf(metals: Metal[], field: Field): (string | number)[] {
  const values = new Map<string, string | number>();
  for (const value of new Set(metals.map((metal) => metal[field])))
    if (value) values.set(metalKey({ [field]: value }), value);
  values.delete(metalKey({}));
  return [...values.values()];
}

/** An option replaces an order's one material or thickness. It never makes one of several. */
export function partsWithMetal(
  parts: PartInput[],
  options: ReadOptions,
  warn: (message: string) => void,
): PartInput[] {
  for (const field of METAL_FIELDS) {
    const [given, stated] = [options[field], valuesOf(parts, field)];
    if (given === undefined) continue;
    if (stated.length > 1)
      warn(`the parts differ in ${field}, so --${field} holds only for those that name none`);
    else if (stated.length === 1 && valuesOf([...parts, options], field).length > 1)
      warn(`the parts ask for the ${field} ${stated[0]}, which --${field} replaces with ${given}`);
    parts = parts.map((part) => (stated.length > 1 && part[field] ? part : { ...part, [field]: given }));
  }
  return parts;
}

/**
 * The job's own stock, which is of the options' metal or else of its lists' one. If it is of several metals already,
 * an option that names one of them only chooses among it.
 */
export function stockWithMetal<Stock extends Metal>(
  stock: Stock[],
  all: Metal[],
  parts: PartInput[],
  options: ReadOptions,
  listed: Listed,
): Stock[] {
  const isOneMetal = METAL_FIELDS.every((field) => valuesOf(parts, field).length <= 1);
  for (const field of METAL_FIELDS) {
    const given = options[field];
    const value = given ?? (isOneMetal ? listed[field] : undefined);
    const count = valuesOf(all, field).length;
    const replaces = given !== undefined && (count <= 1 || valuesOf([...all, options], field).length > count);
    if (value !== undefined)
      stock = stock.map((one) => (one[field] && !replaces ? one : { ...one, [field]: value }));
  }
  return stock;
}

/** A list of one thickness on stock of another is a slip, and no order with some stock missing. */
export function checkListedThickness(stock: Metal[], parts: PartInput[], { thickness }: Listed): void {
  const fits = (one: Metal): boolean => parts.some((part) => metalsMatch(one, { thickness: part.thickness }));
  if (!thickness || stock.length === 0 || valuesOf(parts, "thickness").length > 1 || stock.some(fits)) return;
  throw new InputError({
    cause: `the part list asks for a thickness of ${thickness}, and the stock has ${stock[0].thickness}`,
    remedy: "Give stock of the list's thickness",
  });
}
