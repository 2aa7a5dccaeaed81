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

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a) || Array.isArray(b))
    return (
      Array.isArray(a) &&
      Array.isArray(b) &&
      a.length === b.length &&
      a.every((item, i) => isSame(item, b[i]))
    );
  const [keys, others] = [Object.keys(a), Object.keys(b)];
  const [x, y] = [a, b] as Record<string, unknown>[];
  return keys.length === others.length && keys.every((key, i) => key === others[i] && isSame(x[key], y[key]));
}

function print(value: unknown, indent: string): string {
  if (fitsLine(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (Array.isArray(value)) {
    // Most layouts of a large order repeat the one before, and comparing is far quicker than printing.
    const items: string[] = [];
    for (const [i, item] of value.entries())
      items.push(i > 0 && isSame(item, value[i - 1]) ? items[i - 1] : print(item, inner));
    return block("[", items, "]");
  }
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
