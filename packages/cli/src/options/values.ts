/** Parsers of the values that flags take. Commander puts the flag and the text in front of their messages. */
import { nearestWord, type CoilInput, type Rotations, type SheetInput } from "@lamiera/model";
import type { OutputFormat } from "@lamiera/outputs";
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
} satisfies Record<OutputFormat, 0>) as OutputFormat[];

/** NaN unless the whole text is one finite decimal number. */
function numberOf(text: string): number {
  const value = NUMBER.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

function numberThat(accepts: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    const value = numberOf(text);
    if (accepts(value)) return value;
    throw new InvalidArgumentError(`Give ${expected}${text.includes(",") ? ", with no comma" : ""}.`);
  };
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value > 0;

export const positiveNumber = numberThat((value) => value > 0, "a number above 0");
export const distance = numberThat((value) => value >= 0, "a number, 0 or more");
export const count = numberThat(isCount, "a whole number, 1 or more");
export const wholeNumber = numberThat((value) => value === 0 || isCount(value), "a whole number, 0 or more");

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

export function formatList(text: string, earlier: OutputFormat[] = []): OutputFormat[] {
  const words = wordList(text).map(oneOf([...FORMATS, "all" as const]));
  return [...earlier, ...words.flatMap((word) => (word === "all" ? FORMATS : word))];
}

export function rotations(text: string): Rotations {
  if (text.toLowerCase() === "any") return "any";
  const angles = text.split(",").map(numberOf);
  if (!angles.some(Number.isNaN)) return angles;
  throw new InvalidArgumentError('Give angles in degrees, such as 0,180, or "any".');
}

export function sheetList(text: string, earlier: SheetInput[] = []): SheetInput[] {
  const [size, quantity, ...rest] = text.split(":");
  const [width, height, ...more] = size.split(/[x×*]/i).map(numberOf);
  const counted = quantity === undefined || isCount(numberOf(quantity));
  if (!(width > 0 && height > 0 && counted) || rest.length + more.length > 0) {
    throw new InvalidArgumentError("Give WIDTHxHEIGHT or WIDTHxHEIGHT:QUANTITY, such as 3000x1500:5.");
  }
  return [...earlier, { width, height, ...(quantity && { quantity: numberOf(quantity) }) }];
}

export function coilList(text: string, earlier: CoilInput[] = []): CoilInput[] {
  const sizes = text.split(":").map(numberOf);
  if (sizes.length > 2 || !sizes.every((size) => size > 0)) {
    throw new InvalidArgumentError("Give WIDTH or WIDTH:MAX_LENGTH, such as 1500:6000.");
  }
  const [width, maxLength] = sizes;
  return [...earlier, { width, ...(maxLength && { maxLength }) }];
}
