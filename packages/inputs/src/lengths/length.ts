/** Lengths as people write them, in flags, cells and JSON alike. */
import { MILLIMETRES, type InputUnits } from "@lamiera/model";
import { numberOf, splitMeasure, type Measure } from "./numbers";

export type LengthUnit = InputUnits | "ft";

const SIZES: Record<LengthUnit, number> = { ...MILLIMETRES, ft: 12 * MILLIMETRES.in };

const UNIT_NAMES: [RegExp, LengthUnit][] = [
  [/^(mm|mill?[ií]m[eèé]t(er|re|ri|ro|ern)s?|мм|毫米)$/, "mm"],
  [/^(cm|[cz]ent[ií]m[eèé]t(er|re|ri|ro|ern)s?|см|厘米)$/, "cm"],
  [/^(m|m[eè]t(er|re|ri|ro)s?|м|米)$/, "m"],
  [/^(in|inch|inches|zoll|pollici|pouces?|pulg(adas)?|pol(egadas)?|英寸|"|''|″|′′|”|“|’’)$/, "in"],
  [/^(ft|foot|feet|'|′|’)$/, "ft"],
];

export function unitNamed(word: string): LengthUnit | undefined {
  if (word === "") return undefined;
  const name = word
    .slice(0, 20)
    .toLowerCase()
    .replace(/^[([]|[.)\]]+$/g, "");
  return UNIT_NAMES.find(([names]) => names.test(name))?.[1];
}

export function converted(value: number, from: LengthUnit, to: LengthUnit): number {
  return from === to ? value : Number(((value * SIZES[from]) / SIZES[to]).toPrecision(12));
}

/** A measure whose digits are worth `value`, in `target`. Undefined if the word after it is no unit. */
export function lengthOf(
  { suffix, feet = 0 }: Measure,
  value: number,
  unstated: LengthUnit,
  target: LengthUnit,
): number | undefined {
  const unit = suffix ? unitNamed(suffix) : unstated;
  return unit && converted(value + 12 * feet, unit, target);
}

/** `4`, `4mm`, `1/4"`, `23 5/8` or `4' 6"`, in `units`. Undefined if it is no length, or is ambiguous as `1,250` is. */
export function parseLength(text: string, units: LengthUnit): number | undefined {
  const measure = splitMeasure(text.trim());
  const value = numberOf(measure.digits, measure.digits.includes(".") ? "." : undefined);
  return typeof value === "number" ? lengthOf(measure, value, units, units) : undefined;
}

/** A length a minute: `6000`, `6 m/min`, `100 mm/s` or `240 ipm`. */
export function parseRate(text: string, units: LengthUnit): number | undefined {
  const [length, time = "min", ...rest] = text.replace(/ipm$/i, "in").split(/\/ ?(?=[a-z])/i);
  const rate = parseLength(length, units);
  if (rate === undefined || rest.length > 0) return undefined;
  return /^min$/i.test(time) ? rate : /^s(ec)?$/i.test(time) ? 60 * rate : undefined;
}

/** The sides of `120x60in` or `4' x 8'`. A unit after the last holds for those that have none. */
export function splitSides(text: string): string[] {
  const sides = text.split(/[x×*х]/i).map((side) => side.trim());
  const { suffix } = splitMeasure(sides[sides.length - 1]);
  return sides.map((side) => (unitNamed(suffix) && /[\d¼-¾⅐-⅞]$/.test(side) ? `${side} ${suffix}` : side));
}
