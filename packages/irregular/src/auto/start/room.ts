import { oncePerJob, type ScaledJob, type ScaledPart, type ScaledStock } from "../job/scaled-job";
import { BoxPlacer } from "./box-placer";
import { CornerPlacer } from "./corner-placer";

const answersOf = oncePerJob(() => new Map<string, boolean>());

/** Whether one copy of the part fits the stock's real shape, clear of its defects and fixed copies. */
export function hasRoom(job: ScaledJob, part: ScaledPart, stock: ScaledStock): boolean {
  const fits = (family: number): boolean =>
    job.fits(family, stock.walls) &&
    (new BoxPlacer(job, stock).place(family, 1) > 0 ||
      new CornerPlacer(job, stock.walls, stock.obstacles).place(family, 1) > 0);
  const [answers, key] = [answersOf(job), `${part.index} ${stock.id}`];
  if (!answers.has(key)) answers.set(key, part.families.some(fits));
  return answers.get(key) as boolean;
}
