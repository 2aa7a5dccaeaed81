/** Pure changes to the job that is being edited, and the job that it stands for. */
import {
  processOf,
  type JobInput,
  type PartInput,
  type Process,
  type Units,
  type Warning,
} from "@lamiera/model";
import { inputFigure, partColor, type Figure } from "@lamiera/outputs";
import type { Draft, Entry, PartSettings, Source, SourcePart, Work } from "./types";

/** What a new job starts from: the commonest sheet and coil, and gaps that suit a laser. */
export const STARTING = {
  mm: {
    sheet: { width: 3000, height: 1500 },
    coil: { width: 1500 },
    part: { width: 400, height: 250 },
    spacing: 4,
    edgeMargin: 10,
  },
  in: {
    sheet: { width: 120, height: 60 },
    coil: { width: 60 },
    part: { width: 16, height: 10 },
    spacing: 0.15,
    edgeMargin: 0.4,
  },
};

/** The fields of a part that a process cannot honour. They are set aside while it is chosen, and the page says so. */
const FOREIGN_FIELDS = {
  laser: ["margins", "minBorderDistance", "maxBorderDistance", "forbiddenZones", "mandatoryZone"],
  punching: ["mirror", "sameGrain"],
} satisfies Record<Process, (keyof PartSettings)[]>;

let lastKey = 0;

/** A number that no earlier visit has used either. */
export function newKey(): number {
  return (lastKey = Math.max(lastKey + 1, Date.now() * 1000));
}

export function emptyWork(units: Units = "mm"): Work {
  const { sheet, coil } = STARTING[units];
  const settings = {
    name: "job",
    process: "punching",
    processIsChosen: false,
    units,
    spacing: 0,
    edgeMargin: 0,
    stock: "sheets",
  } as const;
  return {
    draft: { revision: newKey(), ...settings, sheets: [sheet], coils: [coil], entries: [] },
    sources: new Map(),
    search: { method: "auto", seed: 1 },
  };
}

export function withDraft(work: Work, changes: Partial<Draft>): Work {
  return { ...work, draft: { ...work.draft, ...changes, revision: newKey() } };
}

/** Changes the part with the given key, or all parts. */
export function withPart(work: Work, key: number | "all", changes: Partial<PartSettings>): Work {
  const edit = (entry: Entry): Entry =>
    key === "all" || entry.key === key ? { ...entry, settings: { ...entry.settings, ...changes } } : entry;
  return withDraft(work, { entries: work.draft.entries.map(edit) });
}

/** Appends parts. One whose name is taken gets a number after it. */
export function withEntries(work: Work, added: Omit<Entry, "key">[]): Work {
  const taken = new Set(work.draft.entries.map(({ settings }) => settings.id));
  const entries = added.map(({ origin, settings }) => {
    let { id } = settings;
    for (let count = 2; taken.has(id); count++) id = `${settings.id} (${count})`;
    taken.add(id);
    return { key: newKey(), origin, settings: { ...settings, id } };
  });
  return withDraft(work, { entries: [...work.draft.entries, ...entries] });
}

/** Removes parts, and the sources that no part comes from any more. */
export function withoutEntries(work: Work, unwanted: (entry: Entry) => boolean): Work {
  const entries = work.draft.entries.filter((entry) => !unwanted(entry));
  const used = new Set(entries.map(({ origin }) => origin?.source));
  const sources = [...work.sources].filter(([key]) => used.has(key));
  return withDraft(sources.length < work.sources.size ? { ...work, sources: new Map(sources) } : work, {
    entries,
  });
}

/** Adds a source's parts, and takes over what it says of the job. */
export function withSource(work: Work, source: Source): Work {
  const added = withReread(turnsLaser(work, source) ? asLaser(work) : work, newKey(), source);
  const { draft } = added;
  const { spacing = draft.spacing, edgeMargin = draft.edgeMargin, thickness, safetyMargin } = source.states;
  const sheets = draft.sheets.map((sheet) => ({
    ...sheet,
    ...(thickness && { thickness }),
    ...(safetyMargin !== undefined && { safetyMargin }),
  }));
  const coils = draft.coils.map((coil) => ({ ...coil, ...(thickness && { thickness }) }));
  return withDraft(added, { spacing, edgeMargin, sheets, coils });
}

/** The first shapes to join a job make it a laser job, unless it uses what only punching has. */
function turnsLaser({ draft }: Work, source: Source): boolean {
  const hasShapes = [...source.parts.values()].some(({ shape }) => shape);
  const entries = [...draft.entries, ...source.parts.values()];
  const punches = source.states.safetyMargin || entries.some(({ settings }) => hasForeign(settings, "laser"));
  return !draft.processIsChosen && !punches && hasShapes;
}

function asLaser(work: Work): Work {
  const { units, spacing, edgeMargin } = work.draft;
  const usual = STARTING[units];
  return withDraft(withProcess(work, "laser"), {
    spacing: spacing || usual.spacing,
    edgeMargin: edgeMargin || usual.edgeMargin,
  });
}

/** `auto` is the one method that both processes have. */
export function withProcess(work: Work, process: Process): Work {
  return withDraft(
    { ...work, search: { ...work.search, method: "auto" } },
    { process, processIsChosen: true },
  );
}

/** Puts a new reading of a source in place of the old. Parts that are still there keep their edits. */
export function withReread(work: Work, key: number, source: Source): Work {
  const known = work.sources.get(key)?.parts;
  const kept = withoutEntries(work, ({ origin }) => origin?.source === key && !source.parts.has(origin.part));
  const fresh = [...source.parts].filter(([id]) => !known?.has(id));
  return withEntries(
    { ...kept, sources: new Map(kept.sources).set(key, source) },
    fresh.map(([part, { settings }]) => ({ origin: { source: key, part }, settings })),
  );
}

/** The work of a whole job. `header` is the job but for its parts, which are in `source`. */
export function workOfJob(header: Omit<JobInput, "parts">, source: Source): Work {
  const work = withReread(emptyWork(header.units), newKey(), source);
  const { name = work.draft.name, spacing = 0, edgeMargin = 0, sheets, coils } = header;
  const { metals, minRemnant, setupShare, guillotine, cutting, idleStock } = header;
  return withDraft(work, {
    ...{ metals, minRemnant, setupShare, guillotine, cutting, idleStock },
    name,
    spacing,
    edgeMargin,
    processIsChosen: true,
    process: processOf({ ...header, parts: work.draft.entries.map((entry) => partInput(work, entry)) }),
    ...(sheets?.length && { sheets }),
    ...(coils?.length && { coils, stock: sheets?.length ? "both" : "coils" }),
  });
}

export function sourcePart({ sources }: Pick<Work, "sources">, { origin }: Entry): SourcePart | undefined {
  return origin && sources.get(origin.source)?.parts.get(origin.part);
}

function partInput(work: Work, entry: Entry): PartInput {
  return { ...entry.settings, ...sourcePart(work, entry)?.shape?.geometry };
}

/** A part as the list shows it. */
export interface PartView {
  entry: Entry;
  figure: Figure;
  warnings: Warning[];
}

export function partView(work: Pick<Work, "sources">, entry: Entry, index: number): PartView {
  const { shape, warnings = [] } = sourcePart(work, entry) ?? {};
  const figure = shape?.figure ?? inputFigure(entry.settings, index);
  return { entry, warnings, figure: { ...figure, id: entry.settings.id, color: partColor(index) } };
}

export function usesCoils({ process, stock }: Draft): boolean {
  return process === "laser" && stock === "coils";
}

function isSet(value: unknown): boolean {
  return typeof value === "object" && value !== null ? Object.values(value).some(isSet) : Boolean(value);
}

function hasForeign(settings: PartSettings, process: Process): boolean {
  return FOREIGN_FIELDS[process].some((field) => isSet(settings[field]));
}

/** Whether the chosen process leaves some of the job's settings unused. */
export function hasForeignFields({ process, entries, sheets }: Draft): boolean {
  const inParts = entries.some(({ settings }) => hasForeign(settings, process));
  return inParts || (process === "laser" && sheets.some(({ safetyMargin }) => safetyMargin));
}

export function jobOf(work: Work): JobInput {
  const { name, process, units, spacing, edgeMargin, sheets, coils, entries } = work.draft;
  const parts = entries.map((entry) => {
    const part = partInput(work, entry);
    for (const field of FOREIGN_FIELDS[process]) delete part[field];
    return part;
  });
  const { metals, minRemnant, setupShare, guillotine, cutting, idleStock, stock } = work.draft;
  const common = { name, process, units, spacing, edgeMargin, metals, minRemnant, setupShare, idleStock };
  if (process === "punching") return { version: 1, ...common, sheets, guillotine, parts };
  return {
    version: 1,
    ...common,
    ...(stock !== "coils" && { sheets: sheets.map((sheet) => ({ ...sheet, safetyMargin: undefined })) }),
    ...(stock !== "sheets" && { coils }),
    cutting,
    parts,
  };
}
