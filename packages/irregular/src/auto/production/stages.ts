/** Precedence splits an order into stages, whose layouts are cut one after the other. */
import { groupBy, sumOf } from "@lamiera/model";
import {
  countsOf,
  distinctOf,
  listed,
  type Draft,
  type DraftLayout,
  type RepeatedLayout,
} from "../job/draft";
import { hasLevels } from "../job/precedence";
import type { ScaledJob, ScaledPart } from "../job/scaled-job";
import { wholeOrder, type Order } from "../start/construct";
import { areaOfCounts, orderLess } from "./order";
import { nestResidue, shortened } from "./residue";
import { PRODUCTION_TUNING as TUNING } from "./tuning";
import type { Pass, Workspace } from "./workspace";

export interface PatternSearch {
  /** Layouts for all of the order but a residue. */
  cover(order: Order, pass: Pass): RepeatedLayout[];
}

const plus = (a: readonly number[], b: readonly number[], sign = 1): number[] =>
  a.map((count, part) => count + sign * b[part]);

/**
 * A whole plan, stage by stage: patterns, then the residue, whose last sheet the next stage fills up. Stages too small
 * for patterns join the residue before them. Gives none if the time runs out.
 */
export function planByStages(
  workspace: Workspace,
  search: PatternSearch,
  pass: Pass,
  bySoftLevels: boolean,
): Draft | undefined {
  const { context, families, values, typicalCapacity } = workspace;
  const { job } = context;
  const isLarge = (quantities: readonly number[]): boolean =>
    areaOfCounts(job, quantities) >= TUNING.repeatable.stageSheets * typicalCapacity;
  const stages = stagesOf(job, bySoftLevels, isLarge);
  const none = job.parts.map(() => 0);
  let [layouts, missing]: [DraftLayout[], number[]] = [[], none];
  let residue: Order = { ...wholeOrder(job), quantities: none };
  let areaLeft = sumOf(stages, (stage) => areaOfCounts(job, stage));

  const timeFor = (area: number): number =>
    context.partWay(pass.until, Math.min(1, area / (areaLeft + areaOfCounts(job, residue.quantities))));
  const closeResidue = (): DraftLayout[] => {
    if (!residue.quantities.some(Boolean)) return [];
    const draft = nestResidue(workspace, residue, timeFor(areaOfCounts(job, residue.quantities)));
    missing = plus(missing, draft.missing);
    residue = { ...orderLess(job, residue, distinctOf(job, draft.layouts)), quantities: none };
    return [...draft.layouts];
  };
  const toppedUp = ({ stock, copies }: DraftLayout, stage: readonly number[]): DraftLayout => {
    const least = countsOf(job, copies);
    return workspace.fill(
      { stock, values, limits: plus(least, stage), least },
      copies,
      timeFor(stock.capacity / 2),
      TUNING.kits.patience,
    );
  };
  const covered = (order: Order, own: Pass): RepeatedLayout[] => {
    if (!job.onCoil) return search.cover(order, own);
    const lengths = search.cover(order, {
      ...own,
      until: context.partWay(own.until, TUNING.lengths.filling),
    });
    return shortened(workspace, lengths, context.partWay(own.until, TUNING.lengths.shortening));
  };

  for (const stage of stages) {
    const area = areaOfCounts(job, stage);
    if (stages.length > 1 && !isLarge(stage)) {
      residue = { ...residue, quantities: plus(residue.quantities, stage) };
    } else {
      const before = closeResidue();
      const last = before.pop();
      const shared = last && toppedUp(last, stage);
      const [had, has] = [last, shared].map((layout) => countsOf(job, layout?.copies ?? []));
      const order = { ...residue, quantities: plus(plus(stage, had), has, -1) };
      const cut = covered(
        order,
        stages.length > 1 ? { ...pass, until: timeFor(area), costToBeat: Infinity } : pass,
      );
      layouts = [...layouts, ...before, ...(shared ? [shared] : []), ...listed(cut)];
      residue = orderLess(job, order, cut);
    }
    areaLeft = Math.max(0, areaLeft - area);
    if (context.budget.progress() >= pass.horizon && (areaLeft > 0 || isLarge(residue.quantities)))
      return undefined;
  }
  layouts = [...layouts, ...closeResidue()];
  return { layouts, families, missing };
}

/**
 * The quantities of each stage. Parts without a level are shared out by area among the stages that `isLarge`, where
 * they fill gaps, or else come last.
 */
function stagesOf(
  job: ScaledJob,
  bySoftLevels: boolean,
  isLarge: (quantities: number[]) => boolean,
): number[][] {
  const [byHard, bySoft] = [
    hasLevels(job, "hardPrecedence"),
    bySoftLevels && hasLevels(job, "softPrecedence"),
  ];
  const isFree = (part: ScaledPart): boolean =>
    byHard ? part.hardPrecedence === undefined : !bySoft || part.softRank < 0;
  const hard = (part: ScaledPart): number => (byHard ? (part.hardPrecedence ?? 0) : 0);
  const soft = (part: ScaledPart): number => (bySoft ? part.softRank : 0);
  const bound = job.parts
    .filter((part) => !isFree(part))
    .sort((a, b) => hard(a) - hard(b) || soft(a) - soft(b));
  const stages = [...groupBy(bound, (part) => `${hard(part)} ${soft(part)}`).values()].map((parts) => {
    const quantities = job.parts.map(() => 0);
    for (const { index, quantity } of parts) quantities[index] = quantity;
    return quantities;
  });

  const hosts = stages.filter(isLarge);
  if (hosts.length === 0) stages.push((hosts[0] = job.parts.map(() => 0)));
  const weights = hosts.map((quantities) => areaOfCounts(job, quantities) || 1);
  for (const { index, quantity } of job.parts.filter(isFree)) {
    let [left, weight] = [quantity, sumOf(weights, (own) => own)];
    hosts.forEach((host, i) => {
      host[index] = i === hosts.length - 1 ? left : Math.round((left * weights[i]) / weight);
      [left, weight] = [left - host[index], weight - weights[i]];
    });
  }
  return stages.filter((quantities) => quantities.some(Boolean));
}
