/** Drives the built studio's views of a plan in Chromium. Build first: `npm run build`. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { fromRoot, placementsOf } from "./harness";
import {
  box,
  copy,
  ELL,
  LASER,
  LASER_LAYOUT,
  PATIENTLY,
  SHEET,
  sheetOf,
  textOf,
  usePlans,
} from "./plan-page";

const { visit, openPlan } = usePlans();

it("withholds a plan once its job has changed, keeps its colours those of the list, and tops it up", async () => {
  const user = await openPlan(LASER, [LASER_LAYOUT]);
  await user.badge("Complete");
  await user.field("Quantity of ell").fill("3");
  await user.badge("Out of date");
  expect(await user.offeredDownloads()).toEqual(["Job", "Options and lists…"]);
  await user.field("Time").fill("1");

  await user.page.locator(".part-list li", { hasText: "plate" }).getByRole("button").first().press("Delete");
  await user.page.locator(".part-list li", { hasText: "plate" }).waitFor({ state: "detached" });
  await user.page.keyboard.press("Escape");
  const listed = () => user.page.locator(".part-list .part-picture path").first().getAttribute("fill");
  await expect.poll(() => user.colourAt([620, 200]), PATIENTLY).toBe(await listed());

  await user.button("Top up this plan").click();
  await user.badge(/Complete|optimal/);
  expect(placementsOf(await user.verifiedPlan()).map(({ part }) => part)).toEqual(["ell", "ell", "ell"]);
});

it("goes on showing better plans while the page is starved", async () => {
  const user = await visit();
  const parts = Array.from({ length: 60 }, (_, i) => ({
    id: `p${i}`,
    outline: [
      [0, 0],
      [60 + 4 * i, 10],
      [20 + ((i * 37) % 90), 150 - 1.5 * i],
    ],
  }));
  await user.drop({ "job.json": JSON.stringify({ process: "laser", coils: [{ width: 400 }], parts }) });
  await user.sees("60 parts");
  await user.field("Time").fill("600");
  const session = await user.page.context().newCDPSession(user.page);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await user.button("Nest").click();
  await user.page.locator(".surface [data-painted=true]").waitFor();
  const picture = () => user.page.locator(".surface canvas").evaluate((canvas) => canvas.toDataURL());
  const length = () => user.page.locator(".figures dd").nth(1).textContent();
  const first = [await length(), await picture()];
  await expect.poll(length, PATIENTLY).not.toBe(first[0]);
  await expect.poll(picture, PATIENTLY).not.toBe(first[1]);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await user.button("Stop").click();
  await user.badge("Complete");
  expect(placementsOf(await user.verifiedPlan())).toHaveLength(60);
});

it("shows an order by metal in the dark, and gives its lists and grouped files", async () => {
  const [thin, thick] = [2, 5].map((thickness) => ({ material: "S235", thickness }));
  const outline = [
    [0, 0],
    [1000, 0],
    [1000, 250],
    [500, 250],
    [500, 500],
    [0, 500],
  ];
  const job = {
    process: "laser",
    sheets: [
      { ...SHEET, ...thin, price: 20, quantity: 50 },
      { id: "R7", ...thick, outline, remnant: true, price: 9 },
    ],
    parts: [
      { id: "door", ...thin, outline: box(900, 450), quantity: 40 },
      { id: "foot", ...thick, outline: ELL },
    ],
  };
  const layouts = [
    ...Array(40).fill(sheetOf(copy("door", 0, 0))),
    { ...sheetOf(copy("foot", 0, 0)), stock: "R7" },
  ];
  const user = await openPlan(job, layouts, { colorScheme: "dark" });
  const { page, field } = user;
  await user.sees("Layout A, 40 times");
  expect(await page.locator(".filmstrip h3").allTextContents()).toEqual(["S235 2 mm", "S235 5 mm"]);
  expect(await user.colourAt([950, 250])).toBe("#2a333e");
  await page.emulateMedia({ colorScheme: "light" });
  await expect.poll(() => user.colourAt([950, 250]), PATIENTLY).toBe("#f1f3f5");
  // The zoom of one stock is not that of the next.
  await user.press("+", "+", "PageDown");
  await user.sees("Offcut R7");
  await expect.poll(() => user.colourAt([990, 240]), PATIENTLY).not.toBe("#000000");
  await expect.poll(() => user.colourAt([1008, 100]), PATIENTLY).toBe("#000000");
  await expect.poll(() => user.colourAt([800, 400]), PATIENTLY).toBe("#000000");

  await user.tab("Summary");
  const pull = page.getByRole("table", { name: "Stock to pull" }).getByRole("row").nth(1);
  await pull.waitFor();
  expect(await pull.getByRole("cell").allTextContents()).toEqual([
    "S235 2 mm",
    "s",
    "sheet",
    "1000 × 500 mm",
    "40",
    "314 kg",
    "800.00",
  ]);
  await field("DXF version").selectOption("r12");
  await field("One file for a repeated layout").check();
  await page.reload();
  await user.tab("Summary");
  const drawings = unzipSync(await user.downloadBy("DXF"));
  expect(Object.keys(drawings)).toEqual(["layout-A-x40.dxf", "layout-B-x1.dxf"]);
  expect(textOf(drawings["layout-A-x40.dxf"])).toContain("AC1009");
  expect(textOf(await user.downloadBy("Parts to quote"))).toMatch(/^door,.*,20,800,mm\r?$/m);
  expect(textOf(unzipSync(await user.downloadBy("Stock left"))["stock-after.csv"])).toMatch(
    /^s,.*\b10\b[^]*^R8,/m,
  );
  expect((await user.verifiedPlan()).metrics.cost).toBe(809);
});

it("shows why a path is refused, plays it once it is sound, and gives the command's program", async () => {
  const sheets = [{ ...SHEET, defects: [{ x: 310, y: 100, width: 40, height: 40 }] }];
  const user = await openPlan({ ...LASER, sheets }, [LASER_LAYOUT]);
  const { page, field, button } = user;
  await user.tab("Cutting path");
  await user.sees("G-code needs a feed");
  await field("Controller").selectOption("grbl");
  await user.enter("Feed", "3000");
  await user.enter("Kerf", "1.2mm");
  await user.sees(/Layout A: it cannot be cut soundly.*"plate".* at \(31\d.*Nest again with the kerf set/);
  expect(await button("Download G-code").isDisabled()).toBe(true);

  await user.tab("Edit by hand");
  await user.press("n");
  await user.enter("From bottom", "190");
  await user.tab("Cutting path");
  await user.sees(/of cut.*about/);
  await button("Next step").click();
  await user.sees(/^Step 1 of \d: (plate|ell), outline/);
  await field("Speed").selectOption("4");
  await button("Play").click();
  await user.sees(/of cut.*about/);
  expect(await page.getByRole("alert").count()).toBe(0);

  const files = unzipSync(await user.downloadBy("G-code"));
  const plan = await user.verifiedPlan();
  expect(plan.job.cutting).toEqual({ dialect: "grbl", feed: 3000, kerf: 1.2 });
  const folder = mkdtempSync(join(tmpdir(), "lamiera-studio-"));
  try {
    writeFileSync(join(folder, "saved.json"), JSON.stringify(plan));
    execFileSync(
      process.execPath,
      [fromRoot("dist/cli.js"), "export", "saved.json", "--format", "gcode", "--out", "out"],
      { cwd: folder, stdio: "pipe" },
    );
    expect(textOf(files["layout-01.ngc"])).toBe(readFileSync(join(folder, "out/layout-01.ngc"), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

it("steps through a guillotine's cuts as its list has them", async () => {
  const user = await visit();
  const parts = [{ id: "shelf", width: 300, height: 200, quantity: 6 }];
  await user.drop({
    "job.json": JSON.stringify({ guillotine: true, edgeMargin: 10, sheets: [SHEET], parts }),
  });
  await user.sees("6 copies");
  await user.nest(1);
  await user.tab("Cut order");
  await user.sees("gauge settings");
  expect(await user.page.getByRole("tab").allTextContents()).toEqual(["Layouts", "Cut order", "Summary"]);
  await user.press(".", ".");
  const [head, ...rows] = textOf(await user.downloadBy("Cut list"))
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  await user.sees(`Step 2 of ${rows.length}`);
  const listed = user.page.locator(".cut-list button");
  expect(await listed.nth(1).getAttribute("aria-current")).toBe("step");
  expect(await listed.allTextContents()).toEqual(
    rows.map((row) => {
      const [gauge, edge, turn] = ["gauge", "edge", "turned"].map((title) => row[head.indexOf(title)]);
      return expect.stringMatching(`Gauge ${gauge} mm.*${turn === "true" ? "Turn" : "Lay"} the ${edge} edge`);
    }),
  );
  expect(new Set(rows.map((row) => row[head.indexOf("turned")]))).toEqual(new Set(["true", "false"]));
  expect((await user.verifiedPlan()).layouts[0].cuts.length).toBeGreaterThanOrEqual(rows.length);
});
