import type { Job, Stock } from "./job";
import { rulesOf, weightOf } from "./metals";
import { oncePer } from "./once-per";
import { addedArea, fixedOn, isSheet, stockArea, stocksOf } from "./stock";

/** What an offcut without a price costs, as a share of the same area new. */
const REMNANT_SHARE = 0.5;

/** All in this file is of a job of one metal. */
interface Pricing {
  /** Whether costs are money. If not, they are areas. */
  inMoney: boolean;
  hasRemnants: boolean;
  /** The least that a unit of area costs new. */
  newRate: number;
}

export function isRemnant(stock: Stock): boolean {
  return isSheet(stock) && stock.remnant === true;
}

/** What the job says that a unit of the stock's area costs new, if it does. */
export function statedRate(job: Job, stock: Stock): number | undefined {
  if (isSheet(stock) && stock.price !== undefined)
    return stock.price / stockArea(stock) / (stock.remnant ? REMNANT_SHARE : 1);
  const { pricePerKg } = rulesOf(job, stock);
  const weight = weightOf(job, stock, 1);
  return pricePerKg === undefined || weight === undefined ? undefined : pricePerKg * weight;
}

const pricingOf = oncePer((job: Job): Pricing => {
  const stocks = stocksOf(job);
  const fresh = stocks.filter((stock) => !isRemnant(stock));
  const rates = (fresh.length > 0 ? fresh : stocks).flatMap((stock) => statedRate(job, stock) ?? []);
  const paid = rates.filter((rate) => rate > 0);
  const newRate = paid.length > 0 ? Math.min(...paid) : rates.length > 0 ? 0 : 1;
  return { inMoney: rates.length > 0, hasRemnants: fresh.length < stocks.length, newRate };
});

/** Whether costs are money. */
export function hasPrices(job: Job): boolean {
  return pricingOf(job).inMoney;
}

/** Whether all stock costs its area: there are no prices and no offcuts. */
export function costIsArea(job: Job): boolean {
  const { inMoney, hasRemnants } = pricingOf(job);
  return !inMoney && !hasRemnants;
}

/** What one sheet costs, or `length` of a coil. Searches make this least, and use area only for what stock holds. */
export function stockCost(job: Job, stock: Stock, length = 0): number {
  if (isSheet(stock) && stock.price !== undefined) return fixedOn(stock) ? 0 : stock.price;
  const { inMoney, newRate } = pricingOf(job);
  const rate = (inMoney ? statedRate(job, stock) : undefined) ?? newRate;
  return addedArea(stock, length) * rate * (isRemnant(stock) ? REMNANT_SHARE : 1);
}
