import { fileURLToPath } from "node:url";
import { readJob, readPlan, solve, verify } from "../src";
import { expect, test } from "vitest";

const fileOf = (name) =>
  fileURLToPath(new URL(`../../../../shared/data/faults/plans/${name}.json`, import.meta.url));
const rulesOf = (findings = []) => [...new Set(findings.map(({ rule }) => rule))];

test.each([
  ["drawing-larger-than-outline", ["drawing"], []],
  ["optimal-with-bound-below-waste", ["status"], []],
  ["optimal-two-sheets-no-bound", [], ["proof"]],
  ["huge-angle", ["rotation"], []],
  ["shear-order-wrong", [], ["shear-order"]],
])("%s breaks %j and warns of %j", async (name, broken, warned) => {
  const { valid, violations, warnings } = verify(await readPlan(fileOf(name)));
  expect([valid, rulesOf(violations), rulesOf(warnings)]).toEqual([broken.length === 0, broken, warned]);
});

test("a job whose drawing is larger than its outline is refused by file and part", async () => {
  const file = fileOf("drawing-larger-than-outline");
  await expect(readJob(file)).rejects.toMatchObject({ problem: { file, place: 'part "a"' } });
});

test("a part cut from two thicknesses gets a warning that names both", async () => {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  await solve(await readJob(fileOf("two-thicknesses.job")), { iterations: 5, threads: 1, onWarning });
  expect(warnings).toEqual([expect.stringMatching(/1 mm.*5 mm/)]);
});
