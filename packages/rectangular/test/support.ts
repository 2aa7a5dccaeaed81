import {
  iterationBudget,
  measure,
  resolveJob,
  runAlone,
  type JobInput,
  type PunchingJob,
  type PunchingMethodName,
  type Search,
  type Solution,
} from "@lamiera/model";
import { verify } from "@lamiera/verify";
import fc from "fast-check";
import { expect } from "vitest";
import { punchingMethods } from "../src";
import { costOf } from "./brute-force";

export const punchingJob = (input: JobInput) => resolveJob({ process: "punching", ...input }) as PunchingJob;

export function expectValid(job: PunchingJob, { layouts, unplaced }: Solution) {
  const status = unplaced.length > 0 ? "partial" : "feasible";
  const metrics = { ...measure(job, layouts), seconds: 0 };
  const verdict = verify({ version: 1, status, method: "auto", seed: 1, layouts, unplaced, metrics, job });
  expect(verdict.violations).toEqual([]);
}

/** Runs a method, verifies everything that it reports, and gives its last solution with its metrics. */
export async function solveWith(
  method: PunchingMethodName,
  job: PunchingJob,
  iterations: number,
  settings: Partial<Search> = {},
) {
  const solution = await runAlone(punchingMethods[method], job, {
    budget: iterationBudget(iterations),
    report: (reported) => expectValid(job, reported),
    ...settings,
  });
  const sheets = solution.layouts.map(({ stock }) => job.sheets.find(({ id }) => id === stock));
  return { ...solution, ...measure(job, solution.layouts), cost: costOf(job, sheets) };
}

const sometimes = <T>(arbitrary: fc.Arbitrary<T>, oneIn: number) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });

/** Jobs that mix every rule, in whole numbers, on sheets with sides up to `side`. */
export function mixedJobs(size: { side: number; parts: number; quantity: number; partSide?: number }) {
  const { side, partSide = Math.ceil(0.7 * side) } = size;
  const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max: Math.ceil(max) }));
  const rect = (min: number, max: number) =>
    fc.record({
      x: whole(0, side / 3),
      y: whole(0, side / 3),
      width: whole(min, max),
      height: whole(min, max),
    });
  const zones = sometimes(fc.array(rect(1, side / 3), { minLength: 1, maxLength: 2 }), 5);
  const margin = fc.constantFrom(0, 0, 1, 2);
  const sheet = fc.record({
    width: whole(Math.ceil(0.6 * side), side),
    height: whole(Math.ceil(0.6 * side), side),
    quantity: sometimes(whole(1, 3), 3),
    safetyMargin: fc.constantFrom(0, 2, 3),
    defects: zones,
  });
  const part = fc.record({
    width: whole(1, partSide),
    height: whole(1, partSide),
    quantity: whole(1, size.quantity),
    optionalQuantity: sometimes(whole(1, size.quantity), 4),
    rotations: sometimes(fc.subarray([0, 90, 180, 270], { minLength: 1 }), 2),
    margins: sometimes(
      fc.oneof(margin, fc.record({ left: margin, right: margin, top: margin, bottom: margin })),
      2,
    ),
    hardPrecedence: sometimes(whole(0, 2), 2),
    softPrecedence: fc.option(whole(0, 3), { nil: undefined }),
    minBorderDistance: sometimes(whole(0, 1), 8),
    maxBorderDistance: sometimes(whole(side - 2, side), 8),
    forbiddenZones: zones,
    mandatoryZone: sometimes(rect(partSide, side), 8),
  });
  return fc
    .record({
      spacing: sometimes(fc.constant(1), 8),
      edgeMargin: sometimes(fc.constant(1), 8),
      sheets: fc.array(sheet, { minLength: 1, maxLength: 2 }),
      parts: fc.array(part, { minLength: Math.ceil(size.parts / 2), maxLength: size.parts }),
    })
    .map((input) => punchingJob(JSON.parse(JSON.stringify(input))));
}

/** The jobs with prices that tie, are 0 or do not add up exactly, or with an offcut and no prices. */
export function withPrices(jobs: fc.Arbitrary<PunchingJob>) {
  const price = fc.constantFrom(0, 0.1, 0.2, 0.3, 0.3, 1, 2.5, 40);
  return fc.tuple(jobs, fc.tuple(price, price), fc.nat(4)).map(([job, prices, kind]) => ({
    ...job,
    sheets: job.sheets.map((sheet, index) =>
      kind === 0 ? { ...sheet, remnant: index === 0 } : { ...sheet, price: prices[index] },
    ),
  }));
}

export const countCopies = (job: PunchingJob) =>
  job.parts.reduce((copies, part) => copies + part.quantity + part.optionalQuantity, 0);
