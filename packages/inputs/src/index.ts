export type { DrawingOptions } from "@lamiera/drawings";
export { FILE_LIMITS } from "@lamiera/drawings/text";
export { archiveSource } from "./archive-source";
export { surveyFolder, type FolderSurvey } from "./folder";
export { inspect, type InspectedPart, type Inspection } from "./inspect";
export { readPlan } from "./json-file";
export { readInputs } from "./read-inputs";
export { memorySource } from "./source/memory-source";
export type * from "./types";
