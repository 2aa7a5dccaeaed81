import { checkOptions, OptionError } from "@lamiera/engine";
import { InputError, LASER_METHODS, PUNCHING_METHODS, type MethodName, type Process } from "@lamiera/model";
import { searchOptionsOf, type SearchOptions } from "../options/search";
import type { BenchFlags } from "./flags";
import type { Instance } from "./instances";

/** One solve to be made. */
export interface Trial {
  instance: Instance;
  method: MethodName;
  seed: number;
  options: SearchOptions;
}

export interface Experiment {
  methods: MethodName[];
  baseline?: MethodName;
  seeds: number[];
  trials: Trial[];
}

const METHODS: Record<Process, readonly MethodName[]> = { punching: PUNCHING_METHODS, laser: LASER_METHODS };

/** Every instance with every seed, and with each of the methods that is one of its process. */
export function designExperiment(instances: Instance[], flags: BenchFlags): Experiment {
  const asked = flags.method ?? ["auto"];
  const methods = flags.baseline && !asked.includes(flags.baseline) ? [flags.baseline, ...asked] : asked;
  const seeds = seedsOf(flags);
  const processes = [...new Set(instances.map(({ job }) => job.process))];
  const options = optionsByMethod(methods, processes, searchOptionsOf(flags));
  const trials = instances.flatMap((instance) =>
    methods
      .filter((method) => METHODS[instance.job.process].includes(method))
      .flatMap((method) =>
        seeds.map((seed) => ({ instance, method, seed, options: { ...options.get(method), seed } })),
      ),
  );
  const rivals = methods.filter((method) => METHODS.punching.includes(method));
  return { methods, baseline: flags.baseline ?? (rivals.length > 1 ? rivals[0] : undefined), seeds, trials };
}

function seedsOf({ seed, seeds = 1 }: BenchFlags): number[] {
  if (typeof seeds === "number") return Array.from({ length: seeds }, (_, i) => (seed ?? 1) + i);
  if (seed === undefined) return seeds;
  throw new InputError({
    place: "--seed",
    cause: "--seeds lists the seeds already",
    remedy: "Leave one out",
  });
}

/** Each method gets the options that it has. A method or an option that would go unused is refused. */
function optionsByMethod(
  methods: MethodName[],
  processes: Process[],
  given: SearchOptions,
): Map<MethodName, SearchOptions> {
  const byMethod = new Map<MethodName, SearchOptions>();
  if (processes.length === 0) return byMethod;
  const processOf = (method: MethodName): Process =>
    processes.find((process) => METHODS[process].includes(method)) ?? processes[0];
  for (const method of methods) {
    checkOptions({ method }, processOf(method));
    byMethod.set(method, { method });
  }
  for (const [name, value] of Object.entries(given).filter(([option]) => option !== "method")) {
    const refusals = methods.flatMap((method) => {
      try {
        checkOptions({ method, [name]: value }, processOf(method));
        byMethod.set(method, { ...byMethod.get(method), [name]: value });
        return [];
      } catch (error) {
        if (error instanceof OptionError) return [error];
        throw error;
      }
    });
    if (refusals.length === methods.length) throw refusals[0];
  }
  return byMethod;
}
