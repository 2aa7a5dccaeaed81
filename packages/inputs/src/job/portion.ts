import {
  InputError,
  type CoilInput,
  type JobInput,
  type Metal,
  type MetalRules,
  type PartInput,
  type ShapedSheetInput,
  type SheetInput,
  type Warning,
} from "@lamiera/model";

/** A job but for its parts. */
export type Settings = Omit<JobInput, "parts">;

/** A sheet whose drawing may be yet to be read. */
export type GivenSheet = SheetInput | ShapedSheetInput;

/** Stock on offer, of which a job takes what it can use. */
export interface Rack<Sheet = GivenSheet> {
  file: string;
  sheets: Sheet[];
  coils: CoilInput[];
  metals: MetalRules[];
  /** Where its file has each sheet. */
  places?: Map<GivenSheet, string>;
}

/** A part on its way into the job. */
export interface Entry {
  part: PartInput;
  /** Where its file asks for it. */
  place?: string;
  /** The id to give it if it has none of its own. */
  suggestedId?: string;
  warnings: Warning[];
}

/** What a part list says of the stock that it is cut from. */
export interface Listed extends Metal {
  safetyMargin?: number;
}

/** What one input adds to the job. */
export interface Portion<Sheet = GivenSheet> {
  file: string;
  entries: Entry[];
  settings: Omit<Settings, "sheets"> & { sheets?: Sheet[] };
  listed?: Listed;
  rack?: Rack<Sheet>;
  warnings: Warning[];
  fileUnits?: string;
}

/** The object without its unset fields, so that spreading it overrides nothing with `undefined`. */
export function defined<T extends object>(fields: T): T {
  const set: Partial<T> = {};
  for (const name in fields) if (fields[name] !== undefined) set[name] = fields[name];
  return set as T;
}

/** Runs `read`, and names `file` in an error that names none. */
export async function naming<T>(file: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}
