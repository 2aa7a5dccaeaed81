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

export interface Cut {
  from: Point;
  to: Point;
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
