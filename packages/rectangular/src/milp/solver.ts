import type { Search } from "@lamiera/model";
import type { CallbackEvent, Highs } from "highs";
import type { GridDraft, GridLayout } from "../core/types";
import { TUNING } from "../tuning";
import type { Formulation } from "./formulation";
import { decode, encode } from "./translate";

export interface MilpRequest {
  /** Names the LP file. */
  name: string;
  model: Formulation;
  start?: GridDraft;
  /** The share of the time left that this model may take. */
  share: number;
  onDraft?(draft: GridLayout[]): void;
}

export interface MilpOutcome {
  draft?: GridLayout[];
  /** No solution has a lower objective, up to the solver's tolerances. */
  bound: number;
  solved: boolean;
}

let loading: Promise<Highs> | undefined;

/** HiGHS is large, so it is loaded by the first model that needs it. */
function loadHighs(): Promise<Highs> {
  return (loading ??= import("highs").then((module) => module.default()));
}

export function isOutOfTime({ budget }: Search): boolean {
  return budget.isSpent() || budget.secondsLeft() <= TUNING.milpReserve;
}

/** Solves a model within the budget, in which an iteration is a node of branch and bound. */
export async function solveModel(search: Search, request: MilpRequest): Promise<MilpOutcome> {
  const { name, model, start, share, onDraft } = request;
  const { budget } = search;
  const highs = await loadHighs();
  const { callbackType, modelStatus } = highs.constants;
  const outcome: MilpOutcome = { bound: -Infinity, solved: false };
  const take = (values?: ArrayLike<number>): undefined => {
    const draft = values && decode(model, values);
    if (draft) onDraft?.(draft);
    outcome.draft = draft ?? outcome.draft;
    return undefined;
  };
  return highs.withModel(model.program.toModel(model.objective), (solver) => {
    solver.options.set({
      output_flag: false,
      mip_rel_gap: 0,
      mip_feasibility_tolerance: TUNING.milpFeasibility,
      random_seed: search.seed % 2 ** 31,
    });
    if (search.options.writeModels) search.attach(`${name}.lp`, solver.exportModel("lp"));
    if (isOutOfTime(search)) return outcome;
    const seconds = share * (budget.secondsLeft() - TUNING.milpReserve);
    if (Number.isFinite(seconds)) solver.options.set({ time_limit: Math.max(0, seconds) });
    if (start) solver.setSolution({ colValue: encode(model, start) });
    let nodes = 0;
    const { modelStatus: status } = solver.run({
      [callbackType.mipImprovingSolution]: ({ data }: CallbackEvent) => take(data.mip_solution),
      [callbackType.mipInterrupt]: (event: CallbackEvent) => {
        const count = Number(event.data.mip_node_count ?? nodes);
        budget.spend(Math.max(0, count - nodes));
        nodes = count;
        if (budget.isSpent() && "interrupt" in event) event.interrupt();
        return undefined;
      },
    });
    if (solver.info.get("primal_solution_status") === FEASIBLE) take(solver.getSolution().colValue);
    outcome.solved = status === modelStatus.optimal;
    if (status !== modelStatus.infeasible) outcome.bound = Number(solver.info.get("mip_dual_bound"));
    return outcome;
  });
}

/** HiGHS's `kSolutionStatusFeasible`. */
const FEASIBLE = 2;
