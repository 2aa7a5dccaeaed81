import type { LaserJob, Plan, PunchingJob } from "@lamiera/model";
import { checkClaims } from "./claims";
import { nestsOf, type Nest } from "./copies";
import { checkCounts } from "./counts";
import { Findings, type Verdict } from "./findings";
import { checkLaser } from "./laser/rules";
import { checkOrientations } from "./orientations";
import { checkHardPrecedence } from "./precedence";
import { checkPunching } from "./punching";
import { checkStock } from "./stock";

/** Checks a plan against the job it carries, and names every rule that it breaks. */
export function verify(plan: Plan): Verdict {
  const findings = new Findings();
  const { job } = plan;
  const nests =
    job.process === "punching" ? punchingNests(job, plan, findings) : laserNests(job, plan, findings);
  checkStock(job, nests, findings);
  checkOrientations(nests, findings);
  checkCounts(plan, nests, findings);
  checkHardPrecedence(nests, findings);
  checkClaims(plan, nests, findings);
  return { valid: findings.violations.length === 0, violations: findings.violations };
}

function punchingNests(job: PunchingJob, plan: Plan, findings: Findings): Nest[] {
  const nests = nestsOf(job, plan.layouts, findings);
  checkPunching(job, nests.filter(hasSize), findings);
  return nests;
}

function laserNests(job: LaserJob, plan: Plan, findings: Findings): Nest[] {
  const nests = nestsOf(job, plan.layouts, findings);
  checkLaser(job, nests.filter(hasSize), findings);
  return nests;
}

/** The geometry of any other layout has no meaning. The stock rules report it. */
function hasSize({ layout: { width, height } }: Nest): boolean {
  return width > 0 && height > 0 && Number.isFinite(width * height);
}
