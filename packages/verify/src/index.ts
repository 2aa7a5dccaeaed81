export type { Verdict, Violation } from "./findings";
export { verify } from "./verify";
