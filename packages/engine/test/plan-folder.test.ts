import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { resolveJob } from "@lamiera/model";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { checkWritable, exportPlan, InputError, PlanError, readPlan, writePlanFolder } from "../src";
import { planOf } from "../src/plan";
import { job, solution } from "./support";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, writeFileSync: vi.fn(real.writeFileSync), renameSync: vi.fn(real.renameSync) };
});

const plan = (...how) => planOf(resolveJob(job), solution(...how), { method: "auto", seed: 1, seconds: 0 });

let folder;
beforeEach(() => void (folder = fs.mkdtempSync(join(tmpdir(), "lamiera-test-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const names = () => fs.readdirSync(folder).sort();
const contents = () =>
  Object.fromEntries(names().map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]));
const put = (name, text) => fs.writeFileSync(join(folder, name), text);

test("a rerun leaves no file of the earlier plan, in any format", async () => {
  await exportPlan(plan([1, 1, 1]), folder, { formats: ["svg", "dxf", "html", "csv", "pdf"] });
  const paths = await exportPlan(plan([3]), folder, { formats: ["dxf"] });
  expect(names()).toEqual(["layout-01.dxf", "plan.json"]);
  expect(await readPlan(paths[0])).toEqual(plan([3]));
});

test("another format of the same plan is added to those already there", async () => {
  const [path] = await exportPlan(plan([3]), folder, { formats: ["dxf"] });
  await exportPlan(await readPlan(path), folder, { formats: ["csv"] });
  expect(names()).toEqual(["layout-01.dxf", "parts.csv", "plan.csv", "plan.json", "stock-after.csv"]);
});

test("a laser plan with drawings is known as the same plan after it is read back", async () => {
  const saved = fs.readFileSync(new URL("fixtures/version-1/laser-plan.json", import.meta.url), "utf8");
  await writePlanFolder(JSON.parse(saved), folder, { formats: ["dxf"] });
  const before = names();
  await exportPlan(await readPlan(join(folder, "plan.json")), folder, { formats: ["csv"] });
  expect(names()).toEqual([...before, "parts.csv", "plan.csv", "stock-after.csv"].sort());
});

test("a user's own files survive, even under our names", async () => {
  const own = {
    "notes.txt": "a",
    "layout-07.dxf": "b",
    "layout-01.svg": "<svg/>",
    "plan.json": JSON.stringify(job),
  };
  for (const [name, text] of Object.entries(own)) put(name, text);
  const onWarning = vi.fn();
  await exportPlan(plan([3]), folder, { formats: ["svg"], onWarning });
  expect(contents()).toEqual({
    "notes.txt": "a",
    "layout-07.dxf": "b",
    "layout-01.svg.bak": "<svg/>",
    "plan.json.bak": own["plan.json"],
    "layout-01.svg": expect.stringContaining("square"),
    "plan.json": expect.stringContaining("layouts"),
  });
  expect(onWarning).toHaveBeenCalledTimes(3);
});

test("a disk that fills up half-way leaves the earlier plan untouched", async () => {
  await exportPlan(plan([2, 1]), folder);
  const before = contents();
  const write = fs.writeFileSync.getMockImplementation();
  fs.writeFileSync.mockImplementationOnce(write).mockImplementationOnce((path) => {
    write(path, "half");
    throw Object.assign(new Error("no space"), { code: "ENOSPC", syscall: "write" });
  });
  await expect(exportPlan(plan([3]), folder)).rejects.toThrow(/cannot write: the disk is full/);
  expect(contents()).toEqual(before);
});

test.each(["layout-01.dxf", "layout-02.svg", "plan.html"])(
  "with %s held open, nothing changes",
  async (held) => {
    await exportPlan(plan([2, 1]), folder);
    put("plan.pdf", "mine");
    const before = contents();
    const rename = fs.renameSync.getMockImplementation();
    onTestFinished(() => void fs.renameSync.mockImplementation(rename));
    fs.renameSync.mockImplementation((from, to) => {
      if (![from, to].includes(join(folder, held))) return rename(from, to);
      throw Object.assign(new Error("held"), { code: "EPERM", syscall: "rename" });
    });
    await expect(exportPlan(plan([3]), folder, { formats: ["all"] })).rejects.toThrow(
      `${join(folder, held)}: cannot replace it, so nothing was written: another program has it open`,
    );
    expect(contents()).toEqual(before);
  },
);

test("grouped files take the place of numbered ones, so that no sheet is there twice", async () => {
  await exportPlan(plan([1, 1, 1]), folder, { formats: ["dxf", "html"] });
  await exportPlan(plan([1, 1, 1]), folder, { formats: ["dxf"], groupRepeats: true });
  expect(names()).toEqual(["layout-A-x3.dxf", "plan.html", "plan.json"]);
});

test("a user's own lists keep their names and bytes, run after run", async () => {
  const own = { "parts.csv": "id,width,height\n", "cuts.csv": "b", "stock-after.csv": "c" };
  for (const [name, text] of Object.entries(own)) put(name, text);
  const options = { formats: ["csv"], onWarning: vi.fn() };
  await exportPlan(plan([2, 1]), folder, options);
  await exportPlan(plan([3]), folder, options);
  expect(names()).toEqual(
    [...Object.keys(own), "parts-2.csv", "plan.csv", "plan.json", "stock-after-2.csv"].sort(),
  );
  expect(options.onWarning.mock.calls[0][0].message).toMatch(/The new list is parts-2\.csv/);
  await exportPlan(plan([2, 1]), folder, { formats: [] });
  expect(contents()).toEqual({ ...own, "plan.json": expect.any(String) });
});

test("a stock list of ours that someone has added to is theirs", async () => {
  await exportPlan(plan([2, 1]), folder, { formats: ["csv"] });
  const edited = `${contents()["stock-after.csv"]}delivery,sheet,,,2000,1000,,5,,,,,,,mm\r\n`;
  put("stock-after.csv", edited);
  await exportPlan(plan([3]), folder, { formats: ["csv"], onWarning: vi.fn() });
  expect(contents()).toMatchObject({ "stock-after.csv": edited, "stock-after-2.csv": expect.any(String) });
});

test("the temporary files of a killed run are cleared away", async () => {
  put(".lamiera-2000000000-0-1.tmp", "half");
  await exportPlan(plan([3]), folder, { formats: [] });
  expect(names()).toEqual(["plan.json"]);
});

test("an invalid plan or an unknown format writes nothing", async () => {
  await expect(exportPlan(plan([3], { pitch: 10 }), folder)).rejects.toThrow(PlanError);
  await expect(exportPlan(plan([3]), folder, { formats: ["dwg"] })).rejects.toThrow(InputError);
  expect(names()).toEqual([]);
});

test("checking a folder leaves nothing behind", () => {
  checkWritable(join(folder, "new", "deeper"));
  expect(names()).toEqual([]);
  put("file", "");
  expect(() => checkWritable(join(folder, "file"))).toThrow(/a file is in the way/);
  expect(() => checkWritable(join(folder, "file", "below"))).toThrow(/a file is in the way/);
});
