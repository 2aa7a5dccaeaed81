/** One random job, solved on the calling thread, with every solution that the solver reports verified. */
import { renderPlan, verify } from "@lamiera/engine";
import { laserMethods } from "@lamiera/irregular";
import {
  iterationBudget,
  LASER_METHODS,
  partBounds,
  PUNCHING_METHODS,
  Random,
  resolveJob,
  runAlone,
  type Job,
  type JobInput,
  type Method,
  type MethodName,
  type Plan,
  type Solution,
} from "@lamiera/model";
import { punchingMethods } from "@lamiera/rectangular";
import { describeViolations, planOf } from "../../../packages/engine/src/plan";
import { randomJob } from "./job";

/** Most users run `auto`. */
const AUTO_SHARE = 0.7;
/** Of the `auto` runs, those that are resumed from their own plan; and of all runs, those that are written. */
const RESUMED_SHARE = 0.15;
const WRITTEN_SHARE = 0.05;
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
  const input = randomJob(random, { process, tiny, plainStrip: process === "laser" && method !== "auto" });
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
export async function runTrial(trial: Trial): Promise<Plan["status"]> {
  const job = resolveJob(trial.input);
  const methods: Record<string, Method<Job>> = job.process === "laser" ? laserMethods : punchingMethods;
  const method = methods[trial.method];
  let plan = await verifiedRun(method, job, trial);
  if (trial.resumed) plan = await verifiedRun(method, job, trial, plan);
  checkNothingDropped(plan);
  if (trial.written) await checkFiles(plan);
  return plan.status;
}

async function verifiedRun(method: Method<Job>, job: Job, trial: Trial, from?: Plan): Promise<Plan> {
  const verified = (solution: Solution): Plan => {
    const made = planOf(job, solution, { method: trial.method, seed: trial.seed, seconds: 0 });
    const plan = JSON.parse(JSON.stringify(made)) as Plan;
    const verdict = verify(plan);
    if (!verdict.valid) throw new Error(`invalid plan: ${describeViolations(verdict)}`);
    return plan;
  };
  let last: Plan | undefined;
  await runAlone(method, job, {
    budget: iterationBudget(trial.iterations),
    seed: trial.seed,
    start: from && { layouts: from.layouts, unplaced: from.unplaced },
    report: (solution) => (last = verified(solution)),
  });
  return last as Plan;
}

/** A part that fits an unlimited, flawless stock at any angle, and has no rule of its own, must be placed. */
function checkNothingDropped({ job, unplaced }: Plan): void {
  const coils = (job.process === "laser" && job.coils) || [];
  const sides = [
    ...coils.map(({ width, maxLength = Infinity }) => Math.min(width, maxLength)),
    ...(job.sheets ?? [])
      .filter(({ quantity, defects }) => quantity === undefined && defects.length === 0)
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

async function checkFiles(plan: Plan): Promise<void> {
  for (const { name, bytes } of await renderPlan(plan, ["json", "svg", "dxf", "html", "csv"])) {
    const word = /\b(NaN|Infinity|undefined)\b/.exec(new TextDecoder().decode(bytes));
    if (word) throw new Error(`${name} contains ${word[0]}`);
  }
}
