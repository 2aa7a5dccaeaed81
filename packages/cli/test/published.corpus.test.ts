import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readJob } from "@lamiera/engine";
import { sumOf } from "@lamiera/model";
import { expect, test } from "vitest";
import { findJobs } from "../src/batch/find-jobs";
import { publishedFor } from "../src/bench/published";
import { ROOT } from "./workshop";

const data = (path) => join(ROOT, "../shared/data", path);
const rowsOf = (path) =>
  readFileSync(data(path), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

async function publishedIn(folder, options = {}) {
  const byName = new Map();
  for (const { name, path } of await findJobs([data(folder)], undefined, {}))
    byName.set(name, publishedFor(await readJob(path, options)));
  return byName;
}

test("each of the thesis's instances finds its own best known values", async () => {
  const found = await publishedIn("punching/thesis");
  expect(found.size).toBe(960);
  for (const [name, waste, violations] of rowsOf("punching/thesis-best-known.csv")) {
    expect(found.get(name)).toMatchObject({
      name,
      best: { waste: Number(waste), violations: Number(violations) },
    });
  }
});

test("the classics and the jigsaws find their counts of sheets", async () => {
  const counts = async (folder) =>
    [...(await publishedIn(folder)).values()].map(({ sheets }) => sheets.count);
  expect((await counts("punching/classic")).reduce((sum, count) => sum + count)).toBe(1092);
  expect(await counts("sheets/terashima")).toEqual([3, 10, 6, 3, 3, 2, 12, 3]);
});

test.each([
  ["punching/classic", { stages: 3 }, 1095],
  ["punching/classic", { stages: 3, rotations: [0] }, 1133],
  ["punching/classic", { stages: 2 }, 0],
  ["punching/quantities", { stages: 3, rotations: [0] }, 5949],
  ["punching/quantities", { rotations: [0] }, 5949],
  ["sheets/jigsaws", {}, sumOf(rowsOf("sheets/jigsaws-optimum.csv"), ([, count]) => Number(count))],
])("%s with %j has %i sheets known in all", async (folder, options, total) => {
  const found = [...(await publishedIn(folder, options)).values()];
  expect(sumOf(found, (published) => published?.sheets.count ?? 0)).toBe(total);
});

test("the priced instances find their costs", async () => {
  const found = await publishedIn("punching/priced", { rotations: [0] });
  for (const [name, cost] of rowsOf("punching/priced-best-known.csv"))
    expect(found.get(name).cost).toBe(Number(cost));
});

test("strip instances find their records in both formats, but not with other rotations or another width", async () => {
  const found = await publishedIn("strip/json");
  for (const [name, , , , , record] of rowsOf("strip/baselines.csv")) {
    expect(found.get(name)?.record).toBe(Number(record) || undefined);
  }
  const names = [...(await publishedIn("strip/esicup")).values()].map((published) => published?.name);
  expect(names).toEqual([
    "albano",
    "blaz1",
    "dagli",
    "dighe1",
    undefined,
    "shapes0",
    "shapes1",
    "shirts",
    "trousers",
  ]);
  expect(
    publishedFor(await readJob(data("strip/json/shirts.json"), { coils: [{ width: 41 }] })),
  ).toBeUndefined();
});
