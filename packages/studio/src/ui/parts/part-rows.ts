import { groupBy, metalKey, metalName, sumOf, type Units } from "@lamiera/model";
import type { Entry } from "../../work/types";

/** In pixels. Knowing them, the list makes only the rows that are in sight. */
export const HEIGHTS = { part: 52, metal: 30 };

export interface PartRow {
  entry: Entry;
  top: number;
}

export interface MetalRow {
  name: string;
  entries: Entry[];
  copies: number;
  top: number;
}

export const copiesOf = (entries: Entry[]): number =>
  sumOf(entries, ({ settings }) => settings.quantity ?? 1);

/** The parts under a heading for each metal, unless none names one. */
export function rowsOf(
  entries: Entry[],
  units: Units,
): { parts: PartRow[]; metals: MetalRow[]; height: number } {
  const groups = [...groupBy(entries, ({ settings }) => metalKey(settings)).values()];
  const [parts, metals]: [PartRow[], MetalRow[]] = [[], []];
  let top = 0;
  for (const own of groups) {
    const name = metalName(own[0].settings, units);
    if (name || groups.length > 1) {
      metals.push({ name: name || "No metal given", entries: own, copies: copiesOf(own), top });
      top += HEIGHTS.metal;
    }
    for (const entry of own) {
      parts.push({ entry, top });
      top += HEIGHTS.part;
    }
  }
  return { parts, metals, height: top };
}
