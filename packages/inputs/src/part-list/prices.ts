/** Prices as stock lists give them: for a sheet, by weight or by area, with or without a currency. */
import { quoted } from "@lamiera/drawings/text";
import { JOB_LIMITS } from "@lamiera/model";
import type { HeadedColumn } from "./header";
import type { RowReader } from "./row-reader";
import { plainWords } from "./vocabulary";

export interface Prices {
  perSheet?: number;
  perKg?: number;
  perSquareMetre?: number;
}

const CURRENCY =
  /r?\p{Sc}|(?<!\p{L})(euros?|eur|usd|gbp|chf|pln|zł|czk|kč|sek|dkk|nok|kr|cad|aud|brl|try|tl|cny|rmb)(?!\p{L})|元|,-$/giu;
const PRICE = /price|cost|prezzo|preis|kosten|prix|cout|precio|preco|prijs|pris\b|cena|fiyat|цена|价|価/;
const SUM = /total|value|valore|gesamt|importo|\bsum|date|cent(er|re)/;
const DENSITY = /^(densit|dichte|densidad|gestosc|peso specifico|密度|плотность)/;

const POUND = 0.45359237;

/** What a price may be for, and how much of the basis that is. */
const BASES: [name: RegExp, basis: keyof Prices, amount: number][] = [
  [/(\b|preis)(kg|kilo|kilogram)|кг|公斤/, "perKg", 1],
  [/\b(t|tons?|tonnes?|tonnellata)\b|吨/, "perKg", 1000],
  [/\b(lbs?|pounds?)\b/, "perKg", POUND],
  [/\bcwt\b/, "perKg", 100 * POUND],
  [/\b(m2|mq|qm|sq ?m|square met\w+)\b/, "perSquareMetre", 1],
  [/\b(ft2|sq ?ft|square f\w+)\b/, "perSquareMetre", 0.3048 ** 2],
];
const BY_LENGTH = /\b(m|met(er|re|ro)|ft|foot)$/;

const wordsOf = (text: string): string => plainWords(text).join(" ");

export function isPriceColumn({ heading }: HeadedColumn): boolean {
  const words = wordsOf(heading);
  return (PRICE.test(words) || heading.search(CURRENCY) >= 0) && !SUM.test(words);
}

export function isDensityColumn({ heading }: HeadedColumn): boolean {
  return DENSITY.test(wordsOf(heading));
}

export function pricesOfRow(row: RowReader, columns: HeadedColumn[]): Prices {
  const prices: Prices = {};
  for (const column of columns) {
    const cell = row.cell(column);
    const [text, per] = cell?.text.replace(CURRENCY, "").split(/\/|\bper\b/i) ?? [""];
    if (text.trim() === "" || /^-+$/.test(text.trim())) continue;
    const words = wordsOf(per ?? column.heading);
    const known = BASES.find(([name]) => name.test(words));
    if (!known && BY_LENGTH.test(words))
      row.refuse(column, "a price by length is not read", "Give the price of a sheet, or that of a kg");
    const [, basis = "perSheet", amount = 1] = known ?? [];
    // No metal costs a thousand a kg, so there 1.100 has decimals.
    const price =
      row.number(column, { ...cell, text: text.trim() }, basis === "perKg" && amount <= 1) / amount;
    if (!(price >= 0 && price <= JOB_LIMITS.price)) row.refuseValue(column, "a price, 0 or more");
    if (prices[basis] !== undefined && prices[basis] !== price)
      row.refuse(
        column,
        `${quoted(text)} is a second price for this row`,
        "Keep the column of what the stock costs you",
      );
    prices[basis] = price;
  }
  return prices;
}

/** In kg/m³. Metals lie far apart in that, g/cm³ and lb/in³, so the number tells its unit. */
export function densityOfRow(row: RowReader, column: HeadedColumn | undefined): number | undefined {
  const cell = row.cell(column);
  if (!column || !cell) return undefined;
  const value = row.number(column, { ...cell, text: cell.text.replace(/ ?(k?g|lb)\/.*/i, "") }, true);
  const density =
    value < 0.8 ? (value * POUND) / 0.0254 ** 3 : value < JOB_LIMITS.leastDensity ? 1000 * value : value;
  if (density < JOB_LIMITS.leastDensity || density > JOB_LIMITS.density) row.refuseValue(column, "a density");
  return Number(density.toPrecision(8));
}
