import { guillotineOf, type PunchingJob, type Search, type Unplaced } from "@lamiera/model";
import { toGridJob } from "../core/grid-job";
import { Incumbent } from "../core/incumbent";
import { canBeCut } from "./first-plan";
import { GuillotineSearch } from "./search";
import { cutStocksOf } from "./stock";
import { cutAdder } from "./with-cuts";

/** `auto` on a guillotine job. */
export async function runGuillotine(source: PunchingJob, search: Search): Promise<void> {
  // A cut parts any two copies, so its kerf is a gap like the job's own, for the trees and for the bounds.
  const spaced = { ...source, spacing: Math.max(source.spacing, guillotineOf(source)?.kerf ?? 0) };
  const uncut = uncuttable(spaced, search);
  const job = { ...spaced, parts: spaced.parts.filter(({ id }) => !uncut.has(id)) };
  const leftOut = [...uncut.values()].filter(({ quantity }) => quantity > 0);
  const addCuts = cutAdder(job, search.start);
  const incumbent = new Incumbent(job, {
    ...search,
    report: (solution) =>
      search.report({
        ...solution,
        layouts: addCuts(solution.layouts),
        unplaced: [...solution.unplaced, ...leftOut],
      }),
  });
  await new GuillotineSearch(incumbent).run();
}

/** By id, the parts that fit a sheet, but that the machine cannot cut from any. */
function uncuttable(source: PunchingJob, { start }: Search): Map<string, Unplaced> {
  const { maxCut = Infinity, minWidth = 0 } = guillotineOf(source) ?? {};
  if (maxCut === Infinity && minWidth === 0) return new Map();
  const job = toGridJob(source);
  const stocks = cutStocksOf(job);
  const withLongBlade = cutStocksOf({
    ...job,
    source: { ...source, guillotine: { ...guillotineOf(source), maxCut: undefined } },
  });
  const placed = new Set(
    [...new Set(start?.layouts)].flatMap(({ placements }) => placements.map(({ part }) => part)),
  );
  return new Map(
    job.parts
      .filter((part) => !placed.has(part.source.id) && !canBeCut(stocks, part))
      .map((part) => {
        const reason = canBeCut(withLongBlade, part)
          ? `cutting it from any sheet takes a longer blade than maxCut, ${maxCut} ${source.units}`
          : `it would have to be cut from a piece narrower than minWidth, ${minWidth} ${source.units}`;
        return [part.source.id, { part: part.source.id, quantity: part.source.quantity, reason }];
      }),
  );
}
