/** Parsers of the values that flags take. Commander puts the flag and the text in front of their messages. */
import type { FormatChoice } from "@lamiera/engine";
import { parseLength, parseRate, splitSides, type Written } from "@lamiera/inputs";
import { nearestWord, type CoilInput, type Rotations, type SheetInput } from "@lamiera/model";
import { InvalidArgumentError } from "commander";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Spelt out, so that `--help` need not load the writers. */
const FORMATS = Object.keys({
  json: 0,
  svg: 0,
  dxf: 0,
  html: 0,
  pdf: 0,
  csv: 0,
  gcode: 0,
  all: 0,
} satisfies Record<FormatChoice, 0>) as FormatChoice[];

/** NaN unless the whole text is one finite decimal number. */
function numberOf(text: string): number {
  const value = NUMBER.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function numberThat(accepts: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    const value = numberOf(text);
    return accepts(value) ? value : refuse(expected, text);
  };
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value > 0;

export const positiveNumber = numberThat((value) => value > 0, "a number above 0");
export const amount = numberThat((value) => value >= 0, "a number, 0 or more");
export const count = numberThat(isCount, "a whole number, 1 or more");
export const wholeNumber = numberThat((value) => value === 0 || isCount(value), "a whole number, 0 or more");

/** One with a unit stays text until the job's units are known. */
type Length = number | string;

/** Undefined unless it is a length above 0, or else 0 and that is `least`. */
function lengthOf(text: string, least = Number.MIN_VALUE, parse = parseLength): Length | undefined {
  const value = text.includes(",") ? undefined : parse(text, "mm");
  if (value === undefined || value < least) return undefined;
  return NUMBER.test(text.trim()) ? value : text;
}

function refuse(expected: string, text: string): never {
  throw new InvalidArgumentError(`Give ${expected}${text.includes(",") ? ", with no comma" : ""}.`);
}

export const distance = (text: string): Length =>
  lengthOf(text, 0) ?? refuse('a length, 0 or more, such as 4, 4mm or 1/4"', text);
export const size = (text: string): Length =>
  lengthOf(text) ?? refuse("a length above 0, such as 200, 20cm or 8in", text);
export const rate = (text: string): Length =>
  lengthOf(text, undefined, parseRate) ?? refuse("a rate above 0, such as 6000, 6m/min or 240ipm", text);

/** For a length that is in mm whatever the job's units. */
export function inMillimetres(parse: (text: string) => Length): (text: string) => number | undefined {
  return (text) => parseLength(String(parse(text)), "mm");
}

export function someText(text: string): string {
  return text.trim() === "" ? refuse("a name", text) : text;
}

export function folderName(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give a folder, or . for the current one.");
  return text;
}

export function wordList(text: string, earlier: string[] = []): string[] {
  const words = text.split(",").flatMap((word) => word.trim() || []);
  if (words.length === 0) throw new InvalidArgumentError("Give names separated by commas.");
  return [...earlier, ...words];
}

export function oneOf<Word extends string>(words: readonly Word[]): (text: string) => Word {
  return (text) => {
    const word = words.find((known) => known === text.toLowerCase());
    if (word) return word;
    const near = nearestWord(text, words);
    throw new InvalidArgumentError(`${near ? `Did you mean ${near}? ` : ""}Use one of ${words.join(", ")}.`);
  };
}

export function formatList(text: string, earlier: FormatChoice[] = []): FormatChoice[] {
  return [...earlier, ...wordList(text).map(oneOf(FORMATS))];
}

export function rotations(text: string): Rotations {
  if (text.toLowerCase() === "any") return "any";
  const angles = text.split(",").map(numberOf);
  if (!angles.some(Number.isNaN)) return angles;
  throw new InvalidArgumentError('Give angles in degrees, such as 0,180, or "any".');
}

export function sheetList(text: string, earlier: Written<SheetInput>[] = []): Written<SheetInput>[] {
  const [sides, quantity, ...rest] = text.split(":");
  const [width, height, ...more] = splitSides(sides).map((side) => lengthOf(side));
  const counted = quantity === undefined || isCount(numberOf(quantity));
  if (!width || !height || !counted || rest.length + more.length > 0) {
    refuse("WIDTHxHEIGHT or WIDTHxHEIGHT:QUANTITY, such as 3000x1500:5 or 120x60in", text);
  }
  return [...earlier, { width, height, ...(quantity && { quantity: numberOf(quantity) }) }];
}

export function coilList(text: string, earlier: Written<CoilInput>[] = []): Written<CoilInput>[] {
  const sizes = text.split(":").map((side) => lengthOf(side));
  const [width, maxLength] = sizes;
  if (!width || sizes.length > 2 || sizes.includes(undefined)) {
    refuse("WIDTH or WIDTH:MAX_LENGTH, such as 1500:6000 or 48in:20ft", text);
  }
  return [...earlier, { width, ...(maxLength && { maxLength }) }];
}
