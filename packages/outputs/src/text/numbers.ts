import type { Units } from "@lamiera/model";

/** A number for a machine: rounded, never in exponent form, never `-0`. */
export function decimal(value: number, digits = 5): string {
  if (Number.isSafeInteger(value)) return String(value);
  const scale = 10 ** digits;
  // Rounding by arithmetic is several times quicker, and as good while the scaled value is a whole double.
  const quick = Math.abs(value) * scale < Number.MAX_SAFE_INTEGER;
  const text = String(quick ? Math.round(value * scale) / scale : Number(value.toFixed(digits)));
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
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** With commas between its thousands. */
export function grouped(value: number, digits = 0): string {
  return value.toFixed(digits).replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Three figures at least, so that a washer weighs something. */
function measured(value: number, unit: string): string {
  return `${grouped(value, value >= 100 || value === 0 ? 0 : value >= 10 ? 1 : value >= 1 ? 2 : 3)} ${unit}`;
}

const POUND_IN_KG = 0.45359237;

export function weightText(kilograms: number, units: Units): string {
  return units === "in" ? measured(kilograms / POUND_IN_KG, "lb") : measured(kilograms, "kg");
}

/** How far a beam or a coil runs, in metres or feet. */
export function runText(length: number, units: Units): string {
  return units === "in" ? measured(length / 12, "ft") : measured(length / 1000, "m");
}

/** In the currency of the job's prices, whatever that is. */
export function moneyText(amount: number): string {
  return grouped(amount, amount > 0 && amount < 0.1 ? 3 : 2);
}

export function durationText(seconds: number): string {
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const [whole, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  if (whole < 600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  if (minutes < 60) return `${minutes} min`;
  return `${grouped(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

/** The local day, as in 2026-03-09. */
export function dateText(date: Date): string {
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 10);
}
