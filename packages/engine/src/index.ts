/** The public library, and what the command needs beside it. */
export * from "./library";
export { checkOptions } from "./check-options";
export { OptionError } from "./errors";
export { builtFile } from "./node/built-file";
export { diskSource } from "./node/disk-source";
export { DEFAULT_FORMATS, PLAN_FILE, writePlanFolder } from "./node/plan-folder";
export { readEditedPlan, readFiles, warningText } from "./node/read";
export { solveResolved } from "./node/threads";
export { checkWritable, writeFiles, writeWhole } from "./node/whole-files";
export { DEFAULT_SECONDS } from "./options";
