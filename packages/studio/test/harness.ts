import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { verify } from "@lamiera/engine";
import { readPlan } from "@lamiera/inputs";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

export const fromRoot = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** `CHROMIUM_PATH` names the browser if it is not on the PATH. */
export function launchBrowser() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM_PATH ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Install Chromium, or set CHROMIUM_PATH");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Starts the built `lamiera studio` on a free port. */
export async function startStudio() {
  const child = spawn(process.execPath, [fromRoot("dist/cli.js"), "studio", "--port", "0"]);
  const exit = once(child, "exit");
  const failed = exit.then(() =>
    Promise.reject(new Error(`The studio did not start: ${child.stderr.read()}`)),
  );
  const [line] = await Promise.race([once(child.stdout, "data"), failed]);
  return { url: String(line).trim(), stop: () => (child.kill(), exit) };
}

/** Keeps a browser and a studio for the tests of a file, and gives the way to a visit. A visit must end without faults. */
export function useStudio() {
  let browser, studio;
  const users = [];
  beforeAll(async () => {
    [browser, studio] = await Promise.all([launchBrowser(), startStudio()]);
  });
  afterEach(async () => {
    const ended = users.splice(0);
    await Promise.all(ended.map(({ page }) => page.context().close()));
    expect(ended.flatMap(({ faults }) => faults)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), studio?.stop()]));
  return async ({ url = studio.url, ...options } = {}) => {
    users.push(await visit(browser, url, options));
    return users.at(-1);
  };
}

export const placementsOf = (plan) => plan.layouts.flatMap(({ placements }) => placements);

/** A fresh profile on the studio, and what a user does there. `faults` gathers errors and requests to other hosts. */
export async function visit(browser, url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1440, height: 860 },
    serviceWorkers: "block",
    ...options,
  });
  return openTab(context, url);
}

async function openTab(context, url) {
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
  page.on("request", (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()));
  await page.goto(url);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const choose = async (menu, item) => {
    await button(menu).click();
    await page.getByRole("menuitem", { name: new RegExp(`^${item}`) }).click();
  };
  const download = async (item) => {
    const [file] = await Promise.all([page.waitForEvent("download"), choose("Download", item)]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  };
  return {
    page,
    faults,
    button,
    field,
    choose,
    download,
    sees: (text) => page.getByText(text).first().waitFor(),
    anotherTab: () => openTab(context, url),

    /** Drops files, given by name as text or as a list of bytes. */
    async drop(files) {
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries)
          transfer.items.add(new File([Array.isArray(text) ? new Uint8Array(text) : text], name));
        return transfer;
      }, Object.entries(files));
      await page.dispatchEvent("main", "drop", { dataTransfer });
    },

    async nest(seconds) {
      await field("Time").fill(String(seconds));
      await button("Nest").click();
      await page.locator(".surface [data-painted=true]").waitFor();
      await button("Nest").waitFor();
    },

    async verifiedPlan() {
      const { name, bytes } = await download("Plan");
      const plan = readPlan(bytes, name);
      expect(verify(plan)).toEqual({ valid: true, violations: [] });
      return plan;
    },
  };
}
