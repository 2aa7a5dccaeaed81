import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { panels, workshop } from "./workshop";

test("bench survives a bad instance, compares no namesake, writes its reports and resumes", async () => {
  const { run, json, path } = workshop({
    "set/shirts.json": panels,
    "set/<b>.json": panels,
    "set/bad.json": "{",
  });
  const first = await run("bench set --method greedy,bs --beam-width 2 --out r");
  expect(first.code).toBe(2);
  expect(first.stderr).toMatch(/not compared with published values.*shirts/);
  expect(first.stdout).toMatch(/A \(5\) +bs +2 +34\.00 [^]*Failed\n +set\/bad.json/);
  expect(readFileSync(path("r/results.csv"), "utf8")).toMatch("\nshirts,bs,1,feasible,0.66,340000,");
  expect(readFileSync(path("r/report.html"), "utf8")).toMatch(/<img alt="Layout 1"[^]*Density over time/);
  const { runs } = json("r/results.json");
  expect((await run(`verify r/${runs[0].plan}`)).code).toBe(0);

  appendFileSync(path("r/journal.jsonl"), '\n["torn');
  const second = await run("bench set --method greedy --only shirts --seeds 2 --out r --json");
  expect(second).toMatchObject({ code: 0, stderr: expect.stringMatching("1 run of 2 done already") });
  expect(JSON.parse(second.stdout).runs).toMatchObject([runs[2], { seed: 2, waste: 340000 }]);
});

test("bench reads a zip archive, states its sample, and refuses an option that no method has", async () => {
  const { run, path, list } = workshop({});
  const text = strToU8(JSON.stringify(panels));
  writeFileSync(path("set.zip"), zipSync({ "set/i10.txt": text, "set/i2.txt": text, "README.md": text }));
  const { conditions, runs } = JSON.parse(
    (await run("bench set.zip --method greedy --sample 1 --json")).stdout,
  );
  expect(conditions[0]).toMatch("1 instance, an evenly spaced sample of 2");
  expect(runs).toMatchObject([{ instance: "i2", layouts: 2 }]);
  expect(list()).toEqual(["set.zip"]);
  expect(await run("bench set.zip --method greedy --beam-width 2")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching("--beam-width"),
  });
});
