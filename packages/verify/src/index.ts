export { drawingFaults } from "./drawing/rules";
export type { Verdict, Violation } from "./findings";
export { verify } from "./verify";
