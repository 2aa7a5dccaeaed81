import { InputError } from "./errors";
import { FORMAT_VERSION, type Job, type LaserJob, type Process, type PunchingJob, type Sheet } from "./job";
import type { JobInput, SheetInput } from "./job-input";
import { parseJobInput } from "./job-schema";
import { JOB_LIMITS } from "./limits";
import { vertexCount } from "./outline";
import { isRectangle, resolveLaserPart, resolvePunchingPart } from "./resolve-part";

/** The safety margin that a sheet gets by default, in thicknesses. */
const SAFETY_THICKNESSES = 3;

type Header = Pick<Job, "version" | "name" | "units" | "spacing" | "edgeMargin">;

/** Checks a job as a user wrote it, and fills in its defaults. Resolving a resolved job changes nothing. */
export function resolveJob(value: unknown, file?: string): Job {
  const input = parseJobInput(value, file);
  try {
    checkTotals(input);
    const header: Header = {
      version: FORMAT_VERSION,
      name: input.name ?? "job",
      units: input.units ?? "mm",
      spacing: input.spacing ?? 0,
      edgeMargin: input.edgeMargin ?? 0,
    };
    return processOf(input) === "punching" ? punchingJob(input, header) : laserJob(input, header);
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

export function processOf(input: JobInput): Process {
  return input.process ?? (!input.coils?.length && input.parts.every(isRectangle) ? "punching" : "laser");
}

function punchingJob(input: JobInput, header: Header): PunchingJob {
  if (input.coils?.length) {
    throw new InputError({
      place: "coils",
      cause: "punching needs sheets, not coils",
      remedy: "Give sheets, or set the process to laser",
    });
  }
  if (!input.sheets?.length) throw noStock("--sheet 3000x1500");
  return {
    ...header,
    process: "punching",
    sheets: withIds(input.sheets, "sheets", (sheet, id) => ({
      ...sheetOf(sheet, id),
      safetyMargin: sheet.safetyMargin ?? Number((SAFETY_THICKNESSES * (sheet.thickness ?? 0)).toFixed(9)),
    })),
    parts: withIds(input.parts, "parts", (part, id) => resolvePunchingPart(part, id, header.units)),
  };
}

function laserJob(input: JobInput, header: Header): LaserJob {
  const { coils = [], sheets = [] } = input;
  if (coils.length + sheets.length === 0) throw noStock("--sheet 3000x1500 or --coil 1500");
  if (coils.length > 0 && sheets.length > 0) {
    throw new InputError({ cause: "the job has both coils and sheets", remedy: "Keep one kind of stock" });
  }
  const guarded = sheets.findIndex((sheet) => sheet.safetyMargin);
  if (guarded >= 0) {
    throw new InputError({
      place: `sheets[${guarded}].safetyMargin`,
      cause: "a safety margin applies to punching only, and this is a laser job",
      remedy: "Use spacing instead",
    });
  }
  const stock =
    coils.length > 0
      ? { coils: withIds(coils, "coils", (coil, id) => ({ ...coil, id })) }
      : { sheets: withIds(sheets, "sheets", sheetOf) };
  return { ...header, process: "laser", ...stock, parts: withIds(input.parts, "parts", resolveLaserPart) };
}

function sheetOf({ width, height, quantity, thickness, defects = [] }: SheetInput, id: string): Sheet {
  return { id, width, height, quantity, thickness, defects };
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

function checkTotals({ parts }: JobInput): void {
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
