import type { Random } from "@lamiera/model";
import type { StartVariant } from "./construct";
import type { ScaledPart, ScaledJob, ScaledStock } from "../job/scaled-job";
import { TUNING } from "../tuning";

/** The choices of stock and grain to start from, the largest stock first. */
export function variantsOf(job: ScaledJob, random: Random): StartVariant[] {
  const available = job.stocks.filter((stock) => stock.quantity > 0);
  const stocks = (available.length > 0 ? available : job.stocks).toSorted(
    (a, b) => b.walls.right * b.height - a.walls.right * a.height,
  );
  const choices = stocks.map((stock) => grainChoices(job, stock, random));
  return Array.from({ length: TUNING.grainChoices }, (_, i) =>
    stocks.flatMap((stock, s) => (choices[s][i] ? [{ stock, families: choices[s][i] }] : [])),
  ).flat();
}

/** All combinations if they are few; else those in which all parts share a direction, then random ones. */
function grainChoices(job: ScaledJob, stock: ScaledStock, random: Random): number[][] {
  const options = job.parts.map((part) => fittingFamilies(job, part, stock));
  const combinations = options.reduce((product, { length }) => product * length, 1);
  if (combinations <= TUNING.grainChoices) {
    return Array.from({ length: combinations }, (_, number) =>
      options.map((families) => {
        const family = families[number % families.length];
        number = Math.floor(number / families.length);
        return family;
      }),
    );
  }
  const directions = options.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: TUNING.grainChoices }, (_, i) =>
    options.map((families) => (i < directions ? families[i % families.length] : random.pick(families))),
  );
}

function fittingFamilies(job: ScaledJob, { families }: ScaledPart, preferred: ScaledStock): number[] {
  if (families.length === 1) return families;
  const fitting = (stocks: ScaledStock[]): number[] =>
    families.filter((family) => stocks.some((stock) => stock.quantity > 0 && job.fits(family, stock.walls)));
  return [fitting([preferred]), fitting(job.stocks)].find(({ length }) => length > 0) ?? [families[0]];
}
