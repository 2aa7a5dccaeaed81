import { Random, type LaserJob, type Method } from "@lamiera/model";
import { construct, fillWithBoxes } from "./start/construct";
import { Keeper } from "./keeper";
import { Problem } from "./problem/problem";
import { Run } from "./run";
import { variantsOf } from "./start/variants";
import { Workshop } from "./workshop";

/** `auto` for laser jobs: a plan of boxes at once, then true shapes, improved by separation until the budget is spent. */
export const auto: Method<LaserJob> = {
  parallel: true,
  async run(job, search) {
    const problem = new Problem(job, search.start);
    const variants = variantsOf(problem, new Random(search.seed, search.worker));
    const keeper = new Keeper(problem, search, construct(problem, variants[0], fillWithBoxes(problem)));
    const hasWork = problem.kinds.some((kind) => kind.part.quantity > 0 && problem.isPlaceable(kind));
    if (keeper.isProven || !hasWork) return;
    const latticesFirst = search.worker % 2 === 0;
    await new Run(new Workshop(problem, search), keeper).search(variants, latticesFirst);
  },
};
