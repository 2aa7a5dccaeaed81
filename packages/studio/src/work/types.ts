import type { DrawingOptions } from "@lamiera/inputs";
import type {
  CoilInput,
  Job,
  JobInput,
  MethodName,
  PartInput,
  Plan,
  Process,
  SheetInput,
  Units,
  Warning,
} from "@lamiera/model";
import type { Figure } from "@lamiera/outputs";
import type { Judgement } from "../review/amend";

export type Geometry = Pick<PartInput, "outline" | "holes" | "drawing">;

/** What a user can edit of a part. A plain rectangle has its size here. */
export type PartSettings = Omit<PartInput, keyof Geometry | "id" | "file"> & { id: string };

export interface SourcePart {
  settings: PartSettings;
  /** A plain rectangle has none. */
  shape?: { geometry: Geometry; figure: Figure };
  warnings: Warning[];
}

/** A file to read, the files that it may name, and how to read their drawings. */
export interface Request {
  path: string;
  files: Map<string, Uint8Array>;
  options: DrawingOptions;
}

/** A file that was read. Its bytes are kept, to read it again with other options. */
export interface Source extends Request {
  /** What a part list says of the whole job. */
  states: Pick<JobInput, "spacing" | "edgeMargin"> & Pick<SheetInput, "thickness" | "safetyMargin">;
  /** The units that its drawings were taken in, and why. Empty if it has no drawings. */
  drawnIn: string[];
  /** By the id that the file gives them. */
  parts: Map<string, SourcePart>;
  /** Those that concern no single part. */
  warnings: Warning[];
}

/** A row of the part list. Geometry stays in the source, so that an edit saves little. */
export interface Entry {
  key: number;
  origin?: { source: number; part: string };
  settings: PartSettings;
}

/** The keys of a job that a draft holds as the job gives them. */
export type JobRules = Pick<
  JobInput,
  "metals" | "minRemnant" | "setupShare" | "guillotine" | "cutting" | "idleStock"
>;

/** The job as it is being edited. It keeps what each process and kind of stock needs, so that switching loses nothing. */
export interface Draft extends JobRules {
  /** Changes with every edit that could change the plan. */
  revision: number;
  name: string;
  process: Process;
  /** Until a user or a job names the process, it follows from the parts. */
  processIsChosen: boolean;
  units: Units;
  spacing: number;
  edgeMargin: number;
  stock: "sheets" | "coils" | "both";
  sheets: SheetInput[];
  coils: CoilInput[];
  entries: Entry[];
}

export interface SearchSettings {
  method: MethodName;
  /** The process's default if left out. */
  time?: number;
  seed: number;
}

/** The job travels apart from its plans, since it is large and they are many. */
export type BarePlan = Omit<Plan, "job">;

export interface Improvement {
  plan: BarePlan;
  /** The parts' share of the stock less the last sheet's remnant. It rises while the count of sheets stands still. */
  density: number;
}

export interface Result extends Improvement {
  /** The revision of the draft that was solved. */
  revision: number;
  curve: [seconds: number, density: number][];
  /** Of a plan that was edited by hand, once the verifier has seen it. Such a plan may be invalid. */
  judgement?: Judgement;
}

/** All that a reload must keep. It is never changed in place, so undo is a list of these. */
export interface Work {
  draft: Draft;
  sources: Map<number, Source>;
  search: SearchSettings;
  /** The job that `result` is a plan of. */
  solvedJob?: Job;
  result?: Result;
}
