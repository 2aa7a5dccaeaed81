import {
  InputError,
  sumOf,
  type Method,
  type PunchingJob,
  type PunchingMethodName,
  type Search,
} from "@lamiera/model";
import { costOfOrder, inCuttingOrder, levelsOn } from "../core/cutting-order";
import { quickDraft } from "../core/fill";
import { toGridJob } from "../core/grid-job";
import { Incumbent } from "../core/incumbent";
import { NO_LEVEL } from "../core/rules";
import { copiesLeft, countCopies, placedArea, totalArea, totalPrice } from "../core/score";
import type { GridDraft, GridJob, GridLayout, GridPart } from "../core/types";
import { Greedy } from "../thesis/greedy";
import { refuseUnknownKeys } from "../thesis/refusals";
import { TUNING } from "../tuning";
import { Formulation, type ModelScope } from "./formulation";
import { isOutOfTime, solveModel, type MilpOutcome } from "./solver";

/** The most sheets in a draft of these parts that is no worse than `known`, a draft of them all. */
function mostSheets(job: GridJob, parts: readonly GridPart[], known?: GridDraft): number {
  const measure = job.priced ? "price" : "area";
  const total = known ? sumOf(known, ({ stock }) => stock[measure]) : Infinity;
  const most = job.priced || !known ? total : total - placedArea(known) + totalArea(parts);
  const free = sumOf(job.stocks, (stock) => (stock[measure] > 0 ? 0 : stock.quantity));
  const cheapest = Math.min(...job.stocks.map((stock) => stock[measure] || Infinity));
  return Math.min(
    countCopies(parts.filter((part) => !part.optional)),
    sumOf(job.stocks, (stock) => stock.quantity),
    free + (cheapest < Infinity ? Math.floor(most / cheapest + TUNING.milpPriceSlack) : 0),
  );
}

/** What a model proves of an objective at which the incumbent has `value`. It is `value` itself if that is the least. */
function provenBound({ bound, solved }: MilpOutcome, value: number, tolerance: number): number {
  // A bound above a draft in hand would show that the solver went wrong.
  if (bound > value + tolerance) return 0;
  return solved && bound >= value - tolerance ? value : Math.max(0, bound - tolerance);
}

function checkSize(source: PunchingJob): void {
  const refuse = (cause: string): never => {
    throw new InputError({ cause, remedy: "Use the method auto, which takes a job of any size" });
  };
  const copies = sumOf(source.parts, (part) => part.quantity + part.optionalQuantity);
  if (copies > TUNING.milpCopies)
    refuse(`${copies} copies are too many for a MILP, which takes ${TUNING.milpCopies}`);
  const { parts, stocks } = toGridJob(source);
  const defects = sumOf(stocks, (stock) => 1 + stock.defects.length);
  const pairs = sumOf(parts, (part) => part.count * (defects + (part.limits?.forbidden.length ?? 0)));
  if (pairs > TUNING.milpZonePairs) refuse("the job has too many sheet types, zones and defects for a MILP");
}

/** A method that starts from the greedy draft, which is also what it gives if the stock cannot hold every copy. */
function milp(
  name: PunchingMethodName,
  improve: (incumbent: Incumbent, search: Search) => Promise<void>,
): Method<PunchingJob> {
  return {
    parallel: false,
    check(job) {
      refuseUnknownKeys(name, job);
      checkSize(job);
    },
    async run(job, search) {
      const incumbent = new Incumbent(job, search);
      incumbent.offer(new Greedy(incumbent.job, {}, () => false).draft());
      if (incumbent.draft.length > 0) await improve(incumbent, search);
      incumbent.report();
    },
  };
}

/** Thesis, algorithm 5: least waste, then fewest soft violations at that waste. Prices come before both. */
export const lexicographicMethod = milp("lexicographic", async (incumbent, search) => {
  const { job } = incumbent;
  const { parts } = job;
  const onDraft = (draft: GridLayout[]): void => {
    incumbent.offer(draft);
    incumbent.offer(inCuttingOrder(job, draft));
  };
  const solve = (name: string, share: number, limits: Partial<ModelScope>): Promise<MilpOutcome> => {
    const start = incumbent.complete ? incumbent.draft : undefined;
    const model = new Formulation(job, { parts, sheets: mostSheets(job, parts, start), ...limits });
    return solveModel(search, { name, model, start, share, onDraft });
  };
  if (job.priced) {
    const cheapest = await solve("model-0", TUNING.milpWasteShare, {});
    if (!incumbent.complete) return;
    incumbent.raiseBound(0, provenBound(cheapest, incumbent.price, TUNING.milpTolerance * incumbent.price));
  }
  const mostPrice = job.priced ? incumbent.price : undefined;
  const first = await solve("model-1", job.softLevels > 0 ? TUNING.milpWasteShare : 1, { mostPrice });
  if (!incumbent.complete) return;
  const { price, priceBound, waste } = incumbent;
  const tolerance = TUNING.milpTolerance * sumOf(incumbent.draft, ({ stock }) => stock.area);
  const wasteBound = Math.floor(
    provenBound({ ...first, bound: first.bound / job.toLength(1) ** 2 }, waste, tolerance),
  );
  if (price <= priceBound) incumbent.raiseBound(wasteBound, price);
  incumbent.stats.gap = incumbent.wasteProven
    ? 0
    : 1 - (price > priceBound ? priceBound / price : wasteBound / waste);
  const mustWrite = search.options.writeModels && job.softLevels > 0;
  if ((incumbent.violations === 0 || isOutOfTime(search)) && !mustWrite) return;
  incumbent.finishing = true;
  incumbent.report();
  const second = await solve("model-2", 1, { mostPrice: job.priced ? price : undefined, mostWaste: waste });
  if (second.solved && Math.round(second.bound) === incumbent.violations)
    incumbent.violationBound = incumbent.violations;
  incumbent.finishing = false;
});

/** Thesis, algorithm 6: each soft level in turn fixes how many of the first sheets its copies must lie on. */
export const iterativeMethod = milp("iterative", async (incumbent, search) => {
  const { job } = incumbent;
  const compulsory = job.parts.filter((part) => !part.optional);
  const levelOf = (part: GridPart): number => (part.soft === NO_LEVEL ? job.softLevels : part.soft);
  const levels = [...new Set(compulsory.map(levelOf))].sort((a, b) => a - b);
  // A last step adds the optional copies, and lowers the waste at the price that the others found.
  const hasLastStep = job.priced || compulsory.length < job.parts.length;
  const limits: number[] = [];
  const solvedSteps: boolean[] = [];
  incumbent.stats.solved = 0;
  let draft: GridDraft = [];
  const solve = async (
    stage: number,
    scope: ModelScope,
    start?: GridDraft,
  ): Promise<GridDraft | undefined> => {
    const model = new Formulation(job, scope);
    const share = 1 / Math.min(TUNING.milpStageShare, levels.length + Number(hasLastStep) - stage);
    const onDraft =
      stage >= levels.length - 1 ? (found: GridLayout[]): void => void incumbent.offer(found) : undefined;
    const name = `model-1-step-${stage + 1}`;
    const outcome = await solveModel(search, { name, model, start, share, onDraft });
    solvedSteps[stage] = outcome.solved;
    return outcome.draft ?? start;
  };
  for (const [stage, level] of levels.entries()) {
    if (stage > 0 && isOutOfTime(search) && !search.options.writeModels) return;
    const parts = compulsory.filter((part) => levelOf(part) <= level);
    const start = extended(job, draft, parts);
    const scope = { parts, sheets: mostSheets(job, parts, start), limits };
    let found = await solve(stage, scope, start);
    if (!found && limits.length > 0) {
      // Hard precedence or short stock may leave the limits so far no solution.
      limits.length = 0;
      found = await solve(stage, scope);
    }
    if (!found) return;
    draft = found;
    limits[level] = draft.length;
  }
  incumbent.offer(draft);
  const mostPrice = job.priced ? totalPrice(draft.map(({ stock }) => stock)) : undefined;
  if (hasLastStep)
    await solve(levels.length, { parts: job.parts, sheets: draft.length, limits, mostPrice }, draft);
  incumbent.stats.solved = Number(solvedSteps.every(Boolean));
});

/** The draft with the rest of the parts on further sheets, if the stock and hard precedence allow that. */
function extended(job: GridJob, draft: GridDraft, parts: readonly GridPart[]): GridDraft | undefined {
  const wanted = job.parts.map((part) => (parts.includes(part) ? part : { ...part, count: 0 }));
  const reduced = { ...job, parts: wanted };
  const longer = quickDraft(reduced, draft);
  const levels = longer.map(levelsOn);
  const inOrder = levels.every((first, i) =>
    levels.slice(i + 1).every((second) => costOfOrder(first, second) < Infinity),
  );
  return inOrder && copiesLeft(reduced, longer).every((left) => left === 0) ? longer : undefined;
}
