import type { MethodName } from "@lamiera/model";
import type { OptionValues } from "commander";
import type { QueueFlags } from "../queue/flags";

/** The traits by which the thesis's section 8.3 splits its tables, and last each instance by itself. */
export const GROUPINGS = ["size", "precedence", "optional", "margins", "sheet-types", "instance"] as const;
export type Grouping = (typeof GROUPINGS)[number];

export interface BenchFlags extends QueueFlags, OptionValues {
  method?: MethodName[];
  seed?: number;
  seeds?: number | number[];
  baseline?: MethodName;
  groupBy?: Grouping;
  only?: string[];
  sample?: number;
  out?: string;
  json?: boolean;
  fresh?: boolean;
}
