/**
 * Punching `auto` on 5,000 copies of 200 parts with margins and precedence, and on ten times that: the time to the
 * first verified plan, what the rest of the time gains, and the peak memory of the process with its workers.
 *
 * Usage: tsx tools/bench/punching-scale.ts [SECONDS]   (after a build, which the workers run from)
 */
import { solve, type JobInput, type Plan } from "@lamiera/engine";
import { Random } from "@lamiera/model";

const seconds = Number(process.argv[2] ?? 10);

function panels(parts: number, quantity: number): JobInput {
  const random = new Random(1);
  const side = (most: number): number => Math.round(10 * random.between(80, most)) / 10;
  const margin = (): number => random.pick([0, 0, 8, 12, 20]);
  return {
    sheets: [
      { width: 3000, height: 1500, thickness: 1 },
      { width: 2500, height: 1250, thickness: 1 },
    ],
    parts: Array.from({ length: parts }, () => ({
      width: side(1200),
      height: side(700),
      quantity,
      margins: { left: margin(), right: margin(), top: margin(), bottom: margin() },
      hardPrecedence: random.below(3),
      softPrecedence: random.below(5),
    })),
  };
}

function describe({ layouts, metrics }: Plan): string {
  return `${layouts.length} sheets, ${(100 * metrics.utilization).toFixed(2)}%, ${metrics.softViolations} violations`;
}

for (const [parts, quantity] of [
  [200, 25],
  [2000, 25],
  [200, 250],
]) {
  let first: Plan | undefined;
  let firstAt = 0;
  const job = panels(parts, quantity);
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const onImprove = (plan: Plan): void => {
    firstAt ||= elapsed();
    first ??= plan;
  };
  const last = await solve(job, { time: seconds, onImprove });
  console.log(`${parts * quantity} copies of ${parts} parts`);
  console.log(`  first plan at ${firstAt.toFixed(2)} s: ${describe(first ?? last)}`);
  console.log(`  last plan at ${elapsed().toFixed(2)} s: ${describe(last)}`);
  console.log(`  peak memory so far: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}
