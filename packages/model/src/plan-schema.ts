import * as z from "zod";
import { InputError } from "./errors";
import { cutSchema } from "./guillotine-schema";
import { FORMAT_VERSION } from "./job";
import { jobSchema } from "./job-schema";
import type { Plan } from "./plan";
import { resolveJob } from "./resolve-job";
import { parseWith, strict } from "./schema-parse";
import { ring } from "./schema-values";

const placement = strict({
  part: z.string(),
  x: z.number(),
  y: z.number(),
  rotation: z.number(),
  mirrored: z.boolean().optional(),
  optional: z.boolean().default(false),
  pinned: z.boolean().optional(),
});

const size = { width: z.number(), height: z.number() };

const layout = strict({
  stock: z.string(),
  material: z.string().optional(),
  thickness: z.number().optional(),
  ...size,
  placements: z.array(placement),
  remnants: z
    .array(strict({ x: z.number(), y: z.number(), ...size, outline: ring, holes: z.array(ring).optional() }))
    .optional(),
  cuts: z.array(cutSchema).optional(),
});

const planSchema = strict({
  $schema: z.string().optional(),
  version: z.literal(FORMAT_VERSION),
  status: z.enum(["optimal", "feasible", "partial"]),
  method: z.string(),
  seed: z.number(),
  layouts: z.array(layout),
  unplaced: z.array(strict({ part: z.string(), quantity: z.int().min(1), reason: z.string() })),
  metrics: strict({
    waste: z.number(),
    utilization: z.number(),
    softViolations: z.int(),
    wasteLowerBound: z.number().optional(),
    cost: z.number().optional(),
    costLowerBound: z.number().optional(),
    distinctLayouts: z.int().optional(),
    netUtilization: z.number().optional(),
    seconds: z.number(),
  }),
  stats: z.record(z.string(), z.number()).optional(),
  job: jobSchema,
});

/** Checks the form of a saved plan and resolves its job. Whether the plan is valid is the verifier's to say. */
export function parsePlan(value: unknown, file?: string): Plan {
  refuseJob(value, file);
  const plan = parseWith(planSchema, value, file);
  return { ...plan, job: resolveJob(plan.job, file) };
}

const derived = z.unknown().optional();

const editedPlanSchema = z.object({
  layouts: z.array(layout.extend({ material: derived, thickness: derived, remnants: derived })),
  unplaced: planSchema.shape.unplaced.catch([]),
  job: z.unknown().optional(),
});

/** What counts of a plan that is resumed. Its other keys follow from these, so an edit by hand need not keep them true. */
export type EditedPlan = Pick<Plan, "layouts"> & Partial<Pick<Plan, "unplaced" | "job">>;

export function parseEditedPlan(value: unknown, file?: string): EditedPlan {
  refuseJob(value, file);
  const { layouts, unplaced, job } = parseWith(editedPlanSchema, value, file);
  return {
    layouts: layouts.map(({ stock, width, height, placements, cuts }) => ({
      stock,
      width,
      height,
      placements,
      cuts,
    })),
    unplaced,
    job: job === undefined ? undefined : resolveJob(job, file),
  };
}

function refuseJob(value: unknown, file?: string): void {
  if (typeof value === "object" && value !== null && "parts" in value && !("layouts" in value)) {
    throw new InputError({ file, cause: "this is a job, not a plan", remedy: "Solve it first" });
  }
}

/** The JSON Schemas of the two file formats. */
export function jsonSchemas(): Record<"job" | "plan", object> {
  const options = { io: "input", reused: "ref" } as const;
  return {
    job: { title: "Lamiera job", ...z.toJSONSchema(jobSchema, options) },
    plan: { title: "Lamiera plan", ...z.toJSONSchema(planSchema, options) },
  };
}
