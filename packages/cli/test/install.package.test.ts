/** Packs the project, installs the tarball outside the checkout, and uses it as a customer would. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { panels, ROOT } from "./workshop";

const home = fs.mkdtempSync(join(tmpdir(), "lamiera-install-"));
const installed = join(home, "node_modules/lamiera");
const command = join(home, "node_modules/.bin/lamiera");

/** `npm run` tells its children where the checkout is; a customer's shell knows nothing of it. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|NODE_PATH)$/i.test(name)),
);
const run = (program, words, cwd = home) => execFileSync(program, words, { cwd, env, encoding: "utf8" });
const lamiera = (line) => run(command, line.split(" "));
const read = (name, encoding = "utf8") => fs.readFileSync(join(home, name), encoding);

beforeAll(() => {
  run("npm", ["pack", "--silent", "--pack-destination", home], ROOT);
  const [tarball] = fs.readdirSync(home);
  fs.writeFileSync(join(home, "package.json"), '{ "private": true, "type": "module" }');
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`]);
  fs.cpSync(join(installed, "examples"), home, { recursive: true });
  fs.writeFileSync(join(home, "panels.json"), JSON.stringify(panels));
});
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

test("the package holds the build, the manual and the examples, and no sources", () => {
  const names = fs.readdirSync(installed).filter((name) => name !== "node_modules");
  expect(names.sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "examples", "package.json"]);
  expect(lamiera("--version").trim()).toBe(JSON.parse(read("node_modules/lamiera/package.json")).version);
});

test.each([
  ["cabinet", "cabinet.json"],
  ["brackets", "brackets --coil 1000 --spacing 4 --edge-margin 8"],
])("the command nests %s and writes every format", (name, input) => {
  lamiera(`solve ${input} --time 2 --format all --out ${name}-plan`);
  expect(lamiera(`verify ${name}-plan/plan.json`)).toContain("is valid");
  const files = ["layout-01.dxf", "layout-01.svg", "plan.csv", "plan.html", "plan.json"];
  expect(fs.readdirSync(join(home, `${name}-plan`))).toEqual(expect.arrayContaining(files));
  expect(read(`${name}-plan/plan.pdf`, "latin1")).toMatch(/^%PDF-[^]*DejaVuSans/);
});

test("the MILP solver loads and proves a plan", () => {
  const plan = JSON.parse(lamiera("solve panels.json --method lexicographic --time 100 --json"));
  expect(plan).toMatchObject({ status: "optimal", metrics: { waste: 340_000 } });
});

test("the studio is served", async () => {
  const server = spawn(command, ["studio", "--port", "0"], { cwd: home, env });
  onTestFinished(() => void server.kill());
  const [address] = /http:\/\/127\.0\.0\.1:\d+\/?/.exec(String(await once(server.stdout, "data")));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  const response = await fetch(new URL(script, address));
  expect([response.status, response.headers.get("content-type")]).toEqual([
    200,
    expect.stringContaining("javascript"),
  ]);
});

test("a strict TypeScript program compiles against the library, and runs both jobs", () => {
  fs.writeFileSync(
    join(home, "use.ts"),
    `import { exportPlan, InputError, readJob, solve, verify, type Job, type Plan } from "lamiera";
     const jobs: Job[] = [await readJob("cabinet.json"), await readJob("brackets", { coils: [{ width: 1000 }], spacing: 4 })];
     for (const job of jobs) {
       let seen = 0;
       const plan: Plan = await solve(job, { time: 1, signal: new AbortController().signal, onImprove: () => seen++ });
       const paths: string[] = await exportPlan(plan, job.process, { formats: ["pdf"] });
       console.log(plan.job.process, verify(plan).valid, seen > 0, paths.length);
     }
     // @ts-expect-error: the methods are typed
     await solve(jobs[0]!, { method: "best" }).catch((error) => console.log(error instanceof InputError));`,
  );
  const strict =
    "--strict --exactOptionalPropertyTypes --noUncheckedIndexedAccess --module nodenext --target es2022";
  run(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), ...strict.split(" "), "use.ts"]);
  expect(run(process.execPath, ["use.js"])).toBe("punching true true 2\nlaser true true 2\ntrue\n");
});

test("CommonJS can load the library and the schemas", () => {
  const script = `const titles = ["job", "plan"].map((name) => require("lamiera/schemas/" + name + ".json").title);
    require("lamiera").solve(require("./panels.json"), { method: "greedy" }).then((plan) => console.log(...titles, plan.layouts.length));`;
  expect(run(process.execPath, ["--input-type=commonjs", "-e", script])).toBe("Lamiera job Lamiera plan 2\n");
});
