import * as z from "zod";
import { DIALECTS, type Cutting } from "./cutting";
import { strict } from "./schema-parse";
import { distance, size } from "./schema-values";

export const cuttingSchema: z.ZodType<Cutting> = strict({
  dialect: z.enum(DIALECTS),
  kerf: distance,
  leadIn: distance,
  leadOut: distance,
  feed: size,
  rapid: size,
  pierceTime: distance,
  power: distance,
  microJoint: distance,
  marks: z.boolean(),
}).partial();
