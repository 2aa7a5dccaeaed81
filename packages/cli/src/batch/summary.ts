import type { Plan, Status } from "@lamiera/model";
import { countText, csvText, percentText } from "@lamiera/outputs";
import { EXIT, exitCodeOf } from "../exit";
import type { Failure } from "../queue/task";
import { alignedRows } from "../table";

/** What became of one job. `stopped` is a job that an interruption cut short or kept from starting. */
export interface JobResult {
  job: string;
  result: "solved" | "skipped" | "failed" | "stopped";
  exitCode: number;
  status?: Status;
  layouts?: number;
  utilization?: number;
  waste?: number;
  unplaced?: number;
  seconds?: number;
  error?: string;
}

export function resultOfPlan(job: string, result: JobResult["result"], plan: Plan): JobResult {
  const { utilization, waste, seconds } = plan.metrics;
  const unplaced = plan.unplaced.reduce((sum, { quantity }) => sum + quantity, 0);
  const exitCode = result === "stopped" ? EXIT.partial : exitCodeOf(plan);
  return {
    job,
    result,
    exitCode,
    status: plan.status,
    layouts: plan.layouts.length,
    utilization,
    waste,
    unplaced,
    seconds,
  };
}

export function resultOfFailure(job: string, { message, exitCode }: Failure): JobResult {
  return { job, result: "failed", exitCode, error: message };
}

export function summaryText(results: JobResult[], folder: string): string {
  const rows = results.map(({ job, result, status, layouts, utilization, unplaced, seconds }) => [
    job,
    result,
    status ?? "",
    String(layouts ?? ""),
    utilization === undefined ? "" : percentText(utilization),
    String(unplaced ?? ""),
    seconds?.toFixed(1) ?? "",
  ]);
  const counts = (["solved", "skipped", "failed", "stopped"] as const).flatMap((kind) => {
    const count = results.filter(({ result }) => result === kind).length;
    return count > 0 ? `${count} ${kind === "skipped" ? "skipped as done and unchanged" : kind}` : [];
  });
  const table = alignedRows(
    [["Job", "Result", "Plan", "Layouts", "Used", "Unplaced", "Seconds"], ...rows],
    3,
  );
  return `${table}\n\n${countText(results.length, "job")}: ${counts.join(", ")}. The plans are in ${folder}`;
}

/** Records as CSV, one column for each of `fields`. */
export function csvOf<T>(records: T[], fields: (keyof T & string)[]): string {
  const cell = (value: unknown): string => (typeof value === "string" ? csvText(value) : String(value ?? ""));
  const lines = records.map((record) => fields.map((field) => cell(record[field])).join(","));
  return [fields.join(","), ...lines, ""].join("\r\n");
}
