import { Random } from "@lamiera/model";
import { patternOf, PatternSearch } from "../src";

// One-dimensional cutting: a layout is the list of the parts that are cut from a bar.

/** An exact filler, by dynamic programming over whole lengths. */
function fillBar({ parts, stocks }, { stock, values, limits }) {
  const { size, cost } = stocks[stock];
  const best = Array.from({ length: size + 1 }, () => ({ value: 0, bar: [] }));
  parts.forEach((part, index) => {
    for (let copy = 0; copy < Math.min(limits[index], size / part.size); copy++) {
      for (let room = size; room >= part.size; room--) {
        const { value, bar } = best[room - part.size];
        if (value + values[index] > best[room].value)
          best[room] = { value: value + values[index], bar: [...bar, index] };
      }
    }
  });
  const { bar } = best[size];
  return patternOf(
    stock,
    cost,
    bar.map((part) => [part, 1]),
    bar,
  );
}

/** Every plan that the search reports in so many steps. */
export function plansFor(order, steps: number, seed = 1) {
  const plans = [];
  let work = 0;
  const host = {
    random: new Random(seed),
    fill: (request) => ((work += 1000), fillBar(order, request)),
    charge: (terms) => (work += terms),
    spent: () => work,
  };
  const search = new PatternSearch({ setupShare: 0.02, ...order }, host, (plan) => plans.push(plan));
  for (let step = 0; step < steps; step++) search.step(step % 3 === 2 ? "layouts" : "cost");
  return plans;
}

export const costOf = (plan) => plan.reduce((sum, { pattern, times }) => sum + times * pattern.cost, 0);

export const countOf = (plan, part) =>
  plan.reduce(
    (sum, { pattern, times }) => sum + times * (pattern.counts[pattern.parts.indexOf(part)] ?? 0),
    0,
  );
