import { groupBy, metalJobOfLayout, type LaserJob, type Layout } from "@lamiera/model";
import type { Verdict } from "../findings";
import { Coverage } from "./coverage";
import { checkHarm } from "./harm";
import { checkOrder } from "./order";
import { passOf, type Pass } from "./passes";
import { readProgram } from "./read";
import { Sheet } from "./sheet";

/** Checks the text of a program against a layout of a valid plan, and names every rule that it breaks. */
export function verifyProgram(job: LaserJob, layout: Layout, text: string): Verdict {
  const sheet = new Sheet(metalJobOfLayout(job, layout).job, layout);
  const { violations } = sheet.findings;
  const { burns, fault } = readProgram(text, sheet.cutting, job.units);
  if (fault) {
    sheet.findings.add(fault.rule, `line ${fault.line} ${fault.text}`);
    return { valid: false, violations };
  }

  const passes: Pass[] = [];
  for (const burn of burns) {
    const pass = passOf(burn, sheet);
    checkHarm(burn, pass, sheet);
    if (pass) passes.push(pass);
    else
      sheet.blame(
        "stray",
        `the ${burn.isMark ? "mark" : "cut"} from line ${burn.line} follows nothing in the plan`,
        burn.pierce,
      );
    if (pass?.isBackwards) {
      const text = `the cut from line ${burn.line} has ${pass.owner.name} on its left, not on its right`;
      sheet.blame("direction", text, burn.pierce, pass.owner);
    }
  }
  const byOwner = groupBy(passes, ({ owner }) => owner);
  const coverage = new Coverage(sheet);
  for (const copy of sheet.copies) coverage.checkCopy(copy, byOwner.get(copy) ?? []);
  for (const remnant of sheet.remnants)
    coverage.checkRemnant(
      remnant,
      passes.filter(({ kind }) => kind === "remnant"),
    );
  checkOrder(passes, byOwner, sheet);
  return { valid: violations.length === 0, violations };
}
