/** Edits jobs in the built studio. Build first: `npm run build`. */
import { partColor } from "@lamiera/outputs";
import { expect, it } from "vitest";
import { bracketDxf } from "./drawings";
import { placementsOf, useStudio } from "./harness";

const visit = useStudio();

it("leaves a laser room for its cut, reads 8mm, and will not nest a quantity of 1.000", async () => {
  const user = await visit();
  const { page, field, button } = user;
  await field("Laser").check();
  await user.drop({ "bracket.dxf": bracketDxf() });
  await user.sees("Ready to nest");
  expect(await field("Spacing").inputValue()).toBe("4");
  expect([await field("Method").isVisible(), await field("Seed").isVisible()]).toEqual([false, false]);
  await field("Spacing").fill("8mm");
  await field("Edge margin").fill('1/2"');

  const quantity = field("Quantity of bracket");
  await quantity.fill("5");
  await quantity.press("Enter");
  await quantity.selectText();
  await quantity.pressSequentially("1.000");
  await button("Nest").click();
  await user.sees("Give 1000 or 1");
  expect(await button("Stop").count()).toBe(0);
  await page.keyboard.press("Escape");
  await user.nest(0.2);
  const plan = await user.verifiedPlan();
  expect(plan.job).toMatchObject({ process: "laser", spacing: 8, edgeMargin: 12.7 });
  expect(placementsOf(plan)).toHaveLength(5);
});

it("keeps the thickness on a second sheet size, and starts a zone large enough for its part", async () => {
  const user = await visit();
  const { page, field, button } = user;
  await user.drop({ "order.csv": "id,width,height,qty\ndoor,900,600,3" });
  await user.sees("Ready to nest");
  await field("Thickness").fill("2");
  await button("Sheet size").click();
  await page.getByRole("group", { name: "Sheet S2" }).getByLabel("Width").fill("2 m");
  await button("door").click();
  await button("Add a zone to stay inside").click();
  await button("Back to the job's settings").click();
  await user.nest(0.2);
  const plan = await user.verifiedPlan();
  expect(plan.job.sheets).toMatchObject([
    { width: 3000, thickness: 2, safetyMargin: 6 },
    { width: 2000, thickness: 2, safetyMargin: 6 },
  ]);
  expect(plan.job.parts[0].mandatoryZone).toEqual({ x: 0, y: 0, width: 3000, height: 1500 });
  expect(placementsOf(plan)).toHaveLength(3);
});

it("numbers and colours the list as the nest after a deletion, and shows the ends of long names", async () => {
  const user = await visit({ viewport: { width: 1024, height: 700 } });
  const { page, button } = user;
  const ids = ["left-rev-A", "left-rev-B", "right-rev-B"].map(
    (end) => `2026-ACME-conveyor-side-guard-${end}`,
  );
  await user.drop({ "order.csv": ["id,width,height", ...ids.map((id) => `${id},500,300`)].join("\n") });
  await user.sees("3 parts");
  const rows = () =>
    page.locator(".part-list li").evaluateAll((all) =>
      all.map((row) => {
        const [name, end] = [row.querySelector("b"), row.querySelector(".name > :last-child")];
        return {
          number: parseInt(row.querySelector("small").textContent.slice(1)),
          colour: row.querySelector("path").getAttribute("fill"),
          end: end.getBoundingClientRect().right <= name.getBoundingClientRect().right + 1 && end.textContent,
        };
      }),
    );
  const row = (index, end) => ({ number: index + 1, colour: partColor(index), end });
  await user.nest(0.2);
  await button(ids[0]).click();
  await button("Remove this part").click();
  await user.sees("2 parts");
  expect(await rows()).toEqual([row(1, "-left-rev-B"), row(2, "right-rev-B")]);
  await button("Nest").click();
  await user.sees("#1 · ");
  await button("Nest").waitFor();
  expect(await rows()).toEqual([row(0, "-left-rev-B"), row(1, "right-rev-B")]);
  expect((await user.verifiedPlan()).job.parts.map(({ id }) => id)).toEqual(ids.slice(1));
});

it("groups parts by metal, and gives several another at once", async () => {
  const user = await visit();
  const { page, field, button } = user;
  const list =
    "id,width,height,qty,material,thickness\na,500,300,2,S235,2\nb,400,300,3,5754,3\nc,300,300,4,S235,2";
  await user.drop({ "order.csv": list });
  await user.sees("3 parts");
  const headings = page.locator(".part-list .metal");
  expect(await headings.allTextContents()).toEqual(["S235 2 mm6 copies", "5754 3 mm3 copies"]);
  await headings.first().click();
  await field("Thickness").fill("4");
  await button("Back to the job's settings").click();
  await user.nest(0.2);
  const plan = await user.verifiedPlan();
  expect(plan.job.parts.map(({ thickness }) => thickness)).toEqual([4, 3, 4]);
  expect(plan.layouts.map(({ placements }) => placements.length).sort()).toEqual([3, 6]);
});

it("follows the system into the dark and back", async () => {
  const { page, sees } = await visit({ colorScheme: "dark" });
  await sees("Drop your parts here");
  const isDark = () =>
    page.locator(".toolbar").evaluate((toolbar) => {
      const { backgroundColor, color } = getComputedStyle(toolbar);
      const [paper, ink] = [backgroundColor, color].map((rgb) => Number(rgb.match(/\d+/g)[1]));
      return paper < ink;
    });
  expect(await isDark()).toBe(true);
  await page.emulateMedia({ colorScheme: "light" });
  expect(await isDark()).toBe(false);
});
