/** The lengths in a job, or in anything that has a job's keys: a shop's defaults, a rack, the options of reading. */
import { quoted } from "@lamiera/drawings/text";
import { InputError, type Units } from "@lamiera/model";
import { converted, parseLength, parseRate } from "./length";

const RATES = ["feed", "markFeed", "rapid"] as const;
const LENGTHS = [
  ...(["width", "height", "maxLength", "thickness", "x", "y", "outline", "holes"] as const),
  ...(["spacing", "edgeMargin", "safetyMargin", "minRemnant", "minBorderDistance"] as const),
  ...(["maxBorderDistance", "margins", "left", "right", "top", "bottom"] as const),
  ...(["kerf", "maxCut", "minWidth", "leadIn", "leadOut", "microJoint", "acceleration", ...RATES] as const),
];
/** Keys whose objects hold more lengths. */
const HOLDERS = [
  ...["parts", "sheets", "coils", "idleStock", "metals", "cutting", "guillotine"],
  ...["margins", "defects", "forbiddenZones", "mandatoryZone"],
];
const IS_LENGTH = new Set<string>(LENGTHS);

/** `T` with text allowed for each length, its stock's too. */
export type Written<T> = {
  [Key in keyof T]: Key extends "sheets" | "coils"
    ? Written<NonNullable<T[Key]> extends (infer Stock)[] ? Stock : never>[]
    : Key extends Exclude<(typeof LENGTHS)[number], "outline" | "holes">
      ? T[Key] | string
      : T[Key];
};

/** `value` with every length as a number in `target`. Those that name no unit are in `units`. */
export function withLengthsIn<T>(value: Written<T>, units: Units, target = units): T {
  const numberOf = (text: string, key: string, place: string): number => {
    const isRate = RATES.some((rate) => rate === key);
    const length = (isRate ? parseRate : parseLength)(text, units);
    if (length !== undefined) return length;
    const remedy = `Write a number, or one with its unit such as ${isRate ? '"6 m/min"' : '"4 mm" or "1/4 in"'}`;
    throw new InputError({ place, cause: `${quoted(text)} is not a ${isRate ? "rate" : "length"}`, remedy });
  };
  const visit = (node: unknown, key: string, place: string): unknown => {
    if (typeof node === "number") return IS_LENGTH.has(key) ? converted(node, units, target) : node;
    if (typeof node === "string" && IS_LENGTH.has(key))
      return converted(numberOf(node, key, place), units, target);
    if (typeof node !== "object" || node === null) return node;
    if (Array.isArray(node)) {
      // Outlines can be millions of points, and are nearly always right as they are.
      if (units === target && node.every(isPlainPoint)) return node;
      return node.map((item, index) => visit(item, key, `${place}[${index}]`));
    }
    if (place && !HOLDERS.includes(key)) return node;
    const fields = Object.entries(node).map(([name, field]) => [
      name,
      visit(field, name, place ? `${place}.${name}` : name),
    ]);
    return Object.fromEntries(fields);
  };
  return visit(value, "", "") as T;
}

function isPlainPoint(point: unknown): boolean {
  return Array.isArray(point) && typeof point[0] === "number" && typeof point[1] === "number";
}
