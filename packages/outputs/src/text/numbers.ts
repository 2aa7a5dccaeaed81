import type { Units } from "@lamiera/model";

/** A number for a machine: rounded, never in exponent form, never `-0`. */
export function decimal(value: number, digits = 5): string {
  const text = String(Number(value.toFixed(digits)));
  return text.includes("e") ? value.toFixed(digits) : text;
}

/** A length for a person, without its unit. */
export function lengthText(value: number, units: Units): string {
  return decimal(value, (units === "in" ? 3 : 1) + (Math.abs(value) < 100 ? 1 : 0));
}

export function sizeText({ width, height }: { width: number; height: number }, units: Units): string {
  return `${lengthText(width, units)} × ${lengthText(height, units)} ${units}`;
}

/** In square metres or square feet, unless that would round it away. */
export function areaText(area: number, units: Units): string {
  const [size, name] = units === "in" ? [144, "ft²"] : [1e6, "m²"];
  return area >= size / 10 ? `${(area / size).toFixed(2)} ${name}` : `${decimal(area, 1)} ${units}²`;
}

export function percentText(fraction: number): string {
  return `${(100 * fraction).toFixed(1)}%`;
}

export function countText(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}
