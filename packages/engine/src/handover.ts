import { compareScores, type Job, type Plan } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import { solutionOf } from "./candidate";
import { PlanError } from "./errors";
import { describeViolations, planOf } from "./plan";
import type { Candidate } from "./protocol";
import type { Standings } from "./standings";

interface Verified {
  candidate: Candidate;
  plan: Plan;
}

/** The one door through which a plan leaves the engine. Nothing passes it unverified. */
export class Handover {
  /** What the verifier said of the last plan given. Its doubt of a proof is left out: the search has just made it. */
  warnings: string[] = [];
  private last?: Verified;

  constructor(
    private readonly job: Job,
    private readonly standings: Standings,
    private readonly origin: Pick<Plan, "method" | "seed">,
  ) {}

  /** The plan of a candidate, and whether it beats the last one given. Throws a `PlanError` if it is invalid. */
  give(candidate: Candidate, seconds: number): { plan: Plan; improved: boolean } {
    const solution = { ...solutionOf(candidate), ...this.standings.claimsFor(candidate) };
    const plan = planOf(this.job, solution, { ...this.origin, seconds });
    const verdict = verify(plan);
    if (!verdict.valid) {
      const message = `A plan of the method ${plan.method} failed verification: ${describeViolations(verdict)}.`;
      throw new PlanError(message, this.salvage(seconds));
    }
    const improved = this.beatsLast(candidate);
    this.last = { candidate, plan };
    this.warnings = verdict.warnings?.flatMap(({ rule, message }) => (rule === "proof" ? [] : message)) ?? [];
    return { plan, improved };
  }

  private beatsLast({ score }: Candidate): boolean {
    return !this.last || compareScores(score, this.last.candidate.score) < 0;
  }

  /** The best valid plan still at hand. The solver has just been wrong, so its proofs are left out. */
  private salvage(seconds: number): Plan | undefined {
    for (const candidate of this.standings.candidates().filter((other) => this.beatsLast(other))) {
      const plan = planOf(this.job, solutionOf(candidate), { ...this.origin, seconds });
      if (verify(plan).valid) return plan;
    }
    return this.last?.plan;
  }
}
