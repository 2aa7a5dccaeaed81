/** Files in version 1 of the formats. Every later release must open them as they are: never edit or regenerate them. */
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readJob, readPlan, renderPlan, solve, verify } from "../src/library";
import { planOf } from "../src/plan";

const fixture = (name) => fileURLToPath(new URL(`fixtures/version-1/${name}.json`, import.meta.url));

/** A drawing's polygon may be refined from release to release; the rest of a job may not change. */
const withoutDrawn = (job) => ({ ...job, parts: job.parts.filter((part) => !part.drawing) });

describe.each(["punching", "laser", "order", "guillotine"])("the %s", (process) => {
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
    expect(texts.join().includes('class="remnant"')).toBe(plan.job.sheets !== undefined);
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

test("a plan of today has the keys that the saved ones have, with the same figures", async () => {
  for (const name of ["order", "guillotine"]) {
    const saved = await readPlan(fixture(`${name}-plan`));
    const { layouts, metrics } = planOf(
      saved.job,
      { ...saved, ...saved.metrics },
      { ...saved, ...saved.metrics },
    );
    expect(metrics).toMatchObject({
      cost: saved.metrics.cost,
      distinctLayouts: saved.metrics.distinctLayouts,
    });
    expect(Object.keys(metrics)).toEqual(expect.arrayContaining(Object.keys(saved.metrics)));
    layouts.forEach((layout, index) => {
      expect({ ...layout, remnants: !layout.remnants }).toMatchObject({
        ...saved.layouts[index],
        remnants: !saved.layouts[index].remnants,
      });
    });
  }
});

test("the lists keep their columns", async () => {
  const files = await renderPlan(await readPlan(fixture("order-plan")), ["csv"]);
  const headerOf = (name) =>
    new TextDecoder().decode(files.find((file) => file.name === name).bytes).split("\r")[0];
  expect(headerOf("parts.csv")).toMatch(
    /^part,drawing,material,thickness,width,height,ordered,compulsory,optional,unplaced,area,weight_kg,cut_length,pierces,travel,seconds,cost_each,cost_total,units/,
  );
  expect(headerOf("stock-after.csv")).toMatch(
    /^id,type,material,thickness,width,height,max length,quantity,price,price per kg,density,safety margin,defects,file,units/,
  );
});
