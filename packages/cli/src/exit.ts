import type { Plan } from "@lamiera/model";

export const EXIT = {
  complete: 0,
  /** A failed verification, or a fault of ours. */
  fault: 1,
  badInput: 2,
  partial: 3,
} as const;

export function exitCodeOf(plan: Plan): number {
  return plan.status === "partial" ? EXIT.partial : EXIT.complete;
}
