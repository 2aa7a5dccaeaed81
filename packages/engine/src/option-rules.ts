import { nearestWord } from "@lamiera/model";
import { OptionError } from "./errors";

/** What the value of an option must be. Callers in plain JavaScript have no compiler to tell them. */
export interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
}

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): Rule => ({
  expected: `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : " up"}`,
  accepts: (value) => typeof value === "number" && Number.isInteger(value) && value >= least && value <= most,
});
export const oneOf = (words: readonly string[]): Rule => ({
  expected: `one of ${words.join(", ")}`,
  accepts: (value) => words.includes(value as string),
});
export const ofType = (type: string, expected: string): Rule => ({
  expected,
  accepts: (value) => typeof value === type && value !== null,
});
export const listOf = (item: Rule): Rule => ({
  expected: `a list, each item ${item.expected}`,
  accepts: (value) => Array.isArray(value) && value.every(item.accepts),
});
export const callback = ofType("function", "a function");
export const flag = ofType("boolean", "true or false");

/** Refuses, by name, an option that has no rule or breaks its rule. */
export function checkValues(options: object, rules: Record<string, Rule>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      const near = nearestWord(name, Object.keys(rules));
      throw new OptionError(name, "there is no such option", near ? `Did you mean ${near}?` : "Leave it out");
    }
    if (rules[name].accepts(value)) continue;
    const shown = typeof value === "string" || Array.isArray(value) ? JSON.stringify(value) : String(value);
    throw new OptionError(name, `${shown} is not allowed`, `Give ${rules[name].expected}`);
  }
}
