import type { Random } from "@lamiera/model";
import type { StartVariant } from "./construct";
import type { ScaledPart, ScaledJob, ScaledStock } from "../job/scaled-job";
import { START_TUNING } from "./tuning";

/** The choices of stock and grain to start from, the largest stock first. */
export function variantsOf(job: ScaledJob, random: Random): StartVariant[] {
  const available = job.stocks.filter((stock) => stock.quantity > 0);
  const paid = available.filter((stock) => stock.paidLength !== undefined);
  const unpaid = available.filter((stock) => stock.paidLength === undefined);
  const stocks = ([unpaid, paid].find(({ length }) => length > 0) ?? job.stocks).toSorted(
    (a, b) => b.walls.right * b.height - a.walls.right * a.height,
  );
  const bargainsBeside = bargainsAmong(job.onCoil ? [] : unpaid);
  const orders = stocks.flatMap((stock) => {
    const bargains = bargainsBeside(stock);
    const firsts = bargains.length > 0 ? [[...paid, ...bargains], paid] : [paid];
    const choices = grainChoices(job, stock, random);
    return firsts.map((first) => choices.map((families) => ({ stock, first, families })));
  });
  return Array.from({ length: START_TUNING.grainChoices }, (_, i) =>
    orders.flatMap((order) => order[i] ?? []),
  ).flat();
}

/** For a sheet, those in short supply whose metal costs clearly less, cheapest first. */
function bargainsAmong(sheets: ScaledStock[]): (sheet: ScaledStock) => ScaledStock[] {
  const rateOf = (sheet: ScaledStock): number => sheet.cost() / sheet.capacity;
  const scarce = sheets
    .filter(({ quantity, capacity }) => quantity < Infinity && capacity > 0)
    .map((sheet) => ({ sheet, rate: rateOf(sheet) }))
    .sort((a, b) => a.rate - b.rate);
  return (other) => {
    const limit = START_TUNING.bargain * rateOf(other);
    return scarce.filter(({ rate }) => rate < limit).map(({ sheet }) => sheet);
  };
}

/** All combinations if they are few; else those in which all parts share a direction, then random ones. */
function grainChoices(job: ScaledJob, stock: ScaledStock, random: Random): number[][] {
  const options = job.parts.map((part) => fittingFamilies(job, part, stock));
  const combinations = options.reduce((product, { length }) => product * length, 1);
  if (combinations <= START_TUNING.grainChoices) {
    return Array.from({ length: combinations }, (_, number) =>
      options.map((families) => {
        const family = families[number % families.length];
        number = Math.floor(number / families.length);
        return family;
      }),
    );
  }
  const directions = options.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: START_TUNING.grainChoices }, (_, i) =>
    options.map((families) => (i < directions ? families[i % families.length] : random.pick(families))),
  );
}

function fittingFamilies(job: ScaledJob, { families }: ScaledPart, preferred: ScaledStock): number[] {
  if (families.length === 1) return families;
  const fitting = (stocks: ScaledStock[]): number[] =>
    families.filter((family) => stocks.some((stock) => stock.quantity > 0 && job.fits(family, stock.walls)));
  return [fitting([preferred]), fitting(job.stocks)].find(({ length }) => length > 0) ?? [families[0]];
}
