import { distance } from "@lamiera/geometry";
import type { Tour } from "./tour";

/** Gives the stops the entries that make their order shortest, by dynamic programming. */
export function chooseEntries(tour: Tour): void {
  const { order, stops, count } = tour;
  const sources: number[][] = [];
  let [exits, costs] = [[tour.start], [0]];
  for (let place = 1; place <= count; place++) {
    const { entries } = stops[order[place]];
    const from = entries.map(() => 0);
    costs = entries.map(({ pierce }, entry) => {
      let least = Infinity;
      for (let i = 0; i < exits.length; i++) {
        const cost = costs[i] + distance(exits[i], pierce);
        if (cost >= least) continue;
        least = cost;
        from[entry] = i;
      }
      return least;
    });
    exits = entries.map(({ exit }) => exit);
    sources.push(from);
  }
  for (let place = count, entry = costs.indexOf(Math.min(...costs)); place > 0; place--) {
    tour.enter(order[place], entry);
    entry = sources[place - 1][entry];
  }
}
