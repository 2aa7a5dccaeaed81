import type { Plan } from "@lamiera/model";
import { COLORS } from "../picture/palette";
import type { Scenery } from "../picture/scene";
import { copiesText, headlines, placedCounts, planFacts, STATUS_TEXT } from "../summary";
import { sizeText } from "../text/numbers";
import { PAGE_MARGIN, type Pages } from "./pages";
import type { Painter } from "./picture";

const ROW_HEIGHT = 19;

/** A title, and where the column starts as a fraction of the page's width. */
type Column = [title: string, start: number];

/** The first pages: the plan's figures, what is not placed, and every part. */
export function addOverview(pages: Pages, painter: Painter, plan: Plan, scenery: Scenery): void {
  const { job } = plan;
  pages.add(job.name, planFacts(plan).join(" · "), STATUS_TEXT[plan.status]);
  headlines(plan).forEach(([name, value], index) => {
    const [x, width] = [(index * pages.width) / 5, pages.width / 5 - 8];
    pages.text(name, x, pages.y + 4, { size: 9, color: COLORS.quiet });
    pages.text(value, x, pages.y + 17, { size: 19, width });
  });
  pages.y += 60;
  const missing = plan.unplaced.map(({ part, quantity, reason }) => [part, String(quantity), reason]);
  addTable(
    pages,
    [
      ["Not placed", 0],
      ["Copies", 0.24],
      ["Why", 0.3],
    ],
    missing,
  );
  const placed = placedCounts(plan);
  const rows = job.parts.map(({ id, quantity }, index) => [
    `#${index + 1}`,
    id,
    sizeText(scenery.figure(index).bounds, job.units),
    String(quantity),
    copiesText(placed[index]),
  ]);
  const columns: Column[] = [
    ["No.", 0],
    ["Part", 0.12],
    ["Size", 0.56],
    ["Ordered", 0.76],
    ["Placed", 0.86],
  ];
  addTable(pages, columns, rows, (index) =>
    painter.thumbnail(scenery.figure(index), {
      x: PAGE_MARGIN + 46,
      y: pages.y + 2.5,
      width: 36,
      height: 14,
    }),
  );
}

function addTable(pages: Pages, columns: Column[], rows: string[][], decorate?: (row: number) => void): void {
  const addRow = (cells: string[], color?: string): void => {
    cells.forEach((cell, index) => {
      const [start, end] = [columns[index][1], columns[index + 1]?.[1] ?? 1];
      pages.text(cell, start * pages.width, pages.y + 4.5, {
        size: 9,
        color,
        width: (end - start) * pages.width - 6,
      });
    });
    pages.y += ROW_HEIGHT;
    pages.rule(pages.y);
  };
  rows.forEach((cells, index) => {
    const full = pages.room < (index === 0 ? 2 : 1) * ROW_HEIGHT;
    if (full) pages.add("Parts", "Continued");
    if (full || index === 0)
      addRow(
        columns.map(([title]) => title),
        COLORS.quiet,
      );
    decorate?.(index);
    addRow(cells);
  });
  if (rows.length > 0) pages.y += ROW_HEIGHT;
}
