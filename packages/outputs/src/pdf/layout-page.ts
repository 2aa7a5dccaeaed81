import { metalName, type Units } from "@lamiera/model";
import { legendOf } from "../picture/overlays";
import { COLORS } from "../picture/palette";
import type { Scene } from "../picture/scene";
import {
  cuttingFacts,
  gapFacts,
  layoutFacts,
  layoutName,
  orderText,
  partCounts,
  type PartCount,
} from "../report/facts";
import type { LayoutLine } from "../report/layouts";
import type { Report } from "../report/report";
import { cutTable } from "../report/tables";
import { sizeText } from "../text/numbers";
import { addLegend, LEGEND_HEIGHT } from "./legend";
import { PAGE_MARGIN, type Pages } from "./pages";
import type { Painter } from "./picture";
import { addTable } from "./table";

/** The part list under the picture, in points. It takes at most `mostRows` from the picture, then runs on. */
const LIST = { columns: 3, rowHeight: 15, gap: 18, mostRows: 10 };

export function addLayoutPage(
  pages: Pages,
  painter: Painter,
  report: Report,
  line: LayoutLine,
  scene: Scene,
): void {
  const { job } = report.plan;
  const facts = [orderText(line), ...layoutFacts(job, line.layout, scene)].join(" · ");
  const turnPage = (): void => pages.add(layoutName(line, "Layout"), facts, metalName(line.metal, job.units));
  turnPage();
  const measures = report.toolpaths.get(line)?.measures;
  const settings = [...gapFacts(line.share.job), ...(measures ? cuttingFacts(measures, job) : [])];
  pages.text(settings.join(" · "), 0, pages.y - 9, { size: 8, color: COLORS.quiet });
  pages.y += 8;
  const counts = partCounts(line, scene);
  const listHeight = Math.min(LIST.mostRows, Math.ceil(counts.length / LIST.columns)) * LIST.rowHeight;
  const height = pages.room - listHeight - LEGEND_HEIGHT - 1;
  pages.y += painter.layout(scene, { x: PAGE_MARGIN, y: pages.y, width: pages.width, height });
  addLegend(pages, painter, legendOf(scene));
  const step = (pages.width + LIST.gap) / LIST.columns;
  for (let first = 0; first < counts.length; first += LIST.columns) {
    if (pages.room < LIST.rowHeight) turnPage();
    counts
      .slice(first, first + LIST.columns)
      .forEach((count, column) => addEntry(pages, painter, count, job.units, column * step, step - LIST.gap));
    pages.y += LIST.rowHeight;
  }
  pages.y += LIST.rowHeight;
  addTable(pages, cutTable(job, line.layout), turnPage);
}

function addEntry(
  pages: Pages,
  painter: Painter,
  count: PartCount,
  units: Units,
  x: number,
  width: number,
): void {
  const { figure, compulsory, optional } = count;
  const y = pages.y + 3;
  painter.thumbnail(figure, { x: PAGE_MARGIN + x, y: y - 1, width: 16, height: 11 });
  pages.text(`#${figure.number} ${figure.id}`, x + 21, y, { size: 8, width: width - 132 });
  pages.text(sizeText(figure.bounds, units), x + width - 38, y + 1, {
    size: 6.5,
    color: COLORS.quiet,
    align: "right",
  });
  pages.text(`×${compulsory}${optional ? `+${optional}` : ""}`, x + width, y, { size: 8, align: "right" });
  pages.rule(pages.y + LIST.rowHeight, x, width);
}
