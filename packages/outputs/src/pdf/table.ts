import { sumOf } from "@lamiera/model";
import { COLORS } from "../picture/palette";
import type { Table } from "../report/tables";
import type { Pages } from "./pages";

/** In points. Type shrinks to `leastType` before any text is cut short. */
const LOOK = { type: 9, leastType: 6.5, row: 15, line: 11, gap: 11, heading: 19, after: 14, leastText: 60 };
/** Measuring is slow, so only this many of a column's longest cells are measured. */
const MEASURED = 6;

/** Something drawn before each row's own cells. */
export interface Lead {
  width: number;
  draw(row: number): void;
}

/** Runs on over as many pages as it needs, which `turnPage` starts, with its head on each. */
export function addTable(pages: Pages, table: Table, turnPage: () => void, lead?: Lead): void {
  const { title, columns, rows, note } = table;
  if (rows.length === 0) return;
  const left = lead?.width ?? 0;
  const { size, widths } = fit(pages, table, pages.width - left);
  const linesOf = (cells: string[]): string[][] =>
    cells.map((cell, i) =>
      columns[i].kind === "prose" ? pages.wrapped(cell, size, widths[i] - LOOK.gap) : [cell],
    );
  const heightOf = (cells: string[][]): number =>
    LOOK.row + LOOK.line * (Math.max(...cells.map(({ length }) => length)) - 1);
  const addRow = (cells: string[][], color?: string): void => {
    let x = left;
    cells.forEach((lines, i) => {
      const width = widths[i] - LOOK.gap;
      const align = columns[i].kind === "figure" ? "right" : undefined;
      const top = pages.y + (LOOK.row - 1.15 * size) / 2;
      lines.forEach((line, n) =>
        pages.text(line, align ? x + width : x, top + n * LOOK.line, { size, color, width, align }),
      );
      x += widths[i];
    });
    pages.y += heightOf(cells);
    pages.rule(pages.y);
  };
  const addHead = (heading: string): void => {
    pages.text(heading, 0, pages.y + 2, { size: 12 });
    if (note) pages.text(note, pages.width, pages.y + 6, { size: 7, color: COLORS.quiet, align: "right" });
    pages.y += LOOK.heading;
    addRow(
      columns.map((column) => [column.title]),
      COLORS.quiet,
    );
  };
  if (pages.room < LOOK.heading + (1 + Math.min(rows.length, 4)) * LOOK.row) turnPage();
  addHead(title);
  rows.map(linesOf).forEach((cells, row) => {
    if (pages.room < heightOf(cells)) {
      turnPage();
      addHead(`${title}, continued`);
    }
    lead?.draw(row);
    addRow(cells);
  });
  pages.y += LOOK.after;
}

/** The type size, and the width of each column with its gap. Figures are never cut short: the widest texts give way. */
function fit(pages: Pages, { columns, rows }: Table, room: number): { size: number; widths: number[] } {
  const ems = columns.map(({ title }, i) => {
    const longest = rows.map((cells) => cells[i]).sort((a, b) => b.length - a.length);
    return 1.03 * Math.max(...[title, ...longest.slice(0, MEASURED)].map((cell) => pages.widthOf(cell, 1)));
  });
  const free = room - LOOK.gap * (columns.length - 1);
  const unwrapped = sumOf([...ems.keys()], (i) =>
    columns[i].kind === "prose" ? Math.min(ems[i], LOOK.leastText / LOOK.type) : ems[i],
  );
  const size = Math.max(LOOK.leastType, Math.min(LOOK.type, free / unwrapped));
  const widthsUnder = (most: number): number[] =>
    ems.map((em, i) => (columns[i].kind === "figure" ? em * size : Math.min(em * size, most)));
  let most = free;
  while (sumOf(widthsUnder(most), Number) > free + 0.01 && most > LOOK.leastText / 2) most *= 0.97;
  const widths = widthsUnder(most);
  const spare = Math.max(0, free - sumOf(widths, Number)) / columns.length;
  return { size, widths: widths.map((width) => width + spare + LOOK.gap) };
}
