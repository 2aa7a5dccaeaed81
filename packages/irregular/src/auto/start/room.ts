import { oncePer } from "@lamiera/model";
import type { ScaledJob, ScaledPart, ScaledStock } from "../job/scaled-job";
import { BoxPlacer, type Placer } from "./box-placer";
import { CornerPlacer } from "./corner-placer";

const answersOf = oncePer(() => new Map<string, boolean>());

/** Whether one copy of the part fits the real shape of any of the stocks, clear of its defects and fixed copies. */
export function hasRoom(job: ScaledJob, part: ScaledPart, stocks: readonly ScaledStock[]): boolean {
  const answers = answersOf(job);
  const fitsBy = (way: string, placerOn: (stock: ScaledStock) => Placer): boolean =>
    stocks.some((stock) => {
      const key = `${way} ${part.index} ${stock.id}`;
      const fits = (family: number): boolean =>
        job.fits(family, stock.walls) && placerOn(stock).place(family, 1) > 0;
      if (!answers.has(key)) answers.set(key, part.families.some(fits));
      return answers.get(key);
    });
  return (
    fitsBy("box", (stock) => new BoxPlacer(job, stock)) ||
    fitsBy("outline", ({ walls, obstacles }) => new CornerPlacer(job, walls, obstacles))
  );
}
