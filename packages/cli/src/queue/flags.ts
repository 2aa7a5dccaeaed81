import type { Flag } from "../options/flags";
import { count } from "../options/values";

export interface QueueFlags {
  redis?: string;
  parallel?: number;
}

/** It has no parser, since commander would print a refused value, password and all. */
export const REDIS_FLAG: Flag = [
  "--redis <url>",
  "hand the jobs to workers: redis://[:PASSWORD@]HOST[:PORT][/DB]",
];

export function parallelFlag(usual: string): Flag {
  return ["--parallel <n>", `jobs solved at once, which share the cores (default: ${usual})`, count];
}
