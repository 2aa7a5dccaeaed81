/** Which unit a list's bare numbers are in. */
import { unitNamed, type LengthUnit } from "../lengths/length";
import { isInchFraction, splitMeasure, type Measure } from "../lengths/numbers";
import type { Cell } from "../table/table";
import { meaningOf } from "./headings";
import { plainWords } from "./vocabulary";

/** Words that a unit follows in a title. */
const BEFORE_UNIT =
  /^(in|en|em|w|v|в|are|units?|unita|einheit|unite|unidad|dimensions|sizes|measurements|lengths|misure|maße|单位)$/;

/** A bare number above this is no size in inches: 20 feet. */
const MOST_INCHES = 240;

/** The largest part of a list in mm is hardly smaller. */
const LEAST_MILLIMETRES = 25;

/**
 * The units that titles or footers state: "All sizes in inches", "Cut list (cm)", "Units: mm", and for each of the two
 * in "Sizes in cm, thickness in mm".
 */
export function unitsInTitles(titles: string[]): { sizes?: LengthUnit; thickness?: LengthUnit } {
  // A clause also ends after a unit, and before a bracket that holds more than one.
  const clauses = titles.flatMap((title) =>
    title
      .slice(0, 200)
      .split(/[,;.] (?=.*\p{L} )|(?<=\b(?:mm|cm|inch|inches)) | [-–/] (?=.* )|\((?=[^)]* )/u),
  );
  const isOfThickness = (clause: string): boolean =>
    plainWords(clause).some((word) => word.length > 3 && meaningOf(word)?.field === "thickness");
  return {
    sizes: clauses
      .filter((clause) => !isOfThickness(clause))
      .map(unitIn)
      .find(Boolean),
    thickness: clauses
      .filter((clause) => isOfThickness(clause) && !/\d/.test(clause))
      .map(unitIn)
      .find(Boolean),
  };
}

function unitIn(clause: string): LengthUnit | undefined {
  const words = plainWords(clause);
  const bracketed = [...clause.matchAll(/[([（] ?([^()[\]）]+?) ?[)\]）]/g)].map(([, word]) => word);
  const stated = words.filter((word, i) => {
    const isLast = i === words.length - 1;
    // "in" is mostly the preposition, and "3 mm" is a size.
    if (word === "in" && !isLast) return false;
    const standsAlone = isLast && !/\d ?\p{L}+\P{L}*$/u.test(clause.slice(-40));
    return BEFORE_UNIT.test(words[i - 1] ?? "") || (standsAlone && /^(mm|cm|inch|inches)$/.test(word));
  });
  const unit = [...bracketed.filter((word) => word !== "M"), ...stated].map(unitNamed).find(Boolean);
  return (
    unit ??
    (/\b(units?|sizes|dimensions)\W+imperial\b|\bimperial (units|sizes|cut)|\(imperial\)/i.test(clause)
      ? "in"
      : undefined)
  );
}

/** Whether marks on some of the sizes, or fractions such as `23 5/8`, show that the bare ones are inches too. */
export function showsInches(sizes: Cell[], thicknesses: string[]): "throughout" | "in doubt" | undefined {
  if (sizes.every(({ text, asFraction }) => !asFraction && /^[\d.,]*$/.test(text))) return undefined;
  const measures = sizes.map((cell) => ({ ...splitMeasure(cell.text), cell }));
  const bare = measures.filter(({ suffix }) => !suffix);
  const units = new Set(measures.map(({ suffix }) => unitNamed(suffix)));
  const hasFraction = bare.some(({ cell, digits }) => cell.asFraction ?? isInchFraction(digits));
  if (!(hasFraction || units.has("in") || units.has("ft"))) return undefined;
  const isMetric = units.has("mm") || units.has("cm") || units.has("m");
  if (bare.length === 0) {
    // Beside sizes in inches, a thickness of 0.125 is in inches, and one of 3 may be anything.
    const plain = thicknesses.filter((text) => /^\d*[.,]?\d+$/.test(text));
    if (isMetric || plain.length === 0) return undefined;
    return plain.every((text) => /^0?[.,]/.test(text)) ? "throughout" : "in doubt";
  }
  return isMetric || bare.some(({ digits }) => parseInt(digits) > MOST_INCHES && !digits.includes("/"))
    ? "in doubt"
    : "throughout";
}

/** Whether plain sizes look like metres or inches: all small, and not all whole as those of a puzzle are. */
export function areTiny(sizes: Cell[]): boolean {
  const numbers = sizes.map(({ text }) => Number(text.replace(",", ".")));
  const hasDecimals = sizes.some(({ text }) => /[.,]\d\d?$/.test(text));
  return hasDecimals && numbers.every((number) => number < LEAST_MILLIMETRES);
}

/** Whether plain sizes may be in inches as the thicknesses are. Many shops cut metric parts from plate in inches. */
export function mayBeInches(sizes: Cell[], thicknesses: string[]): boolean {
  const isInches = ({ suffix, digits }: Measure): boolean =>
    unitNamed(suffix) === "in" || (!suffix && isInchFraction(digits));
  return (
    sizes.length > 0 &&
    sizes.every(({ text }) => Number(text) <= MOST_INCHES) &&
    thicknesses.map(splitMeasure).some(isInches)
  );
}
