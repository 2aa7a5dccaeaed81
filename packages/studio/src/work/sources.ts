/** Pure changes that opened files make to the job. */
import type { DrawingOptions } from "@lamiera/inputs";
import { processOf, type JobInput } from "@lamiera/model";
import {
  emptyWork,
  hasForeign,
  newKey,
  partInput,
  pruned,
  sourcePart,
  withDraft,
  withEntries,
  withoutEntries,
  withProcess,
} from "./draft";
import type { Draft, Entry, PartSettings, Request, Shop, Source, Work } from "./types";

export const isDrawing = (path: string): boolean => /\.(dxf|svg|dwg)$/i.test(path);
export const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** How one drawing of a file is read. */
export function optionsOf({ options: { byDrawing, ...common } }: Request, drawing: string): DrawingOptions {
  return { ...common, ...byDrawing?.[drawing] };
}

/** The request to read a file again, with one of its drawings read another way. */
export function withOptions(request: Request, drawing: string, own: DrawingOptions): Request {
  const { path, files, options, of } = request;
  return { path, files, of, options: { ...options, byDrawing: { ...options.byDrawing, [drawing]: own } } };
}

/** Adds a source, or puts it in place of the one with that key. With its first parts comes what it says of the job. */
export function withSource(work: Work, source: Source, key = newKey()): Work {
  if (source.parts.size === 0 || work.sources.get(key)?.parts.size) return withReread(work, key, source);
  const added = withReread(turnsLaser(work, source) ? withProcess(work, "laser") : work, key, source);
  const { draft } = added;
  const { spacing = draft.spacing, edgeMargin = draft.edgeMargin, safetyMargin, metals } = source.states;
  const stock = listedStock(draft, source);
  const { sheets = draft.sheets } = stock;
  return withDraft(added, {
    ...{ spacing, edgeMargin, ...stock },
    sheets: safetyMargin === undefined ? sheets : sheets.map((sheet) => ({ ...sheet, safetyMargin })),
    ...(metals && { metals: [...(draft.metals ?? []), ...metals] }),
  });
}

/** A list's rows of stock replace the job's, unless they are offcuts alone. */
function listedStock(draft: Draft, { states }: Source): Partial<Draft> {
  const { sheets = [], coils = [], idleStock } = states;
  if (coils.length > 0 || sheets.some(({ remnant }) => !remnant))
    return ownStock({ sheets, coils, idleStock });
  const others = draft.sheets.filter(({ id }) => !sheets.some((offcut) => offcut.id === id));
  return sheets.length > 0 ? { sheets: [...others, ...sheets], stock: "sheets" } : {};
}

/** The draft's keys for a job's stock. A kind of stock that the job lacks is left as it is. */
export function ownStock({
  sheets,
  coils,
  idleStock,
}: Pick<JobInput, "sheets" | "coils" | "idleStock">): Partial<Draft> {
  return {
    idleStock,
    ...(!!sheets?.length && { sheets, stock: "sheets" }),
    ...(!!coils?.length && { coils, stock: sheets?.length ? "both" : "coils" }),
  };
}

/** The first shapes to join a job make it a laser job, unless it uses what only punching has. */
function turnsLaser({ draft }: Work, { parts, states }: Source): boolean {
  const hasShapes = states.coils?.length || [...parts.values()].some(({ shape }) => shape);
  const entries = [...draft.entries, ...parts.values()];
  const punches = states.safetyMargin || entries.some(({ settings }) => hasForeign(settings, "laser"));
  return !draft.processIsChosen && !punches && !!hasShapes;
}

/** What the user has changed of a part since it was read. */
function editsOf(work: Work, entry: Entry): Partial<PartSettings> {
  const read: Record<string, unknown> = sourcePart(work, entry)?.settings ?? {};
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(read[name]);
  return Object.fromEntries(Object.entries(entry.settings).filter(differs));
}

/** By drawing, the edits of a part that it no longer gives, for those that it gives instead. A drawing's own count holds. */
function orphanedEdits(
  work: Work,
  key: number,
  source: Source,
): Map<string | undefined, (heir: PartSettings) => Partial<PartSettings>> {
  const gone = work.draft.entries.filter(
    ({ origin }) => origin?.source === key && !source.parts.has(origin.part),
  );
  return new Map(
    gone.flatMap((entry) => {
      const { drawing, settings: read } = sourcePart(work, entry) ?? {};
      const edits = ({ id, quantity }: PartSettings): Partial<PartSettings> => ({
        ...editsOf(work, entry),
        id,
        ...(quantity !== read?.quantity && { quantity }),
      });
      return drawing ? [[drawing, edits] as const] : [];
    }),
  );
}

/** Parts that are still there keep their edits. A file without parts changes no plan. */
function withReread(work: Work, key: number, source: Source): Work {
  const known = work.sources.get(key)?.parts;
  const sources = new Map(work.sources).set(key, source);
  if (!known?.size && source.parts.size === 0) return { ...work, sources };
  const entries = work.draft.entries.flatMap((entry) => {
    if (entry.origin?.source !== key) return entry;
    const part = source.parts.get(entry.origin.part);
    if (!part) return [];
    const unsized = part.shape && { width: undefined, height: undefined };
    return { ...entry, settings: { ...part.settings, ...editsOf(work, entry), ...unsized } };
  });
  const orphaned = orphanedEdits(work, key, source);
  const fresh = [...source.parts].filter(([id]) => !known?.has(id));
  return withEntries(
    withDraft({ ...work, sources }, { entries }),
    fresh.map(([part, { settings, drawing }]) => ({
      origin: { source: key, part },
      settings: { ...settings, ...orphaned.get(drawing)?.(settings) },
    })),
  );
}

/** Drops the sources of drawings that a list has taken over. `add` adds that list, whose parts inherit their edits. */
export function withTakenOver(work: Work, keys: number[], add: (work: Work) => Work): Work {
  const isTaken = ({ origin }: Entry): boolean => !!origin && keys.includes(origin.source);
  const taken = work.draft.entries.filter(isTaken);
  const rest = { ...work, sources: new Map([...work.sources].filter(([key]) => !keys.includes(key))) };
  if (taken.length === 0) return add(keys.length > 0 ? rest : work);
  const drawn = (within: Work, entry: Entry): string | undefined => {
    const part = sourcePart(within, entry);
    return part?.drawing && `${fileName(part.drawing)} ${part.shape?.figure.cut}`;
  };
  const edits = new Map(taken.map((entry) => [drawn(work, entry), editsOf(work, entry)]));
  const old = new Set(work.draft.entries.map(({ key }) => key));
  const added = add(withoutEntries(rest, isTaken));
  const entries = added.draft.entries.map((entry) =>
    old.has(entry.key)
      ? entry
      : { ...entry, settings: { ...edits.get(drawn(added, entry)), ...entry.settings } },
  );
  return withDraft(added, { entries, id: work.draft.id });
}

/** Forgets that files were refused or left out. The parts that were read stay. */
export function withoutRefusals(
  work: Work,
  unwanted: (key: number, path: string, source: Source) => boolean,
): Work {
  const sources = [...work.sources].map(([key, source]): [number, Source] => {
    const refusals = source.refusals?.filter(({ path }) => !unwanted(key, path, source));
    const leftOut = source.leftOut && !unwanted(key, source.path, source) ? source.leftOut : undefined;
    return [key, { ...source, refusals, leftOut }];
  });
  return pruned({ ...work, sources: new Map(sources) });
}

/** The work of a whole job, which takes nothing from the shop but the stock that it lacks. `source` has its parts. */
export function workOfJob(header: Omit<JobInput, "parts">, source: Source, shop: Shop = {}): Work {
  const work = withReread(emptyWork(shop, header.units ?? "mm"), newKey(), source);
  const { name = work.draft.name, spacing = 0, edgeMargin = 0 } = header;
  const { metals, minRemnant, setupShare, guillotine, cutting } = header;
  return withDraft(work, {
    ...{ name, spacing, edgeMargin, metals, minRemnant, setupShare, guillotine, cutting },
    ...ownStock(header),
    suggested: undefined,
    processIsChosen: true,
    process: processOf({ ...header, parts: work.draft.entries.map((entry) => partInput(work, entry)) }),
  });
}
