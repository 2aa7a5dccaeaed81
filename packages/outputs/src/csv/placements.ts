import { CSV_HEADER } from "@lamiera/model";
import type { Scenery } from "../picture/scene";
import type { Report } from "../report/report";
import { decimal } from "../text/numbers";
import { csvFile, csvText, LINE_END } from "./write";

/** A row a placement. `x` and `y` are the plan's; `left` to `height` are the rectangle around the copy. */
export function placementsCsv({ plan, layouts }: Report, scenery: Scenery): string {
  const names = new Map(plan.job.parts.map(({ id }) => [id, csvText(id)]));
  const sheets: string[] = [];
  for (const { layout, numbers } of layouts) {
    const stock = [csvText(layout.stock), decimal(layout.width, 6), decimal(layout.height, 6)].join();
    const rows = scenery.copies(layout).map(({ box }, copy) => {
      const { part, x, y, rotation, mirrored = false, optional } = layout.placements[copy];
      const pose = [x, y, rotation].map((value) => decimal(value, 9));
      const bounds = [box.x, box.y, box.width, box.height].map((value) => decimal(value, 6));
      return [stock, names.get(part), ...pose, mirrored, optional, ...bounds, plan.job.units].join();
    });
    for (const number of rows.length > 0 ? numbers : [])
      sheets[number] = `${number},${rows.join(`${LINE_END}${number},`)}`;
  }
  return csvFile(CSV_HEADER, sheets.filter(Boolean));
}
