/** The engine's messages name sheets by number and settings by flag. The screen has letters and fields. */
import { layoutLetter, repeatsOf, type Layout } from "@lamiera/model";

/** What stands in double quotes after "part" is the user's, and stays as it is. */
const NAME = /([Pp]art "(?:[^"\\]|\\.)*")/;

export function outsideNames(message: string, reword: (text: string) => string): string {
  return message
    .split(NAME)
    .map((text, index) => (index % 2 ? text : reword(text)))
    .join("");
}

export function byLetter(layouts: readonly Layout[]): (message: string) => string {
  const letters = new Map(
    repeatsOf(layouts).flatMap(({ numbers }, index) =>
      numbers.map((number) => [number, layoutLetter(index)]),
    ),
  );
  const lettered = (whole: string, word: string, number: string): string =>
    letters.has(Number(number)) ? `${word} ${letters.get(Number(number))}` : whole;
  return (message) => outsideNames(message, (text) => text.replace(/\b([Ll]ayout) (\d+)/g, lettered));
}

/** The paperwork's remnant is the studio's offcut. Only for titles that begin with our own words. */
export function asOffcut(title: string): string {
  return title.replace(/^(Of it, |Net of )?([Rr])emnant/, (_, before = "", initial: string) =>
    before === "Of it, " ? "Kept as offcut" : `${before}${initial === "R" ? "O" : "o"}ffcut`,
  );
}

const FIELDS: [flag: RegExp, field: string][] = [
  [/^option resume: /, ""],
  [/(Give|give) --no-marks/g, "turn “Trace marks” off"],
  [/, or "feed" in the \w+'s "cutting"/g, ""],
  [/ in "cutting"/g, ""],
  [/with --kerf given/g, "with the kerf set"],
  [/--kerf/g, "the kerf"],
  [/--feed in in /g, "the feed in inches "],
  [/--feed/g, "the feed"],
  [/an --edge-margin/g, "an edge margin"],
  [/--spacing(?= \d)/g, "a spacing of"],
  [/--spacing/g, "spacing"],
  [/"markPower"/g, "“Mark power”"],
  [/"markOn"/g, "“Mark on”"],
  [/"power"/g, "“Power”"],
  [/"on"/g, "“Beam on”"],
];

export function inShopWords(message: string): string {
  const reworded = outsideNames(message, (text) =>
    FIELDS.reduce((sum, [flag, field]) => sum.replace(flag, field), text).replace(". turn “", ". Turn “"),
  );
  return reworded.charAt(0).toUpperCase() + reworded.slice(1);
}
