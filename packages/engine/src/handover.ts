import type { Job, Plan, Solution } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import { PlanError } from "./errors";
import { describeViolations, planOf, withoutSharing } from "./plan";

/** The one door through which a plan leaves the engine. Nothing passes it unverified. */
export class Handover {
  /** What the verifier said of the last plan given. Its doubt of a proof is left out: the search has just made it. */
  warnings: string[] = [];
  private last?: Plan;

  constructor(
    private readonly job: Job,
    private readonly origin: Pick<Plan, "method" | "seed">,
    private readonly startedAt: number,
  ) {}

  /** Throws a `PlanError` if the solution is invalid, with the first valid one of `fallbacks`. */
  give(solution: Solution, fallbacks: () => Iterable<Solution> = () => []): Plan {
    const plan = this.planOf(solution);
    const verdict = verify(plan);
    if (!verdict.valid) {
      const message = `A plan of the method ${plan.method} failed verification: ${describeViolations(verdict)}.`;
      throw new PlanError(message, this.salvage(fallbacks()));
    }
    this.warnings = verdict.warnings?.flatMap(({ rule, message }) => (rule === "proof" ? [] : message)) ?? [];
    return (this.last = withoutSharing(plan));
  }

  /** Does all the work of `give`, to be timed. The plan is for no one to cut. */
  rehearse(solution: Solution): Plan {
    const plan = this.planOf(solution);
    verify(plan);
    return withoutSharing(plan);
  }

  seconds(): number {
    return Math.round(Date.now() - this.startedAt) / 1000;
  }

  private planOf(solution: Solution): Plan {
    return planOf(this.job, solution, { ...this.origin, seconds: this.seconds() });
  }

  /** The solver has just been wrong, so its proofs are left out. */
  private salvage(fallbacks: Iterable<Solution>): Plan | undefined {
    for (const { layouts, unplaced } of fallbacks) {
      const plan = this.planOf({ layouts, unplaced });
      if (verify(plan).valid) return withoutSharing(plan);
    }
    return this.last;
  }
}
