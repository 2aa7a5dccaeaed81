import type { Point } from "@lamiera/model";

/** A line, or an arc of at most half a turn. */
export interface Move {
  to: Point;
  arc?: { center: Point; clockwise: boolean };
}

export type StrokeKind = "mark" | "open" | "hole" | "outline" | "remnant";

/** All that happens between turning the beam on and off. In the layout's coordinates and the job's units. */
export interface Stroke {
  kind: StrokeKind;
  /** The id of the part. The cut that frees a remnant has none. */
  part?: string;
  pierce: Point;
  leadIn?: Move;
  moves: Move[];
  leadOut?: Move;
  /** The share of the feed at which the controller runs it. */
  feedShare: number;
  /** It stops short of its start, and leaves a micro-joint. */
  jointed: boolean;
  /** What had to give way at its entry. */
  concessions: Concession[];
}

/** `length` is what is left: of a lead, or between a pierce and the nearest metal that must stay whole. */
export interface Concession {
  kind: "lead-in" | "lead-out" | "pierce";
  length: number;
}

export interface CutMeasures {
  /** With leads, without marks. */
  cutLength: number;
  markLength: number;
  pierces: number;
  /** From the origin to the last pierce. A part has the travel that leads to its strokes. */
  travel: number;
  /** An estimate. There is none without a feed. */
  seconds?: number;
}

/** Something that will not come out as drawn. */
export interface Omission {
  kind: "narrow-hole" | "narrow-slot" | "off-stock" | "held-remnant";
  part?: string;
  /** In the layout's coordinates. */
  at: Point;
}

/** How one layout is cut. */
export interface Toolpath {
  /** In cutting order. */
  strokes: Stroke[];
  measures: CutMeasures;
  /** By the part's id, for all its copies on the layout together. */
  parts: Map<string, CutMeasures>;
  /** How many travel moves pass over a part that is already cut free. */
  crossings: number;
  omissions: Omission[];
}
