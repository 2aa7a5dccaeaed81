import { parseLength, parseRate } from "@lamiera/inputs";

/** What a field makes of typed text: a value, or what it expected. */
export type Parsed<Value> = { value: Value } | { expected: string };

export interface NumberRule {
  /** With `mm` or `in` the number is a length, and with `mm/min` or `in/min` a rate: either may be typed in any unit. */
  unit?: string;
  whole?: boolean;
  /** Zero is refused. */
  positive?: boolean;
  /** Numbers below zero are taken. */
  signed?: boolean;
  least?: number;
  most?: number;
}

/** Takes a decimal comma, but not `1,250` or `1.000`, which are thousands to half the world. */
export function parseNumber(text: string, rule: NumberRule): Parsed<number> {
  const { unit = "", whole, positive, signed, least = -Infinity, most = Infinity } = rule;
  const typed = text.trim();
  const [, units, perMinute] = /^(mm|in)(\/min)?$/.exec(unit) ?? [];
  // Only inches are written with zeros up to the third decimal.
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed) || (units !== "in" && /^[1-9]\d{0,2}\.\d\d0$/.test(typed))) {
    const [large, small] = ["", "."].map((mark) => Number(typed.replace(/[.,]/, mark)));
    return {
      expected: whole && !Number.isInteger(small) ? `${large}, in digits only` : `${large} or ${small}`,
    };
  }
  const value = units
    ? ((perMinute ? parseRate : parseLength)(typed, units === "in" ? "in" : "mm") ?? NaN)
    : plainNumber(unit && typed.endsWith(unit) ? typed.slice(0, -unit.length).trim() : typed);
  if (value > most) return { expected: `${most} at most` };
  if (value < least) return { expected: `${least} at least` };
  const inRange = positive ? value > 0 : signed || value >= 0;
  if (inRange && (whole ? Number.isSafeInteger(value) : Number.isFinite(value))) return { value };
  if (units && Number.isNaN(value))
    return { expected: perMinute ? "a speed, such as 6000 or 6 m/min" : 'a length, such as 8, 8mm or 5/16"' };
  return {
    expected: `a ${whole ? "whole " : ""}number${positive ? " above 0" : signed ? "" : ", 0 or more"}`,
  };
}

function plainNumber(text: string): number {
  return /^-?(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace(",", ".")) : NaN;
}

/** Blank is no name. */
export function parseName(text: string): Parsed<string | undefined> {
  return { value: text.trim() || undefined };
}

export function parseAngles(text: string): Parsed<number[]> {
  const angles = text
    .split(/[\s,;°]+/)
    .filter(Boolean)
    .map(Number);
  return angles.length > 0 && angles.every(Number.isFinite)
    ? { value: angles }
    : { expected: "angles, such as 0, 45, 90" };
}
