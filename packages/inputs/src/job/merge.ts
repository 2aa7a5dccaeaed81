import { quoted } from "@lamiera/drawings/text";
import {
  InputError,
  metalOf,
  type JobInput,
  type PartInput,
  type SheetInput,
  type Warning,
} from "@lamiera/model";
import type { Problems } from "../problems";
import { defined, type Entry, type Listed, type Portion } from "./portion";

/** One job of all the inputs' parts, each under an id of its own. */
export function mergePortions(
  portions: Portion<SheetInput>[],
  problems: Problems,
): { input: JobInput; listed: Listed; warnings: Warning[] } {
  const warnings = portions.flatMap((portion) => portion.warnings);
  const parts: PartInput[] = [];
  const ids = new IdBook(portions);
  for (const { file, entries } of portions) {
    for (const entry of withoutDuplicateIds(file, entries, problems)) {
      const id = ids.assign(entry, parts.length);
      const given = entry.part.id;
      if (given !== undefined && String(given) !== id) {
        const message = `another input has a part ${quoted(String(given))} too, so this one is ${quoted(id)}`;
        warnings.push({ file, part: id, message });
      }
      for (const warning of entry.warnings) warnings.push({ ...warning, part: id });
      parts.push({ ...entry.part, id });
    }
  }
  const settings = agreed(portions, (portion) => ({
    ...portion.settings,
    name: undefined,
    $schema: undefined,
  }));
  const listed = {
    ...metalOf(...portions.flatMap((portion) => portion.listed ?? [])),
    ...agreed(portions, (portion) => ({ safetyMargin: portion.listed?.safetyMargin })),
  };
  return { input: { ...settings, parts }, listed, warnings };
}

function withoutDuplicateIds(file: string, entries: Entry[], problems: Problems): Entry[] {
  const seen = new Map<string, Entry>();
  return entries.filter((entry) => {
    if (entry.part.id === undefined) return true;
    const id = String(entry.part.id);
    const first = seen.get(id);
    if (!first) return seen.set(id, entry);
    const cause = `duplicate id ${quoted(id)}, which ${first.place} has too`;
    return problems.note(
      file,
      new InputError({ place: entry.place, cause, remedy: "Give each its own id, or make them one" }),
    );
  });
}

/** Hands out ids. Those that users wrote come before those made from file names and positions. */
class IdBook {
  private readonly written: Set<string>;
  private readonly taken = new Set<string>();
  private readonly repeats = new Map<string, number>();

  constructor(portions: Portion[]) {
    const ids = portions.flatMap(({ entries }) => entries.flatMap(({ part }) => part.id ?? []));
    this.written = new Set(ids.map(String));
  }

  assign({ part, suggestedId }: Entry, position: number): string {
    const wanted = String(part.id ?? suggestedId ?? `P${position + 1}`);
    let id = wanted;
    while (this.taken.has(id) || (this.written.has(id) && id !== String(part.id))) {
      this.repeats.set(wanted, (this.repeats.get(wanted) ?? 1) + 1);
      id = `${wanted} (${this.repeats.get(wanted)})`;
    }
    this.taken.add(id);
    return id;
  }
}

/** The fields that any portion sets. Two that set one field must set it alike. */
function agreed<T extends object>(
  portions: Portion<SheetInput>[],
  fieldsOf: (portion: Portion<SheetInput>) => T,
): T {
  const values = new Map<string, { value: unknown; file: string }>();
  for (const portion of portions) {
    for (const [field, value] of Object.entries(defined(fieldsOf(portion)))) {
      const earlier = values.get(field) ?? { value, file: portion.file };
      if (JSON.stringify(earlier.value) !== JSON.stringify(value)) {
        throw new InputError({
          file: portion.file,
          cause: `it and ${earlier.file} differ in their ${field}, so they cannot be one job`,
          remedy: "Solve them apart, or each with lamiera batch",
        });
      }
      values.set(field, earlier);
    }
  }
  return Object.fromEntries([...values].map(([field, { value }]) => [field, value])) as T;
}
