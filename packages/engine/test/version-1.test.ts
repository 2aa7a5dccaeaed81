/** Files that version 1 wrote. Every later release must open them as they are: never edit or regenerate them. */
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readJob, readPlan, renderPlan, solve, verify } from "../src/library";

const fixture = (name) => fileURLToPath(new URL(`fixtures/version-1/${name}.json`, import.meta.url));

/** A drawing's polygon may be refined from release to release; the rest of a job may not change. */
const withoutDrawn = (job) => ({ ...job, parts: job.parts.filter((part) => !part.drawing) });

describe.each(["punching", "laser"])("a %s", (process) => {
  test("job means what it meant", async () => {
    const [job, plan] = [
      await readJob(fixture(`${process}-job`)),
      await readPlan(fixture(`${process}-plan`)),
    ];
    expect(withoutDrawn(job)).toEqual(withoutDrawn(plan.job));
    expect(job.parts).toHaveLength(3);
  });

  test("plan shows its free metal, and is saved as it was", async () => {
    const plan = await readPlan(fixture(`${process}-plan`));
    const texts = (await renderPlan(plan, ["json", "svg"])).map(({ bytes }) =>
      new TextDecoder().decode(bytes),
    );
    expect(JSON.parse(texts[0])).toEqual(plan);
    expect(texts.at(-1).includes('class="remnant"')).toBe(plan.job.sheets !== undefined);
  });

  test("plan verifies, exports and resumes", async () => {
    const plan = await readPlan(fixture(`${process}-plan`));
    expect(verify(plan)).toEqual({ valid: true, violations: [] });
    expect(await renderPlan(plan, ["dxf"])).toHaveLength(plan.layouts.length);
    const resumed = await solve(plan.job, { resume: plan, iterations: 5, threads: 1 });
    expect(resumed.unplaced).toEqual([]);
    expect(resumed.metrics.utilization).toBeGreaterThan(0.9 * plan.metrics.utilization);
  });
});
