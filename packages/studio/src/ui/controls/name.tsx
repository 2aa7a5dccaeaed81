import type { JSX } from "preact";

/** How many letters at the end of a name always show. */
const END = 11;

/** A name that is shortened in its middle, since part numbers mostly differ at their ends. */
export function Name({ text }: { text: string }): JSX.Element {
  const letters = [...text];
  return (
    <span class="name" title={text}>
      <span>{letters.slice(0, -END).join("")}</span>
      <span>{letters.slice(-END).join("")}</span>
    </span>
  );
}
