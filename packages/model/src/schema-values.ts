import * as z from "zod";
import { JOB_LIMITS } from "./limits";

export const size = z.number().positive().max(JOB_LIMITS.length);
export const distance = z.number().min(0).max(JOB_LIMITS.length);
export const coordinate = z.number().min(-JOB_LIMITS.coordinate).max(JOB_LIMITS.coordinate);
export const point = z.tuple([coordinate, coordinate]);
export const ring = z.array(point).min(3).max(JOB_LIMITS.verticesInPart);
