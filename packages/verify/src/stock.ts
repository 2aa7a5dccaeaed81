import type { Coil, Job, Layout, Sheet } from "@lamiera/model";
import type { ResolvedLayout } from "./copies";
import { figure, quoted, type Findings } from "./findings";
import { gridSteps, laserTolerance } from "./precision";

/** Each layout is a sheet or a length of coil that the job has, and no sheet is used more often than it exists. */
export function checkStock(job: Job, layouts: ResolvedLayout[], findings: Findings): void {
  const sheets = new Map<string, Sheet>(job.sheets?.map((sheet) => [sheet.id, sheet]));
  const coils = new Map(job.process === "laser" ? job.coils?.map((coil) => [coil.id, coil]) : []);
  const uses = new Map<string, number>();
  for (const { index, layout } of layouts) {
    const report = (rule: string, text: string): void => findings.add(rule, text, { layout: index });
    const [sheet, coil] = [sheets.get(layout.stock), coils.get(layout.stock)];
    uses.set(layout.stock, (uses.get(layout.stock) ?? 0) + 1);
    if (!Number.isFinite(layout.width * layout.height)) report("not-finite", `the size is ${sizeOf(layout)}`);
    else if (sheet) checkSheet(job, sheet, layout, report);
    else if (coil) checkCoil(coil, layout, report);
    else report("unknown-stock", `the job has no stock ${quoted(layout.stock)}`);
  }
  for (const { id, quantity } of coils.values()) {
    if (quantity === 0 && uses.has(id))
      findings.add("stock-quantity", `the plan cuts from coil ${quoted(id)}, which is used up`);
  }
  for (const { id, quantity = Infinity } of sheets.values()) {
    const used = uses.get(id) ?? 0;
    if (used <= quantity) continue;
    findings.add(
      "stock-quantity",
      `the plan takes ${used} of sheet ${quoted(id)}, and the job has ${quantity}`,
    );
  }
}

type Report = (rule: string, text: string) => void;

function checkSheet(job: Job, sheet: Sheet, layout: Layout, report: Report): void {
  const same = (a: number, b: number): boolean =>
    job.process === "punching"
      ? a > 0 && gridSteps(job, a) === gridSteps(job, b)
      : Math.abs(a - b) <= laserTolerance(layout);
  if (same(layout.width, sheet.width) && same(layout.height, sheet.height)) return;
  report("stock-size", `the size is ${sizeOf(layout)}, but sheet ${quoted(sheet.id)} is ${sizeOf(sheet)}`);
}

function checkCoil({ id, width, maxLength = Infinity }: Coil, layout: Layout, report: Report): void {
  const tolerance = laserTolerance(layout);
  if (layout.width <= 0 || Math.abs(layout.height - width) > tolerance) {
    const text = `the size is ${sizeOf(layout)}, which is no length of coil ${quoted(id)}, ${width} wide`;
    report("stock-size", text);
  } else if (layout.width > maxLength + tolerance) {
    report("max-length", `the length is ${figure(layout.width)}, and coil ${quoted(id)} allows ${maxLength}`);
  }
}

function sizeOf({ width, height }: Layout | Sheet): string {
  return `${figure(width)} x ${figure(height)}`;
}
