import { guillotineOf, partArea, partBounds, type Job, type Part } from "@lamiera/model";
import { digest } from "../queue/task";

/** Copies of one instance in two formats differ beyond this many digits. */
const DIGITS = 5;

const rounded = (value: number): number => Number(value.toPrecision(DIGITS));

/**
 * Tells an instance by what it asks for, whatever its name, its format and the order of its parts. Any change to a
 * size, a quantity or a rule changes it. A coil's width is left out, since published copies differ slightly in it.
 */
export function fingerprint(job: Job): string {
  const copies = new Map<string, number[]>();
  for (const part of job.parts) {
    const design = textOf({ ...part, ...measuresOf(part) }, [
      "quantity",
      "optionalQuantity",
      "outline",
      "holes",
    ]);
    const [compulsory, optional] = copies.get(design) ?? [0, 0];
    copies.set(design, [compulsory + part.quantity, optional + part.optionalQuantity]);
  }
  const coils = job.process === "laser" ? (job.coils ?? []) : [];
  const stock = [
    ...(job.sheets ?? []).map((sheet) => textOf(sheet)),
    ...coils.map((coil) => textOf(coil, ["width"])),
  ];
  const parts = [...copies].map(([design, counts]) => design + counts.join()).sort();
  const guillotine = job.process === "punching" && guillotineOf(job);
  return digest([
    job.process,
    job.spacing,
    job.edgeMargin,
    stock.sort(),
    parts,
    ...(guillotine ? [guillotine] : []),
  ]).slice(0, 12);
}

function measuresOf(part: Part): object {
  const rotations = part.rotations === "any" ? "any" : part.rotations.toSorted((a, b) => a - b);
  if ("width" in part) return { rotations };
  const { width, height } = partBounds(part);
  return { rotations, measures: [width, height, partArea(part)].map(rounded) };
}

/** The fields that hold a rule, in the order of their names. Those at rest are left out, as later ones will be. */
function textOf(fields: object, without: string[] = []): string {
  const atRest = (value: unknown): boolean =>
    value === undefined || value === false || (Array.isArray(value) && value.length === 0);
  const kept = Object.entries(fields).filter(
    ([name, value]) => !["id", "drawing", ...without].includes(name) && !atRest(value),
  );
  return JSON.stringify(kept.sort(([a], [b]) => (a < b ? -1 : 1)));
}
