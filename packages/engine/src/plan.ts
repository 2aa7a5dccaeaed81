import {
  costOf,
  FORMAT_VERSION,
  GRID_STEPS,
  InputError,
  isSheet,
  measure,
  metalJobOfLayout,
  metalOf,
  minRemnantOf,
  placedAreaOf,
  remnantAreaOf,
  repeatsOf,
  stockAreaOf,
  stocksById,
  sumOf,
  type Job,
  type Layout,
  type Plan,
  type Solution,
} from "@lamiera/model";
import { drawingFaults, type Verdict } from "@lamiera/verify";
import { remnantsOf } from "./remnants";

/** How many broken rules an error message spells out. */
const VIOLATIONS_SHOWN = 3;

/** A bound and a value that are summed in another order may differ by this share of the value. */
const ROUNDING = 1e-9;

/** In a plan that does not list its remnants, a free strip counts from this share of its sheet's shorter side. */
const LEAST_UNLISTED_REMNANT = 0.08;

export type Origin = Pick<Plan, "method" | "seed"> & { seconds: number };

/** The plan of a solution, with all that follows from its layouts. Those that were one object still are. */
export function planOf(job: Job, solution: Solution, { method, seed, seconds }: Origin): Plan {
  const { unplaced, optimal, stats } = solution;
  const described = new Map([...new Set(solution.layouts)].map((layout) => [layout, describe(job, layout)]));
  const layouts = solution.layouts.map((layout) => described.get(layout) ?? layout);
  const measured = measure(job, layouts);
  const cost = costOf(job, layouts);
  const netArea = stockAreaOf(job, layouts) - remnantAreaOf(layouts);
  const wasteLowerBound = boundOn(measured.waste, solution.wasteLowerBound, gridRounding(job, layouts));
  const costLowerBound = boundOn(cost, solution.costLowerBound);
  return {
    version: FORMAT_VERSION,
    status: unplaced.length > 0 ? "partial" : optimal ? "optimal" : "feasible",
    method,
    seed,
    layouts,
    unplaced,
    metrics: {
      ...measured,
      ...(wasteLowerBound !== undefined && { wasteLowerBound }),
      ...(cost !== undefined && { cost }),
      ...(costLowerBound !== undefined && { costLowerBound }),
      distinctLayouts: repeatsOf(layouts).length,
      netUtilization: netArea > 0 ? placedAreaOf(job, layouts) / netArea : 0,
      seconds,
    },
    ...(stats && { stats }),
    job,
  };
}

/** For pictures and reports: a plan that was saved without remnants and net utilisation, with them worked out. */
export function withRemnants(plan: Plan): Plan {
  if (plan.metrics.netUtilization !== undefined || plan.layouts.some(({ remnants }) => remnants)) return plan;
  const sides = plan.job.sheets?.map(({ width, height }) => Math.min(width, height)) ?? [];
  const least = Math.min(minRemnantOf(plan.job), LEAST_UNLISTED_REMNANT * Math.min(...sides));
  const job = { ...plan.job, minRemnant: plan.job.minRemnant ?? least };
  const { layouts, metrics } = planOf(job, plan, { ...plan, seconds: plan.metrics.seconds });
  return { ...plan, job, layouts, metrics: { ...metrics, ...plan.metrics } };
}

/** Punching proves its bounds on the grid, where a sheet's area differs from the true one by up to this. */
function gridRounding({ process, units }: Job, layouts: Layout[]): number {
  return process === "punching"
    ? sumOf(layouts, ({ width, height }) => 2 * (width + height)) / GRID_STEPS[units]
    : 0;
}

/** The bound may exceed the value by `slack`. */
function boundOn(value: number | undefined, bound: number | undefined, slack = 0): number | undefined {
  if (value === undefined || bound === undefined) return undefined;
  const rounding = ROUNDING * value;
  return bound >= value - rounding && bound <= value + rounding + slack ? value : bound;
}

/** The layout with its metal and its remnants. */
function describe(whole: Job, layout: Layout): Layout {
  const { stock: id, width, height, placements, cuts } = layout;
  const { job, metal } = metalJobOfLayout(whole, layout);
  const stock = stocksById(job).get(id);
  const remnants = stock && isSheet(stock) ? remnantsOf(job, stock, layout) : [];
  return {
    stock: id,
    ...metalOf(metal, stock ?? {}),
    width,
    height,
    placements,
    ...(remnants.length > 0 && { remnants }),
    ...(cuts && { cuts }),
  };
}

/** The same plan with a layout of its own at every place, so that a caller may edit one and not its repeats. */
export function withoutSharing(plan: Plan): Plan {
  const seen = new Set<Layout>();
  const layouts = plan.layouts.map((layout) => {
    if (!seen.has(layout)) return (seen.add(layout), layout);
    const { placements, ...rest } = layout;
    return {
      ...layout,
      ...structuredClone(rest),
      placements: placements.map((placement) => ({ ...placement })),
    };
  });
  return { ...plan, layouts };
}

/** Refuses a job of which no plan could pass the verifier, before any time is spent on it. */
export function checkDrawings(job: Job, file?: string): void {
  const [first] = drawingFaults(job);
  if (!first) return;
  const remedy = "Give the part an outline and holes that contain its drawing, or remove one of the two";
  throw new InputError({ file, place: `part ${JSON.stringify(first.id)}`, cause: first.fault, remedy });
}

export function describeViolations({ violations }: Verdict): string {
  const shown = violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => message.replace(/\.$/, ""));
  const more = violations.length - shown.length;
  return [...shown, ...(more > 0 ? [`and ${more} more`] : [])].join("; ");
}
