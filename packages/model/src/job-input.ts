import type { Rect, Ring } from "@lamiera/geometry";
import type { Cutting } from "./cutting";
import type { Drawing } from "./drawing";
import type { Guillotine } from "./guillotine";
import type { Coil, Margins, Metal, MetalRules, Process, Rotations } from "./job";
import type { Units } from "./units";

/** A job as a user writes it: `resolveJob` checks it and fills in the defaults. */
export interface JobInput {
  $schema?: string;
  version?: 1;
  name?: string;
  /** Left out, coils or shapes mean laser, and rectangles alone mean punching. */
  process?: Process;
  units?: Units;
  spacing?: number;
  edgeMargin?: number;
  sheets?: SheetInput[];
  coils?: CoilInput[];
  parts: PartInput[];
  metals?: MetalRules[];
  minRemnant?: number;
  setupShare?: number;
  guillotine?: boolean | Guillotine;
  cutting?: Cutting;
  idleStock?: { sheets?: SheetInput[]; coils?: CoilInput[] };
}

/** A job whose sheets may give a shape in place of a size. */
export interface ShapedJobInput extends Omit<JobInput, "sheets" | "idleStock"> {
  sheets?: (SheetInput | ShapedSheetInput)[];
  idleStock?: Pick<ShapedJobInput, "sheets" | "coils">;
}

export interface SheetInput extends Metal {
  id?: string | number;
  width: number;
  height: number;
  quantity?: number;
  safetyMargin?: number;
  safetyThicknesses?: number;
  defects?: Rect[];
  price?: number;
  remnant?: boolean;
  outline?: Ring;
  holes?: Ring[];
  file?: string;
}

/** Laser stock whose shape comes from `outline` and `holes`, or from the drawing in `file`. */
export type ShapedSheetInput = Partial<SheetInput> & ({ outline: Ring } | { file: string });

export interface CoilInput extends Omit<Coil, "id"> {
  id?: string | number;
}

/** The shape comes from `width` and `height`, from `outline` and `holes`, or from the drawing in `file`. */
export interface PartInput extends Metal {
  id?: string | number;
  width?: number;
  height?: number;
  outline?: Ring;
  holes?: Ring[];
  drawing?: Drawing;
  file?: string;
  quantity?: number;
  optionalQuantity?: number;
  rotations?: Rotations;
  mirror?: boolean;
  sameGrain?: boolean;
  hardPrecedence?: number;
  softPrecedence?: number;
  margins?: number | Partial<Margins>;
  minBorderDistance?: number;
  maxBorderDistance?: number;
  forbiddenZones?: Rect[];
  mandatoryZone?: Rect;
}
