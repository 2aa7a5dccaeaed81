/**
 * How well the studio's page answers with very many copies of the example parts: all on one coil, and on sheets.
 * Build first. `CHROMIUM_PATH` names the browser if it is not `/usr/bin/chromium`.
 *
 *   npx tsx tools/bench/studio.ts [copies] [seconds] [coil|sheets]
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { diskSource } from "@lamiera/engine";
import { readInputs } from "@lamiera/inputs";
import { sumOf, type JobInput } from "@lamiera/model";
import { chromium, type Locator, type Page } from "playwright-core";

const [copies = 10_000, seconds = 20] = process.argv.slice(2, 4).map(Number);
const STOCKS = { coil: { coils: [{ width: 1250 }] }, sheets: { sheets: [{ width: 3000, height: 1500 }] } };
/** A gesture is so many moves of the pointer, around a circle of so many pixels. */
const GESTURE = { moves: 120, radius: 120 };
/** Copies are dragged with the layout's height filling about this many pixels. */
const DRAG_HEIGHT = 400;

/** Times are in microseconds: `dur` by the clock, and `tdur` of the thread's own. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

async function jobOn(stock: Pick<JobInput, "sheets" | "coils">): Promise<JobInput> {
  const { input } = await readInputs(["examples/brackets"], diskSource, stock);
  const scale = copies / sumOf(input.parts, ({ quantity = 1 }) => quantity);
  const parts = input.parts.map((part) => ({ ...part, quantity: Math.round(scale * (part.quantity ?? 1)) }));
  return { ...input, spacing: 4, edgeMargin: 10, parts };
}

/** Prints the longest task of the page's thread, and the times between its frames. */
async function measure(page: Page, title: string, action: () => Promise<unknown>): Promise<void> {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await page.evaluate("window.frameTimes = []");
  const began = performance.now();
  await action();
  const took = (performance.now() - began) / 1000;
  const times = await page.evaluate<number[]>("frameTimes");
  const events = (JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] })
    .traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mains = new Set(events.filter(({ args }) => args.name === "CrRendererMain").map(threadOf));
  const tasks = events.filter((event) => event.name === "RunTask" && mains.has(threadOf(event)));
  const longest = (key: "dur" | "tdur"): number =>
    tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  const gaps = times
    .slice(1)
    .map((time, index) => time - times[index])
    .sort((a, b) => a - b);
  const frames = [0.5, 0.95, 1].map((share) => gaps[Math.round(share * (gaps.length - 1))] ?? NaN);
  const cells = [longest("dur"), longest("tdur"), ...frames].map((milliseconds) => milliseconds.toFixed(0));
  printRow(title, [took.toFixed(1), ...cells]);
}

function printRow(title: string, cells: string[]): void {
  console.log(title.padEnd(28) + cells.map((cell) => cell.padStart(15)).join(""));
}

async function circle(page: Page, [x, y]: number[]): Promise<void> {
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let move = 1; move <= GESTURE.moves; move++) {
    const angle = (1.5 * Math.PI * move) / GESTURE.moves;
    await page.mouse.move(
      x + GESTURE.radius * Math.sin(angle),
      y + GESTURE.radius * (1 - Math.cos(angle)) * 0.5,
    );
  }
}

/** A pixel with a copy under it, to the right of the one given. */
async function copyNear(page: Page, [x, y]: number[]): Promise<number[]> {
  for (let shift = 0; shift < 300; shift += 7) {
    await page.mouse.click(x + shift, y);
    if (await page.getByLabel("From left").isVisible()) return [x + shift, y];
  }
  throw new Error("No copy was found to drag");
}

async function run(url: string, name: string, job: JobInput): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  page.setDefaultTimeout(300_000);
  // Playwright takes a moment to start catching file dialogs, so it listens from before the page loads.
  const dialog = page.waitForEvent("filechooser");
  await page.goto(url, { waitUntil: "networkidle" });
  await page.evaluate(
    "window.frameTimes = []; (function tick() { frameTimes.push(performance.now()); requestAnimationFrame(tick); })()",
  );
  const button = (title: string): Locator => page.getByRole("button", { name: title, exact: true });
  const badge = (text: RegExp): Promise<void> => page.locator(".tabs .badge", { hasText: text }).waitFor();
  const step = (title: string, action: () => Promise<unknown>): Promise<void> =>
    measure(page, `${name}: ${title}`, action);

  await step("open", async () => {
    await page.keyboard.press("Control+o");
    const chooser = await dialog;
    await chooser.setFiles({
      name: "job.json",
      mimeType: "text/plain",
      buffer: Buffer.from(JSON.stringify(job)),
    });
    await page.locator(".part-list li").first().waitFor();
  });
  await page.getByLabel("Time", { exact: true }).fill(String(seconds));
  await step("nest", async () => {
    await button("Nest").click();
    await page.locator(".surface [data-painted=true]").waitFor();
    await badge(/Complete|optimal/);
  });
  const area = await page.getByRole("application").boundingBox();
  if (!area) throw new Error("The layout is not shown");
  const middle = [area.x + area.width / 2, area.y + area.height / 2];
  await button("Fit the layout").click();
  await step("pan", () => circle(page, middle).then(() => page.mouse.up()));
  await button("Fit the layout").click();
  const [, length, width] =
    /([\d.]+) × ([\d.]+)/.exec(await page.locator(".caption small").innerText()) ?? [];
  await step("zoom", async () => {
    await page.mouse.move(middle[0], middle[1]);
    for (let height = (area.width * Number(width)) / Number(length); height < DRAG_HEIGHT; height *= 1.2)
      await page.mouse.wheel(0, -100);
    for (const turn of [-100, 100]) for (let notch = 0; notch < 10; notch++) await page.mouse.wheel(0, turn);
  });
  await page.getByRole("tab", { name: "Edit by hand" }).click();
  let grip = middle;
  await step("take a copy", async () => (grip = await copyNear(page, middle)));
  await step("drag", () => circle(page, grip));
  await step("drop and verify", async () => {
    await page.mouse.up();
    await badge(/Complete|Not valid/);
  });
  await page.close();
}

const studio = spawn(process.execPath, ["dist/cli.js", "studio", "--port", "0"], {
  stdio: ["ignore", "pipe", "inherit"],
});
process.on("exit", () => studio.kill());
const [address] = await once(studio.stdout, "data");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium" });
printRow(`${copies} copies; ms`, [
  "in all, s",
  "longest task",
  "most CPU",
  "median frame",
  "95% of frames",
  "worst frame",
]);
try {
  for (const [name, stock] of Object.entries(STOCKS))
    if (name === (process.argv[4] ?? name)) await run(String(address).trim(), name, await jobOn(stock));
} finally {
  await browser.close();
  studio.kill();
}
