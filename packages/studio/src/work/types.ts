import type { DrawingChoices, DrawingOptions } from "@lamiera/inputs";
import type {
  CoilInput,
  Job,
  JobInput,
  MetalRules,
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
  /** The path of the drawing that it was read from. */
  drawing?: string;
  warnings: Warning[];
}

/** A file to read, the files that it may name, and how to read their drawings. */
export interface Request {
  path: string;
  files: Map<string, Uint8Array>;
  options: DrawingOptions & DrawingChoices;
  /** It describes the shop, and holds no parts. */
  of?: "rack" | "shop";
}

/** Why a file, or some rows of it, could not be read. */
export interface Refusal {
  path: string;
  reasons: string[];
  /** A drawing as it reads with its gaps closed, for the user to look at and accept. */
  mended?: { gapTolerance: number; parts: SourcePart[] };
}

/** A file that was opened, whether or not it gave parts. Its bytes are kept, to read it again. */
export interface Source extends Request {
  /** What a part list says of the whole job. */
  states: Partial<Pick<JobInput, "spacing" | "edgeMargin" | "sheets" | "coils" | "metals" | "idleStock">> &
    Pick<SheetInput, "safetyMargin">;
  /** The units that each drawing was taken in, and why, by its path. */
  drawings?: Map<string, string>;
  /** By the id that the file gives them. */
  parts: Map<string, SourcePart>;
  /** Those that concern no single part. */
  warnings: Warning[];
  refusals?: Refusal[];
  /** Why it was not read at all. */
  leftOut?: string;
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
  /** Tells the job from the other recent ones. */
  id: number;
  /** Changes with every edit that could change the plan. */
  revision: number;
  name: string;
  process: Process;
  /** Until a user or a job names the process, it follows from the parts. */
  processIsChosen: boolean;
  units: Units;
  spacing: number;
  edgeMargin: number;
  /** The gaps that came with the choice of laser, and leave with it. */
  suggested?: Partial<Pick<Draft, "spacing" | "edgeMargin">>;
  stock: "sheets" | "coils" | "both" | "rack";
  sheets: SheetInput[];
  coils: CoilInput[];
  entries: Entry[];
}

export interface Rack {
  /** Changes with every edit. */
  revision: number;
  units: Units;
  sheets: SheetInput[];
  coils: CoilInput[];
  /** Its prices by weight, and densities. */
  metals: MetalRules[];
}

/** What a new job starts from. */
export type ShopSettings = Pick<Draft, "units"> &
  Partial<Omit<Draft, "id" | "revision" | "name" | "idleStock" | "entries">>;

/** What outlives a job. */
export interface Shop {
  rack?: Rack;
  settings?: ShopSettings;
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
  /** The parts' share of the stock less the remnant of each metal's last sheet. It rises while the count of sheets stands still. */
  density: number;
}

export interface Result extends Improvement {
  /** The revision of the draft that was solved. */
  revision: number;
  curve: [seconds: number, density: number, cost?: number][];
  /** Of a plan that was edited by hand, once the verifier has seen it. Such a plan may be invalid. */
  judgement?: Judgement;
}

/** All that a reload must keep. It is never changed in place, so undo is a list of these. */
export interface Work {
  draft: Draft;
  sources: Map<number, Source>;
  search: SearchSettings;
  shop: Shop;
  /** The job that `result` is a plan of. */
  solvedJob?: Job;
  result?: Result;
}
