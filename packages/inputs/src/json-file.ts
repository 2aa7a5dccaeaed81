import { checkCount, checkSize, decodeText, FILE_LIMITS, parseJson } from "@lamiera/drawings/text";
import { InputError, JOB_LIMITS, parseJobInput, parsePlan, type JobInput, type Plan } from "@lamiera/model";
import { readJaguaInstance } from "./instances/jagua";
import { JsonNode, plainKey } from "./instances/json-node";
import { readThesisInstance } from "./instances/thesis";

/** A saved plan with its job resolved. Whether it is valid is the verifier's to say. */
export function readPlan(bytes: Uint8Array, file: string): Plan {
  checkSize(bytes.length, FILE_LIMITS.bytes, file);
  const text = decodeText(bytes);
  if (!text.trimStart().startsWith("{")) {
    throw new InputError({
      file,
      cause: "this is not a plan",
      remedy: "Give the plan.json that solve wrote",
    });
  }
  return parsePlan(parseJson(text, file), file);
}

/** The job in a JSON file of any format that we read, told by its keys. */
export function readJsonFile(text: string, file: string): { format: string; input: JobInput } {
  const value = parseJson(text, file);
  const fields = Array.isArray(value) ? [] : Object.entries(value ?? {});
  for (const [key, list] of fields) {
    if (/^(parts|items)$/i.test(key) && Array.isArray(list))
      checkCount(list.length, JOB_LIMITS.parts, "parts");
  }
  const keys = fields.map(([key]) => plainKey(key));
  const has = (...names: string[]): boolean => names.some((name) => keys.includes(name));
  if (has("layouts") && !has("parts")) return { format: "plan", input: parsePlan(value, file).job };
  if (has("items") && !has("parts")) {
    if (has("stripheight", "strip", "bins", "objects")) {
      return { format: "jagua-rs", input: parseJobInput(readJaguaInstance(new JsonNode(value))) };
    }
    if (has("sheets") && !has("version", "process")) {
      return { format: "thesis", input: parseJobInput(readThesisInstance(new JsonNode(value))) };
    }
  }
  return { format: "job", input: withComposedNames(parseJobInput(value, file)) };
}

/** macOS may save accents apart from their letters, which looks the same and compares as different. */
function withComposedNames(job: JobInput): JobInput {
  const parts = job.parts.map((part) =>
    typeof part.id === "string" ? { ...part, id: part.id.normalize() } : part,
  );
  return { ...job, name: job.name?.normalize().trim(), parts };
}
