import { resolveJob } from "@lamiera/model";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { openFiles } from "../src/files/open";
import {
  emptyWork,
  hasForeignFields,
  jobOf,
  withPart,
  withProcess,
  withReread,
  withSource,
  workOfJob,
} from "../src/work/draft";
import { bracketDxf } from "./drawings";

const open = (files, target = { units: "mm" }) =>
  openFiles(
    new Map(Object.entries(files).map(([path, text]) => [path, new TextEncoder().encode(text)])),
    target,
  );
const outcomes = async (files) => (await open(files)).map(({ path, kind }) => `${path}: ${kind}`);
const sourceOf = async (files) => (await open(files))[0].source;

describe("dropped files", () => {
  const dxf = bracketDxf();

  it("succeed or fail alone", async () => {
    expect(await outcomes({ "a.dxf": dxf, "b.dxf": "nonsense" })).toEqual(["a.dxf: parts", "b.dxf: refused"]);
  });

  it("are never cut twice, nor in a quantity that a list does not give", async () => {
    expect(await outcomes({ "a.dxf": dxf, "b.dxf": dxf, "l.csv": "file,qty\nA.DXF,3" })).toEqual([
      "l.csv: parts",
      "b.dxf: left out",
    ]);
    expect(await outcomes({ "a.dxf": dxf, "l.csv": "file,qty\na.dxf,many" })).toEqual([
      "l.csv: refused",
      "a.dxf: left out",
    ]);
    expect(await outcomes({ "a.dxf": dxf, "a.svg": "<svg/>" })).toEqual(["a.dxf: parts", "a.svg: left out"]);
  });

  it("come with a mended reading when an outline is open", async () => {
    const [{ kind, reason, mended }] = await open({ "a.dxf": bracketDxf({ gap: 3 }) });
    expect(kind).toBe("refused");
    expect(reason).toMatch(/gap of 3 mm/);
    expect(reason).not.toContain("--");
    expect(mended.parts.get("a").shape.figure.bounds).toMatchObject({ width: 200, height: 150 });
  });

  it("bring a list's thickness to the stock, and refuse another metal", async () => {
    const list = { "l.csv": "id,width,height,thickness\ndoor,600,400,2" };
    const job = resolveJob(jobOf(withSource(emptyWork(), await sourceOf(list))));
    expect(job).toMatchObject({
      process: "punching",
      sheets: [{ width: 3000, thickness: 2, safetyMargin: 6 }],
    });
    expect((await open(list, { units: "mm", thickness: 3 }))[0].kind).toBe("refused");
  });
});

describe("the draft", () => {
  const cabinet = readFileSync(new URL("../../../examples/cabinet.json", import.meta.url), "utf8");

  it("gives back the job that was opened, also after a visit to the other process", async () => {
    const [{ header, source }] = await open({ "cabinet.json": cabinet });
    const laser = withProcess(workOfJob(header, source), "laser");
    expect(hasForeignFields(laser.draft)).toBe(true);
    expect(resolveJob(jobOf(laser)).process).toBe("laser");
    expect(resolveJob(jobOf(withProcess(laser, "punching")))).toEqual(resolveJob(JSON.parse(cabinet)));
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
    const [{ header, source }] = await open({ "job.json": JSON.stringify(job) });
    expect(resolveJob(jobOf(workOfJob(header, source)))).toEqual(resolveJob(job));
  });

  it("takes shapes for a laser job unless punching was chosen, and keeps names apart", async () => {
    const source = await sourceOf({ "a.dxf": bracketDxf() });
    expect(jobOf(withSource(withSource(emptyWork(), source), source))).toMatchObject({
      process: "laser",
      parts: [{ id: "a" }, { id: "a (2)" }],
    });
    expect(withSource(withProcess(emptyWork(), "punching"), source).draft.process).toBe("punching");
  });

  it("keeps a part's edits when its file is read again", async () => {
    const work = withPart(withSource(emptyWork(), await sourceOf({ "a.dxf": bracketDxf() })), "all", {
      id: "arm",
      quantity: 7,
    });
    const again = withReread(
      work,
      [...work.sources.keys()][0],
      await sourceOf({ "a.dxf": bracketDxf({ scale: 2 }) }),
    );
    expect(resolveJob(jobOf(withProcess(again, "punching"))).parts).toMatchObject([
      { id: "arm", quantity: 7, width: 400 },
    ]);
  });
});
