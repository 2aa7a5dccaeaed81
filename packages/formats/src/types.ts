import type {
  CoilInput,
  Drawing,
  InputUnits,
  JobInput,
  Point,
  Process,
  Ring,
  Rotations,
  SheetInput,
  Units,
} from "@lamiera/model";

/** Where readers get their bytes: a disk, or files dropped on a page. Paths are separated by `/`. */
export interface FileSource {
  /** Undefined if there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** The names in a folder; undefined if there is no such folder. */
  list(path: string): Promise<string[] | undefined>;
}

export interface Warning {
  file?: string;
  /** The id of the part it concerns, and the spot in that part's coordinates. */
  part?: string;
  at?: Point;
  message: string;
}

export interface DrawingOptions {
  /** Overrides what a drawing says of its units. */
  inputUnits?: InputUnits;
  /** Only these layers are cut. */
  cutLayers?: string[];
  ignoreLayers?: string[];
  /** Ends this close are joined. In mm. */
  gapTolerance?: number;
  /** How far outside a true curve its polygon may lie. In mm. */
  curveTolerance?: number;
}

/** Settings that fill in or override what the files say. */
export interface ReadOptions extends DrawingOptions {
  /** The job's units: those of the other options, and what lists and drawings are converted to. mm by default. */
  units?: Units;
  sheets?: SheetInput[];
  coils?: CoilInput[];
  process?: Process;
  spacing?: number;
  edgeMargin?: number;
  safetyMargin?: number;
  thickness?: number;
  rotations?: Rotations;
  quantity?: number;
  mirror?: boolean;
  sameGrain?: boolean;
  /** How to take the `Precedence` of the thesis's instances. Soft by default. */
  precedence?: "soft" | "hard";
}

/** One distinct part of a drawing, in the units asked for. */
export interface DrawnPart {
  id: string;
  /** How often the drawing has it. */
  quantity: number;
  outline: Ring;
  holes: Ring[];
  drawing: Drawing;
}

export interface DrawingReading {
  parts: DrawnPart[];
  /** The units that the file's numbers were taken in, and why, in a few words. */
  fileUnits: string;
  warnings: Warning[];
}

/** Reads one DXF or SVG file, told apart by content, into parts in `units`. */
export type DrawingReader = (
  file: string,
  bytes: Uint8Array,
  units: Units,
  options: DrawingOptions,
) => DrawingReading;

/** What a set of inputs holds. Drawings are resolved; stock may still be missing. */
export interface Reading {
  input: JobInput;
  files: { file: string; format: string; fileUnits?: string }[];
  warnings: Warning[];
}

export const OUTPUT_FORMATS = ["json", "svg", "dxf", "html", "pdf", "csv"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface OutputFile {
  /** A plain file name, never made from a part's or a job's name. */
  name: string;
  bytes: Uint8Array;
}
