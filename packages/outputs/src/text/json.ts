/** The deepest value that stays on one line: a ring is a list of lists, a placement a flat object. */
function fitsLine(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (Array.isArray(value)) return value.every((item) => typeof item !== "object" || isNumberList(item));
  return Object.values(value).every(
    (item) => typeof item !== "object" || (Array.isArray(item) && fitsLine(item)),
  );
}

function isNumberList(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === "number";
}

function print(value: unknown, indent: string): string {
  if (fitsLine(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value))
    return block(
      "[",
      value.map((item) => print(item, inner)),
      "]",
    );
  const fields = Object.entries(value as object).filter(([, item]) => item !== undefined);
  return block(
    "{",
    fields.map(([key, item]) => `${JSON.stringify(key)}: ${print(item, inner)}`),
    "}",
  );
}

/** JSON that a person can read and a diff can follow: a placement, a ring or a curve a line. Numbers stay exact. */
export function readableJson(value: object): string {
  return `${print(value, "")}\n`;
}
