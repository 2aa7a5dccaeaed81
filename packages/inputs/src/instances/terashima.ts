import { checkCount, lineAndColumn, quoted } from "@lamiera/drawings/text";
import { InputError, JOB_LIMITS, type JobInput, type PartInput, type Ring } from "@lamiera/model";

/** The count of pieces alone on a line, then the sheet's width and height on the next. */
export function isTerashima(text: string): boolean {
  const [count, size = ""] = text
    .slice(0, 1000)
    .trim()
    .split(/\s*[\r\n]\s*/);
  return /^\d+$/.test(count) && /^[\d.]+\s+[\d.]+$/.test(size);
}

/** An instance of Terashima-Marín et al. After the two head lines come each piece's vertex count and vertices. */
export function readTerashima(text: string): JobInput {
  const words = text.matchAll(/\S+/g);
  const refuse = (offset: number, cause: string): never => {
    const remedy = "Check the counts of pieces and vertices, and that the file is whole";
    throw new InputError({ place: lineAndColumn(text, offset), cause, remedy });
  };
  const next = (what: string, isValid = Number.isFinite): number => {
    const word = words.next().value ?? refuse(text.length, `the file ends before ${what}`);
    return isValid(Number(word[0]))
      ? Number(word[0])
      : refuse(word.index, `${quoted(word[0])} is not ${what}`);
  };

  const count = next("the count of pieces");
  checkCount(count, JOB_LIMITS.parts, "parts");
  let total = 0;
  const sheet = { width: next("the sheet's width"), height: next("the sheet's height") };
  const parts: PartInput[] = [];
  while (parts.length < count) {
    const id = String(parts.length);
    const vertices = next(`the vertex count of piece ${id}`, Number.isInteger);
    checkCount((total += Math.abs(vertices)), JOB_LIMITS.verticesInJob, "vertices");
    const outline: Ring = [];
    while (outline.length < vertices) outline.push([next(`an x of piece ${id}`), next(`a y of piece ${id}`)]);
    parts.push({ id, outline });
  }
  const extra = words.next().value;
  if (extra) refuse(extra.index, `there is more after the ${count} pieces that the file announces`);
  return { process: "laser", sheets: [sheet], parts };
}
