import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gussets, workshop } from "./workshop";

const QUICK = "--iterations 20 --threads 1";
const HEAD = "id,width,height,material,thickness,quantity\n";

test("a second order is cut from the first's remnant, and neither run changes a list that it reads", async () => {
  const own = {
    "parts.csv": `${HEAD}door,600,600,S235,2,1\n`,
    "next/tabs.csv": `${HEAD}tab,250,150,S235,2,2\n`,
    "stock.csv":
      "id,material,thickness,width,height,quantity,price\nnew,S235,2,2000,1000,3,50\nother,AlMg3,3,2000,1000,2,80\n",
  };
  const { run, json, path, list } = workshop(own);
  const text = (name) => readFileSync(path(name), "utf8");
  const flags = `--process laser --spacing 4 --format csv --out . ${QUICK}`;
  const first = await run(`solve parts.csv --stock stock.csv ${flags}`);
  expect(first).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Stock to pull\n.*\n +S235 2 mm +new +sheet/),
  });
  const rack = text("stock-after.csv");
  expect(rack).toMatch(
    /\nnew,sheet,S235,2,2000,1000,,2,50,.*\r\nother,sheet,AlMg3,3,2000,1000,,2,80,.*\r\nR1,remnant,S235,2,/,
  );
  const [drawing] = /remnant-\w+\.dxf/.exec(rack);
  const shape = text(drawing);
  expect(JSON.parse((await run("inspect . --json")).stdout).parts.map(({ id }) => id)).toEqual(["door"]);

  const second = await run(`solve next/tabs.csv --stock stock-after.csv ${flags}`);
  expect(second).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("The new list is stock-after-2.csv"),
  });
  const { layouts, metrics } = json("plan.json");
  expect(layouts.map(({ stock }) => stock)).toEqual(["R1"]);
  expect(metrics.cost).toBeLessThan(25);
  expect(text("stock-after-2.csv")).toMatch(/\nnew,sheet,S235,2,2000,1000,,2,50,[^]*\nR2,remnant/);
  expect(text("stock-after-2.csv")).not.toContain("\nR1,");

  expect((await run("export plan.json --format svg")).code).toBe(0);
  expect(list().filter((name) => name.startsWith("stock"))).toEqual([
    "stock-after-2.csv",
    "stock-after.csv",
    "stock.csv",
  ]);
  const kept = { ...own, "stock-after.csv": rack, [drawing]: shape };
  expect(Object.keys(kept).map(text)).toEqual(Object.values(kept));
});

test("programs come from solve, export and batch, and export's flags leave the plan as it is", async () => {
  const cutting = { dialect: "grbl", feed: 900, kerf: 0.2 };
  const { run, json, path, list } = workshop({ "job.json": { ...gussets, edgeMargin: 5, cutting } });
  const text = (name) => readFileSync(path(name), "utf8");
  const solved = await run(`solve job.json --format all --out o ${QUICK}`);
  expect(solved).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Pierces +\d+\n.*\n +Estimated time/),
  });
  expect(list("o")).toEqual(expect.arrayContaining(["layout-01.ngc", "layout-01-path.svg"]));
  expect(text("o/plan.html")).toContain('class="toolpath"');

  const plan = json("o/plan.json");
  expect((await run("export o/plan.json --format gcode --feed 1234 --group-repeats")).code).toBe(0);
  expect([text("o/layout-A-x1.ngc"), json("o/plan.json")]).toEqual([expect.stringContaining("F1234"), plan]);
  expect(list("o").filter((name) => /\.(ngc|dxf)$/.test(name))).toEqual(["layout-01.dxf", "layout-A-x1.ngc"]);

  await run(`batch job.json --format gcode,dxf --out b ${QUICK}`);
  await run(`batch job.json --format gcode,dxf --dxf-version r12 --out b ${QUICK}`);
  expect([text("b/job/layout-01.ngc"), text("b/job/layout-01.dxf")]).toEqual(
    ["F900", "AC1009"].map((word) => expect.stringContaining(word)),
  );
});

test("a program that is refused loses no plan, and one that never could be is refused before the search", async () => {
  const tight = {
    process: "laser",
    sheets: [{ width: 100, height: 100 }],
    spacing: 2,
    parts: [{ id: "plate", width: 50, height: 50 }],
  };
  const { run, list } = workshop({
    "job.json": tight,
    "odd.json": { ...tight, cutting: { on: ["G0 X0 Y0", "M3"] } },
  });
  const early = await run("solve job.json --format gcode --time 1000 --out o");
  expect([early.code, early.stderr, list()]).toEqual([
    2,
    expect.stringContaining("needs a feed"),
    ["job.json", "odd.json"],
  ]);
  const late = await run(`solve odd.json --format gcode,dxf --feed 900 --out o ${QUICK}`);
  expect([late.code, list("o")]).toEqual([2, ["layout-01.dxf", "plan.json"]]);
  expect(late.stderr).toMatch(/The plan is kept[^]*no program was written/);
});
