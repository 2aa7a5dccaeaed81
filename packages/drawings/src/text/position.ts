/** Where `offset` lies in `text`, as an editor counts. */
export function lineAndColumn(text: string, offset: number): string {
  let [line, lineStart] = [1, 0];
  for (let i = 0; i < offset; i++) {
    if (text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n")) [line, lineStart] = [line + 1, i + 1];
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

/** A user's text for a message: in quotes, short, and with no control character that a terminal would obey. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}
