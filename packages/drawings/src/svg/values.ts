import {
  compose,
  DEGREES_PER_RADIAN,
  IDENTITY,
  rotation,
  scaling,
  translation,
  type Matrix,
} from "@lamiera/geometry";
import { InputError } from "@lamiera/model";
import { quoted } from "../text";

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const MEASURE = new RegExp(`^(${NUMBER})\\s*([a-z]*|%)$`, "i");
const LIST_ITEM = new RegExp(`(${NUMBER})(px|deg)?|[^\\s,]`, "gi");

export const MILLIMETRES_PER_UNIT = new Map([
  ["mm", 1],
  ["cm", 10],
  ["q", 0.25],
  ["in", 25.4],
  ["pt", 25.4 / 72],
  ["pc", 25.4 / 6],
]);

/** An error whose place the caller fills in. */
export function badValue(text: string, wanted: string): never {
  throw new InputError({
    cause: `${quoted(text)} is not ${wanted}`,
    remedy: "Correct it, or export the drawing again",
  });
}

export function measureOf(text: string): { value: number; unit: string } {
  const [, digits, unit = ""] = MEASURE.exec(text.trim()) ?? [];
  return Number.isFinite(Number(digits))
    ? { value: Number(digits), unit: unit.toLowerCase() }
    : badValue(text, "a length");
}

/** In user units, of which there are `dpi` to the inch. A percentage is of `whole`. */
export function lengthOf(text: string, dpi: number, whole: number): number {
  const { value, unit } = measureOf(text);
  const millimetres = MILLIMETRES_PER_UNIT.get(unit);
  if (millimetres) return (value * millimetres * dpi) / 25.4;
  if (unit === "" || unit === "px") return value;
  return unit === "%" ? (value * whole) / 100 : badValue(text, "a length in mm, cm, in, pt, pc or px");
}

export function numbersOf(text: string): number[] {
  const numbers = Array.from(text.matchAll(LIST_ITEM), ([, digits]) => Number(digits));
  return numbers.every(Number.isFinite) ? numbers : badValue(text, "a list of numbers");
}

export function transformOf(text: string): Matrix {
  let matrix = IDENTITY;
  if (text.trim() === "none") return matrix;
  for (const call of text.split(")")) {
    if (/^[\s,]*$/.test(call)) continue;
    const [name, values = ""] = call.split("(");
    const step = stepOf(name.replace(/[\s,]/g, ""), numbersOf(values));
    matrix = compose(matrix, step ?? badValue(text, "a transform"));
  }
  return matrix;
}

function stepOf(name: string, values: number[]): Matrix | undefined {
  const [a, b, c, d, e, f] = values;
  switch (`${name} ${values.length}`) {
    case "matrix 6":
      return [a, b, c, d, e, f];
    case "translate 1":
    case "translate 2":
      return translation(a, b ?? 0);
    case "translateX 1":
      return translation(a, 0);
    case "translateY 1":
      return translation(0, a);
    case "scaleX 1":
      return scaling(a, 1);
    case "scaleY 1":
      return scaling(1, a);
    case "scale 1":
    case "scale 2":
      return scaling(a, b);
    case "rotate 1":
      return rotation(a);
    case "rotate 3":
      return compose(translation(b, c), rotation(a), translation(-b, -c));
    case "skewX 1":
      return [1, 0, Math.tan(a / DEGREES_PER_RADIAN), 1, 0, 0];
    case "skewY 1":
      return [1, Math.tan(a / DEGREES_PER_RADIAN), 0, 1, 0, 0];
    default:
      return undefined;
  }
}
