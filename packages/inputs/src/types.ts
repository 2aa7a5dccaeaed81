import type { DrawingOptions } from "@lamiera/drawings";
import type {
  CoilInput,
  Cutting,
  MachineKey,
  Guillotine,
  JobInput,
  Problem,
  Process,
  Rotations,
  SheetInput,
  Units,
  Warning,
} from "@lamiera/model";

/** Where readers get their bytes: a disk, or files dropped on a page. Paths are separated by `/`. */
export interface FileSource {
  /** Undefined if there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** The names in a folder; undefined if there is no such folder. */
  list(path: string): Promise<string[] | undefined>;
}

/** Settings that fill in or override what the files say. */
export interface ReadOptions extends Omit<DrawingOptions, "pens">, Guillotine, Omit<Cutting, MachineKey> {
  /** The job's units: those of the other options, and what lists and drawings are converted to. mm by default. */
  units?: Units;
  /** The path of a CSV, XLSX or JSON list of the sheets, remnants and coils on the rack. */
  stock?: string;
  /** The path of a JSON file with the shop's defaults: any keys of a job but `parts`. */
  shop?: string;
  sheets?: SheetInput[];
  coils?: CoilInput[];
  process?: Process;
  spacing?: number;
  edgeMargin?: number;
  safetyMargin?: number;
  material?: string;
  thickness?: number;
  minRemnant?: number;
  setupShare?: number;
  /** `stages`, `maxCut` and `minWidth` imply it. `kerf` is the guillotine's if there is one, and else the cutting's. */
  guillotine?: boolean;
  rotations?: Rotations;
  quantity?: number;
  mirror?: boolean;
  sameGrain?: boolean;
  /** How to take the `Precedence` of the thesis's instances. Soft by default. */
  precedence?: "soft" | "hard";
}

/** What the studio adds to the options that the command and the library have. */
export interface DrawingChoices {
  /** Options for single drawings, by their paths. They hold over those for all. */
  byDrawing?: Record<string, DrawingOptions>;
}

/** What a set of inputs holds. Drawings are resolved; stock may still be missing. */
export interface Reading {
  input: JobInput;
  files: { file: string; format: string; fileUnits?: string }[];
  warnings: Warning[];
  /** What could not be read. Only `readGoodParts` gives any. */
  problems?: Problem[];
}
