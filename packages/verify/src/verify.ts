import type { Job, Plan } from "@lamiera/model";
import { checkClaims } from "./claims";
import { resolveLayouts, type ResolvedLayout } from "./copies";
import { checkCounts } from "./counts";
import { drawingFaults } from "./drawing/rules";
import { Findings, quoted, type Verdict } from "./findings";
import { checkLaser } from "./laser/rules";
import { checkOrientations } from "./orientations";
import { checkHardPrecedence } from "./precedence";
import { checkPunching } from "./punching";
import { checkStock, checkThickness } from "./stock";

type GeometryRules<J extends Job> = (
  job: J,
  layouts: ResolvedLayout<J["parts"][number]>[],
  findings: Findings,
) => void;

/** Checks a plan against the job it carries, and names every rule that it breaks. */
export function verify(plan: Plan): Verdict {
  const findings = new Findings();
  const { job } = plan;
  const check = <J extends Job>(of: J, checkGeometry: GeometryRules<J>): ResolvedLayout[] => {
    const resolved = resolveLayouts(of, plan.layouts, findings);
    checkGeometry(of, resolved.filter(hasSize), findings);
    return resolved;
  };
  const layouts = job.process === "punching" ? check(job, checkPunching) : check(job, checkLaser);
  for (const { id, fault } of drawingFaults(job)) {
    findings.add("drawing", `in part ${quoted(id)}, ${fault}`, { parts: [id] });
  }
  checkStock(job, layouts, findings);
  checkThickness(job, layouts, findings);
  checkOrientations(layouts, findings);
  checkCounts(plan, layouts, findings);
  checkHardPrecedence(layouts, findings);
  checkClaims(plan, layouts, findings);
  const { violations, warnings } = findings;
  return { valid: violations.length === 0, violations, ...(warnings.length > 0 && { warnings }) };
}

/** The geometry of any other layout has no meaning. The stock rules report it. */
function hasSize({ layout: { width, height } }: ResolvedLayout): boolean {
  return width > 0 && height > 0 && Number.isFinite(width * height);
}
