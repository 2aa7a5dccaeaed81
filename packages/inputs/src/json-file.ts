import { checkCount, checkSize, decodeText, FILE_LIMITS, parseJson } from "@lamiera/drawings/text";
import {
  InputError,
  JOB_LIMITS,
  parseEditedPlan,
  parseJobInput,
  parsePlan,
  parseShapedJobInput,
  type EditedPlan,
  type Plan,
  type ShapedJobInput,
  type Units,
} from "@lamiera/model";
import { readJaguaInstance } from "./instances/jagua";
import { JsonNode, plainKey } from "./instances/json-node";
import { readIrregularInstance } from "./instances/packing-solver-irregular";
import type { Instance } from "./instances/stock";
import { readThesisInstance } from "./instances/thesis";
import { withLengthsIn } from "./lengths/job-lengths";

/** A saved plan with its job resolved. Whether it is valid is the verifier's to say. */
export function readPlan(bytes: Uint8Array, file: string): Plan {
  return parsePlan(planJson(bytes, file), file);
}

/** The layouts of a plan to resume. Its job may have been edited into one that only `readInputs` can read. */
export function readEditedPlan(bytes: Uint8Array, file: string): EditedPlan {
  const value = planJson(bytes, file);
  try {
    return parseEditedPlan(value, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return parseEditedPlan({ ...value, job: undefined }, file);
  }
}

function planJson(bytes: Uint8Array, file: string): object {
  checkSize(bytes.length, FILE_LIMITS.bytes, file);
  const text = decodeText(bytes);
  if (!text.trimStart().startsWith("{")) {
    throw new InputError({
      file,
      cause: "this is not a plan",
      remedy: "Give the plan.json that solve wrote",
    });
  }
  return parseJson(text, file) as object;
}

/** The job in a JSON file of any format that we read, told by its keys. A job that states no units is in `units`. */
export function readJsonFile(
  text: string,
  file: string,
  units: Units,
): { format: string; input: ShapedJobInput; notes?: string[] } {
  const value = parseJson(text, file);
  const fields = Array.isArray(value) ? [] : Object.entries(value ?? {});
  for (const [key, list] of fields) {
    if (/^(parts|items|item_types)$/i.test(key) && Array.isArray(list))
      checkCount(list.length, JOB_LIMITS.parts, "parts");
  }
  const keys = fields.map(([key]) => plainKey(key));
  const has = (...names: string[]): boolean => names.some((name) => keys.includes(name));
  if (has("layouts") && !has("parts"))
    return { format: "plan", input: jobOfPlan(value as { job?: unknown }, units) };
  if (has("itemtypes", "bintypes") && !has("parts"))
    return checked("packingsolver", readIrregularInstance(new JsonNode(value)));
  if (has("items") && !has("parts")) {
    if (has("stripheight", "strip", "bins", "objects")) {
      return checked("jagua-rs", readJaguaInstance(new JsonNode(value)));
    }
    if (has("sheets") && !has("version", "process")) {
      return checked("thesis", { input: readThesisInstance(new JsonNode(value)) });
    }
  }
  return { format: "job", input: withComposedNames(jobOf(value, units)) };
}

function checked(format: string, { input, notes }: Instance): Instance & { format: string } {
  return { format, input: parseJobInput(input), notes };
}

export function statedUnits(job: unknown): Units | undefined {
  const units = (job as { units?: unknown } | null | undefined)?.units;
  return units === "mm" || units === "in" ? units : undefined;
}

function jobOf(value: unknown, units: Units): ShapedJobInput {
  return parseShapedJobInput(withLengthsIn(value as object, statedUnits(value) ?? units));
}

/** Nothing else of the plan is looked at, so an edit by hand need not keep it true. */
function jobOfPlan({ job }: { job?: unknown }, units: Units): ShapedJobInput {
  if (job === undefined)
    throw new InputError({ cause: "this plan has no job", remedy: "Name its job or part list as the input" });
  try {
    return jobOf(job, units);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ ...error.problem, place: ["job", error.problem.place].filter(Boolean).join(".") });
  }
}

/** macOS may save accents apart from their letters, which looks the same and compares as different. */
function withComposedNames(job: ShapedJobInput): ShapedJobInput {
  const parts = job.parts.map((part) =>
    typeof part.id === "string" ? { ...part, id: part.id.normalize() } : part,
  );
  return { ...job, name: job.name?.normalize().trim(), parts };
}
