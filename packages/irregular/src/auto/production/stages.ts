/** Precedence splits an order into stages, whose layouts are cut one after the other. */
import { groupBy, sumOf } from "@lamiera/model";
import { hasLevels } from "../job/precedence";
import type { ScaledJob, ScaledPart } from "../job/scaled-job";
import { areaOfCounts } from "./order";

/**
 * The quantities of each stage. Parts without a level are shared out by area among the stages that `isLarge`, where
 * they fill gaps, or else come last.
 */
export function stagesOf(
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
