import type { LegendEntry } from "../picture/overlays";
import { COLORS } from "../picture/palette";
import { PAGE_MARGIN, type Pages } from "./pages";
import type { Painter } from "./picture";

export const LEGEND_HEIGHT = 24;

export function addLegend(pages: Pages, painter: Painter, entries: LegendEntry[]): void {
  let x = 0;
  for (const entry of entries) {
    const corner = `M${PAGE_MARGIN + x} ${pages.y + 7}`;
    painter.paint(entry.fill ? `${corner}h10v8h-10Z` : `${corner}m0 4h10`, entry, 0.45);
    pages.text(entry.title, x + 14, pages.y + 7, { size: 7, color: COLORS.quiet });
    x += 28 + pages.doc.widthOfString(entry.title);
  }
  pages.y += LEGEND_HEIGHT;
}
