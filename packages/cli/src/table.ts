/** Rows as aligned text. The `textColumns`, or that many from the first, are set to the left, and the rest, being figures, to the right. */
export function alignedRows(
  rows: string[][],
  textColumns: number | ((column: number) => boolean) = 1,
): string {
  const isText = typeof textColumns === "number" ? (column: number) => column < textColumns : textColumns;
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const padded = (cell: string, column: number): string =>
    isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(padded).join("  ").trimEnd()).join("\n");
}
