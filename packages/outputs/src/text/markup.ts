const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** A user's text on one line, without the characters that XML, DXF or a font cannot hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** A user's text, safe as the content or an attribute of an SVG or HTML element. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (char) => ENTITIES[char]);
}
