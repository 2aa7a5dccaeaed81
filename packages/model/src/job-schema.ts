import * as z from "zod";
import type { Drawing } from "./drawing";
import { FORMAT_VERSION } from "./job";
import type { JobInput } from "./job-input";
import { JOB_LIMITS } from "./limits";
import { either, parseWith, strict } from "./schema-parse";

const size = z.number().positive().max(JOB_LIMITS.length);
const distance = z.number().min(0).max(JOB_LIMITS.length);
const coordinate = z.number().min(-JOB_LIMITS.coordinate).max(JOB_LIMITS.coordinate);
const copies = z.int().min(0).max(JOB_LIMITS.copies);
const id = z.union([z.string().min(1), z.number()], either("a name that is not empty"));
const point = z.tuple([coordinate, coordinate]);
const ring = z.array(point).min(3).max(JOB_LIMITS.verticesInPart);
const rect = strict({ x: coordinate, y: coordinate, width: size, height: size });
const zones = z.array(rect).max(JOB_LIMITS.zones);

const span = { center: point, start: z.number(), sweep: z.number().min(-360).max(360) };

const segment = z.discriminatedUnion("kind", [
  strict({ kind: z.literal("line"), from: point, to: point }),
  strict({ kind: z.literal("arc"), ...span, radius: z.number().positive() }),
  strict({ kind: z.literal("ellipse"), ...span, major: point, ratio: z.number().positive() }),
  strict({
    kind: z.literal("spline"),
    degree: z.int().min(1).max(25),
    knots: z.array(z.number()),
    controlPoints: z.array(point).min(2),
    weights: z.array(z.number().positive()).optional(),
  }).refine(
    ({ degree, knots, controlPoints: { length }, weights }) =>
      length > degree && knots.length === length + degree + 1 && (weights?.length ?? length) === length,
    "the spline's counts of knots, weights and control points do not agree",
  ),
]);

const drawing: z.ZodType<Drawing> = strict({
  paths: z.array(
    strict({
      role: z.enum(["cut", "mark"]),
      layer: z.string(),
      lineType: z.string().optional(),
      closed: z.boolean(),
      segments: z.array(segment).min(1),
    }),
  ),
  texts: z.array(
    strict({ text: z.string(), layer: z.string(), at: point, height: distance, rotation: z.number() }),
  ),
});

const part = strict({
  id: id.optional(),
  width: size.optional(),
  height: size.optional(),
  outline: ring.optional(),
  holes: z.array(ring).optional(),
  drawing: drawing.optional(),
  file: z.string().min(1).optional(),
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
  width: size,
  height: size,
  quantity: z.int().min(0).optional(),
  thickness: distance.optional(),
  safetyMargin: distance.optional(),
  defects: zones.optional(),
});

const coil = strict({
  id: id.optional(),
  width: size,
  maxLength: size.optional(),
  thickness: distance.optional(),
});

export const jobSchema: z.ZodType<JobInput> = strict({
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
});

/** Checks the keys and types of a job. It may still lack stock, and name drawings by `file`. */
export function parseJobInput(value: unknown, file?: string): JobInput {
  return parseWith(jobSchema, value, file);
}
