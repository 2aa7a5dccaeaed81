import * as z from "zod";
import type { Drawing } from "./drawing";
import { strict } from "./schema-parse";
import { distance, point } from "./schema-values";

const span = { center: point, start: z.number(), sweep: z.number().min(-360).max(360) };

const colour = strict({
  index: z.int().min(1).max(255).optional(),
  rgb: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, "a colour is written #rrggbb")
    .optional(),
}).optional();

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
    closed: z.boolean().optional(),
    periodic: z.boolean().optional(),
  }).refine(
    ({ degree, knots, controlPoints: { length }, weights }) =>
      length > degree && knots.length === length + degree + 1 && (weights?.length ?? length) === length,
    "the spline's counts of knots, weights and control points do not agree",
  ),
]);

export const drawingSchema: z.ZodType<Drawing> = strict({
  file: z.string().optional(),
  paths: z.array(
    strict({
      role: z.enum(["cut", "mark"]),
      layer: z.string(),
      lineType: z.string().optional(),
      colour,
      closed: z.boolean(),
      segments: z.array(segment).min(1),
    }),
  ),
  texts: z.array(
    strict({
      text: z.string(),
      layer: z.string(),
      at: point,
      height: distance,
      rotation: z.number(),
      colour,
      width: z.number().min(0).optional(),
      widthFactor: z.number().positive().optional(),
      align: z.enum(["left", "center", "right", "fit"]).optional(),
      verticalAlign: z.enum(["baseline", "bottom", "middle", "top"]).optional(),
    }),
  ),
});
