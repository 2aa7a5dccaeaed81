import type { Point } from "@lamiera/geometry";

/** The rules of a plain shear or a saw, whose every cut runs from edge to edge of the piece in hand. */
export interface Guillotine {
  /** The most changes of cutting direction, plus one. Unlimited if left out. */
  stages?: number;
  /** What a cut removes. */
  kerf?: number;
  /** The blade's length. */
  maxCut?: number;
  /** The narrowest piece that can be held to be cut again. */
  minWidth?: number;
}

/** A line from edge to edge of a piece, in the middle of the kerf. */
export interface Cut {
  from: Point;
  to: Point;
  /** From 1. A trim of the sheet's edge, or of one copy out of its piece, has 0. */
  stage: number;
}

/** A job's guillotine rules with their defaults; undefined if it asks for none. */
export function guillotineOf({
  guillotine,
}: {
  guillotine?: boolean | Guillotine;
}): Required<Guillotine> | undefined {
  if (!guillotine) return undefined;
  const {
    stages = Infinity,
    kerf = 0,
    maxCut = Infinity,
    minWidth = 0,
  } = guillotine === true ? {} : guillotine;
  return { stages, kerf, maxCut, minWidth };
}

export const CUTS_CSV_HEADER =
  "layout,sheets,stock,step,piece,piece_width,piece_height,edge,turned,gauge,skim,repeats,stage,off,off_name,rest,rest_name,units";
