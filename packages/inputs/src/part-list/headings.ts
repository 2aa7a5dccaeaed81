/** What the words of one heading mean. */
import { nearestWord } from "@lamiera/model";
import { unitNamed, type LengthUnit } from "../lengths/length";
import { FIELD_OF_HEADING, PIECES, plainWords, STOCK_FIELDS, UNRELATED, type Field } from "./vocabulary";

export interface Meaning {
  field: Field;
  rank: number;
  /** It gives way to a plainer heading of the same field. */
  weak: boolean;
  unit?: LengthUnit;
  /** It has this meaning only for stock, as "sheet width" has. */
  ofStock?: boolean;
}

/** Words that may follow a heading without changing what it means. */
const IDLE_WORDS = /^(in|en|em|x|y|deg|degrees|n|yes|no|s)$/;

/** What CAD and ERP systems put round a heading: "Bounding Box Length", "Item Qty", "Lunghezza sviluppo". */
const PART_WORDS =
  /^(part|item|piece|component|panel|pezzo|teil|pieza|peca|parca|de|del|della|di|do|da|du|la|of)$/;
const MEASURE_WORDS = new RegExp(
  "^(bounding|box|bbox|flat|pattern|extents?|blank|unfolded|developed|metal|plate|material|sw|cut|cutting|final|" +
    "finished|overall|net|raw|rough|total|tot|unit|order|ordered|required|req|reqd|sviluppo|taglio|totale|lamiera|" +
    "zuschnitt|abwicklung|gesamt|blech|corte|chapa|tole|blachy|sac)$",
);
const STOCK_WORDS = /^(sheets?|coil|stock|remnant|offcut|available|tafel|foglio)$/;

const METAL_FIELDS: Field[] = ["material", "grade", "thickness", "gauge"];
const SHAPE_FIELDS: Field[] = ["width", "height", "length", "size"];
const QUALIFIED_FIELDS: Field[] = [...METAL_FIELDS, ...SHAPE_FIELDS, "quantity"];

export function meaningOf(heading: string): Meaning | undefined {
  if (/\p{Sc}/u.test(heading)) return undefined;
  const words = plainWords(heading);
  const plain = plainMeaning(words);
  if (plain) return { ...plain, ofStock: STOCK_FIELDS.includes(plain.field) };
  if (words.length === 1 && STOCK_WORDS.test(words[0]))
    return { field: "id", rank: 1, weak: true, ofStock: true };

  const isSheetMetal = words.includes("sheet") && words.includes("metal");
  const owners = words.filter((word) => !PART_WORDS.test(word) && !STOCK_WORDS.test(word));
  const measured = plainMeaning(owners.filter((word) => !MEASURE_WORDS.test(word)));
  const meaning = measured && QUALIFIED_FIELDS.includes(measured.field) ? measured : plainMeaning(owners);
  if (!meaning || !(meaning.field === "id" || QUALIFIED_FIELDS.includes(meaning.field))) return undefined;
  const ofStock =
    !isSheetMetal && !METAL_FIELDS.includes(meaning.field) && words.some((word) => STOCK_WORDS.test(word));
  return { ...meaning, rank: meaning.rank + 0.5, weak: true, ofStock };
}

function plainMeaning(words: string[]): Meaning | undefined {
  for (let count = words.length; count > 0; count--) {
    const known = FIELD_OF_HEADING.get(words.slice(0, count).join("").replace(/["”]/g, "?"));
    if (!known) continue;
    const rest = words.slice(count);
    if (!rest.every((word) => unitNamed(word) ?? (IDLE_WORDS.test(word) || PIECES.test(word)))) continue;
    // "Drawing no" is a number, not a file. In "width in mm" the last word is the unit.
    if (known.field === "drawing" && rest.length > 0) return undefined;
    return { ...known, unit: rest.map(unitNamed).findLast(Boolean) };
  }
  return undefined;
}

/** The field that an unknown heading misspells, or has as one of its words. */
export function resembledField(words: string[]): Field | undefined {
  const whole = words.join("");
  if (UNRELATED.test(whole)) return undefined;
  const headings = [...FIELD_OF_HEADING].filter(
    ([, { field, rank, weak }]) => field !== "id" && rank < 2 && !weak,
  );
  const names = headings.map(([name]) => name).filter((name) => name.length > 2);
  const close = names.filter((name) => name[0] === whole[0] && Math.abs(name.length - whole.length) <= 2);
  const near = nearestWord(whole, close);
  const sharesLetters =
    near && [...near].filter((letter) => !whole.includes(letter)).length <= near.length / 5;
  const name = sharesLetters ? near : names.find((known) => words.includes(known));
  return FIELD_OF_HEADING.get(name ?? "")?.field;
}
