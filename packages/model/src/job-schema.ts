import * as z from "zod";
import { cuttingSchema } from "./cutting-schema";
import { drawingSchema } from "./drawing-schema";
import { guillotineSchema } from "./guillotine-schema";
import { FORMAT_VERSION } from "./job";
import type { JobInput, ShapedJobInput } from "./job-input";
import { JOB_LIMITS } from "./limits";
import { either, parseWith, strict } from "./schema-parse";
import { coordinate, distance, ring, size } from "./schema-values";

const copies = z.int().min(0).max(JOB_LIMITS.copies);
const id = z.union([z.string().min(1), z.number()], either("a name that is not empty"));
const rect = strict({ x: coordinate, y: coordinate, width: size, height: size });
const zones = z.array(rect).max(JOB_LIMITS.zones);

const price = z.number().min(0).max(JOB_LIMITS.price);
const metal = { material: z.string().optional(), thickness: distance.optional() };

const part = strict({
  id: id.optional(),
  width: size.optional(),
  height: size.optional(),
  outline: ring.optional(),
  holes: z.array(ring).optional(),
  drawing: drawingSchema.optional(),
  file: z.string().min(1).optional(),
  ...metal,
  quantity: copies.optional(),
  optionalQuantity: copies.optional(),
  rotations: z
    .union(
      [z.array(z.number()).min(1).max(JOB_LIMITS.rotations), z.literal("any")],
      either('a list of angles in degrees, or "any"'),
    )
    .optional(),
  mirror: z.boolean().optional(),
  sameGrain: z.boolean().optional(),
  hardPrecedence: z.int().optional(),
  softPrecedence: z.int().optional(),
  margins: z
    .union(
      [distance, strict({ left: distance, right: distance, top: distance, bottom: distance }).partial()],
      either("one number, or an object with left, right, top and bottom"),
    )
    .optional(),
  minBorderDistance: distance.optional(),
  maxBorderDistance: size.optional(),
  forbiddenZones: zones.optional(),
  mandatoryZone: rect.optional(),
});

const sheet = strict({
  id: id.optional(),
  width: size.optional(),
  height: size.optional(),
  outline: ring.optional(),
  holes: z.array(ring).optional(),
  file: z.string().min(1).optional(),
  quantity: z.int().min(0).optional(),
  ...metal,
  price: price.optional(),
  remnant: z.boolean().optional(),
  safetyMargin: distance.optional(),
  safetyThicknesses: distance.optional(),
  defects: zones.optional(),
}).superRefine((given, context) => {
  const missing = (["width", "height"] as const).find((side) => given[side] === undefined);
  if (!missing || given.outline || given.file) return;
  context.addIssue({ code: "invalid_type", expected: "number", input: undefined, path: [missing] });
}) as z.ZodType<NonNullable<ShapedJobInput["sheets"]>[number]>;

const metalRules = strict({
  ...metal,
  density: z
    .number()
    .min(JOB_LIMITS.leastDensity, `this is no density in kg/m³\nWrite 7850 for steel, not 7.85`)
    .max(JOB_LIMITS.density)
    .optional(),
  pricePerKg: price.optional(),
  spacing: distance.optional(),
  edgeMargin: distance.optional(),
  cutting: cuttingSchema.optional(),
});

const coil = strict({
  id: id.optional(),
  width: size,
  maxLength: size.optional(),
  quantity: z.int().min(0).optional(),
  ...metal,
});

export const jobSchema: z.ZodType<ShapedJobInput> = strict({
  $schema: z.string().optional(),
  version: z.literal(FORMAT_VERSION).optional(),
  name: z.string().optional(),
  process: z.enum(["punching", "laser"]).optional(),
  units: z.enum(["mm", "in"]).optional(),
  spacing: distance.optional(),
  edgeMargin: distance.optional(),
  sheets: z.array(sheet).max(JOB_LIMITS.stocks).optional(),
  coils: z.array(coil).max(JOB_LIMITS.stocks).optional(),
  parts: z.array(part).min(1).max(JOB_LIMITS.parts),
  metals: z.array(metalRules).max(JOB_LIMITS.stocks).optional(),
  minRemnant: size.optional(),
  setupShare: z.number().min(0).max(JOB_LIMITS.setupShare).optional(),
  idleStock: strict({
    sheets: z.array(sheet).max(JOB_LIMITS.parts).optional(),
    coils: z.array(coil).max(JOB_LIMITS.parts).optional(),
  }).optional(),
  guillotine: guillotineSchema.optional(),
  cutting: cuttingSchema.optional(),
});

/** Checks the keys and types of a job. It may still lack stock, and name drawings by `file`. */
export function parseShapedJobInput(value: unknown, file?: string): ShapedJobInput {
  return parseWith(jobSchema, value, file);
}

/** The same, for a job whose sheets all have their size. */
export function parseJobInput(value: unknown, file?: string): JobInput {
  return parseShapedJobInput(value, file) as JobInput;
}
