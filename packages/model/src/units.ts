/** The units a job is written in. */
export type Units = "mm" | "in";

/** The units a drawing or part list may be in. */
export type InputUnits = Units | "cm" | "m";

export const MILLIMETRES: Record<InputUnits, number> = { mm: 1, cm: 10, m: 1000, in: 25.4 };

/** Punching is exact on a grid with this many steps to the unit. */
export const GRID_STEPS: Record<Units, number> = { mm: 1000, in: 10_000 };
