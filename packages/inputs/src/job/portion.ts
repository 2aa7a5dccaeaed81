import { InputError, type JobInput, type PartInput, type Warning } from "@lamiera/model";

/** A job but for its parts. */
export type Settings = Omit<JobInput, "parts">;

/** The object without its unset fields, so that spreading it overrides nothing with `undefined`. */
export function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

/** A part on its way into the job. */
export interface Entry {
  part: PartInput;
  /** Where its file asks for it. */
  place?: string;
  /** The id to give it if the user gave none. */
  suggestedId?: string;
  warnings: Warning[];
}

/** What the parts are to be cut from, apart from its size. */
export interface Metal {
  material?: string;
  thickness?: number;
  safetyMargin?: number;
}

/** What one input adds to the job. */
export interface Portion {
  file: string;
  entries: Entry[];
  settings: Settings;
  metal: Metal;
  warnings: Warning[];
  fileUnits?: string;
}

/** Runs `read`, and names `file` in an error that names none. */
export async function naming<T>(file: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}
