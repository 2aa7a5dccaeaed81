import {
  hasPrices,
  repeatsOf,
  stockCost,
  stocksById,
  sumOf,
  type Job,
  type Metrics,
  type Part,
  type Plan,
  type Ring,
} from "@lamiera/model";
import type { ResolvedLayout } from "./copies";
import { figure, type Findings } from "./findings";
import { countSoftViolations } from "./precedence";

/** Areas agree to this share of the stock's area: sums in another order differ in their last digits. */
const AREA_PRECISION = 1e-8;
/** A utilisation may be written with four decimals. */
const UTILIZATION_PRECISION = 1e-4;
/** A cost may be written in whole cents. */
const COST_PRECISION = 0.005;

/** The layouts of each metal, by its job. */
type ByMetal = Map<Job, ResolvedLayout[]>;

/** What the plan says of itself, in its status and metrics, is true. */
export function checkClaims(plan: Plan, byMetal: ByMetal, findings: Findings): void {
  if ((plan.status === "partial") !== plan.unplaced.length > 0) {
    const listed = plan.unplaced.length > 0 ? "some copies are" : "no copy is";
    findings.add("status", `the status is ${plan.status}, but ${listed} listed as unplaced`);
  }
  for (const [name, value] of Object.entries(plan.metrics)) {
    if (value !== undefined && !Number.isFinite(value))
      findings.add("not-finite", `the metric ${name} is ${value}`);
  }

  const layouts = [...byMetal.values()].flat();
  const shapes = new Map(
    plan.job.sheets?.map(({ id, outline, holes }) => [id, outline && shapeArea(outline, holes)]),
  );
  const stockArea = sumOf(plan.layouts, ({ stock, width, height }) => shapes.get(stock) ?? width * height);
  const kept = sumOf(plan.layouts, ({ remnants = [] }) =>
    sumOf(remnants, ({ outline, holes }) => shapeArea(outline, holes)),
  );
  const partsArea = placedArea(layouts);
  const waste = Math.max(0, stockArea - partsArea);
  const cost = costOf(byMetal);
  const compare = (name: keyof Metrics, actual: () => number | undefined, slack: number): void => {
    const claimed = plan.metrics[name];
    if (claimed === undefined) return;
    const value = actual();
    if (value === undefined)
      findings.add("metrics", `the plan gives a ${name}, but not all its stock has a price`);
    else if (Math.abs(claimed - value) > slack) {
      findings.add(
        "metrics",
        `the metric ${name} is ${figure(claimed)}, but the layouts give ${figure(value)}`,
      );
    }
  };
  const [areaSlack, costSlack] = [
    AREA_PRECISION * Math.abs(stockArea),
    COST_PRECISION + AREA_PRECISION * (cost ?? 0),
  ];
  compare("waste", () => waste, areaSlack);
  compare("utilization", () => (stockArea > 0 ? partsArea / stockArea : 0), UTILIZATION_PRECISION);
  compare(
    "netUtilization",
    () => (stockArea > kept ? partsArea / (stockArea - kept) : 0),
    UTILIZATION_PRECISION,
  );
  compare("softViolations", () => sumOf([...byMetal.values()], countSoftViolations), 0);
  compare("distinctLayouts", () => repeatsOf(plan.layouts).length, 0);
  compare("cost", () => cost, costSlack);

  const { wasteLowerBound, costLowerBound } = plan.metrics;
  if (costLowerBound !== undefined) checkBound(plan, "cost", costLowerBound, cost ?? 0, costSlack, findings);
  if (wasteLowerBound !== undefined) checkBound(plan, "waste", wasteLowerBound, waste, areaSlack, findings);
  const isBorneOut =
    (wasteLowerBound ?? costLowerBound) !== undefined || (cost === undefined && waste <= areaSlack);
  if (plan.status === "optimal" && !isBorneOut) {
    findings.warn("proof", "the status is optimal, but the plan gives no lower bound to bear that out");
  }
}

function checkBound(
  { status }: Plan,
  name: string,
  bound: number,
  value: number,
  slack: number,
  findings: Findings,
): void {
  const stated = `the lower bound ${figure(bound)}`;
  if (bound > value + slack) findings.add("bound", `${stated} is above the ${name}, ${figure(value)}`);
  if (status === "optimal" && bound < value - slack) {
    findings.add("status", `the status is optimal, but ${stated} is below the ${name}, ${figure(value)}`);
  }
}

/** Undefined unless every metal that is used has prices. */
function costOf(byMetal: ByMetal): number | undefined {
  if (![...byMetal.keys()].every(hasPrices)) return undefined;
  return sumOf([...byMetal], ([job, layouts]) => {
    const stocks = stocksById(job);
    return sumOf(layouts, ({ layout }) => {
      const stock = stocks.get(layout.stock);
      return stock ? stockCost(job, stock, layout.width) : 0;
    });
  });
}

function placedArea(layouts: ResolvedLayout[]): number {
  const counts = new Map<Part, number>();
  for (const { copies } of layouts)
    for (const { part } of copies) counts.set(part, (counts.get(part) ?? 0) + 1);
  return [...counts].reduce((sum, [part, count]) => sum + count * netArea(part), 0);
}

function netArea(part: Part): number {
  if ("width" in part) return part.width * part.height;
  return shapeArea(part.outline, part.holes);
}

function shapeArea(outline: Ring, holes: Ring[] = []): number {
  return holes.reduce((net, hole) => net - ringArea(hole), ringArea(outline));
}

/** The trapezoid rule, measured from the ring's first point so that it holds far from the origin. */
function ringArea(ring: Ring): number {
  const base = ring[0][1];
  const twice = ring.reduce((sum, from, i) => {
    const to = ring[(i + 1) % ring.length];
    return sum + (to[0] - from[0]) * (to[1] - base + (from[1] - base));
  }, 0);
  return Math.abs(twice) / 2;
}
