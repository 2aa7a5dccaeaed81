/** Pure changes to the job that is being edited, and the job that it stands for. */
import { sortRack, withLengthsIn } from "@lamiera/inputs";
import type { JobInput, PartInput, Process, Units, Warning } from "@lamiera/model";
import { inputFigure, partColor, type Figure } from "@lamiera/outputs";
import type { Draft, Entry, PartSettings, Shop, SourcePart, Work } from "./types";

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

/** A job without parts, with the shop's settings. */
export function emptyWork(shop: Shop = {}, units: Units = shop.settings?.units ?? "mm"): Work {
  const { sheet, coil } = STARTING[units];
  const draft: Draft = {
    ...{ id: newKey(), revision: newKey(), name: "job", process: "punching", processIsChosen: false },
    ...{ spacing: 0, edgeMargin: 0, sheets: [sheet], coils: [coil], entries: [] },
    stock: shop.rack ? "rack" : "sheets",
    ...(shop.settings && inUnits(shop.settings, units)),
    units,
  };
  return { draft, sources: new Map(), search: { method: "auto", seed: 1 }, shop };
}

/** The same rack or settings, with their lengths in other units. */
export function inUnits<Held extends { units: Units }>(held: Held, units: Units): Held {
  return held.units === units ? held : { ...withLengthsIn<Held>(held as never, held.units, units), units };
}

export function withDraft(work: Work, changes: Partial<Draft>): Work {
  return { ...work, draft: { ...work.draft, ...changes, revision: newKey() } };
}

/** Changes the parts with the given keys, or all parts. */
export function withParts(work: Work, keys: Iterable<number> | "all", changes: Partial<PartSettings>): Work {
  const chosen = keys === "all" ? undefined : new Set(keys);
  const edit = (entry: Entry): Entry =>
    !chosen || chosen.has(entry.key) ? { ...entry, settings: { ...entry.settings, ...changes } } : entry;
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
  if (work.draft.entries.length > 0) return withDraft(work, { entries: [...work.draft.entries, ...entries] });
  // The first parts begin another job than the one that was emptied.
  return withDraft({ ...work, solvedJob: undefined, result: undefined }, { id: newKey(), entries });
}

/** Removes parts, and the sources that have nothing more to give or to say. */
export function withoutEntries(work: Work, unwanted: (entry: Entry) => boolean): Work {
  return pruned(withDraft(work, { entries: work.draft.entries.filter((entry) => !unwanted(entry)) }));
}

export function pruned(work: Work): Work {
  const used = new Set(work.draft.entries.map(({ origin }) => origin?.source));
  const kept = [...work.sources].filter(
    ([key, { refusals, leftOut }]) => used.has(key) || refusals?.length || leftOut,
  );
  return kept.length < work.sources.size ? { ...work, sources: new Map(kept) } : work;
}

/** A laser needs room for its cut, so gaps of 0 become the usual ones. `auto` is the one method that both processes have. */
export function withProcess(work: Work, process: Process): Work {
  const { draft } = work;
  const [gaps, suggested]: NonNullable<Draft["suggested"]>[] = [{}, {}];
  for (const gap of ["spacing", "edgeMargin"] as const) {
    if (process === "laser" && draft[gap] === 0) gaps[gap] = suggested[gap] = STARTING[draft.units][gap];
    if (process === "punching" && draft[gap] === draft.suggested?.[gap]) gaps[gap] = 0;
  }
  return withDraft(
    { ...work, search: { ...work.search, method: "auto" } },
    { process, processIsChosen: true, ...gaps, suggested },
  );
}

/** For a job without parts. Its process stays, and the rest starts afresh in the other units. */
export function withUnits(work: Work, units: Units): Work {
  const { name, process, processIsChosen } = work.draft;
  const fresh = withDraft({ ...emptyWork(work.shop, units), sources: work.sources }, { name });
  return processIsChosen ? withProcess(fresh, process) : fresh;
}

export function sourcePart({ sources }: Pick<Work, "sources">, { origin }: Entry): SourcePart | undefined {
  return origin && sources.get(origin.source)?.parts.get(origin.part);
}

export function partInput(work: Pick<Work, "sources">, entry: Entry): PartInput {
  return { ...entry.settings, ...sourcePart(work, entry)?.shape?.geometry };
}

/** A part as the list shows it. */
export interface PartView {
  entry: Entry;
  figure: Figure;
  warnings: Warning[];
}

/** `index` gives the part its number and colour. */
export function partView(work: Pick<Work, "sources">, entry: Entry, index: number): PartView {
  const { shape, warnings = [] } = sourcePart(work, entry) ?? {};
  const figure = shape?.figure ?? inputFigure(entry.settings, index);
  const { id } = entry.settings;
  return { entry, warnings, figure: { ...figure, id, number: index + 1, color: partColor(index) } };
}

function isSet(value: unknown): boolean {
  return typeof value === "object" && value !== null ? Object.values(value).some(isSet) : Boolean(value);
}

export function hasForeign(settings: PartSettings, process: Process): boolean {
  return FOREIGN_FIELDS[process].some((field) => isSet(settings[field]));
}

/** Whether the chosen process leaves some of the job's settings unused. */
export function hasForeignFields({ process, entries, sheets, stock, guillotine }: Draft): boolean {
  const inSheets = sheets.some((sheet) => (process === "laser" ? sheet.safetyMargin : sheet.outline));
  return (
    entries.some(({ settings }) => hasForeign(settings, process)) ||
    (stock !== "rack" && inSheets) ||
    (process === "laser" && !!guillotine)
  );
}

/** The job's own lists that are in use. A rack of offcuts alone adds to the job's sheets. */
export function listsInUse({
  draft: { process, stock },
  shop: { rack },
}: Pick<Work, "draft" | "shop">): ("sheets" | "coils")[] {
  if (stock === "rack")
    return rack?.coils.length || rack?.sheets.some(({ remnant }) => !remnant) ? [] : ["sheets"];
  if (process === "punching") return ["sheets"];
  return stock === "both" ? ["sheets", "coils"] : [stock];
}

function joined<Item>(...some: (Item[] | undefined)[]): Item[] | undefined {
  return some.some((list) => list?.length) ? some.flatMap((list) => list ?? []) : undefined;
}

/** The job's entries of `metals`, after the prices of the rack that it cuts from. */
export function metalsOf({ draft, shop: { rack } }: Pick<Work, "draft" | "shop">): JobInput["metals"] {
  const prices = draft.stock === "rack" && rack ? { units: rack.units, metals: rack.metals } : undefined;
  return joined(prices && inUnits(prices, draft.units).metals, draft.metals);
}

export type JobStock = Pick<JobInput, "sheets" | "coils" | "idleStock" | "metals">;

/** What the job may cut from. Of the rack it takes what its parts and its process can use. */
export function stockOf(
  work: Pick<Work, "draft" | "shop">,
  parts: PartInput[],
  warn: (message: string) => void = () => {},
): JobStock {
  const { draft, shop } = work;
  const lists = listsInUse(work);
  const isLaser = draft.process === "laser";
  const sheets = lists.includes("sheets") ? draft.sheets : [];
  const own = {
    sheets: sheets.flatMap((sheet) =>
      isLaser ? { ...sheet, safetyMargin: undefined } : sheet.outline ? [] : sheet,
    ),
    coils: lists.includes("coils") ? draft.coils : [],
  };
  const rack = draft.stock === "rack" && shop.rack ? inUnits(shop.rack, draft.units) : undefined;
  const earlier = draft.stock === "rack" ? undefined : draft.idleStock;
  const offered = {
    sheets: [...(rack?.sheets ?? []), ...(isLaser ? [] : sheets.filter(({ outline }) => outline))],
    coils: rack?.coils ?? [],
  };
  const { used, idle } =
    offered.sheets.length + offered.coils.length > 0
      ? sortRack({ own, rack: offered }, parts, draft.process, warn)
      : { used: own, idle: undefined };
  return {
    sheets: joined(used.sheets),
    coils: joined(used.coils),
    metals: metalsOf(work),
    idleStock: idle
      ? { sheets: joined(earlier?.sheets, idle.sheets), coils: joined(earlier?.coils, idle.coils) }
      : earlier,
  };
}

export function jobOf(work: Work): JobInput {
  const { name, process, units, spacing, edgeMargin, minRemnant, setupShare, guillotine, cutting } =
    work.draft;
  const parts = work.draft.entries.map((entry) => {
    const part = partInput(work, entry);
    for (const field of FOREIGN_FIELDS[process]) delete part[field];
    return part;
  });
  return {
    ...{ version: 1, name, process, units, spacing, edgeMargin, minRemnant, setupShare },
    ...(process === "laser" ? { cutting } : { guillotine }),
    ...stockOf(work, parts),
    parts,
  };
}
