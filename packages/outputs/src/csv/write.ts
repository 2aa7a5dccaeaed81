import { CSV_HEADER, type Plan } from "@lamiera/model";
import type { Scenery } from "../picture/scene";
import { printable } from "../text/markup";
import { decimal } from "../text/numbers";

/** Without it, Excel reads UTF-8 in the machine's code page. */
const BYTE_ORDER_MARK = "\uFEFF";

/** A row a placement. `x` and `y` are the plan's; `left` to `height` are the rectangle around the copy. */
export function planCsv(plan: Plan, scenery: Scenery): string {
  const rows = plan.layouts.flatMap((layout, index) => {
    const stock = [index + 1, csvText(layout.stock), decimal(layout.width, 6), decimal(layout.height, 6)];
    return scenery.copies(layout).map(({ box }, copy) => {
      const { part, x, y, rotation, mirrored = false, optional } = layout.placements[copy];
      const pose = [x, y, rotation].map((value) => decimal(value, 9));
      const bounds = [box.x, box.y, box.width, box.height].map((value) => decimal(value, 6));
      return [...stock, csvText(part), ...pose, mirrored, optional, ...bounds, plan.job.units].join();
    });
  });
  return `${BYTE_ORDER_MARK}${[CSV_HEADER, ...rows].join("\r\n")}\r\n`;
}

/** A user's text as a cell. An apostrophe keeps a spreadsheet from running what looks like a formula. */
export function csvText(text: string): string {
  const inert = printable(text).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
