import { resolveJob } from "@lamiera/model";
import { describe, expect, it } from "vitest";
import { readOffcuts } from "../src/files/shop";
import { emptyWork, hasForeignFields, jobOf, withDraft, withProcess, withUnits } from "../src/work/draft";
import { backInShop, rackText, settingsOf, withOwnStock, withRack } from "../src/work/shop";
import { bytesOf, dropped, droppedOn, dxf, example, resolved } from "./desk";

describe("the draft", () => {
  it("gives back the job that was opened, also after a visit to the other process", async () => {
    const laser = withProcess(await dropped({ "cabinet.json": example("cabinet.json") }), "laser");
    expect(hasForeignFields(laser.draft)).toBe(true);
    expect(resolved(laser)).toMatchObject({ process: "laser", spacing: 4 });
    expect(resolved(withProcess(laser, "punching"))).toEqual(resolveJob(JSON.parse(example("cabinet.json"))));
  });

  it.each([
    { process: "punching", guillotine: { stages: 3, kerf: 2 } },
    {
      process: "laser",
      cutting: { dialect: "grbl", kerf: 0.2 },
      coils: [{ width: 1250, material: "5754" }],
    },
  ])("carries every key of a whole $process order", async (own) => {
    const job = {
      ...own,
      metals: [{ material: "S235", density: 7850, pricePerKg: 1.1, spacing: 8 }],
      minRemnant: 150,
      setupShare: 0.1,
      sheets: [
        { material: "S235", thickness: 2, width: 3000, height: 1500, price: 96 },
        { id: "R17", material: "S235", thickness: 2, width: 900, height: 400, remnant: true },
      ],
      idleStock: { sheets: [{ id: "brass", material: "brass", width: 1000, height: 500 }] },
      parts: [{ width: 300, height: 200, material: "S235", thickness: 2 }],
    };
    expect(resolved(await dropped({ "job.json": JSON.stringify(job) }))).toEqual(resolveJob(job));
  });

  it("takes shapes for a laser job unless punching was chosen, and leaves room for the cut", async () => {
    for (const [start, spacing] of [
      [emptyWork(), 4],
      [withUnits(withProcess(emptyWork(), "laser"), "in"), 0.15],
    ])
      expect(jobOf(await droppedOn(start, { "a.dxf": dxf }))).toMatchObject({ process: "laser", spacing });
    const punching = await droppedOn(withProcess(emptyWork(), "punching"), { "a.dxf": dxf });
    expect(jobOf(punching)).toMatchObject({ process: "punching", spacing: 0 });
  });

  it("sets a shaped offcut aside while it is punching", async () => {
    const work = await dropped({ "l.csv": "id,width,height\ndoor,60,40" });
    const sheets = [...work.draft.sheets, ...(await readOffcuts(bytesOf({ "R9.dxf": dxf }), "mm"))];
    expect(resolved(withDraft(work, { sheets }))).toMatchObject({
      sheets: [{ id: "S1" }],
      idleStock: { sheets: [{ id: "R9" }] },
    });
    expect(resolved(withProcess(withDraft(work, { sheets }), "laser")).sheets[1]).toMatchObject({
      remnant: true,
      width: 200,
      quantity: 1,
    });
  });
});

describe("the shop", () => {
  const files = Object.fromEntries(
    ["stock.csv", "offcut-R17.dxf", "shop.json"].map((name) => [name, example(`conveyor/${name}`)]),
  );
  const list = { "l.csv": "id,width,height,material,thickness\nlid,20,10,AISI 304,2" };

  it("gives a new job its settings and what it can use of the rack, in that job's units", async () => {
    const { shop, draft } = await dropped(files);
    expect(draft.entries).toEqual([]);
    expect(shop.rack.sheets.map(({ id }) => id)).toEqual([
      "steel-5",
      "R17",
      "steel-8",
      "stainless-2",
      "aluminium-3",
    ]);
    const job = resolved(await droppedOn(emptyWork(shop), list));
    expect(job).toMatchObject({ spacing: 4, edgeMargin: 8, sheets: [{ id: "stainless-2" }] });
    expect(job.idleStock.sheets).toHaveLength(4);
    expect(job.metals).toContainEqual({ material: "AISI 304", thickness: 2, pricePerKg: 4 });
    const inches = emptyWork(
      { ...shop, settings: settingsOf(withProcess(emptyWork(shop), "laser").draft) },
      "in",
    );
    expect(inches.draft.cutting.feed).toBeCloseTo(6000 / 25.4);
    expect(resolved(await droppedOn(inches, { "a.dxf": dxf })).sheets[0].width).toBeCloseTo(2500 / 25.4);
  });

  it("reads its rack back from the list that it saves", async () => {
    const { shop } = await dropped(files);
    const rack = { ...shop.rack, coils: [{ id: "roll", width: 1250, maxLength: 3000 }] };
    const back = (await dropped({ "rack.json": rackText(rack) })).shop.rack;
    expect(back).toEqual({ ...rack, revision: back.revision });
  });

  it("never makes shapes a punching job by its shear, nor leaves a laser without spacing", async () => {
    const shear = { "shop.json": JSON.stringify({ guillotine: { maxCut: 3000 } }) };
    expect(jobOf(await dropped(shear, { "a.dxf": dxf }))).toMatchObject({ process: "laser", spacing: 4 });
    const { shop } = await dropped({ "shop.json": JSON.stringify({ process: "laser", edgeMargin: 0 }) });
    expect(emptyWork(shop).draft).toMatchObject({ process: "laser", spacing: 4, edgeMargin: 0 });
  });

  it("makes a plan stale by a change of the rack, unless its job has stock of its own", async () => {
    const work = await dropped(files, list);
    const emptied = (some) => withRack(some, { ...work.shop.rack, sheets: [] });
    expect(emptied(work).draft.revision).not.toBe(work.draft.revision);
    expect(backInShop(work, emptied(work).shop).draft.revision).not.toBe(work.draft.revision);
    const booked = emptied(withOwnStock(work));
    expect([booked.draft.revision, resolved(booked)]).toEqual([work.draft.revision, resolved(work)]);
  });
});
