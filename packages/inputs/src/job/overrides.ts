/** Lays the options over the job, and the job over the shop's defaults. */
import {
  InputError,
  processOf,
  rulesOf,
  type JobInput,
  type MetalRules,
  type PartInput,
  type Process,
  type SheetInput,
} from "@lamiera/model";
import type { ReadOptions } from "../types";
import { asksCutting, asksGuillotine, withMachine } from "./machine";
import { checkListedThickness, partsWithMetal, stockWithMetal, valuesOf } from "./metal-options";
import { defined, type Listed, type Rack, type Settings } from "./portion";
import { allOf, sortRack, type Stocks } from "./rack";

/** What comes with the job from other files. */
export interface Surroundings {
  shop: Settings;
  /** The rack of the option `stock`. */
  rack?: Rack<SheetInput>;
  /** The rows of stock in part lists. */
  listedRacks: Rack<SheetInput>[];
  listed: Listed;
  warn: (message: string) => void;
}

const stocksOf = ({ sheets = [], coils = [] }: Partial<Stocks>): Stocks => ({ sheets, coils });
const hasStock = (stocks: Partial<Stocks>): boolean => allOf(stocksOf(stocks)).length > 0;
const orNone = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

export function withOverrides(input: JobInput, options: ReadOptions, around: Surroundings): JobInput {
  const { shop, listed, warn } = around;
  const { rotations, quantity, mirror, sameGrain } = options;
  const parts = partsWithMetal(input.parts, options, warn).map((part) => ({
    ...defined(options.precedence === "hard" ? hardened(part) : part),
    ...defined({ rotations, quantity, mirror, sameGrain }),
  }));
  const { own: chosen, racks, idleStock } = chooseStock(input, options, around);
  const own = {
    sheets: stockWithMetal(chosen.sheets, allOf(chosen), parts, options, listed),
    coils: stockWithMetal(chosen.coils, allOf(chosen), parts, options, listed),
  };
  if (racks.length === 0) checkListedThickness(allOf(own), parts, listed);
  const rack = { sheets: racks.flatMap(({ sheets }) => sheets), coils: racks.flatMap(({ coils }) => coils) };
  const process = processFor({ ...input, ...own, parts }, options, shop, rack);
  const sorted = racks.length > 0 ? sortRack({ own, rack }, parts, process, warn) : undefined;
  const { sheets, coils } = withSafetyMargin(
    sorted?.used ?? own,
    options.safetyMargin ?? listed.safetyMargin,
    process,
  );

  const metals = [shop, input, ...racks].flatMap((source) => ("metals" in source && source.metals) || []);
  if (around.rack) warnOfReplacedPrices([...(shop.metals ?? []), ...(input.metals ?? [])], around.rack, warn);
  const job = withMachine(
    defined({
      ...input,
      ...generalRules(shop),
      ...generalRules(input),
      ...generalRules(options),
      sheets: orNone(sheets),
      coils: orNone(coils),
      idleStock: sorted
        ? defined({ sheets: orNone(sorted.idle.sheets), coils: orNone(sorted.idle.coils) })
        : idleStock,
      metals: orNone(withoutOverridden(metals, options, warn)),
      parts,
    }),
    options,
    shop,
    process,
  );
  return options.process || processOf(job) !== process ? { ...job, process } : job;
}

function generalRules({ spacing, edgeMargin, minRemnant, setupShare }: Settings | ReadOptions): Settings {
  return defined({ spacing, edgeMargin, minRemnant, setupShare });
}

/** The options' stock replaces the job's, which replaces the shop's. A rack of offcuts alone replaces nothing. */
function chooseStock(
  input: JobInput,
  options: ReadOptions,
  { shop, rack, listedRacks, warn }: Surroundings,
): { own: Stocks; racks: Stocks[]; idleStock?: JobInput["idleStock"] } {
  const given = rack ? [rack] : [];
  const job = stocksOf(input);
  const onlyOffcuts = (stocks: Stocks): boolean =>
    stocks.coils.length === 0 && stocks.sheets.every(({ remnant }) => remnant);
  if (hasStock(options) || !given.every(onlyOffcuts)) {
    const own = likeTheJobs(stocksOf(options), job, input);
    const flag = options.sheets?.length ? "--sheet" : hasStock(options) ? "--coil" : "--stock";
    const hasDefects = ({ defects }: SheetInput): boolean => Boolean(defects?.length);
    if (job.sheets.some(hasDefects) && ![own, ...given].some(({ sheets }) => sheets.some(hasDefects)))
      warn(
        `${flag} replaces the job's sheets, and drops their clamps and defects; to keep them, change the sheets in the job`,
      );
    if (listedRacks.length > 0) warn(`${flag} replaces the stock in the part list`);
    return { own, racks: given };
  }
  const racks: Stocks[] = [...listedRacks, ...given];
  if (!hasStock(job) && listedRacks.every(onlyOffcuts) && hasStock(shop)) racks.unshift(stocksOf(shop));
  if (racks.length === 0) return { own: job, racks, idleStock: input.idleStock };
  // A resumed plan has the rack's offcuts in its job already.
  const again = new Set(
    racks.flatMap(({ sheets }) => sheets.map(({ id }, index) => String(id ?? `R${index + 1}`))),
  );
  const others = ({ sheets, coils }: Stocks): Stocks => ({
    sheets: sheets.filter(({ id, remnant }) => !(remnant && again.has(String(id)))),
    coils,
  });
  return { own: others(job), racks: [others(stocksOf(input.idleStock ?? {})), ...racks] };
}

/** Stock of another size is still the same metal, and must keep its safety margin. */
function likeTheJobs({ sheets, coils }: Stocks, job: Stocks, { parts, process }: JobInput): Stocks {
  const most = (values: (number | undefined)[]): number | undefined =>
    values.some((value) => value !== undefined) ? Math.max(...values.map((value) => value ?? 0)) : undefined;
  const [material, other] = valuesOf(allOf(job), "material");
  const metal = defined({
    material: other || parts.some((part) => part.material) ? undefined : (material as string | undefined),
    thickness: parts.every((part) => part.thickness)
      ? undefined
      : most(allOf(job).map(({ thickness }) => thickness)),
  });
  const margins = defined({
    safetyMargin: most(job.sheets.map(({ safetyMargin }) => safetyMargin)),
    safetyThicknesses: most(job.sheets.map(({ safetyThicknesses }) => safetyThicknesses)),
  });
  return {
    sheets: sheets.map((sheet) => ({ ...metal, ...(process !== "laser" && margins), ...defined(sheet) })),
    coils: coils.map((coil) => ({ ...metal, ...defined(coil) })),
  };
}

/** What the shop and the rack have for one process does not make a job of the other. */
function processFor(job: JobInput, options: ReadOptions, shop: Settings, rack: Stocks): Process {
  const stated = options.process ?? job.process;
  if (stated) return stated;
  const guillotine = asksGuillotine(job, options);
  if (guillotine) return "punching";
  if (asksCutting(job, options) || processOf({ sheets: job.sheets, coils: job.coils, parts: [] }) === "laser")
    return "laser";
  if (shop.process) return shop.process;
  if (options.kerf !== undefined && !(guillotine ?? shop.guillotine)) return "laser";
  const cannotPunch = !hasStock(job) && hasStock(rack) && rack.sheets.every(({ outline }) => outline);
  return cannotPunch ? "laser" : processOf({ parts: job.parts });
}

function withSafetyMargin(
  { sheets, coils }: Stocks,
  safetyMargin: number | undefined,
  process: Process,
): Stocks {
  if (safetyMargin && (coils.length > 0 || process === "laser")) {
    throw new InputError({
      cause: `a safety margin applies to punching only, and ${coils.length > 0 ? "a coil is cut by laser" : "this is a laser job"}`,
      remedy: "Use --spacing instead",
    });
  }
  const given = safetyMargin === undefined ? {} : { safetyMargin, safetyThicknesses: undefined };
  return { sheets: sheets.map((sheet) => defined({ ...sheet, ...given })), coils };
}

/** The list that a run leaves carries the prices that it had, which would hide a later change in the shop's file. */
function warnOfReplacedPrices(
  metals: MetalRules[],
  rack: Rack<SheetInput>,
  warn: Surroundings["warn"],
): void {
  const differing = rack.metals.filter(
    (own) =>
      own.pricePerKg !== undefined &&
      (rulesOf({ metals }, own).pricePerKg ?? own.pricePerKg) !== own.pricePerKg,
  );
  const names = valuesOf(differing, "material").join(", ");
  if (differing.length > 0)
    warn(
      `the price per kg${names && ` of ${names}`} in ${rack.file} replaces another in the shop's file or the job`,
    );
}

/** An option holds for every metal. */
function withoutOverridden(
  metals: MetalRules[],
  options: ReadOptions,
  warn: Surroundings["warn"],
): MetalRules[] {
  for (const [key, flag] of [
    ["spacing", "--spacing"],
    ["edgeMargin", "--edge-margin"],
  ] as const) {
    const given = options[key];
    if (given === undefined) continue;
    if (metals.some((metal) => (metal[key] ?? given) !== given))
      warn(`${flag} replaces the ${key} that some metals have of their own`);
    metals = metals.map((metal) => defined({ ...metal, [key]: undefined }));
  }
  return metals;
}

function hardened(part: PartInput): PartInput {
  if (part.softPrecedence === undefined) return part;
  if (part.hardPrecedence !== undefined) {
    throw new InputError({
      place: `part ${JSON.stringify(part.id)}`,
      cause: "it has a hard precedence already, so its soft one cannot be made hard",
      remedy: "Leave out --precedence hard",
    });
  }
  return { ...part, hardPrecedence: part.softPrecedence, softPrecedence: undefined };
}
