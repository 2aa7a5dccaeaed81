import { readdirSync, readFileSync } from "node:fs";
import { memorySource, readInputs } from "@lamiera/inputs";
import { expect, it } from "vitest";
import { nest } from "./auto-support";

const DATA = new URL("../../../../shared/data/", import.meta.url);
const filesIn = (folder) => readdirSync(new URL(folder, DATA)).map((name) => folder + name);

async function read(path) {
  const source = memorySource({ [path]: readFileSync(new URL(path, DATA)) });
  return (await readInputs([path], source)).input;
}

it.each(["strip/json/", "strip/esicup/", "sheets/terashima/"].flatMap(filesIn))("nests %s", async (path) => {
  const plan = await nest(await read(path), 2000);
  expect(plan.unplaced).toEqual([]);
  expect(plan.stats?.tracesFailed ?? 0).toBe(0);
});

it("lays the 5,008 plates on five sheets", async () => {
  expect((await nest(await read("sheets/plates-5008.json"), 100)).layouts).toHaveLength(5);
});
