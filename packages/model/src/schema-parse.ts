import * as z from "zod";
import { toDotPath } from "zod/v4/core";
import { InputError, nearestWord } from "./errors";
import { FORMAT_VERSION } from "./job";

const REMEDY_MARK = "\n";

/** An object that refuses unknown keys, and suggests the nearest known one. */
export function strict<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).filter((key) => key !== "$schema");
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== "unrecognized_keys") return undefined;
      const nearest = nearestWord(issue.keys[0], known);
      const remedy = nearest ? `Did you mean "${nearest}"?` : `The keys here are ${known.join(", ")}`;
      return `unknown key ${shown(issue.keys[0])}${REMEDY_MARK}${remedy}`;
    },
  });
}

/** The message for a value that may take several forms. */
export function either(forms: string): { error: (issue: { input?: unknown }) => string } {
  return { error: (issue) => `${shown(issue.input)} is not allowed here${REMEDY_MARK}Write ${forms}` };
}

/** Checks `value`, and throws its first fault as an `InputError`. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, file?: string): T {
  refuseNewerVersion(value, file);
  const result = schema.safeParse(value, { error: explain });
  if (result.success) return result.data;
  const issue = mostTelling(result.error.issues);
  const [cause, remedy = "Correct the value"] = issue.message.split(REMEDY_MARK);
  throw new InputError({ file, place: toDotPath(issue.path) || undefined, cause, remedy });
}

/** A misspelt key also shows up as a missing one, and a union hides which of its forms was nearly met. */
function mostTelling(issues: z.core.$ZodIssue[]): z.core.$ZodIssue {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code !== "invalid_union") return issue;
  const near = issue.errors.find(([first]) => first.path.length > 0 || first.code === "unrecognized_keys");
  if (!near) return issue;
  const inner = mostTelling(near);
  return { ...inner, path: [...issue.path, ...inner.path] };
}

function refuseNewerVersion(value: unknown, file?: string): void {
  const version = (value as { version?: unknown } | null | undefined)?.version;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new InputError({
      file,
      place: "version",
      cause: `format version ${version} is newer than this release, which reads version ${FORMAT_VERSION}`,
      remedy: "Upgrade Lamiera",
    });
  }
}

const TYPE_NAMES: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text in quotes",
  boolean: "true or false",
  array: "a list",
  tuple: "a point, as [x, y]",
  object: "an object",
};

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const say = (cause: string, remedy: string): string => cause + REMEDY_MARK + remedy;
  const value = shown(issue.input);
  switch (issue.code) {
    case "invalid_type": {
      const wanted = TYPE_NAMES[issue.expected] ?? issue.expected;
      return issue.input === undefined
        ? say("this is missing", `Add it, as ${wanted}`)
        : say(`${value} is not ${wanted}`, `Write ${wanted}`);
    }
    case "invalid_value":
      return say(`${value} is not allowed here`, `Write ${issue.values.map(shown).join(" or ")}`);
    case "too_small":
      return issue.origin === "number"
        ? say(`${value} is too small`, `Write ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}`)
        : say(`${value} is too short`, `Give it a length of at least ${issue.minimum}`);
    case "too_big":
      return say(`${value} is over the limit of ${issue.maximum}`, "Check the units, or split the job");
    default:
      return undefined;
  }
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string")
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
