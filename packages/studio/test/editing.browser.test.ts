/** Edits layouts by hand in the built studio, in Chromium. Build first: `npm run build`. */
import { expect, it } from "vitest";
import { placementsOf } from "./harness";
import { box, copy, LASER, LASER_LAYOUT, SHEET, sheetOf, usePlans } from "./plan-page";

const { openPlan } = usePlans();

it("slides a copy into contact, refuses an overlap even after a reload, and nests around a pin", async () => {
  const user = await openPlan(LASER, [LASER_LAYOUT]);
  const { page, field, button } = user;
  await field("Time").fill("1");
  await user.tab("Edit by hand");
  await user.pointAt([630, 130]);
  await page.mouse.down();
  await user.pointAt([325, 130]);
  await page.mouse.up();
  await user.badge("Complete");
  expect(await field("From left").inputValue()).toBe("316");

  await user.pointAt([346, 130]);
  await page.mouse.down();
  await user.pointAt([100, 130]);
  await user.sees("Too close to plate");
  await page.mouse.up();
  await page.reload();
  await user.badge("Not valid");
  await user.sees(/On layout A, .*"plate" at \(10, 10\).* overlap/);
  expect(await user.offeredDownloads()).toEqual(["Job", "Options and lists…"]);

  await page.getByRole("button", { name: /overlap/ }).click();
  await user.pointAt([100, 130]);
  await page.mouse.down();
  await user.pointAt([700, 300]);
  await page.mouse.up();
  await user.press(
    "r",
    "f",
    "Control+ArrowRight",
    "Control+ArrowUp",
    "Shift+ArrowLeft",
    "ArrowDown",
    "ArrowDown",
    "Control+z",
    "p",
  );
  await user.badge("Complete");
  expect([await field("From left").inputValue(), await field("From bottom").inputValue()]).toEqual([
    "860",
    "289",
  ]);
  const pinned = placementsOf(await user.verifiedPlan()).find(({ part }) => part === "ell");
  expect(pinned).toMatchObject({ rotation: 270, mirrored: true, pinned: true });

  await user.press("n");
  await user.enter("From left", "690");
  await user.enter("From bottom", "190");
  await user.badge("Not valid");
  await button("Nest around 1 pin").click();
  await user.badge("Complete");
  const plan = await user.verifiedPlan();
  expect([plan.method, placementsOf(plan).length]).toEqual(["auto", 2]);
  expect(placementsOf(plan)).toContainEqual(pinned);
});

it("edits all the sheets of a punched layout or one, and moves copies between sheets", async () => {
  const parts = [
    { id: "door", width: 400, height: 300, quantity: 4 },
    { id: "lid", width: 200, height: 100, quantity: 4 },
  ];
  const layout = sheetOf(copy("door", 0, 0), copy("lid", 700, 50));
  const user = await openPlan({ sheets: [{ ...SHEET, safetyMargin: 6 }], parts }, Array(4).fill(layout));
  const { page, field, button } = user;
  const lids = async () =>
    (await user.verifiedPlan()).layouts.map(({ placements }) =>
      placements.filter(({ part }) => part === "lid").map(({ x }) => x),
    );
  await user.tab("Edit by hand");
  await user.press("n", "n", "Control+ArrowLeft");
  await user.badge("Complete");
  await user.sees("Layout A, 4 times");
  expect(await lids()).toEqual([[400], [400], [400], [400]]);

  await field("One sheet").check();
  await user.press("ArrowRight");
  await user.sees("Layout B, once");
  await user.badge("Complete");
  expect(await lids()).toEqual([[400], [400], [400], [406]]);

  await user.pointAt([500, 100]);
  await page.mouse.down();
  await user.pointAt([600, 100]);
  await button("Layout A, 3 times").hover();
  await page.locator("[data-drop=over]").waitFor();
  await page.mouse.up();
  await button("Layout C, once").waitFor();
  await user.badge("Complete");
  expect((await lids()).map(({ length }) => length)).toEqual([1, 1, 2, 0]);

  await field("Move to").selectOption({ label: "New: s, 1000 × 500 mm" });
  await user.press("Delete");
  await user.badge("Partial");
  await user.download("DXF");
  await user.sees("1 copy is not placed, so these files are not the whole job.");
  await button("Put here").click();
  await user.badge("Complete");
  expect((await lids()).map(({ length }) => length).toSorted()).toEqual([1, 1, 1, 1]);
});

it("takes back a drop outside the picture, lets a coil out, and withholds a plan with nothing on it", async () => {
  const job = {
    process: "laser",
    coils: [{ id: "c", width: 500 }],
    parts: [{ id: "plate", outline: box(300, 300) }],
  };
  const coil = { stock: "c", width: 300, height: 500, placements: [copy("plate", 0, 0)] };
  const user = await openPlan(job, [coil], { viewport: { width: 1024, height: 700 } });
  const { page, button } = user;
  await user.tab("Edit by hand");
  await page.locator(".panel.parts").waitFor({ state: "hidden" });
  await user.pointAt([150, 150], coil);
  await page.mouse.down();
  await user.pointAt([150, 250], coil);
  await button("Pin this layout").hover();
  await page.mouse.up();
  expect(await user.field("From bottom").inputValue()).toBe("0");

  await user.press("Delete");
  await user.badge("Nothing placed");
  expect(await user.offeredDownloads()).toEqual(["Job", "Options and lists…"]);
  await button("Undo").click();
  await user.press("n", "Shift+ArrowRight");
  await user.badge("Complete");
  expect((await user.verifiedPlan()).layouts).toMatchObject([{ width: 310, placements: [{ x: 10, y: 0 }] }]);
});

it("opens a long coil at its start, large enough to edit", async () => {
  const parts = [{ id: "plate", outline: box(300, 300), quantity: 2 }];
  const placements = [copy("plate", 0, 0), copy("plate", 99_700, 0)];
  const user = await openPlan({ process: "laser", coils: [{ id: "c", width: 500 }], parts }, [
    { stock: "c", width: 100_000, height: 500, placements },
  ]);
  const stretch = { width: 2000, height: 500 };
  await user.tab("Edit by hand");
  await user.pointAt([150, 150], stretch);
  await user.page.mouse.down();
  await user.pointAt([150, 370], stretch);
  await user.page.mouse.up();
  expect(placementsOf(await user.verifiedPlan())[0].y).toBeCloseTo(200);
});

it("edits one of 10,000 copies on a sheet", async () => {
  const sheet = { id: "s", width: 1300, height: 800 };
  const placements = Array.from({ length: 10_000 }, (_, i) =>
    copy("tab", 10 * (i % 125), 10 * Math.floor(i / 125)),
  );
  const parts = [{ id: "tab", outline: box(8, 8), quantity: 10_000 }];
  const user = await openPlan({ process: "laser", spacing: 2, sheets: [sheet], parts }, [
    { ...sheetOf(), ...sheet, id: undefined, placements },
  ]);
  await user.tab("Edit by hand");
  await user.pointAt([1244, 404], sheet);
  await user.page.mouse.down();
  await user.pointAt([1280, 404], sheet);
  await user.page.mouse.up();
  await user.press("Control+ArrowDown", "Control+ArrowLeft");
  await user.badge("Complete");
  expect(placementsOf(await user.verifiedPlan())[40 * 125 + 124]).toMatchObject({
    x: expect.closeTo(1250),
    y: expect.closeTo(0),
  });
});
