/** What the built studio keeps in the browser: the rack, the shop's settings and jobs. Build first: `npm run build`. */
import { readFileSync } from "node:fs";
import { resolveJob } from "@lamiera/model";
import { expect, it } from "vitest";
import { bracketDxf } from "./drawings";
import { fromRoot, placementsOf, useStudio } from "./harness";

const visit = useStudio();

const PATIENTLY = { timeout: 30_000 };
const ORDER = { "order.csv": "id,width,height,qty,material,thickness\ndoor,950,950,3,S235,2" };
const RACK =
  "id,material,thickness,width,height,quantity,price\nsteel,S235,2,2000,1000,5,80\nbrass,CuZn37,1,1000,500,2,60";

const inStock = (user, id) => user.page.getByRole("row", { name: id, exact: true }).getByLabel("In stock");

it("cuts from the rack, books the plan, and gives the next job the offcut", async () => {
  const user = await visit();
  const { page, button } = user;
  await user.drop({ "stock.csv": RACK });
  await user.sees("The rack has 2 items");
  await button("Rack").click();
  await inStock(user, "steel").fill("4");
  await button("Done").click();
  await user.drop(ORDER);
  await user.sees("Ready to nest");
  expect(await page.getByText("The rack is loaded").count()).toBe(0);
  await user.nest(0.2);
  const plan = await user.verifiedPlan();
  expect(plan.layouts.map(({ stock }) => stock)).toEqual(["steel", "steel"]);
  await button("Book this plan as cut").click();
  await user.sees("2 sheets cut, and 1 offcut put back");
  expect(await user.verifiedPlan()).toEqual(plan);

  await button("Rack").click();
  const [saved] = await Promise.all([page.waitForEvent("download"), button("Save").click()]);
  expect(
    JSON.parse(readFileSync(await saved.path(), "utf8"))
      .sheets.map(({ id }) => id)
      .sort(),
  ).toEqual(["R1", "brass", "steel"]);
  await button("Done").click();

  await button("New").click();
  await page.reload();
  await user.drop({ "next.csv": "id,width,height,material,thickness\nlid,600,500,S235,2" });
  await user.sees("Ready to nest");
  await user.nest(0.2);
  const { job, layouts } = await user.verifiedPlan();
  expect(job.sheets).toMatchObject([{ id: "steel", quantity: 2 }, { remnant: true }]);
  expect(layouts.map(({ stock }) => stock)).toEqual(["R1"]);
});

it("shares the rack between tabs, whatever one of them undoes", async () => {
  const user = await visit();
  await user.drop({ "stock.csv": RACK });
  await user.sees("The rack has 2 items");
  await user.field("Spacing").fill("7");
  const other = await user.anotherTab();
  await other.sees("The rack has 2 items");
  await other.button("Rack").click();
  await other.button("Remove brass").click();
  await user.sees("The rack has 1 item.");
  await user.button("Undo").click();
  await expect.poll(() => user.field("Spacing").inputValue(), PATIENTLY).toBe("0");
  await user.drop(ORDER);
  await user.sees("Ready to nest");
  await user.nest(0.2);
  const { job } = await user.verifiedPlan();
  expect([job.sheets.map(({ id }) => id), job.idleStock?.sheets ?? []]).toEqual([["steel"], []]);
});

it("starts new jobs with the shop's settings, and brings a recent job back with its plan", async () => {
  const user = await visit();
  const { page, field, button } = user;
  await user.drop({ "bracket.dxf": bracketDxf() });
  await user.sees("Ready to nest");
  await field("Spacing").fill("7");
  await field("Width").fill("2500");
  await button("Start new jobs like this").click();
  await user.nest(0.2);
  const first = await user.verifiedPlan();

  await button("New").click();
  await user.sees("1 part, 1 copy, nested");
  await page.reload();
  await user.drop(ORDER);
  await user.sees("Ready to nest");
  await user.nest(0.2);
  expect((await user.verifiedPlan()).job).toMatchObject({
    process: "laser",
    spacing: 7,
    sheets: [{ width: 2500 }],
  });

  await user.choose("Open", "Recent jobs");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^bracket/ })
    .click();
  await field("Quantity of bracket").waitFor();
  expect(await user.verifiedPlan()).toEqual(first);
});

/** Puts in the browser's store what the studio of version 1 left there, with its maps and bytes written as JSON. */
async function visitWithSaved(name) {
  const text = readFileSync(fromRoot(`packages/studio/test/fixtures/version-1/${name}.json`), "utf8");
  const user = await visit();
  const { page } = user;
  const home = page.url();
  // Away from the studio, which would save its empty job over this one.
  await page.route("**/elsewhere", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(`${home}elsewhere`);
  await page.evaluate(async (json) => {
    const saved = JSON.parse(json, (_, value) =>
      value?.$map ? new Map(value.$map) : value?.$text ? new TextEncoder().encode(value.$text) : value,
    );
    indexedDB.deleteDatabase("lamiera /");
    const opening = indexedDB.open("lamiera /", 1);
    opening.onupgradeneeded = () => {
      const store = opening.result.createObjectStore("work");
      for (const [key, value] of Object.entries(saved)) store.put(value, key);
    };
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  }, text);
  await page.goto(home);
  return { user, saved: JSON.parse(text) };
}

it.each(["laser", "punching"])(
  "opens a %s job that version 1 saved, whole and with its plan",
  async (name) => {
    const { user, saved } = await visitWithSaved(name);
    await user.page.locator(".surface [data-painted=true]").waitFor();
    expect(await user.verifiedPlan()).toMatchObject({
      job: saved.solvedJob,
      layouts: saved.result.plan.layouts,
    });
    expect(resolveJob(JSON.parse((await user.download("Job")).bytes))).toMatchObject(saved.solvedJob);
    expect(await user.field("Time").inputValue()).toBe("1");
    expect(String((await user.download("PDF")).bytes)).toMatch(/^%PDF-/);
  },
);

it("reads a drawing that version 1 saved another way, and nests again", async () => {
  const { user } = await visitWithSaved("laser");
  await user.button("tiny").click();
  expect(await user.field("Drawn in").inputValue()).toBe("in");
  await user.button("plate").click();
  await user.button("Layers and colours…").click();
  await user.page.getByRole("radiogroup", { name: "Layer LOGO" }).getByLabel("Ignore").check();
  await user.button("Apply").click();
  await user.page.locator(".portrait", { hasText: "2 holes" }).waitFor();
  await user.button("Back to the job's settings").click();
  await user.field("Time").fill("0.2");
  await user.button("Nest").click();
  await user.sees("Complete");
  const plan = await user.verifiedPlan();
  expect(plan.job.parts.map(({ holes }) => holes.length)).toEqual([1, 2, 1]);
  expect(placementsOf(plan)).toHaveLength(9);
});
