import { readDrawing } from "@lamiera/drawings";
import { applyPose, boundsOf, ringContains } from "@lamiera/geometry";
import { isOutputFile, parsePlan, partArea, partBounds, resolveJob } from "@lamiera/model";
import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { labelSpot } from "../src/picture/label-spot";
import { commonCuts } from "../src/picture/punching-marks";
import { Scenery } from "../src/picture/scene";
import { layoutName, orderText } from "../src/report/facts";
import { Report } from "../src/report/report";
import { layoutSvg } from "../src/svg/layout";
import { partsSvg } from "../src/svg/parts";
import { readableJson } from "../src/text/json";
import { decimal } from "../src/text/numbers";
import { COMMON_FORMATS } from "../src/types";
import { curvedPart, filesOf, planOf, textOf } from "./output-fixtures";

const sheets = [{ width: 1000, height: 500, defects: [{ x: 990, y: 0, width: 50, height: 20 }] }];
const named = (id) =>
  planOf({ name: id, sheets, parts: [{ id, width: 900, height: 200 }] }, [{ part: id, x: 0, y: 0 }]);

/** The curved part with its corner at (400, 200), whatever the turn. */
function curvedPlan(rotation, mirrored, units = "mm") {
  const part = curvedPart();
  const box = boundsOf(applyPose(part.outline, { x: 0, y: 0, rotation, mirrored }));
  const placement = { part: part.id, x: 400 - box.x, y: 200 - box.y, rotation, mirrored };
  return planOf({ process: "laser", units, sheets, parts: [part] }, [placement]);
}

describe("files", () => {
  it("are numbered in cutting order, and known as ours by name and content", async () => {
    const files = await filesOf(curvedPlan(30, true), COMMON_FORMATS);
    const names = [
      "plan.json",
      "layout-01.svg",
      "layout-01.dxf",
      "plan.html",
      "plan.pdf",
      "plan.csv",
      "parts.csv",
      "stock-after.csv",
    ];
    expect(files.map(({ name }) => name)).toEqual(names);
    for (const { name, bytes } of files) {
      expect(isOutputFile(name, bytes), name).toBe(true);
      expect(isOutputFile(`my-${name}`, bytes)).toBe(false);
      expect(isOutputFile(name, new TextEncoder().encode("id,width,height\n"))).toBe(false);
    }
  });

  it("are written for a plan that places nothing, and say why", async () => {
    const plan = {
      ...named("door"),
      status: "partial",
      layouts: [],
      unplaced: [{ part: "door", quantity: 1, reason: "too <long>" }],
    };
    expect(await filesOf(plan, COMMON_FORMATS)).toHaveLength(6);
    expect(await textOf(plan, "html")).toContain(
      '<td>door</td><td class="figure">1</td><td class="prose">too &lt;long&gt;</td>',
    );
  });

  it("show a repeated layout once, with its count", async () => {
    const [a, b] = [0, 50].map((x) => [{ part: "door", x, y: 0 }]);
    const plan = planOf(named("door").job, a, a, a, b, a);
    const names = new Report(plan).layouts.map((line) => `${layoutName(line)}: ${orderText(line)}`);
    expect(names).toEqual(["layout A, 4 times: Nos. 1–3, 5", "layout B, once: No. 4"]);
    expect(await textOf(plan, "html")).toContain("<h2>Layout A, 4 times</h2>");
    expect((await textOf(plan, "pdf")).match(/\/Type \/Page\n/g)).toHaveLength(3);
    const files = await filesOf(plan, ["dxf"]);
    expect(files.map(({ name }) => name)).toEqual([1, 2, 3, 4, 5].map((number) => `layout-0${number}.dxf`));
    expect(files.map(({ bytes }) => bytes === files[0].bytes)).toEqual([true, true, true, false, true]);
    const grouped = await filesOf(plan, ["dxf"], { groupRepeats: true });
    expect(grouped).toEqual([
      { name: "layout-A-x4.dxf", bytes: files[0].bytes },
      { name: "layout-B-x1.dxf", bytes: files[3].bytes },
    ]);
    expect(grouped.every(({ name, bytes }) => isOutputFile(name, bytes))).toBe(true);
    const rows = Papa.parse(await textOf(plan, "csv"), { header: true, skipEmptyLines: true }).data;
    expect(rows.map(({ layout, x }) => `${layout}:${x}`)).toEqual(["1:0", "2:0", "3:0", "4:50", "5:0"]);
    expect(JSON.parse(await textOf(plan, "json")).layouts).toEqual(plan.layouts);
  });

  it("store a part's curves once, however many copies it has", () => {
    const { job, layouts } = curvedPlan(0, false);
    const [one, many] = [1, 1001].map((count) =>
      layoutSvg(planOf(job, Array(count).fill(layouts[0].placements[0])), 0),
    );
    expect((many.length - one.length) / 1000).toBeLessThan(250);
  });
});

describe("JSON", () => {
  it("reads back as the same plan, with a placement a line", async () => {
    const plan = curvedPlan(33.3, true);
    const text = await textOf(plan, "json");
    expect(parsePlan(JSON.parse(text))).toEqual(plan);
    expect(text).toMatch(/^ +\{"rotation":33.3,.*"mirrored":true\}$/m);
  });

  it("prints any value exactly", () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        expect(JSON.stringify(JSON.parse(readableJson({ value })))).toBe(JSON.stringify({ value }));
      }),
    );
  });
});

describe("DXF", () => {
  it("reads back with the same curves, layers and area at any pose", async () => {
    const kinds = ({ paths }) =>
      paths
        .map(({ layer, role, segments }) => `${role} ${layer} ${segments.map(({ kind }) => kind).sort()}`)
        .sort();
    const pose = fc.tuple(
      fc.oneof(fc.constantFrom(0, 90, 180, 270), fc.double({ min: 0, max: 359, noNaN: true })),
      fc.boolean(),
    );
    const property = fc.asyncProperty(pose, async ([rotation, mirrored]) => {
      const plan = curvedPlan(rotation, mirrored);
      const [{ name, bytes }] = await filesOf(plan, ["dxf"]);
      const { parts } = readDrawing(name, bytes, "mm", {});
      const [before, after] = [plan.job.parts[0], resolveJob({ sheets, parts }).parts[0]];
      expect(parts).toHaveLength(1);
      expect(kinds(after.drawing)).toEqual(kinds(before.drawing));
      expect(partArea(after) / partArea(before)).toBeCloseTo(1, 3);
      // Each hole lies where the plan puts it, so a mirrored copy is not merely turned.
      const placed = [before.outline, ...before.holes].map((ring) =>
        boundsOf(applyPose(ring, plan.layouts[0].placements[0])),
      );
      const origin = partBounds(after);
      for (const found of after.holes.map(boundsOf)) {
        const off = placed.map((box) =>
          Math.hypot(
            box.x - 400 - (found.x - origin.x),
            box.y - 200 - (found.y - origin.y),
            box.width - found.width,
          ),
        );
        expect(Math.min(...off)).toBeLessThan(0.5);
      }
    });
    await fc.assert(property, { numRuns: 25 });
  });

  it("states its units, keeps line types and prints no exponent", async () => {
    const [mm, inches] = [
      await textOf(curvedPlan(90, true), "dxf"),
      await textOf(curvedPlan(45, false, "in"), "dxf"),
    ];
    expect(mm).toContain("$INSUNITS\n70\n4\n");
    expect(inches).toContain("$INSUNITS\n70\n1\n");
    expect(mm).toMatch(/\nLINE\n(.*\n){2,14}6\nCENTER\n/);
    expect(mm + inches).not.toMatch(/^-?[\d.]+e-\d+$/m);
  });

  it("never leaves a mark looking like a cut", async () => {
    const plan = curvedPlan(0, false);
    const [outline, ...others] = plan.job.parts[0].drawing.paths;
    Object.assign(others.at(-1), { layer: outline.layer, lineType: outline.lineType });
    expect(await textOf(plan, "dxf")).toMatch(/\nLINE\n(.*\n){2,14}8\nOuter_MARK\n/);
  });

  it("never puts the stock on a layer that is cut", async () => {
    const plan = curvedPlan(0, false);
    plan.job.parts[0].drawing.paths[0].layer = "stock";
    expect(await textOf(plan, "dxf")).toContain("\n8\nSTOCK_\n");
  });
});

describe("names stay text", () => {
  const hostile = fc.constantFrom(
    "<script>alert(1)</script>",
    `"'&]]>`,
    "a\n0\nEOF",
    "\u0000\ud800",
    "=1+1",
    " @x",
    "a,b;c",
  );
  const anyName = fc.oneof(hostile, fc.string({ unit: "binary", minLength: 1 }));

  it("in SVG, HTML, DXF and CSV", async () => {
    const tags = (html) => html.match(/<[^\s>]*/g).filter((tag) => !tag.includes("text"));
    const plain = { html: await textOf(named("door"), "html"), dxf: await textOf(named("door"), "dxf") };
    const property = fc.asyncProperty(anyName, async (id) => {
      const plan = named(id);
      expect(parseXml(layoutSvg(plan, 0)).root.name).toBe("svg");
      expect(
        parseXml(partsSvg({ input: plan.job, files: [], warnings: [{ part: id, message: id }] })).root.name,
      ).toBe("svg");
      expect(tags(await textOf(plan, "html"))).toEqual(tags(plain.html));
      expect((await textOf(plan, "dxf")).split(/[\r\n]/)).toHaveLength(plain.dxf.split("\n").length);
      const rows = Papa.parse(await textOf(plan, "csv"), {
        header: true,
        delimiter: ",",
        skipEmptyLines: true,
      }).data;
      expect(rows).toMatchObject([
        { part: expect.not.stringMatching(/^\s*[=+\-@]/), width: "900", units: "mm" },
      ]);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  it("and keep their letters", async () => {
    const plan = named("Drzwi żółte Дверь");
    for (const format of ["svg", "html", "dxf", "csv"])
      expect(await textOf(plan, format)).toContain("Drzwi żółte Дверь");
    expect(await textOf(named("50%%d ^J"), "dxf")).toContain("\n50%%%%%%d ^ J\n");
  });
});

describe("pictures", () => {
  it("are at true size", () => {
    expect(layoutSvg(named("door"), 0)).toContain('width="1000mm" height="500mm" viewBox="0 0 1000 500"');
    expect([1e-9, -1e-9, 2.5, 1e-6].map((value) => decimal(value, 7))).toEqual(["0", "0", "2.5", "0.000001"]);
  });

  it("turn margins with their part, and put a real shape inside its rectangle", () => {
    const outline = [
      [500, 500],
      [700, 500],
      [500, 600],
    ];
    const job = {
      process: "punching",
      sheets,
      parts: [{ id: "gusset", outline, margins: { bottom: 7, right: 3 } }],
    };
    const plan = planOf(job, [{ part: "gusset", x: 10, y: 20, rotation: 90 }]);
    const scene = new Scenery(plan.job).scene(plan.layouts[0]);
    expect(scene.margins).toEqual([{ x: 10, y: 20, width: 107, height: 203 }]);
    expect(scene.copies[0].figure.cut).toMatch(/^M0 0 200 0 0 100Z$/);
    expect(scene.copies[0].figurePose).toMatchObject({ x: 110, y: 20, rotation: 90 });
    expect(scene.defects).toEqual([{ x: 990, y: 0, width: 10, height: 20 }]);
  });

  it("mark as common cuts exactly the sides that touch", () => {
    const cells = fc.uniqueArray(fc.integer({ min: 0, max: 35 }));
    fc.assert(
      fc.property(cells, (taken) => {
        const boxes = taken.map((cell) => ({
          x: (cell % 6) * 0.1,
          y: Math.floor(cell / 6) * 0.1,
          width: 0.1,
          height: 0.1,
        }));
        const touching = taken.flatMap((cell) => [
          cell % 6 < 5 && taken.includes(cell + 1),
          taken.includes(cell + 6),
        ]);
        const length = commonCuts(boxes, "mm").reduce((sum, [a, b]) => sum + b[0] - a[0] + b[1] - a[1], 0);
        expect(length).toBeCloseTo(0.1 * touching.filter(Boolean).length, 9);
      }),
    );
  });

  it("put a frame's label on the frame, not in its window", () => {
    const square = (from, to) => [
      [from, from],
      [to, from],
      [to, to],
      [from, to],
    ];
    const { at, height } = labelSpot(square(0, 500), [square(40, 460)]);
    expect([ringContains(square(0, 500), at), ringContains(square(40, 460), at)]).toEqual([true, false]);
    expect(height).toBeGreaterThan(20);
  });
});
