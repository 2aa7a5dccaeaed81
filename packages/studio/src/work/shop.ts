/** Pure changes to what outlives a job: the rack, and the settings that a new job starts from. */
import { inUnits, jobOf, newKey, STARTING, withDraft, withProcess } from "./draft";
import { ownStock } from "./sources";
import type { Draft, Rack, Shop, ShopSettings, Work } from "./types";

export type RackContents = Omit<Rack, "revision">;

/** The plan of a job that cuts from the rack goes stale. */
export function withRack(work: Work, contents: RackContents): Work {
  const next = { ...work, shop: { ...work.shop, rack: { ...contents, revision: newKey() } } };
  return work.draft.stock === "rack" ? withDraft(next, {}) : next;
}

/** The rack as a stock list in JSON, which holds shaped offcuts too. */
export function rackText({ units, sheets, coils, metals }: RackContents): string {
  return `${JSON.stringify({ units, sheets, coils, metals }, undefined, 2)}\n`;
}

/** This job, and new ones, cut from a rack that has just been loaded. */
export function withLoadedRack(work: Work, contents: RackContents): Work {
  const { settings } = work.shop;
  const shop = { ...work.shop, settings: settings && { ...settings, stock: "rack" as const } };
  return withRack(withDraft({ ...work, shop }, { stock: "rack" }), contents);
}

/** The job takes a copy of what the rack offers it, so its plan stays current whatever becomes of the rack. */
export function withOwnStock(work: Work): Work {
  const job = jobOf(work);
  return { ...work, draft: { ...work.draft, ...ownStock(job), metals: job.metals } };
}

/** Offcuts and counts are left out: they are the rack's to remember. */
export function settingsOf(draft: Draft): ShopSettings {
  const { units, process, processIsChosen, spacing, edgeMargin, suggested, stock, coils } = draft;
  const { metals, minRemnant, setupShare, guillotine, cutting } = draft;
  const sheets = draft.sheets.flatMap((sheet) => (sheet.remnant ? [] : { ...sheet, quantity: undefined }));
  return {
    ...{ units, process, processIsChosen, spacing, edgeMargin, suggested, stock, coils },
    ...(sheets.length > 0 && { sheets }),
    ...{ metals, minRemnant, setupShare, guillotine, cutting },
  };
}

export function withSettingsKept(work: Work, settings: ShopSettings | undefined): Work {
  return { ...work, shop: { ...work.shop, settings } };
}

/** A shop's file sets the open job, and new ones. A job with parts keeps its units. */
export function withLoadedSettings(work: Work, settings: ShopSettings): Work {
  const { process, ...rest } = inUnits(settings, work.draft.units);
  const next = withDraft(process ? withProcess(work, process) : work, rest);
  const { spacing, edgeMargin } = STARTING[settings.units];
  return withSettingsKept(next, { ...(process === "laser" && { spacing, edgeMargin }), ...settings });
}

/** The job in the shop as it is today. If its rack has changed since, its plan is stale. */
export function backInShop(recent: Work, shop: Shop): Work {
  const isCurrent = recent.draft.stock !== "rack" || recent.shop.rack?.revision === shop.rack?.revision;
  return isCurrent ? { ...recent, shop } : withDraft({ ...recent, shop }, {});
}
