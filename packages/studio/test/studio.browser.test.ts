/** Drives the built studio in Chromium. Build first: `npm run build`. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import { bracketDxf } from "./drawings";
import { fromRoot, placementsOf, useStudio } from "./harness";

const visit = useStudio();

it("nests a drawing, stops, continues, keeps its work over a reload, and downloads every format", async () => {
  const user = await visit();
  const { page, field, button } = user;
  await user.drop({ "bracket.dxf": bracketDxf() });
  await user.sees("200 × 150 mm");
  await field("Quantity of bracket").fill("12");
  await field("Spacing").fill("6");
  await field("Coils").check();
  await field("Width").fill("500");
  await field("Time").fill("600");
  await button("Nest").click();
  await user.sees("Improving");
  await button("Stop").click();
  await user.sees("Complete");
  const first = await user.verifiedPlan();
  expect(first.job).toMatchObject({ spacing: 6, coils: [{ width: 500 }] });
  expect(placementsOf(first)).toHaveLength(12);

  await field("Time").fill("1");
  await page.reload();
  expect(await field("Time").inputValue()).toBe("1");
  expect(await user.verifiedPlan()).toEqual(first);
  await button("Continue").click();
  await user.sees("Complete");
  const second = await user.verifiedPlan();
  expect(second.seed).not.toBe(first.seed);
  expect(second.layouts[0].width).toBeLessThanOrEqual(first.layouts[0].width);

  const files = unzipSync((await user.download("Everything")).bytes);
  const text = (name) => new TextDecoder().decode(files[name]);
  expect(Object.keys(files)).toEqual([
    "plan.json",
    "layout-01.svg",
    "layout-01.dxf",
    "plan.html",
    "plan.pdf",
    "plan.csv",
    "parts.csv",
    "stock-after.csv",
  ]);
  expect(text("layout-01.dxf").match(/^CIRCLE$/gm)).toHaveLength(12);
  expect(text("plan.pdf")).toMatch(/^%PDF-.*DejaVuSans.*%%EOF/s);

  await field("Spacing").fill("8");
  await user.sees("The job has changed");
  expect(await button("Continue").isDisabled()).toBe(true);
  await button("Undo").click();
  expect(await button("Continue").isDisabled()).toBe(false);
});

it("keeps a part named with HTML as text, steps through sheets, and refuses a broken plan", async () => {
  const user = await visit();
  const { page } = user;
  const id = '<img src=x onerror="alert(1)">';
  await user.drop({
    "job.json": JSON.stringify({
      name: `../${id}`,
      sheets: [{ width: 1000, height: 500 }],
      parts: [{ id, width: 900, height: 480, quantity: 3 }],
    }),
  });
  await user.sees(id);
  await user.nest(1);
  await page.getByRole("application").hover();
  expect(await page.getByRole("tooltip").textContent()).toContain(id);
  await page.getByRole("application").press("PageDown");
  await user.sees("Layout A, 3 times");
  expect(await page.locator("img").count()).toBe(1);

  const report = await user.download("HTML");
  expect(report.name).toBe("img-src-x-onerror-alert-1-plan.html");
  const viewer = await page.context().newPage();
  await viewer.setContent(String(report.bytes));
  expect([await viewer.locator("img").count(), await viewer.locator("h1").textContent()]).toEqual([
    0,
    `../${id}`,
  ]);

  const plan = await user.verifiedPlan();
  await user.button("New").click();
  await user.drop({ "plan.json": JSON.stringify(plan) });
  await user.sees("Layout A, 3 times");
  plan.layouts[0].placements[0].x = 500;
  await user.drop({ "plan.json": JSON.stringify(plan) });
  await user.sees("The plan is not valid");
  await user.sees("Ready to nest");
});

it("shows an open gap and a doubtful unit on the drawing, and mends both", async () => {
  const user = await visit();
  const { page } = user;
  await user.drop({
    "open.dxf": bracketDxf({ gap: 3 }),
    "tiny.dxf": bracketDxf({ scale: 1 / 25.4, units: 0 }),
  });
  await page.locator(".notice .spot").waitFor();
  await page.getByRole("button", { name: /^Close gaps/ }).click();
  await user.sees("2 parts");
  await page.locator(".card", { hasText: "unusually small" }).click();
  await user.field("Drawn in").selectOption("Inches");
  await page.locator(".portrait", { hasText: "200 × 150 mm, 1 hole" }).waitFor();
  expect(await page.getByText("unusually small").count()).toBe(0);
  await user.button("Back to the job's settings").click();
  await user.nest(0.2);
  expect(placementsOf(await user.verifiedPlan())).toHaveLength(2);
});

it("handles 10,000 copies of 5,000 parts by keyboard, with only the rows in sight on the page", async () => {
  const user = await visit();
  const { page } = user;
  const rows = Array.from({ length: 5000 }, (_, i) => `p${i},${40 + (i % 97)},${30 + (i % 61)},2`);
  await user.drop({ "order.csv": ["id,width,height,qty", ...rows].join("\n") });
  await user.sees("5,000 parts");
  expect(await page.locator(".part-list li").count()).toBeLessThan(40);
  await user.field("Quantity of p0").focus();
  for (const key of ["PageDown", "PageDown", "PageDown", "ArrowDown", "Control+a", "3"])
    await page.keyboard.press(key);
  await user.sees("10,001 copies");
  await page.keyboard.press("Control+Enter");
  await user.sees("Complete");
  const plan = await user.verifiedPlan();
  expect([plan.job.parts[31].quantity, placementsOf(plan).length]).toEqual([3, 10_001]);
});

it("runs under a path of a plain static host, and then offline, with the MILP and PDF", async () => {
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  const host = createServer(async ({ url }, response) => {
    const path = url.replace(/\/$/, "/index.html");
    const bytes = await readFile(fromRoot(`dist${path}`)).catch(() => undefined);
    response
      .writeHead(bytes ? 200 : 404, { "Content-Type": types[extname(path)] ?? "application/octet-stream" })
      .end(bytes);
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  let user;
  try {
    user = await visit({ url: `http://127.0.0.1:${host.address().port}/studio/`, serviceWorkers: "allow" });
    await user.page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
  } finally {
    host.close().closeAllConnections();
  }
  await user.page.reload();
  await user.page.getByRole("button", { name: /^Brackets/ }).click();
  await user.sees("motor-mount");
  await user.button("New").click();
  await user.drop({ "order.csv": "id,width,height,qty\ndoor,1600,900,2\nside,1400,500,2" });
  await user.sees("4 copies");
  await user.page.getByText("Advanced").click();
  await user.field("Method").selectOption("lexicographic");
  await user.nest(30);
  expect(await user.verifiedPlan()).toMatchObject({ method: "lexicographic", status: "optimal" });
  expect(String((await user.download("PDF")).bytes)).toMatch(/^%PDF-/);
});
