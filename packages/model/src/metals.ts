import { densityOf } from "./densities";
import type { Job, Metal, MetalRules, Part, Stock } from "./job";
import { groupBy } from "./lists";
import { oncePer } from "./once-per";
import type { Layout } from "./plan";
import { stocksOf } from "./stock";
import { MILLIMETRES, type Units } from "./units";

/** The share of a job that is of one metal. */
export interface MetalJob<J extends Job = Job> {
  metal: Metal;
  /** The metal's parts and the stock that they may go on, which may be none, with the metal's own rules. */
  job: J;
}

/** Thicknesses agree to this many digits, since one may have been converted from inches. */
const THICKNESS_DIGITS = 6;

const nameOf = ({ material }: Metal): string | undefined => material?.trim().toLowerCase() || undefined;
const gaugeOf = ({ thickness }: Metal): string | undefined =>
  thickness ? thickness.toPrecision(THICKNESS_DIGITS) : undefined;

/** Equal for equal metals, whatever the case and outer spaces of their names. */
export function metalKey(metal: Metal): string {
  return JSON.stringify([nameOf(metal), gaugeOf(metal)]);
}

/** Whether the two agree in all that both say. */
export function metalsMatch(a: Metal, b: Metal): boolean {
  return [nameOf, gaugeOf].every((field) => !field(a) || !field(b) || field(a) === field(b));
}

/** What the first says, completed by the others. Nothing else is copied. */
export function metalOf(...sources: Metal[]): Metal {
  const material = sources.find(nameOf)?.material?.trim();
  const thickness = sources.find(gaugeOf)?.thickness;
  return { ...(material && { material }), ...(thickness && { thickness }) };
}

/** Such as `S235 2 mm`. Empty if nothing is known. */
export function metalName({ material, thickness }: Metal, units: Units): string {
  return [material, thickness && `${Number(thickness.toPrecision(THICKNESS_DIGITS))} ${units}`]
    .filter(Boolean)
    .join(" ");
}

/** The entries of `metals` that hold for a metal, as one. An entry that says more overrides one that says less. */
export function rulesOf({ metals = [] }: Pick<Job, "metals">, metal: Metal): MetalRules {
  const rank = (entry: Metal): number => (nameOf(entry) ? 2 : 0) + (gaugeOf(entry) ? 1 : 0);
  const holding = metals.filter((entry) => metalKey(metalOf(entry, metal)) === metalKey(metal));
  const rules: MetalRules = {};
  for (const entry of holding.sort((a, b) => rank(a) - rank(b))) {
    const given = Object.entries(entry).filter(([, value]) => value !== undefined);
    const cutting = entry.cutting && { cutting: { ...rules.cutting, ...entry.cutting } };
    Object.assign(rules, Object.fromEntries(given), cutting);
  }
  return { ...rules, density: rules.density ?? densityOf(metal.material ?? "") };
}

/** In kg. Undefined unless the metal's thickness and density are known. */
export function weightOf(job: Pick<Job, "metals" | "units">, metal: Metal, area: number): number | undefined {
  const { density } = rulesOf(job, metal);
  if (!density || !metal.thickness) return undefined;
  return density * area * metal.thickness * (MILLIMETRES[job.units] / 1000) ** 3;
}

const splitOf = oncePer((job: Job): { all: MetalJob[]; byPart: Map<string, MetalJob> } => {
  const parts: Part[] = job.parts;
  const said = [...groupBy(parts, metalKey)].map(([key, [part]]) => [key, completed(job, part)] as const);
  const metals = new Map(said);
  const metalOfPart = (part: Part): Metal => metals.get(metalKey(part)) ?? {};
  const all = [...groupBy(parts, (part) => metalKey(metalOfPart(part))).values()].map((own) => {
    const metal = metalOfPart(own[0]);
    return { metal, job: narrowed(job, metal, own) };
  });
  return { all, byPart: new Map(all.flatMap((share) => share.job.parts.map(({ id }) => [id, share]))) };
});

/** The job a metal at a time, in the order of the parts. Solvers and the objective know only such jobs. */
export function metalJobs<J extends Job>(job: J): MetalJob<J>[] {
  return splitOf(job).all as MetalJob<J>[];
}

export function metalJobOfPart<J extends Job>(job: J, id: string | undefined): MetalJob<J> {
  const { all, byPart } = splitOf(job);
  return (byPart.get(id ?? "") ?? all[0]) as MetalJob<J>;
}

/** A layout is of the metal of its parts. */
export function metalJobOfLayout<J extends Job>(job: J, { placements }: Layout): MetalJob<J> {
  return metalJobOfPart(job, placements.at(0)?.part);
}

/** What a part leaves unsaid is what its stock says, where all of that agrees. */
function completed(job: Job, part: Metal): Metal {
  const stocks = stocksOf(job).filter((stock) => metalsMatch(stock, part));
  const agreed = (field: typeof nameOf): Metal => (new Set(stocks.map(field)).size === 1 ? stocks[0] : {});
  return metalOf(part, { material: agreed(nameOf).material, thickness: agreed(gaugeOf).thickness });
}

function narrowed(job: Job, metal: Metal, parts: Part[]): Job {
  const { spacing = job.spacing, edgeMargin = job.edgeMargin, cutting } = rulesOf(job, metal);
  const own = <S extends Stock>(stocks: S[] = []): S[] =>
    stocks.flatMap((stock) => (metalsMatch(stock, metal) ? { ...stock, ...metalOf(metal, stock) } : []));
  const shared = { ...job, spacing, edgeMargin, parts };
  if (job.process === "punching") {
    const sheets = own(job.sheets).map((sheet) => {
      const { safetyMargin, safetyThicknesses = 0, thickness = 0 } = sheet;
      return {
        ...sheet,
        safetyMargin: Math.max(safetyMargin, Number((safetyThicknesses * thickness).toFixed(9))),
      };
    });
    return { ...shared, sheets } as Job;
  }
  const [sheets, coils] = [own(job.sheets), own(job.coils).filter(({ quantity }) => quantity !== 0)];
  return {
    ...shared,
    sheets: coils.length > 0 && sheets.length === 0 ? undefined : sheets,
    coils: coils.length > 0 ? coils : undefined,
    cutting: cutting ? { ...job.cutting, ...cutting } : job.cutting,
  } as Job;
}
