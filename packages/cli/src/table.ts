/** Rows as aligned text. The first `textColumns` are set to the left, and the rest, being figures, to the right. */
export function alignedRows(rows: string[][], textColumns = 1): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const padded = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}
