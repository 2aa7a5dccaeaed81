/** The public library, and what the command needs beside it. */
export * from "./library";
export { checkOptions } from "./check-options";
export { OptionError } from "./errors";
export { builtFile } from "./node/built-file";
export { diskSource } from "./node/disk-source";
export { PLAN_FILE } from "./node/earlier-files";
export { writePlanFolder, type FolderOptions } from "./node/plan-folder";
export { checkFormats, formatsFor } from "./node/render";
export { readEditedPlan, readFiles, warningText } from "./node/read";
export { solveResolved } from "./node/threads";
export { checkWritable, writeFiles, writeWhole } from "./node/whole-files";
export { DEFAULT_SECONDS } from "./options";
