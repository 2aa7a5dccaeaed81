import type { Random } from "@lamiera/model";
import type { Variant } from "./construct";
import type { Kind, Problem, Stock } from "../problem/problem";

/** The most ways of choosing grains that are tried with each stock. */
const MOST_GRAIN_CHOICES = 16;

/** The choices of stock and grain to start from, the largest stock first. */
export function variantsOf(problem: Problem, random: Random): Variant[] {
  const available = problem.stocks.filter((stock) => stock.quantity > 0);
  const stocks = (available.length > 0 ? available : problem.stocks).toSorted(
    (a, b) => b.walls.right * b.height - a.walls.right * a.height,
  );
  const choices = stocks.map((stock) => grainChoices(problem, stock, random));
  return Array.from({ length: MOST_GRAIN_CHOICES }, (_, i) =>
    stocks.flatMap((stock, s) => (choices[s][i] ? [{ stock, families: choices[s][i] }] : [])),
  ).flat();
}

/** All combinations if they are few; else those in which all parts share a direction, then random ones. */
function grainChoices(problem: Problem, stock: Stock, random: Random): number[][] {
  const options = problem.kinds.map((kind) => fittingFamilies(problem, kind, stock));
  const combinations = options.reduce((product, { length }) => product * length, 1);
  if (combinations <= MOST_GRAIN_CHOICES) {
    return Array.from({ length: combinations }, (_, number) =>
      options.map((families) => {
        const family = families[number % families.length];
        number = Math.floor(number / families.length);
        return family;
      }),
    );
  }
  const directions = options.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: MOST_GRAIN_CHOICES }, (_, i) =>
    options.map((families) => (i < directions ? families[i % families.length] : random.pick(families))),
  );
}

function fittingFamilies(problem: Problem, { families }: Kind, preferred: Stock): number[] {
  if (families.length === 1) return families;
  const fitting = (stocks: Stock[]): number[] =>
    families.filter((family) =>
      stocks.some((stock) => stock.quantity > 0 && problem.fits(family, stock.walls)),
    );
  return [fitting([preferred]), fitting(problem.stocks)].find(({ length }) => length > 0) ?? [families[0]];
}
