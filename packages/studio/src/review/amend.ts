import { inShearOrder, planOf, unplacedOf, verify, type Violation } from "@lamiera/engine/browser";
import { partsById, placedBounds, type Plan } from "@lamiera/model";
import { lengthText } from "@lamiera/outputs";
import { byLetter } from "./words";

/** A rule that a plan breaks. */
export interface Fault {
  text: string;
  /** Counted from 0. */
  sheet?: number;
  /** The copies at fault, by their places in that sheet's list. */
  copies: number[];
}

export interface Judgement {
  faults: Fault[];
  warnings: string[];
}

/** A plan that was edited by hand, with all that follows from its layouts worked out again. It claims no proof. */
export function amended({ job, layouts, unplaced, method, seed, metrics }: Plan): Plan {
  const left = unplacedOf(job, layouts, unplaced, "it was taken off by hand");
  return planOf(job, { layouts, unplaced: left }, { method, seed, seconds: metrics.seconds });
}

/** Punched copies are listed in the order in which they come off, which an edit may have changed. */
export function inCuttingOrder(plan: Plan): Plan {
  const { job, layouts } = plan;
  if (job.process !== "punching") return plan;
  const ordered = new Map([...new Set(layouts)].map((layout) => [layout, inShearOrder(job, layout)]));
  return { ...plan, layouts: layouts.map((layout) => ordered.get(layout) ?? layout) };
}

/** What the verifier says, in the words of the screen. */
export function judged(plan: Plan): Judgement {
  const { violations, warnings = [] } = verify(inCuttingOrder(plan));
  const lettered = byLetter(plan.layouts);
  const faultOf = (violation: Violation): Fault => {
    const fault = located(plan, violation);
    return { ...fault, text: lettered(fault.text) };
  };
  // Warnings about a layout that breaks a rule mostly repeat the fault.
  const heeded = violations.length > 0 ? [] : warnings;
  return { faults: violations.map(faultOf), warnings: heeded.map((warning) => faultOf(warning).text) };
}

/** The verifier names a copy by its pose, which may be far from it. The screen gives its lower left corner. */
function located({ job, layouts }: Plan, { message, layout: sheet, parts: ids = [] }: Violation): Fault {
  const placements = sheet === undefined ? [] : layouts[sheet].placements;
  const parts = partsById(job);
  const isNear = (a: number, b: string): boolean => Math.abs(a - Number(b)) <= 1e-9 * Math.abs(a);
  const copies: number[] = [];
  const text = message.replace(/" at \(([-+\d.e]+), ([-+\d.e]+)\)/g, (whole, x: string, y: string) => {
    const index = placements.findIndex(
      (copy, i) =>
        copy.part === ids[copies.length] && isNear(copy.x, x) && isNear(copy.y, y) && !copies.includes(i),
    );
    const part = parts.get(ids[copies.length]);
    if (index < 0 || !part) return whole;
    copies.push(index);
    const box = placedBounds(part, placements[index]);
    return `" at (${lengthText(box.x, job.units)}, ${lengthText(box.y, job.units)})`;
  });
  return {
    text: text.replace(/(?<= are )\d+\.\d{4,}(?= apart)/, (gap) => Number(gap).toFixed(3)),
    sheet,
    copies,
  };
}
