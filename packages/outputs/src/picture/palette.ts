/** The colours of every picture: SVG, HTML, PDF and the studio. */
export const COLORS = {
  stock: "#f1f3f5",
  stockEdge: "#8792a0",
  cut: "#263240",
  mark: "#44566b",
  label: "#1c2733",
  quiet: "#66727f",
  /** The rest of a punching part's rectangle, around its real shape. */
  blank: "#dfe4ea",
  margin: "#cfd6de",
  commonCut: "#d9480f",
  forbidden: "#c92a2a",
  mandatory: "#1971c2",
  defect: "#e03131",
  remnant: "#e2f2e6",
  remnantEdge: "#2b8a3e",
  pinned: "#1c4fd8",
  shearCut: "#d6242a",
  paper: "#ffffff",
  warning: "#d9480f",
} as const;

/** Light enough for dark labels and grey printers; neighbours in the list differ most. */
const PART_COLORS = [
  "#8db8dc",
  "#f0c27b",
  "#93c9ac",
  "#e5a196",
  "#b3a7d8",
  "#d9d488",
  "#83c5cd",
  "#dda9c4",
  "#b4cb8f",
  "#d3b496",
  "#a0aee3",
  "#f2b48a",
];

export function partColor(index: number): string {
  return PART_COLORS[index % PART_COLORS.length];
}

/** How strongly an optional copy is filled. Its outline is dashed too. */
export const OPTIONAL_OPACITY = 0.35;
