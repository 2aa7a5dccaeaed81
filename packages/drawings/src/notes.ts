import { direction, dot, minus } from "@lamiera/geometry";
import type { DrawingText } from "@lamiera/model";
import type { Report } from "./sketch/report";
import type { Lettering } from "./sketch/sketch";
import { quoted } from "./text";

const caption = (words: string): RegExp => new RegExp(`^(?:${words})(?![\\p{L}])[\\s.:=]*(.*)$`, "iu");

/** For each, its caption and what its value must look like. */
const FACTS: [name: string, caption: RegExp, value: RegExp][] = [
  [
    "material",
    caption("materiale?|mat[eé]riau|mati[eè]re|werkstoff|materia[lł]|материал"),
    /^(?=.*\p{L})[^:]{2,40}$|^\d\.\d{4}$/u,
  ],
  [
    "thickness",
    caption(
      "(?:sheet )?thickness|thk|spessore|[eé]paisseur|(?:blech)?dicke|st[aä]rke|espesor|espessura|grubo[sś][cć]|толщина",
    ),
    /^\.?\d[^:]{0,15}$/,
  ],
];

/** A value may be a text of its own, on the caption's baseline and within so many heights of its start. */
const VALUE_REACH = 25;

/** Says what the drawing's notes call its material and thickness. Notes go stale, so they never set the job's. */
export function hintAtMetal(letterings: Lettering[], report: Report): void {
  const texts = letterings.filter(({ pen }) => !pen.hidden).map(({ text }) => text);
  const facts = FACTS.flatMap(([name, pattern, shape]) => {
    const label = texts.find(({ text }) => pattern.test(text));
    const value = label && (pattern.exec(label.text)?.[1] || textAfter(label, texts));
    return value && shape.test(value) ? `${name} ${quoted(value)}` : [];
  });
  if (facts.length > 0)
    report.warn(
      `its notes say ${facts.join(" and ")}. Notes are not applied: set the part's metal in the list or job, or with --material and --thickness`,
    );
}

function textAfter({ at, rotation, height }: DrawingText, texts: DrawingText[]): string | undefined {
  const offset = (text: DrawingText, angle: number): number =>
    dot(minus(text.at, at), direction(rotation + angle)) / height;
  const inLine = texts.filter(
    (text) => Math.abs(offset(text, 90)) < 0.5 && offset(text, 0) > 0 && offset(text, 0) < VALUE_REACH,
  );
  return inLine.sort((a, b) => offset(a, 0) - offset(b, 0))[0]?.text;
}
