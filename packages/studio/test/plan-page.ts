/** What a user does with a plan in the studio, and the small jobs that the tests of it share. */
import { readFileSync } from "node:fs";
import { resolveJob } from "@lamiera/model";
import { fitted, PADDING, toScreen } from "../src/painter/camera";
import { amended } from "../src/review/amend";
import { useStudio } from "./harness";

export const SHEET = { id: "s", width: 1000, height: 500 };
export const PATIENTLY = { timeout: 30_000 };

export const box = (width, height) => [
  [0, 0],
  [width, 0],
  [width, height],
  [0, height],
];
export const copy = (part, x, y) => ({ part, x, y, rotation: 0, optional: false });
export const sheetOf = (...placements) => ({ stock: "s", width: 1000, height: 500, placements });
export const textOf = (bytes) => new TextDecoder().decode(bytes);

export const ELL = [
  [0, 0],
  [200, 0],
  [200, 60],
  [60, 60],
  [60, 120],
  [0, 120],
];
export const LASER = {
  process: "laser",
  spacing: 6,
  edgeMargin: 10,
  sheets: [SHEET],
  parts: [
    { id: "plate", outline: box(300, 300) },
    { id: "ell", outline: ELL, mirror: true, rotations: [0, 90, 180, 270] },
  ],
};
export const LASER_LAYOUT = sheetOf(copy("plate", 10, 10), copy("ell", 600, 100));

export function usePlans() {
  const visitStudio = useStudio();
  const visit = async (options) => withPlanActions(await visitStudio(options));
  return {
    visit,

    /** Opens a plan with just these layouts, so that every copy's place is known. */
    async openPlan(job, layouts, options) {
      const user = await visit(options);
      const origin = { method: "auto", seed: 1, metrics: { seconds: 1 } };
      const plan = amended({ job: resolveJob(job), layouts, unplaced: [], ...origin });
      await user.drop({ "plan.json": JSON.stringify(plan) });
      await user.page.locator(".surface [data-painted=true]").waitFor();
      return user;
    },
  };
}

function withPlanActions(user) {
  const { page, field, button } = user;
  const surface = page.getByRole("application");
  /** Where a point of the stock is: on the canvas, and on the page. */
  const pixelOf = async (point, stock = SHEET) => {
    const area = await surface.boundingBox();
    const [x, y] = toScreen(fitted(stock, area, PADDING), point);
    return { own: [x, y], page: [area.x + x, area.y + y] };
  };
  return {
    ...user,
    badge: (text) => page.locator(".tabs .badge", { hasText: text }).waitFor(),
    tab: (name) => page.getByRole("tab", { name }).click(),
    pointAt: async (point, stock) => page.mouse.move(...(await pixelOf(point, stock)).page, { steps: 4 }),

    async press(...keys) {
      for (const key of keys) await surface.press(key);
    },

    async enter(name, text) {
      await field(name).fill(text);
      await field(name).press("Enter");
    },

    async downloadBy(title) {
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        button(`Download ${title}`).click(),
      ]);
      return readFileSync(await download.path());
    },

    async offeredDownloads() {
      await button("Download").click();
      const items = page.locator("[role=menuitem]:enabled");
      await items.first().waitFor();
      const titles = await items.evaluateAll((all) => all.map((item) => item.firstChild.data));
      await page.keyboard.press("Escape");
      return titles;
    },

    async colourAt(point) {
      const read = (canvas, [x, y]) => [...canvas.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3)];
      const channels = await surface.locator("canvas").evaluate(read, (await pixelOf(point)).own);
      return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
    },
  };
}
