import * as z from "zod";
import type { Cut, Guillotine } from "./guillotine";
import { either, strict } from "./schema-parse";
import { distance, point, size } from "./schema-values";

export const guillotineSchema: z.ZodType<boolean | Guillotine> = z.union(
  [
    z.boolean(),
    strict({ stages: z.int().min(1), kerf: distance, maxCut: size, minWidth: distance }).partial(),
  ],
  either("true, or an object with any of stages, kerf, maxCut and minWidth"),
);

export const cutSchema: z.ZodType<Cut> = strict({ from: point, to: point, stage: z.int().min(0) });
