/** Which unit a list's bare numbers are in. */
import { unitNamed, type LengthUnit } from "../lengths/length";
import { isInchFraction, splitMeasure } from "../lengths/numbers";
import type { Cell } from "../table/table";
import { meaningOf } from "./headings";
import { plainWords } from "./vocabulary";

/** Words that a unit follows in a title. */
const BEFORE_UNIT =
  /^(in|en|em|w|v|в|are|units?|unita|einheit|unite|unidad|dimensions|sizes|measurements|lengths|misure|maße|单位)$/;

/** A bare number above this is no size in inches: 20 feet. */
const MOST_INCHES = 240;

/** The unit that a title or footer states: "All sizes in inches", "Cut list (cm)", "Misure in cm", "Units: mm". */
export function unitInTitles(titles: string[]): LengthUnit | undefined {
  for (const title of titles) {
    const words = plainWords(title);
    if (words.some((word) => meaningOf(word)?.field === "thickness" && word.length > 3)) continue;
    const bracketed = [...title.slice(0, 200).matchAll(/[([（] ?([^()[\]）]+?) ?[)\]）]/g)].map(
      ([, word]) => word,
    );
    const stated = words.filter((word, i) => {
      const isLast = i === words.length - 1;
      // "in" is mostly the preposition, and "3 mm" is a size.
      if (word === "in" && !isLast) return false;
      const standsAlone =
        isLast && word.length > 1 && word !== "in" && !/\d ?\p{L}+\P{L}*$/u.test(title.slice(-40));
      return BEFORE_UNIT.test(words[i - 1] ?? "") || (standsAlone && /^(mm|cm|inch|inches)$/.test(word));
    });
    const unit = [...bracketed.filter((word) => word !== "M"), ...stated].map(unitNamed).find(Boolean);
    if (unit) return unit;
  }
  return undefined;
}

/** Whether marks on some of the sizes, or fractions such as `23 5/8`, show that the bare ones are inches too. */
export function showsInches(sizes: Cell[]): "throughout" | "in doubt" | undefined {
  const measures = sizes.map((cell) => ({ ...splitMeasure(cell.text), cell }));
  const bare = measures.filter(({ suffix }) => !suffix);
  const units = new Set(measures.map(({ suffix }) => unitNamed(suffix)));
  const hasFraction = bare.some(({ cell, digits }) => cell.asFraction ?? isInchFraction(digits));
  if (bare.length === 0 || !(hasFraction || units.has("in") || units.has("ft"))) return undefined;
  const isMetric = units.has("mm") || units.has("cm") || units.has("m");
  return isMetric || bare.some(({ digits }) => parseInt(digits) > MOST_INCHES && !digits.includes("/"))
    ? "in doubt"
    : "throughout";
}
