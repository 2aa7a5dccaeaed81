import { boundsOf } from "@lamiera/geometry";
import { describe, expect, it } from "vitest";
import { jobOf, withDraft, withParts } from "../src/work/draft";
import { dropped, droppedOn, dxf, order, readAs, resolved, unread, widths } from "./desk";
import { bracketDxf, layeredDxf } from "./drawings";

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

  it.each([
    { "l.csv": "file,qty\na.dxf,4\nb.dxf,1" },
    {
      "job.json": JSON.stringify({ coils: [{ width: 9000 }], parts: [{ file: "a.dxf" }, { file: "b.dxf" }] }),
    },
  ])("keep the job's edits when one drawing is read again, or fails to be: %j", async (list) => {
    const opened = await dropped({ ...list, "a.dxf": dxf, "b.dxf": dxf });
    const edited = withDraft(withParts(opened, "all", { quantity: 7 }), { spacing: 9 });
    const { draft } = edited;
    const work = await readAs(edited, "a.dxf", { inputUnits: "cm" });
    expect([order(work), work.draft.spacing, work.draft.id]).toEqual([["7 a", "7 b"], 9, draft.id]);
    expect(jobOf(work).parts.map(({ outline }) => boundsOf(outline).width)).toEqual([2000, 200]);
    await expect(readAs(work, "a.dxf", { ignoreLayers: ["0"] })).rejects.toThrow(/layer/i);
  });

  it("hand a part's edits on to the parts that its drawing gives instead", async () => {
    const edits = { quantity: 7, material: "S235", thickness: 2 };
    const whole = withParts(await dropped({ "a.dxf": layeredDxf() }), "all", edits);
    const { parts } = jobOf(await readAs(whole, "a.dxf", { frame: "drop" }));
    expect(parts).toMatchObject([edits, edits, edits]);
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
