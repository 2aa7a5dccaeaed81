/** What the built studio makes of dropped files. Build first: `npm run build`. */
import { boundsOf } from "@lamiera/geometry";
import { expect, it } from "vitest";
import { bracketDxf, layeredDxf, plateDwg } from "./drawings";
import { placementsOf, useStudio } from "./harness";

const visit = useStudio();

const SMALL = { width: 1024, height: 700 };

/** Each part of a verified nest: its name, how many are placed, and its width. */
async function nested(user) {
  await user.nest(0.2);
  const plan = await user.verifiedPlan();
  return plan.job.parts.map(({ id, outline }) => [
    id,
    placementsOf(plan).filter(({ part }) => part === id).length,
    Math.round(boundsOf(outline).width),
  ]);
}

it("finds a list's drawings before and after it, a DWG among them, and rescales one alone", async () => {
  const user = await visit();
  await user.drop({ "early.dxf": bracketDxf() });
  await user.sees("1 part,");
  await user.drop({ "order.csv": "file,qty\nearly.dxf,2\nlate.dxf,3\nplate.dwg,4" });
  await user.sees("1 part, 2 copies");
  await user.drop({ "late.dxf": bracketDxf({ scale: 0.2 }), "plate.dwg": plateDwg() });
  await user.sees("3 parts, 9 copies");
  expect(await user.button("Review").count()).toBe(0);

  await user.button("late").click();
  await user.field("Drawn in").selectOption("Centimetres");
  await user.sees("400 × 300 mm, 1 hole");
  await user.button("Back to the job's settings").click();
  expect(await nested(user)).toEqual([
    ["early", 2, 200],
    ["late", 3, 400],
    ["plate", 4, 100],
  ]);

  await user.drop({ "early.dxf": bracketDxf() });
  await user.sees("Added as early (2)");
});

it("counts refused drawings, and keeps them in reach over a reload in a small window", async () => {
  const user = await visit({ viewport: SMALL });
  const { page, button } = user;
  const strays = Array.from({ length: 20 }, (_, i) => [`a-note-${i}.txt`, "Call back on Monday"]);
  await user.drop({
    ...Object.fromEntries(strays),
    "good.dxf": bracketDxf(),
    "junk.dxf": "nonsense",
    "open.dxf": bracketDxf({ gap: 3 }),
  });
  await user.sees("2 drawings refused · 20 files left out");
  await page.reload();
  await user.sees("2 drawings refused · 20 files left out");
  const [logo, download] = [await page.locator("h1").boundingBox(), await button("Download").boundingBox()];
  expect(download.y).toBeLessThan(logo.y + logo.height);
  expect(download.x + download.width).toBeLessThan(SMALL.width);

  await button("Review").click();
  const dialog = page.getByRole("dialog");
  const [body, card] = [
    await dialog.locator(".body").boundingBox(),
    await dialog.getByRole("group", { name: "open.dxf" }).boundingBox(),
  ];
  expect(card.y + card.height).toBeLessThan(body.y + body.height);
  await dialog.getByRole("button", { name: /^Close gaps/ }).click();
  await user.sees("1 drawing refused · 20 files left out");
  await button("Dismiss all").click();
  await dialog.waitFor({ state: "detached" });
  expect(await nested(user)).toEqual([
    ["good", 1, 200],
    ["open", 1, 200],
  ]);
});

it("stops calling files left out once they are added", async () => {
  const user = await visit();
  const drawings = Object.fromEntries([..."abcd"].map((name) => [`${name}.dxf`, bracketDxf()]));
  await user.drop({ "order.csv": "file,qty\na.dxf,2", ...drawings });
  await user.sees("3 files left out");
  await user.drop({ "b.dxf": bracketDxf() });
  await user.sees("2 files left out");
  await user.button("Review").click();
  await user.button("Add them all").click();
  await user.page.getByRole("dialog").waitFor({ state: "detached" });
  expect(await user.page.getByText("left out").count()).toBe(0);
  expect((await nested(user)).map(([id, copies]) => `${copies} ${id}`)).toEqual(["2 a", "1 b", "1 c", "1 d"]);
});

it("marks a colour by a click on its line and ignores a layer, in that drawing alone", async () => {
  const user = await visit();
  const { page, button } = user;
  await user.drop({
    "order.csv": "file,qty\na.dxf,2\nb.dxf,1",
    "a.dxf": layeredDxf(),
    "b.dxf": layeredDxf(),
  });
  await button("a").click();
  await button("Enlarge").click();
  const dialog = page.getByRole("dialog");
  const circle = await dialog.locator("g", { hasText: "Layer 0, blue" }).evaluate((group) => {
    const { x, y, width, height } = group.getBBox();
    return new DOMPoint(x + width, y + height / 2).matrixTransform(group.getScreenCTM()).toJSON();
  });
  await page.mouse.click(circle.x, circle.y);
  await dialog.getByText("200 × 100 mm, 2 holes").waitFor();
  await dialog.getByRole("radiogroup", { name: "Layer LOGO" }).getByLabel("Ignore").check();
  await button("Apply").click();
  await page.locator(".portrait", { hasText: "1 hole" }).waitFor();

  await page.reload();
  await user.nest(0.2);
  const { parts } = (await user.verifiedPlan()).job;
  expect(
    parts.map(({ holes, drawing }) => [holes.length, drawing.paths.map(({ role }) => role).sort()]),
  ).toEqual([
    [1, ["cut", "cut", "mark"]],
    [3, ["cut", "cut", "cut", "cut"]],
  ]);
});
