import { readPlan, verify } from "@lamiera/engine";
import { countText, readableJson } from "@lamiera/outputs";
import { EXIT } from "../exit";
import { showWarning, summaryOf, warnOfUnplaced } from "../report";
import { print, printData } from "../terminal";

export async function runVerify(path: string, { json }: { json?: boolean }): Promise<void> {
  const plan = await readPlan(path);
  const verdict = verify(plan);
  if (!verdict.valid) process.exitCode = EXIT.fault;
  if (json) return printData(readableJson(verdict));
  verdict.warnings?.forEach(showWarning);
  if (verdict.valid) {
    // A proof is a search, which no plan carries: even a bound that meets the waste is the solver's word.
    const isBare = verdict.warnings?.some(({ rule }) => rule === "proof");
    const claim = `${isBare ? "said to be optimal" : "proven optimal by its solver"}, layouts verified`;
    print(`${path} is valid.\n${summaryOf(plan, [], plan.status === "optimal" ? claim : undefined)}`);
    return warnOfUnplaced(plan);
  }
  print(`${path} is NOT valid: ${countText(verdict.violations.length, "violation")}`);
  for (const { rule, message } of verdict.violations) print(`  ${rule}: ${message}`);
}
