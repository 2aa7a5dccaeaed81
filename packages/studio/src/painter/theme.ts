import { COLORS, type Paint } from "@lamiera/outputs";

/** What the pictures' colours become on a dark page. Parts keep theirs, so they match the list and the paperwork. */
const DARK: Record<string, string | undefined> = {
  [COLORS.stock]: "#2a333e",
  [COLORS.stockEdge]: "#7b8898",
  [COLORS.cut]: "#b6c1cd",
  [COLORS.label]: "#e4e9ef",
  [COLORS.blank]: "#465261",
  [COLORS.margin]: "#3a4552",
  [COLORS.commonCut]: "#ff7a33",
  [COLORS.forbidden]: "#ff8787",
  [COLORS.mandatory]: "#74c0fc",
  [COLORS.defect]: "#ff6b6b",
  [COLORS.remnant]: "#1f3a2a",
  [COLORS.remnantEdge]: "#7fd394",
  [COLORS.pinned]: "#3d8bff",
  [COLORS.shearCut]: "#ff5c5c",
  [COLORS.paper]: "#1b222a",
};

export function themed<P extends Paint>(paint: P, dark: boolean): P {
  const { fill, stroke } = paint;
  return dark
    ? { ...paint, fill: fill && (DARK[fill] ?? fill), stroke: stroke && (DARK[stroke] ?? stroke) }
    : paint;
}

const OWN = {
  light: {
    held: "#174b7a",
    clash: "#d6242a",
    cut: "#1746c4",
    now: "#e8590c",
    lead: "#087f5b",
    mark: "#0b7285",
    travel: "#7b8794",
  },
  dark: {
    held: "#ffffff",
    clash: "#ff5c5c",
    cut: "#8ec5ff",
    now: "#ffa94d",
    lead: "#63e6be",
    mark: "#66d9e8",
    travel: "#8b98a7",
  },
};

/** The colours of what only the studio draws. */
export const ownColors = (dark: boolean): typeof OWN.light => (dark ? OWN.dark : OWN.light);
