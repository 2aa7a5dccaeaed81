import { groupBy, type Job, type LaserPart, type Plan, type PunchingPart } from "@lamiera/model";
import { checkClaims } from "./claims";
import { resolveLayouts, type ResolvedLayout } from "./copies";
import { checkCounts } from "./counts";
import { checkCuts } from "./cuts/rules";
import { drawingFaults } from "./drawing/rules";
import { Findings, quoted, type Verdict } from "./findings";
import { checkLaser } from "./laser/rules";
import { checkLikeStock, checkMetals, metalOfLayout } from "./metals";
import { checkOrientations } from "./orientations";
import { checkHardPrecedence } from "./precedence";
import { checkPunching } from "./punching";
import { checkRemnants } from "./remnants";
import { checkStock } from "./stock";

/** Checks a plan against the job it carries, and names every rule that it breaks. */
export function verify(plan: Plan): Verdict {
  const findings = new Findings();
  const { job } = plan;
  const layouts = resolveLayouts(job, plan.layouts, findings);
  const distinct = layouts.filter(isFirst);
  const byMetal = groupBy(layouts, (layout) => metalOfLayout(job, layout).job);
  for (const [own, ownLayouts] of byMetal) {
    checkGeometry(own, ownLayouts.filter(isFirst).filter(hasSize), findings);
    checkLikeStock(own, ownLayouts, findings);
    checkHardPrecedence(ownLayouts, findings);
  }
  for (const { id, fault } of drawingFaults(job)) {
    findings.add("drawing", `in part ${quoted(id)}, ${fault}`, { parts: [id] });
  }
  checkStock(job, layouts, findings);
  checkMetals(job, distinct, findings);
  checkOrientations(distinct, findings);
  checkCounts(plan, layouts, findings);
  checkClaims(plan, byMetal, findings);
  const { violations, warnings } = findings;
  return { valid: violations.length === 0, violations, ...(warnings.length > 0 && { warnings }) };
}

/** By the rules of one metal. */
function checkGeometry(job: Job, layouts: ResolvedLayout[], findings: Findings): void {
  if (job.process === "punching") {
    checkPunching(job, layouts as ResolvedLayout<PunchingPart>[], findings);
    checkCuts(job, layouts as ResolvedLayout<PunchingPart>[], findings);
  } else checkLaser(job, layouts as ResolvedLayout<LaserPart>[], findings);
  checkRemnants(job, layouts, findings);
}

function isFirst({ isRepeat }: ResolvedLayout): boolean {
  return !isRepeat;
}

/** The geometry of any other layout has no meaning. The stock rules report it. */
function hasSize({ layout: { width, height } }: ResolvedLayout): boolean {
  return width > 0 && height > 0 && Number.isFinite(width * height);
}
