export { drawingFaults } from "./drawing/rules";
export type { Verdict, Violation } from "./findings";
export { verify } from "./verify";
export { readProgram } from "./program/read";
export { verifyProgram } from "./program/verify";
