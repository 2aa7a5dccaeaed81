import { InputError } from "./errors";
import { FORMAT_VERSION, type Job, type LaserJob, type Process, type PunchingJob } from "./job";
import type { ShapedJobInput } from "./job-input";
import { parseShapedJobInput } from "./job-schema";
import { JOB_LIMITS } from "./limits";
import { vertexCount } from "./outline";
import { isRectangle, resolveLaserPart, resolvePunchingPart } from "./resolve-part";
import { checkStockOfMetals, resolvePunchingSheet, resolveRackSheet, resolveSheet } from "./resolve-stock";

type Header = Pick<
  Job,
  | "version"
  | "name"
  | "units"
  | "spacing"
  | "edgeMargin"
  | "metals"
  | "minRemnant"
  | "setupShare"
  | "idleStock"
>;

/** Checks a job as a user wrote it, and fills in its defaults. Resolving a resolved job changes nothing. */
export function resolveJob(value: unknown, file?: string): Job {
  const input = parseShapedJobInput(value, file);
  try {
    checkTotals(input);
    const header: Header = {
      version: FORMAT_VERSION,
      name: input.name ?? "job",
      units: input.units ?? "mm",
      spacing: input.spacing ?? 0,
      edgeMargin: input.edgeMargin ?? 0,
      ...(input.metals && { metals: input.metals }),
      ...(input.minRemnant !== undefined && { minRemnant: input.minRemnant }),
      ...(input.setupShare !== undefined && { setupShare: input.setupShare }),
      ...(input.idleStock && { idleStock: idleStockOf(input.idleStock) }),
    };
    const job = processOf(input) === "punching" ? punchingJob(input, header) : laserJob(input, header);
    checkStockOfMetals(job);
    return job;
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

export function processOf(input: ShapedJobInput): Process {
  if (input.process) return input.process;
  if (input.guillotine) return "punching";
  const needsLaser =
    input.coils?.length || input.cutting || input.sheets?.some((sheet) => sheet.outline ?? sheet.file);
  return !needsLaser && input.parts.every(isRectangle) ? "punching" : "laser";
}

function punchingJob(input: ShapedJobInput, header: Header): PunchingJob {
  if (input.coils?.length) {
    throw new InputError({
      place: "coils",
      cause: "punching needs sheets, not coils",
      remedy: "Give sheets, or set the process to laser",
    });
  }
  if (!input.sheets?.length) throw noStock("--sheet 3000x1500");
  if (input.cutting) throw wrongProcess("cutting", "laser", "punching");
  const metalVaries = input.parts.some((part) => part.thickness);
  return {
    ...header,
    process: "punching",
    sheets: withIds(input.sheets, "sheets", (sheet, id) => resolvePunchingSheet(sheet, id, metalVaries)),
    parts: withIds(input.parts, "parts", (part, id) => resolvePunchingPart(part, id, header.units)),
    ...(input.guillotine && { guillotine: input.guillotine }),
  };
}

function laserJob(input: ShapedJobInput, header: Header): LaserJob {
  const { coils = [], sheets = [] } = input;
  if (coils.length + sheets.length === 0) throw noStock("--sheet 3000x1500 or --coil 1500");
  if (input.guillotine) throw wrongProcess("guillotine", "punching", "laser");
  const guarded = sheets.findIndex((sheet) => sheet.safetyMargin);
  if (guarded >= 0 && !input.idleStock) {
    throw new InputError({
      place: `sheets[${guarded}].safetyMargin`,
      cause: "a safety margin applies to punching only, and this is a laser job",
      remedy: "Use spacing instead",
    });
  }
  const job: LaserJob = {
    ...header,
    process: "laser",
    ...(coils.length > 0 && { coils: withIds(coils, "coils", (coil, id) => ({ ...coil, id })) }),
    ...(sheets.length > 0 && {
      sheets: withIds(sheets, "sheets", input.idleStock ? resolveRackSheet : resolveSheet),
    }),
    parts: withIds(input.parts, "parts", resolveLaserPart),
    ...(input.cutting && { cutting: input.cutting }),
  };
  const twice = job.coils?.find(({ id }) => job.sheets?.some((sheet) => sheet.id === id));
  if (!twice) return job;
  const cause = `duplicate id ${JSON.stringify(twice.id)}, which a sheet has too`;
  throw new InputError({ place: "coils", cause, remedy: "Give each its own id" });
}

function idleStockOf({ sheets, coils }: NonNullable<ShapedJobInput["idleStock"]>): Job["idleStock"] {
  return {
    ...(sheets && { sheets: withIds(sheets, "sheets", resolveRackSheet) }),
    ...(coils && { coils: withIds(coils, "coils", (coil, id) => ({ ...coil, id })) }),
  };
}

function wrongProcess(key: string, own: Process, other: Process): InputError {
  const cause = `it applies to ${own} only, and this is a ${other} job`;
  return new InputError({ place: key, cause, remedy: `Remove it, or set the process to ${own}` });
}

function noStock(example: string): InputError {
  return new InputError({ cause: "the job has no stock", remedy: `Add it to the job, or pass ${example}` });
}

/** Resolves each entry under its id, or under `P1`, `S1`, `C1`... if it has none. Unset fields are left out. */
function withIds<Entry extends { id?: string | number }, Resolved extends object>(
  entries: Entry[],
  list: "parts" | "sheets" | "coils",
  resolve: (entry: Entry, id: string) => Resolved,
): Resolved[] {
  const given = new Set(entries.map(({ id }) => String(id)));
  const seen = new Map<string, number>();
  return entries.map((entry, index) => {
    let id = String(entry.id ?? `${list[0].toUpperCase()}${index + 1}`);
    while (entry.id === undefined && given.has(id)) id += "'";
    if (seen.has(id)) {
      throw new InputError({
        place: `${list}[${index}].id`,
        cause: `duplicate id ${JSON.stringify(id)}, which ${list}[${seen.get(id)}] has too`,
        remedy: "Give each its own id",
      });
    }
    seen.set(id, index);
    const fields = Object.entries(resolve(entry, id)).filter(([, value]) => value !== undefined);
    return Object.fromEntries(fields) as Resolved;
  });
}

function checkTotals({ parts }: ShapedJobInput): void {
  let [compulsory, optional, vertices] = [0, 0, 0];
  for (const part of parts) {
    compulsory += part.quantity ?? 1;
    optional += part.optionalQuantity ?? 0;
    vertices += vertexCount(part);
  }
  const within = (count: number, limit: number, what: string): void => {
    if (count <= limit) return;
    const cause = `${count} ${what} are over the limit of ${limit}`;
    throw new InputError({ place: "parts", cause, remedy: "Split the job" });
  };
  within(compulsory + optional, JOB_LIMITS.copies, "copies");
  within(vertices, JOB_LIMITS.verticesInJob, "vertices");
  if (compulsory === 0) {
    const remedy = "Give at least one part a quantity: optional copies only fill gaps";
    throw new InputError({ place: "parts", cause: "every quantity is 0", remedy });
  }
}
