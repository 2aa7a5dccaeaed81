/** What a field makes of typed text: a value, or what it expected. */
export type Parsed<Value> = { value: Value } | { expected: string };

export interface NumberRule {
  whole?: boolean;
  /** Zero is refused. */
  positive?: boolean;
  /** Numbers below zero are taken. */
  signed?: boolean;
  most?: number;
}

/** Takes a decimal comma, but not `1,250`, which is 1250 to half the world and 1.25 to the rest. */
export function parseNumber(
  text: string,
  { whole, positive, signed, most = Infinity }: NumberRule,
): Parsed<number> {
  const typed = text.trim();
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed))
    return { expected: `${typed.replace(",", "")} or ${typed.replace(",", ".")}, with no comma` };
  const value = /^-?(\d+[.,]?\d*|[.,]\d+)$/.test(typed) ? Number(typed.replace(",", ".")) : NaN;
  if (value > most) return { expected: `${most} at most` };
  const inRange = positive ? value > 0 : signed || value >= 0;
  if (inRange && (whole ? Number.isSafeInteger(value) : Number.isFinite(value))) return { value };
  return {
    expected: `a ${whole ? "whole " : ""}number${positive ? " above 0" : signed ? "" : ", 0 or more"}`,
  };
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
