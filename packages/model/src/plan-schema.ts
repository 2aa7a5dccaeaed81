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
  if (typeof value === "object" && value !== null && "parts" in value && !("layouts" in value)) {
    throw new InputError({ file, cause: "this is a job, not a plan", remedy: "Solve it first" });
  }
  const plan = parseWith(planSchema, value, file);
  return { ...plan, job: resolveJob(plan.job, file) };
}

/** The JSON Schemas of the two file formats. */
export function jsonSchemas(): Record<"job" | "plan", object> {
  const options = { io: "input", reused: "ref" } as const;
  return {
    job: { title: "Lamiera job", ...z.toJSONSchema(jobSchema, options) },
    plan: { title: "Lamiera plan", ...z.toJSONSchema(planSchema, options) },
  };
}
