import type { Rect, Ring } from "@lamiera/geometry";
import type { Drawing } from "./drawing";
import type { Coil, Margins, Process, Rotations } from "./job";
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
}

export interface SheetInput {
  id?: string | number;
  width: number;
  height: number;
  quantity?: number;
  thickness?: number;
  safetyMargin?: number;
  defects?: Rect[];
}

export interface CoilInput extends Omit<Coil, "id"> {
  id?: string | number;
}

/** The shape comes from `width` and `height`, from `outline` and `holes`, or from the drawing in `file`. */
export interface PartInput {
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
