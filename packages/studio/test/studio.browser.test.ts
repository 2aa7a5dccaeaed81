/** Drives the built studio in Chromium. Build first: `npm run build`. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { verify } from "@lamiera/engine";
import { readPlan } from "@lamiera/inputs";
import { unzipSync } from "fflate";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { bracketDxf } from "./drawings";
import { fromRoot, launchBrowser, startStudio, visit } from "./harness";

let browser, studio, user;

beforeAll(async () => {
  [browser, studio] = await Promise.all([launchBrowser(), startStudio()]);
});

afterEach(async () => {
  await user.page.context().close();
  expect(user.faults).toEqual([]);
});

afterAll(() => Promise.all([browser?.close(), studio?.stop()]));

async function verifiedPlan() {
  const { name, bytes } = await user.download("Plan");
  const plan = readPlan(bytes, name);
  expect(verify(plan)).toEqual({ valid: true, violations: [] });
  return plan;
}

const copiesOf = (plan) => plan.layouts.flatMap(({ placements }) => placements).length;
const sees = (text) => user.page.getByText(text).first().waitFor();

it("nests a drawing, stops, continues, keeps its work over a reload, and downloads every format", async () => {
  user = await visit(browser, studio.url);
  const { page, field, button } = user;
  await user.drop({ "bracket.dxf": bracketDxf() });
  await sees("200 × 150 mm");
  await field("Quantity of bracket").fill("12");
  await field("Spacing").fill("6");
  await field("Coils").check();
  await field("Width").fill("500");
  await field("Time").fill("600");
  await button("Nest").click();
  await sees("Improving");
  await button("Stop").click();
  await sees("Complete");
  const first = await verifiedPlan();
  expect(first.job).toMatchObject({ spacing: 6, coils: [{ width: 500 }] });
  expect(copiesOf(first)).toBe(12);

  await field("Time").fill("1");
  await page.reload();
  expect(await field("Time").inputValue()).toBe("1");
  expect(await verifiedPlan()).toEqual(first);
  await button("Continue").click();
  await sees("Complete");
  const second = await verifiedPlan();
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
  await sees("The job has changed");
  expect(await button("Continue").isDisabled()).toBe(true);
  await button("Undo").click();
  expect(await button("Continue").isDisabled()).toBe(false);
});

it("keeps a part named with HTML as text, steps through sheets, and refuses a broken plan", async () => {
  user = await visit(browser, studio.url);
  const { page } = user;
  const id = '<img src=x onerror="alert(1)">';
  await user.drop({
    "job.json": JSON.stringify({
      name: `../${id}`,
      sheets: [{ width: 1000, height: 500 }],
      parts: [{ id, width: 900, height: 480, quantity: 3 }],
    }),
  });
  await sees(id);
  await user.nest(1);
  await page.getByRole("application").hover();
  expect(await page.getByRole("tooltip").textContent()).toContain(id);
  await page.getByRole("application").press("PageDown");
  await sees("Layout A, 3 times");
  expect(await page.locator("img").count()).toBe(1);

  const report = await user.download("HTML");
  expect(report.name).toBe("img-src-x-onerror-alert-1-plan.html");
  const viewer = await page.context().newPage();
  await viewer.setContent(String(report.bytes));
  expect([await viewer.locator("img").count(), await viewer.locator("h1").textContent()]).toEqual([
    0,
    `../${id}`,
  ]);

  const plan = await verifiedPlan();
  await user.button("New").click();
  await user.drop({ "plan.json": JSON.stringify(plan) });
  await sees("Layout A, 3 times");
  plan.layouts[0].placements[0].x = 500;
  await user.drop({ "plan.json": JSON.stringify(plan) });
  await sees("The plan is not valid");
  await sees("Ready to nest");
});

it("shows an open gap and a doubtful unit on the drawing, and mends both", async () => {
  user = await visit(browser, studio.url);
  const { page } = user;
  await user.drop({
    "open.dxf": bracketDxf({ gap: 3 }),
    "tiny.dxf": bracketDxf({ scale: 1 / 25.4, units: 0 }),
  });
  await page.locator(".notice .spot").waitFor();
  await page.getByRole("button", { name: /^Close gaps/ }).click();
  await sees("2 parts");
  await page.locator(".card", { hasText: "unusually small" }).click();
  await user.field("Drawn in").selectOption("Inches");
  await page.locator(".portrait", { hasText: "200 × 150 mm, 1 hole" }).waitFor();
  expect(await page.getByText("unusually small").count()).toBe(0);
});

it("handles 5,000 parts by keyboard, with only the rows in sight on the page", async () => {
  user = await visit(browser, studio.url);
  const { page } = user;
  const rows = Array.from({ length: 5000 }, (_, i) => `p${i},${40 + (i % 97)},${30 + (i % 61)}`);
  await user.drop({ "order.csv": ["id,width,height", ...rows].join("\n") });
  await sees("5,000 parts");
  expect(await page.locator(".part-list li").count()).toBeLessThan(40);
  await user.field("Quantity of p0").focus();
  for (const key of ["PageDown", "PageDown", "PageDown", "ArrowDown", "Control+a", "3"])
    await page.keyboard.press(key);
  await sees("5,002 copies");
  await page.keyboard.press("Control+Enter");
  await sees("Complete");
  const plan = await verifiedPlan();
  expect([plan.job.parts[31].quantity, copiesOf(plan)]).toEqual([3, 5002]);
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
  try {
    user = await visit(browser, `http://127.0.0.1:${host.address().port}/studio/`, {
      serviceWorkers: "allow",
    });
    await user.page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
  } finally {
    host.close().closeAllConnections();
  }
  await user.page.reload();
  await user.page.getByRole("button", { name: /^Brackets/ }).click();
  await sees("motor-mount");
  await user.button("New").click();
  await user.drop({ "order.csv": "id,width,height,qty\ndoor,1600,900,2\nside,1400,500,2" });
  await sees("4 copies");
  await user.page.getByText("Advanced").click();
  await user.field("Method").selectOption("lexicographic");
  await user.nest(30);
  expect(await verifiedPlan()).toMatchObject({ method: "lexicographic", status: "optimal" });
  expect(String((await user.download("PDF")).bytes)).toMatch(/^%PDF-/);
});
