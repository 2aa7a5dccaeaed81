import type { Metrics, Part, Plan, Ring } from "@lamiera/model";
import type { ResolvedLayout } from "./copies";
import { figure, type Findings } from "./findings";
import { countSoftViolations } from "./precedence";

/** Areas agree to this share of the stock's area: sums in another order differ in their last digits. */
const AREA_PRECISION = 1e-8;
/** A utilisation may be written with four decimals. */
const UTILIZATION_PRECISION = 1e-4;

/** What the plan says of itself, in its status and metrics, is true. */
export function checkClaims(plan: Plan, layouts: ResolvedLayout[], findings: Findings): void {
  if ((plan.status === "partial") !== plan.unplaced.length > 0) {
    const listed = plan.unplaced.length > 0 ? "some copies are" : "no copy is";
    findings.add("status", `the status is ${plan.status}, but ${listed} listed as unplaced`);
  }
  for (const [name, value] of Object.entries(plan.metrics)) {
    if (value !== undefined && !Number.isFinite(value))
      findings.add("not-finite", `the metric ${name} is ${value}`);
  }

  const stockArea = plan.layouts.reduce((sum, { width, height }) => sum + width * height, 0);
  const partsArea = placedArea(layouts);
  const waste = Math.max(0, stockArea - partsArea);
  const compare = (name: keyof Metrics, actual: number, slack: number): void => {
    const claimed = plan.metrics[name] ?? NaN;
    if (Math.abs(claimed - actual) > slack) {
      findings.add(
        "metrics",
        `the metric ${name} is ${figure(claimed)}, but the layouts give ${figure(actual)}`,
      );
    }
  };
  compare("waste", waste, AREA_PRECISION * stockArea);
  compare("utilization", stockArea > 0 ? partsArea / stockArea : 0, UTILIZATION_PRECISION);
  compare("softViolations", countSoftViolations(layouts), 0);

  const { wasteLowerBound = 0 } = plan.metrics;
  const [bound, slack] = [`the lower bound ${figure(wasteLowerBound)}`, AREA_PRECISION * Math.abs(stockArea)];
  if (wasteLowerBound > waste + slack) findings.add("bound", `${bound} is above the waste, ${figure(waste)}`);
  if (plan.status !== "optimal" || wasteLowerBound >= waste - slack) return;
  if (plan.metrics.wasteLowerBound === undefined) {
    findings.warn("proof", "the status is optimal, but the plan gives no lower bound to bear that out");
  } else findings.add("status", `the status is optimal, but ${bound} is below the waste, ${figure(waste)}`);
}

function placedArea(layouts: ResolvedLayout[]): number {
  const counts = new Map<Part, number>();
  for (const { copies } of layouts)
    for (const { part } of copies) counts.set(part, (counts.get(part) ?? 0) + 1);
  return [...counts].reduce((sum, [part, count]) => sum + count * netArea(part), 0);
}

function netArea(part: Part): number {
  if ("width" in part) return part.width * part.height;
  return part.holes.reduce((net, hole) => net - ringArea(hole), ringArea(part.outline));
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
