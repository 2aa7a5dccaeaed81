import { InputError, type Method, type PunchingJob, type Search } from "@lamiera/model";
import { quickPlan } from "../core/fill";
import { Incumbent } from "../core/incumbent";
import { buildProblem } from "../core/problem";
import { copiesLeft, stockArea, totalArea, wasteOf } from "../core/score";
import { costOfOrder, inCuttingOrder, levelsOf } from "../core/sheet-order";
import { NO_LEVEL, type Item, type Pattern, type Problem } from "../core/types";
import { Greedy } from "../thesis/greedy";
import { TUNING } from "../tuning";
import { Formulation, type Scope } from "./formulation";
import { isOutOfTime, solveModel } from "./solver";

function countCopies(items: readonly Item[]): number {
  return items.reduce((copies, item) => copies + item.count, 0);
}

/** The most sheets in a plan of these items that wastes no more than `known`, a plan of them all. */
function mostSheets({ stocks }: Problem, items: readonly Item[], known?: readonly Pattern[]): number {
  const area = known ? wasteOf(known) + totalArea(items) : Infinity;
  return Math.min(
    countCopies(items.filter((item) => !item.optional)),
    stocks.reduce((sheets, stock) => sheets + stock.quantity, 0),
    Math.floor(area / (stocks.at(-1)?.area ?? Infinity)),
  );
}

function check(job: PunchingJob): void {
  const refuse = (cause: string): never => {
    throw new InputError({ cause, remedy: "Use the method auto, which takes a job of any size" });
  };
  const copies = job.parts.reduce((sum, part) => sum + part.quantity + part.optionalQuantity, 0);
  if (copies > TUNING.milpCopies)
    refuse(`${copies} copies are too many for a MILP, which takes ${TUNING.milpCopies}`);
  const { items, stocks } = buildProblem(job);
  const defects = stocks.reduce((sum, stock) => sum + 1 + stock.defects.length, 0);
  const pairs = items.reduce(
    (sum, item) => sum + item.count * (defects + (item.limits?.forbidden.length ?? 0)),
    0,
  );
  if (pairs > TUNING.milpZonePairs) refuse("the job has too many sheet types, zones and defects for a MILP");
}

/** A method that starts from the greedy plan, which is also what it gives if the stock cannot hold every copy. */
function milp(improve: (best: Incumbent, search: Search) => Promise<void>): Method<PunchingJob> {
  return {
    parallel: false,
    check,
    async run(job, search) {
      const best = new Incumbent(job, search);
      best.offer(new Greedy(best.problem, {}, () => false).plan());
      if (best.plan.length > 0) await improve(best, search);
      best.report();
    },
  };
}

/** Thesis, algorithm 5: least waste, then fewest soft violations at that waste. */
export const lexicographicMethod = milp(async (best, search) => {
  const { problem } = best;
  const { items } = problem;
  const onPlan = (plan: Pattern[]): void => {
    best.offer(plan);
    best.offer(inCuttingOrder(problem, plan));
  };
  const solve = (name: string, share: number, mostWaste?: number): ReturnType<typeof solveModel> => {
    const start = best.complete ? best.plan : undefined;
    const model = new Formulation(problem, { items, sheets: mostSheets(problem, items, start), mostWaste });
    return solveModel(search, { name, model, start, share, onPlan });
  };
  const first = await solve("model-1", problem.softLevels > 0 ? TUNING.milpWasteShare : 1);
  if (!best.complete) return;
  const bound = first.bound / problem.toLength(1) ** 2;
  const tolerance = TUNING.milpTolerance * stockArea(best.plan);
  // A bound above a plan in hand would show that the solver went wrong.
  if (bound > best.waste + tolerance) return;
  best.raiseBound(
    first.solved && bound >= best.waste - tolerance ? best.waste : Math.max(0, Math.floor(bound - tolerance)),
  );
  best.stats.gap = best.wasteProven ? 0 : 1 - best.wasteBound / best.waste;
  if (
    (best.violations === 0 || isOutOfTime(search)) &&
    !(search.options.writeModels && problem.softLevels > 0)
  )
    return;
  best.finishing = true;
  best.report();
  const second = await solve("model-2", 1, best.waste);
  if (second.solved && Math.round(second.bound) === best.violations) best.violationBound = best.violations;
  best.finishing = false;
});

/** Thesis, algorithm 6: each soft level in turn fixes how many of the first sheets its copies must lie on. */
export const iterativeMethod = milp(async (best, search) => {
  const { problem } = best;
  const compulsory = problem.items.filter((item) => !item.optional);
  const levelOf = (item: Item): number => (item.soft === NO_LEVEL ? problem.softLevels : item.soft);
  const levels = [...new Set(compulsory.map(levelOf))].sort((a, b) => a - b);
  const hasOptional = compulsory.length < problem.items.length;
  const limits: number[] = [];
  let plan: readonly Pattern[] = [];
  const solve = async (
    stage: number,
    scope: Scope,
    start?: readonly Pattern[],
  ): Promise<Pattern[] | undefined> => {
    const model = new Formulation(problem, scope);
    const share = 1 / Math.min(TUNING.milpStageShare, levels.length + Number(hasOptional) - stage);
    const onPlan =
      stage >= levels.length - 1 ? (found: Pattern[]): void => void best.offer(found) : undefined;
    return (
      (await solveModel(search, { name: `model-1-step-${stage + 1}`, model, start, share, onPlan })).plan ??
      start?.slice()
    );
  };
  for (const [stage, level] of levels.entries()) {
    if (stage > 0 && isOutOfTime(search) && !search.options.writeModels) return;
    const items = compulsory.filter((item) => levelOf(item) <= level);
    const start = extended(problem, plan, items);
    const scope = { items, sheets: mostSheets(problem, items, start), limits };
    let found = await solve(stage, scope, start);
    if (!found && limits.length > 0) {
      // Hard precedence or short stock may leave the limits so far no solution.
      limits.length = 0;
      found = await solve(stage, scope);
    }
    if (!found) return;
    plan = found;
    limits[level] = plan.length;
  }
  best.offer(plan);
  if (hasOptional) await solve(levels.length, { items: problem.items, sheets: plan.length, limits }, plan);
});

/** The plan with the rest of the items on further sheets, if the stock and hard precedence allow that. */
function extended(problem: Problem, plan: readonly Pattern[], items: readonly Item[]): Pattern[] | undefined {
  const part = {
    ...problem,
    items: problem.items.map((item) => (items.includes(item) ? item : { ...item, count: 0 })),
  };
  const longer = quickPlan(part, plan);
  const levels = longer.map(({ pieces }) => levelsOf(pieces.map(({ item }) => item)));
  const inOrder = levels.every((first, i) =>
    levels.slice(i + 1).every((second) => costOfOrder(first, second) < Infinity),
  );
  return inOrder && copiesLeft(part, longer).every((left) => left === 0) ? longer : undefined;
}
