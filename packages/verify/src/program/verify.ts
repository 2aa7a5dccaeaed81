import { groupBy, metalJobOfLayout, type LaserJob, type Layout } from "@lamiera/model";
import type { Verdict } from "../findings";
import { Coverage } from "./coverage";
import { Curves } from "./curves";
import { checkHarm } from "./harm";
import { checkOrder } from "./order";
import { passOf, type Pass } from "./passes";
import { SLOW_HOLES } from "./plasma";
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
    if (pass) {
      passes.push(pass);
      checkManner(pass, sheet);
    } else
      sheet.blame(
        "stray",
        `the ${burn.isMark ? "mark" : "cut"} from line ${burn.line} follows nothing in the plan`,
        burn.pierce,
      );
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

/** The metal is on the right, and a plasma slows for small holes alone. */
function checkManner({ burn, kind, owner, ownBody, isBackwards }: Pass, sheet: Sheet): void {
  const blame = (rule: string, text: string): void =>
    sheet.blame(rule, `the cut from line ${burn.line} ${text}`, burn.pierce, owner);
  if (isBackwards) blame("direction", `has ${owner.name} on its left, not on its right`);
  if (sheet.cutting.dialect !== "qtplasmac") return;
  const box = kind === "hole" && new Curves(ownBody).box;
  const size = box ? Math.max(box.right - box.left, box.top - box.bottom) + 2 * sheet.halfKerf : Infinity;
  const margin = 3 * sheet.tolerance;
  if (size < SLOW_HOLES.size - margin && burn.slowMoves < burn.moves.length)
    blame("beam", `runs round a small hole of ${owner.name} at the full feed`);
  if (size > SLOW_HOLES.size + margin && burn.slowMoves > 0) blame("beam", "is slowed, and is no small hole");
}
