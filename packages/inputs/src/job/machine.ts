/** The shear's and the cutting table's settings, from options, the job and the shop, in that order. */
import { InputError, type Cutting, type Guillotine, type JobInput, type Process } from "@lamiera/model";
import type { ReadOptions } from "../types";
import { defined, type Settings } from "./portion";

function guillotineOptions({ stages, maxCut, minWidth }: ReadOptions): Guillotine {
  return defined({ stages, maxCut, minWidth });
}

function cuttingOptions(options: ReadOptions): Cutting {
  const { dialect, leadIn, leadOut, feed, pierceTime, microJoint, marks } = options;
  return defined({ dialect, leadIn, leadOut, feed, pierceTime, microJoint, marks });
}

const hasKeys = (object: object): boolean => Object.keys(object).length > 0;

/** Whether the options or the job ask for a guillotine; undefined if neither says. */
export function asksGuillotine(job: Settings, options: ReadOptions): boolean | undefined {
  if (options.guillotine !== undefined) return options.guillotine;
  return hasKeys(guillotineOptions(options)) || (job.guillotine === undefined ? undefined : !!job.guillotine);
}

/** A kerf alone says nothing, since saws have one too. */
export function asksCutting(job: Settings, options: ReadOptions): boolean {
  return job.cutting !== undefined || hasKeys(cuttingOptions(options));
}

/** The job with its machine's settings. Those that the shop has for its other process are passed over. */
export function withMachine(job: JobInput, options: ReadOptions, shop: Settings, process: Process): JobInput {
  const isSheared = asksGuillotine(job, options) ?? (process === "punching" && Boolean(shop.guillotine));
  const kerf = defined({ kerf: options.kerf });
  const cutting = { ...cuttingOptions(options), ...(!isSheared && kerf) };
  if (process === "punching" && hasKeys(cutting)) {
    const [name] = Object.keys(cutting);
    const other = name === "kerf" ? "--guillotine for a saw, or " : "";
    throw new InputError({
      cause: `the setting ${name} is for cutting by laser or plasma, and this is a punching job`,
      remedy: `Leave it out, or pass ${other}--process laser`,
    });
  }
  const settled = { ...job };
  if (isSheared) {
    const layers = [shop.guillotine, job.guillotine, guillotineOptions(options), kerf];
    const rules = layers.reduce<Guillotine>((all, one) => ({ ...all, ...(one === true ? {} : one) }), {});
    settled.guillotine = hasKeys(rules) ? rules : true;
  } else if (job.guillotine) delete settled.guillotine;
  if (process === "laser" && shop.cutting) settled.cutting = { ...shop.cutting, ...job.cutting };
  return withCutting(settled, cutting);
}

/** The job with these settings in place of its own, and of its metals' own. */
export function withCutting<J extends Pick<JobInput, "cutting" | "metals">>(job: J, cutting: Cutting): J {
  if (!hasKeys(cutting)) return job;
  const metals = job.metals?.map((metal) =>
    metal.cutting ? { ...metal, cutting: { ...metal.cutting, ...cutting } } : metal,
  );
  return { ...job, cutting: { ...job.cutting, ...cutting }, ...(metals && { metals }) };
}
