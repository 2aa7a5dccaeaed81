export type DecimalMark = "." | ",";

/** A number as typed, and the word after it. */
export interface Measure {
  digits: string;
  suffix: string;
  /** In `4' 6"`, what comes before the inches. */
  feet?: number;
}

/** `1,250` and `1.250`: one and a quarter, or over a thousand. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

const FRACTION = /^(?:(\d+)[ -]+)?(\d+)\/([1-9]\d*)$/;

/** Three digits after an apostrophe are Swiss thousands. */
const FEET_AND_INCHES =
  /^(\d+) ?(?:['′’]|ft\.?|feet|foot)[ -]*(?!\d{3})(\d[\d ./-]*?) ?(?:["”]|['′’]{2}|in\.?|inch(?:es)?)?$/i;

const LONGEST_MEASURE = 100;

/** Most numbers are such, and need no more thought. */
const PLAIN = /^\d{1,15}(\.\d{1,15})?$/;

export function splitMeasure(text: string): Measure {
  if (PLAIN.test(text)) return { digits: text, suffix: "" };
  if (text.length > LONGEST_MEASURE) return { digits: "", suffix: text };
  const plain = text
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKC")
    .replace("⁄", "/")
    .replace(/^[−–]/, "-")
    .replace(/^'|^[~≈] ?/, "");
  const [, feet, inches] = FEET_AND_INCHES.exec(plain) ?? [];
  if (feet) return { digits: inches, suffix: "in", feet: Number(feet) };
  const [, digits, suffix] = /^(.*\d[.,]?)?(.*)$/s.exec(plain) as RegExpExecArray;
  return { digits: (digits ?? "").trim(), suffix: suffix.trim() };
}

/** Halves, quarters and so on to 64ths: nobody writes millimetres so. */
export function isInchFraction(digits: string): boolean {
  return /^(2|4|8|16|32|64)$/.test(FRACTION.exec(digits)?.[3] ?? "");
}

/** The decimal mark that these digits prove, if they do. */
export function markShownBy(digits: string): DecimalMark | undefined {
  if (AMBIGUOUS.test(digits)) return undefined;
  if (PLAIN.test(digits)) return digits.includes(".") ? "." : undefined;
  const [point, comma] = [parseDigits(digits, "."), parseDigits(digits, ",")];
  if ((point === undefined) === (comma === undefined)) return undefined;
  return point === undefined ? "," : ".";
}

/** Undefined if the digits are no number; "ambiguous" if only the list's decimal `mark` could tell, and is unknown. */
export function numberOf(digits: string, mark: DecimalMark | undefined): number | "ambiguous" | undefined {
  if (AMBIGUOUS.test(digits)) return mark ? parseDigits(digits, mark) : "ambiguous";
  if (PLAIN.test(digits)) return Number(digits);
  const fraction = FRACTION.exec(digits);
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]);
  return parseDigits(digits, ".") ?? parseDigits(digits, ",");
}

const SPELLINGS: Record<DecimalMark, RegExp> = {
  ".": /^([+-]?)([1-9]\d{0,2}(?:[, '’]\d{3})+|\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/,
  ",": /^([+-]?)([1-9]\d{0,2}(?:[. '’]\d{3})+|\d*)(?:,(\d*))?([eE][+-]?\d+)?$/,
};

function parseDigits(digits: string, mark: DecimalMark): number | undefined {
  const [, sign, whole, decimals = "", exponent = ""] = SPELLINGS[mark].exec(digits) ?? [];
  if (!whole && !decimals) return undefined;
  const value = Number(`${sign}${whole.replace(/\D/g, "")}.${decimals}${exponent}`);
  return Number.isFinite(value) ? value : undefined;
}
