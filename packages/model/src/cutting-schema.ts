import * as z from "zod";
import { DIALECTS, type Cutting } from "./cutting";
import { strict } from "./schema-parse";
import { distance, size } from "./schema-values";

const lines = z.array(z.string().regex(/^[^\r\n]*$/, "each line of G-code is an entry of its own"));

export const cuttingSchema: z.ZodType<Cutting> = strict({
  dialect: z.enum(DIALECTS),
  kerf: distance,
  leadIn: distance,
  leadOut: distance,
  feed: size,
  rapid: size,
  acceleration: size,
  pierceTime: distance,
  power: distance,
  microJoint: distance,
  marks: z.boolean(),
  markPower: distance,
  markFeed: size,
  header: lines,
  footer: lines,
  on: lines.min(1),
  off: lines.min(1),
  markOn: lines.min(1),
  markOff: lines.min(1),
}).partial();
