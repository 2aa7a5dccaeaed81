import type { Job, Method, MethodName, Process } from "@lamiera/model";

/** Loads one process's solvers only: start-up is most of the time that a small job takes. */
export async function loadMethod(process: Process, name: MethodName): Promise<Method<Job>> {
  const methods: Record<string, Method<Job>> = process === "punching"
    ? (await import("@lamiera/rectangular")).punchingMethods
    : (await import("@lamiera/irregular")).laserMethods;
  return methods[name];
}
