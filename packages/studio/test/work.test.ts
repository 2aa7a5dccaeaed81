import { resolveJob } from "@lamiera/model";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openFile, openFiles } from "../src/files/open";
import { readOffcuts } from "../src/files/shop";
import {
  emptyWork,
  hasForeignFields,
  jobOf,
  withDraft,
  withParts,
  withProcess,
  withUnits,
} from "../src/work/draft";
import { deskOf, withOpened } from "../src/work/opened";
import { backInShop, settingsOf, withOwnStock, withRack } from "../src/work/shop";
import { withOptions, withSource } from "../src/work/sources";
import { bracketDxf } from "./drawings";

const bytesOf = (files) =>
  new Map(Object.entries(files).map(([path, text]) => [path, new TextEncoder().encode(text)]));

/** The work after each handful of files has been dropped in turn. They cross to a worker and back, as copies. */
async function droppedOn(work, ...handfuls) {
  for (const files of handfuls)
    work = withOpened(work, structuredClone(await openFiles(bytesOf(files), structuredClone(deskOf(work)))));
  return work;
}
const dropped = (...handfuls) => droppedOn(emptyWork(), ...handfuls);

async function readAs(work, drawing, options) {
  const [key, source] = [...work.sources].find(([, { files }]) => files.has(drawing));
  return withSource(work, (await openFile(withOptions(source, drawing, options), "mm")).source, key);
}

const resolved = (work) => resolveJob(jobOf(work));
const order = (work) =>
  work.draft.entries.map(({ settings: { id, quantity = 1 } }) => `${quantity} ${id}`).sort();
const widths = (work) => resolved(withProcess(work, "punching")).parts.map(({ width }) => Math.round(width));
const unread = ({ sources }) =>
  [...sources.values()].flatMap(({ path, leftOut, refusals = [] }) =>
    leftOut ? `${path} left out` : refusals.map((refusal) => `${refusal.path} refused`),
  );

const dxf = bracketDxf();
const example = (path) => readFileSync(new URL(`../../../examples/${path}`, import.meta.url), "utf8");

describe("dropped files", () => {
  it("succeed or fail alone, and stray ones are only left out", async () => {
    const work = await dropped({ "a.dxf": dxf, "b.dxf": "nonsense", "notes.txt": "Call back on Monday" });
    expect([order(work), unread(work)]).toEqual([["1 a"], ["notes.txt left out", "b.dxf refused"]]);
    expect(unread(await droppedOn(work, { "b.dxf": dxf }))).toEqual(["notes.txt left out"]);
  });

  it.each([
    [{ "a.dxf": dxf, "b.dxf": dxf, "l.csv": "file,qty\nA.DXF,3" }, ["3 A"], ["b.dxf left out"]],
    [{ "a.dxf": dxf, "l.csv": "file,qty\na.dxf,many" }, [], ["l.csv refused", "a.dxf left out"]],
    [{ "a.dxf": dxf, "a.svg": "<svg/>" }, ["1 a"], ["a.svg left out"]],
  ])("are never cut twice, nor in a quantity that a list does not give: %#", async (files, parts, rest) => {
    const work = await dropped(files);
    expect([order(work).map((line) => line.toUpperCase()), unread(work)]).toEqual([
      parts.map((line) => line.toUpperCase()),
      rest,
    ]);
  });

  const permutations = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

  it.each([
    "file,qty\na.dxf,3\nb.dxf,5",
    "file,qty\nC:\\cad\\a.dxf,3\nb,5",
    "id,qty\na,3\nb,5",
    "id,width,height,qty\na,200,150,3\nb,400,300,5",
  ])("give the same job in whichever order they come: %j", async (list) => {
    const handfuls = [{ "l.csv": list }, { "a.dxf": dxf }, { "cad/b.dxf": bracketDxf({ scale: 2 }) }];
    for (const turns of [...permutations(handfuls), [Object.assign({}, ...handfuls)]]) {
      const work = await dropped(...turns);
      expect([order(work), unread(work)]).toEqual([["3 a", "5 b"], []]);
      expect(jobOf(work).parts.map(({ outline }) => outline?.length)).toEqual([6, 6]);
    }
  });

  it("let a job wait for its drawing", async () => {
    const job = JSON.stringify({ coils: [{ width: 900 }], parts: [{ file: "a.dxf", quantity: 4 }] });
    const work = await dropped({ "job.json": job }, { "a.dxf": dxf });
    expect([order(work), unread(work), resolved(work).coils[0].width]).toEqual([["4 a"], [], 900]);
  });

  it("keep the way a drawing was read, and its part's edits, when a list takes it over", async () => {
    const loose = withParts(
      await readAs(await dropped({ "a.dxf": dxf }), "a.dxf", { inputUnits: "cm" }),
      "all",
      {
        rotations: [0],
        quantity: 9,
      },
    );
    const work = await droppedOn(loose, { "l.csv": "file,qty\na.dxf,3" });
    expect([order(work), widths(work), resolved(work).parts[0].rotations]).toEqual([["3 a"], [2000], [0]]);
  });

  it("give a list's good rows, and a mended reading of an open outline", async () => {
    const work = await dropped({
      "l.csv": "file,qty\na.dxf,3\nb.dxf,5",
      "a.dxf": dxf,
      "b.dxf": bracketDxf({ gap: 3 }),
    });
    expect([order(work), unread(work)]).toEqual([["3 a"], ["b.dxf refused"]]);
    const [{ reasons, mended }] = [...work.sources.values()][0].refusals;
    expect(reasons[0]).toMatch(/gap of 3 mm/);
    expect(reasons[0]).not.toContain("--");
    expect(mended.parts[0].shape.figure.bounds).toMatchObject({ width: 200, height: 150 });
    const closed = await readAs(work, "b.dxf", { gapTolerance: mended.gapTolerance });
    for (const whole of [closed, await droppedOn(work, { "b.dxf": dxf })])
      expect([order(whole), unread(whole)]).toEqual([["3 a", "5 b"], []]);
  });

  it("are each read in their own units, also under one name in two folders", async () => {
    const list = "id,file,width,height\none,x/a.dxf,,\ntwo,y/a.dxf,,\nplain,,70,50";
    const work = await dropped({ "l.csv": list, "x/a.dxf": dxf, "y/a.dxf": bracketDxf({ scale: 2 }) });
    expect([...[...work.sources.values()][0].parts.values()].map(({ drawing }) => drawing)).toEqual([
      "x/a.dxf",
      "y/a.dxf",
      undefined,
    ]);
    const again = await readAs(withParts(work, "all", { quantity: 7 }), "y/a.dxf", { inputUnits: "cm" });
    expect([widths(again), order(again)]).toEqual([
      [200, 4000, 70],
      ["7 one", "7 plain", "7 two"],
    ]);
  });

  it("bring a list's metals to its parts, and its stock to the job", async () => {
    const lists = [2, 3].map((thickness) => ({
      [`${thickness}.csv`]: `id,width,height,thickness\ndoor,600,400,${thickness}`,
    }));
    expect(resolved(await dropped(...lists))).toMatchObject({
      parts: [
        { id: "door", thickness: 2 },
        { id: "door (2)", thickness: 3 },
      ],
      sheets: [{ width: 3000, safetyThicknesses: 3 }],
    });
    const mixed = await dropped({
      "l.csv": "type,id,width,height,qty\npart,door,600,400,2\nstock,big,2000,1000,5",
    });
    expect(resolved(mixed).sheets).toMatchObject([{ id: "big", width: 2000, quantity: 5 }]);
  });
});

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
