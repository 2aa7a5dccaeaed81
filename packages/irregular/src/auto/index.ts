import { Random, type LaserJob, type Method } from "@lamiera/model";
import { construct, fillWithBoxes } from "./start/construct";
import { Incumbent } from "./incumbent";
import { ScaledJob } from "./job/scaled-job";
import { SearchPhases } from "./phases";
import { variantsOf } from "./start/variants";
import { SearchContext } from "./context";

/** `auto` for laser jobs: a plan of boxes at once, then true shapes, improved by separation until the budget is spent. */
export const auto: Method<LaserJob> = {
  parallel: true,
  async run(source, search) {
    const job = new ScaledJob(source, search.start);
    const variants = variantsOf(job, new Random(search.seed, search.worker));
    const incumbent = new Incumbent(job, search, construct(job, variants[0], fillWithBoxes(job)));
    const hasWork = job.parts.some((part) => part.quantity > 0 && job.isPlaceable(part));
    if (incumbent.isProven || !hasWork) return;
    const latticesFirst = search.worker % 2 === 0;
    await new SearchPhases(new SearchContext(job, search), incumbent).search(variants, latticesFirst);
  },
};
