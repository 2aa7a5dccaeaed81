/** One random job, solved by the engine on the calling thread, with every solution that a solver reports verified. */
import { renderPlan, verify, type SolveOptions } from "@lamiera/engine";
import {
  fixedOn,
  InputError,
  LASER_METHODS,
  metalJobOfLayout,
  metalJobs,
  partBounds,
  PUNCHING_METHODS,
  Random,
  repeatsOf,
  stocksOf,
  type Job,
  type JobInput,
  type MethodName,
  type Plan,
  type Solution,
  type Unplaced,
} from "@lamiera/model";
import { loadMethod } from "../../../packages/engine/src/methods";
import { describeViolations, planOf } from "../../../packages/engine/src/plan";
import type { Spawn } from "../../../packages/engine/src/protocol";
import { serve } from "../../../packages/engine/src/serve";
import { solveOn } from "../../../packages/engine/src/solve";
import { randomJob } from "./job";
import { randomOrder } from "./order";
import { checkResumed, randomResumption } from "./resumption";

/** Most users run `auto`. */
const AUTO_SHARE = 0.7;
/** The other methods refuse many whole orders. */
const ORDER_SHARE = { auto: 0.7, others: 0.3 };
/** Of the `auto` runs, those that are resumed from their own plan; and of all runs, those that are written. */
const RESUMED_SHARE = 0.3;
const WRITTEN_SHARE = 0.1;
/** An iteration of `auto` is far smaller than one of the other methods. */
const ITERATIONS = { auto: [1, 30, 300], others: [1, 3, 10] };

export interface Trial {
  seed: number;
  input: JobInput;
  method: MethodName;
  iterations: number;
  resumed: boolean;
  written: boolean;
}

export function trialOf(seed: number): Trial {
  const random = new Random(seed);
  const process = random.pick(["punching", "laser"] as const);
  const others = (process === "laser" ? LASER_METHODS : PUNCHING_METHODS).filter((name) => name !== "auto");
  const method = random.next() < AUTO_SHARE ? "auto" : random.pick(others);
  const tiny = method === "lexicographic" || method === "iterative";
  const job = randomJob(random, { process, tiny, plainStrip: process === "laser" && method !== "auto" });
  const isOrder = random.next() < (method === "auto" ? ORDER_SHARE.auto : ORDER_SHARE.others);
  const input = isOrder ? randomOrder(random, job, method === "auto") : job;
  const resumed = method === "auto" && random.next() < RESUMED_SHARE;
  return {
    seed,
    input,
    method,
    iterations: random.pick(method === "auto" ? ITERATIONS.auto : ITERATIONS.others),
    resumed,
    written: random.next() < WRITTEN_SHARE,
  };
}

/** Throws if anything is wrong. */
export async function runTrial(trial: Trial): Promise<Plan["status"] | "refused"> {
  try {
    return await checkedRun(trial);
  } catch (error) {
    if (error instanceof InputError && error.message.includes(`${trial.method} cannot honour`))
      return "refused";
    throw error;
  }
}

async function checkedRun(trial: Trial): Promise<Plan["status"]> {
  const { input, method, iterations, seed } = trial;
  const options = { method, iterations, seed };
  let plan = await verifiedRun(input, options);
  if (trial.resumed) {
    const resumption = randomResumption(new Random(seed, 1), plan);
    plan = await verifiedRun(resumption.job, { ...options, resume: resumption.plan });
    checkResumed(resumption, plan);
  }
  for (const { job } of metalJobs(plan.job)) checkNothingDropped(job, plan.unplaced);
  checkNeighbours(plan);
  if (trial.written) await checkFiles(plan);
  return plan.status;
}

async function verifiedRun(input: JobInput, options: SolveOptions): Promise<Plan> {
  const onWarning = ({ message }: { message: string }): void => {
    if (/workers died|nested afresh/.test(message)) throw new Error(message);
  };
  return asSaved(await solveOn({ cores: 1, spawn }, input, { ...options, onWarning }));
}

/** Throws unless the plan is valid once it has been through a file. */
function asSaved(made: Plan): Plan {
  const plan = JSON.parse(JSON.stringify(made)) as Plan;
  const verdict = verify(plan);
  if (!verdict.valid) throw new Error(`invalid plan: ${describeViolations(verdict)}`);
  return plan;
}

const spawn: Spawn = (receive) => ({
  send(message) {
    if (message.kind !== "task") return;
    const port = {
      send: (news: Parameters<typeof receive>[0]) => setImmediate(receive, news),
      poll: () => [],
    };
    void serve(structuredClone(message), port, loadWatched);
  },
  stop: () => undefined,
});

/** A solution around fixed copies is no plan by itself, and is verified once the engine has joined the two. */
const loadWatched: typeof loadMethod = async (process, name) => {
  const method = await loadMethod(process, name);
  return {
    ...method,
    run(job, search) {
      const report = (solution: Solution): void => {
        asSaved(planOf(job, solution, { method: name, seed: search.seed, seconds: 0 }));
        search.report(solution);
      };
      return method.run(job, stocksOf(job).some(fixedOn) ? search : { ...search, report });
    },
  };
};

/** A part that fits an unlimited, flawless stock at any angle, and has no rule of its own, must be placed. */
function checkNothingDropped(job: Job, unplaced: Unplaced[]): void {
  if (job.process === "punching" && job.guillotine) return;
  const coils = (job.process === "laser" && job.coils) || [];
  const sides = [
    ...coils.map(({ width, maxLength = Infinity }) => Math.min(width, maxLength)),
    ...(job.sheets ?? [])
      .filter(({ quantity, defects, outline }) => quantity === undefined && defects.length === 0 && !outline)
      .map(({ width, height }) => Math.min(width, height)),
  ];
  // A job takes one of its coils, and another part may need the one that this part does not fit.
  const room = (coils.length > 0 ? Math.min(...sides) : Math.max(0, ...sides)) - 2 * job.edgeMargin;
  for (const part of job.parts) {
    const zoned =
      "width" in part &&
      (part.forbiddenZones.length > 0 ||
        part.mandatoryZone ||
        part.minBorderDistance ||
        part.maxBorderDistance);
    const { width, height } = partBounds(part);
    const reason = unplaced.find((entry) => entry.part === part.id)?.reason;
    if (reason !== undefined && !zoned && Math.hypot(width, height) < room) {
      throw new Error(`part ${part.id} fits the stock but was left out: ${reason}`);
    }
  }
}

/** Layouts are grouped by metal, and where no precedence has a say, equal ones are neighbours. */
function checkNeighbours({ job, layouts }: Plan): void {
  const metals = layouts.map((layout) => metalJobOfLayout(job, layout));
  if (metals.filter((metal, i) => metal !== metals[i - 1]).length > new Set(metals).size)
    throw new Error("the layouts of a metal are apart");
  if (job.parts.some((part) => (part.hardPrecedence ?? part.softPrecedence) !== undefined)) return;
  const apart = repeatsOf(layouts).find(({ numbers }) =>
    numbers.some((number, i) => number !== numbers[0] + i),
  );
  if (apart) throw new Error(`the equal layouts ${apart.numbers.join(", ")} are no neighbours`);
}

async function checkFiles(plan: Plan): Promise<void> {
  for (const { name, bytes } of await renderPlan(plan, ["json", "svg", "dxf", "html", "csv"])) {
    const word = /\b(NaN|Infinity|undefined)\b/.exec(new TextDecoder().decode(bytes));
    if (word) throw new Error(`${name} contains ${word[0]}`);
  }
}
