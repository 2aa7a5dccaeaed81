export * from "./types";
export { inspect, type InspectedPart, type Inspection } from "./input/inspect";
export { readPlan } from "./input/json-file";
export { memorySource } from "./input/memory-source";
export { readInputs } from "./input/read-inputs";
export { FILE_LIMITS } from "./limits";
export * from "./output";
export { surveyFolder, type FolderSurvey } from "./input/folder";
export { archiveSource } from "./input/archive-source";
