import { readPlan, verify } from "@lamiera/engine";
import { countText, readableJson } from "@lamiera/outputs";
import { EXIT } from "../exit";
import { summaryOf, warnOfUnplaced } from "../report";
import { print, printData } from "../terminal";

export async function runVerify(path: string, { json }: { json?: boolean }): Promise<void> {
  const plan = await readPlan(path);
  const verdict = verify(plan);
  if (!verdict.valid) process.exitCode = EXIT.fault;
  if (json) return printData(readableJson(verdict));
  if (verdict.valid) {
    print(`${path} is valid.\n${summaryOf(plan, [])}`);
    return warnOfUnplaced(plan);
  }
  print(`${path} is NOT valid: ${countText(verdict.violations.length, "violation")}`);
  for (const { rule, message } of verdict.violations) print(`  ${rule}: ${message}`);
}
