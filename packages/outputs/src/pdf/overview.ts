import { COLORS } from "../picture/palette";
import type { Scenery } from "../picture/scene";
import { planFacts, STATUS_TEXT } from "../report/facts";
import type { Report } from "../report/report";
import { reportFigures, reportTables } from "../report/tables";
import { PAGE_MARGIN, type Pages } from "./pages";
import type { Painter } from "./picture";
import { addTable } from "./table";

/** The headline figures, in points. */
const CARDS = { perRow: 7, height: 38 };

/** The first pages: the plan's figures, and its tables. */
export function addOverview(pages: Pages, painter: Painter, report: Report, scenery: Scenery): void {
  const { job, status } = report.plan;
  const turnPage = (): void => pages.add(job.name, planFacts(report).join(" · "), STATUS_TEXT[status]);
  turnPage();
  const figures = reportFigures(report);
  const rows = Math.ceil(figures.length / CARDS.perRow);
  const perRow = Math.max(5, Math.ceil(figures.length / rows));
  figures.forEach(([name, value], index) => {
    const width = pages.width / perRow;
    const [x, y] = [(index % perRow) * width, pages.y + Math.floor(index / perRow) * CARDS.height];
    pages.text(name, x, y, { size: 8, color: COLORS.quiet });
    pages.text(value, x, y + 11, { size: Math.min(15, (width - 8) / pages.widthOf(value, 1)) });
  });
  pages.y += rows * CARDS.height + 4;
  const { parts, ...others } = reportTables(report);
  for (const table of Object.values(others)) addTable(pages, table, turnPage);
  const numberWidth = pages.widthOf(`#${job.parts.length} `, 7);
  addTable(pages, parts, turnPage, {
    width: numberWidth + 26,
    draw: (row) => {
      pages.text(`#${row + 1}`, 0, pages.y + 3.5, { size: 7, color: COLORS.quiet });
      const frame = { x: PAGE_MARGIN + numberWidth, y: pages.y + 2, width: 20, height: 11 };
      painter.thumbnail(scenery.figure(row), frame);
    },
  });
}
