export { sumOfMeasures, toolpathOf } from "./toolpath";
export type * from "./types";
