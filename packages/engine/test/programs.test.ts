import { readFileSync } from "node:fs";
import { applyPose, boundsOf, linesThrough } from "@lamiera/geometry";
import { cuttingMeasures, DIALECTS, parsePlan, Random, resolveJob, SIGNATURE } from "@lamiera/model";
import { toolpathSvg } from "@lamiera/outputs";
import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { renderPlan, solve } from "../src/library";
import { checkCutting, programsOf } from "../src/programs";
import { arc, at, box, path, planOf, plate, programOf, round, showcase, stroke } from "./cutting-support";

const cutting = { kerf: 1, feed: 3000 };
const single = (part, settings = {}, job = {}) =>
  planOf({ parts: [part], cutting: { ...cutting, ...settings }, ...job }, [at(part.id, 20, 20)]);
const codeOf = (text) => text.split("\n").filter((line) => line && !line.startsWith("("));

describe("the text of a program", () => {
  it("has the hole, then the outline, each half a kerf into the scrap", () => {
    const { text, warnings } = programOf(
      single(plate("a", 100, 50, [path([arc([10, 10], 4)])]), { pierceTime: 0.5 }),
    );
    expect(text.split("\n")[0]).toBe(`(${SIGNATURE})`);
    expect(codeOf(text)).toMatchInlineSnapshot(`
      [
        "G17 G21 G40 G49 G64 P0.02 G80 G90 G91.1 G94",
        "G0 X30 Y30",
        "M3 S1000",
        "G4 P0.5",
        "G1 X30 Y26.5 F3000",
        "G3 X33.5 Y30 I0 J3.5",
        "G3 X26.5 Y30 I-3.5 J0",
        "G3 X30 Y26.5 I3.5 J0",
        "M5",
        "G0 X19.5 Y17",
        "M3 S1000",
        "G4 P0.5",
        "G1 X19.5 Y20 F3000",
        "G1 X19.5 Y70",
        "G2 X20 Y70.5 I0.5 J0",
        "G1 X120 Y70.5",
        "G2 X120.5 Y70 I0 J-0.5",
        "G1 X120.5 Y20",
        "G2 X120 Y19.5 I-0.5 J0",
        "G1 X20 Y19.5",
        "G2 X19.5 Y20 I0 J0.5",
        "M5",
        "M2",
      ]
    `);
    expect(warnings).toEqual([]);
  });

  it.each(DIALECTS)("for %s cuts the same path in inches as in mm", (dialect) => {
    const [metric, inch] = ["mm", "in"].map((units) =>
      programOf(showcase({ dialect, leadOut: 1 }, { units })),
    );
    expect([metric.text, inch.text]).toEqual([
      expect.stringContaining("G21"),
      expect.stringContaining("G20"),
    ]);
    expect(inch.toolpath.measures.cutLength * 25.4).toBeCloseTo(metric.toolpath.measures.cutLength, 0);
    expect(inch.toolpath.measures.seconds).toBeCloseTo(metric.toolpath.measures.seconds, 0);
  });

  it("for QtPlasmaC scribes with its own tool, slows in holes under 32 mm, and leaves the pierce to the controller", () => {
    const holes = [path([arc([30, 30], 15.9)]), path([arc([70, 30], 16)])];
    const part = plate("a", 100, 60, [...holes, stroke("mark", [50, 0], [50, 60])]);
    const code = codeOf(programOf(single(part, { dialect: "qtplasmac", pierceTime: 1 })).text);
    const reset = "G21 G40 G49 G64 P0.1 G80 G90 G92.1 G94 G97";
    const others = code.filter((line) => !/^G[0-3] /.test(line)).join(", ");
    expect(others).toMatch(/^G21.*M52 P1, T1 M6, G43 H0, M3 \$1 S1, M5 \$1, T0 M6, G43 H0, M3 \$0 S1/);
    expect(others.match(/M3 \$0 S1, M67 E3 Q60, M67 E3 Q0, M5 \$0/g)).toHaveLength(1);
    expect([code[0], ...code.slice(-2)]).toEqual([reset, reset, "M2"]);
    expect(others).not.toMatch(/G4 |Z/);
  });

  it("for GRBL uses M4, but M3 in G1 mode for a timed pierce", () => {
    const textOf = (pierceTime) =>
      programOf(single(plate("a", 50, 50), { dialect: "grbl", power: 255, pierceTime })).text;
    expect(textOf(0)).toMatch(/\nG0 .*\nM4 S255\nG1 /);
    expect(textOf(0.2)).toMatch(/\nG0 .*\nG1 F3000\nM3 S255\nG4 P0.2\nG1 /);
  });

  it.each(DIALECTS)("for %s keeps any name a comment", (dialect) => {
    const code = (name) => codeOf(programOf(single(plate(name, 50, 50), { dialect }, { name })).text);
    const plain = code("plain");
    for (const name of [
      "id (2)",
      ") M3 (",
      "a\nG0 X9\rM3",
      "MSG,hi",
      "（wide）！",
      "100%; ~ok?",
      "部".repeat(100),
    ])
      expect(code(name)).toEqual(plain);
    const { text } = programOf(single(plate("Größe (2)", 50, 50), { dialect }));
    expect(text).toContain(dialect === "grbl" ? "(edge of Gro_e 2)" : "(edge of Größe 2)");
  });

  it("takes the user's own lines, and refuses those that would move the cut", () => {
    const lines = {
      header: ["%", "G20"],
      on: ["G31 Z-50 F500", "G0 Z3", "M3"],
      off: ["M5", "G0 Z20"],
      footer: ["M5", "M30", "%"],
    };
    const code = codeOf(programOf(single(plate("a", 50, 50), lines)).text);
    expect(code.filter((line) => !line.includes("X"))).toEqual([
      ...[...lines.header, "G17 G21 G40 G90 G91.1 G94"],
      ...[...lines.on, ...lines.off, ...lines.footer],
    ]);
    for (const line of ["g0x5", "G91", "G41 D1", "M30"])
      expect(() => programOf(single(plate("a", 50, 50), { on: [line, "M3"] }))).toThrow(
        /"on" lines, which .* Mend those lines/,
      );
  });

  it("refuses the user's lines if the beam would stay on for travel", () => {
    const part = plate("a", 50, 50, [stroke("mark", [5, 5], [20, 5])]);
    const withLines = (lines) => () => programOf(single(part, { markOn: ["M3 S5"], ...lines }));
    expect(withLines({ off: ["G0 Z20 (M5)"] })).toThrow('"off" lines, which have no M5');
    expect(withLines({ on: ["m04"], off: ["M50"] })).toThrow('"off" lines, which have no M5');
    expect(withLines({ markOff: ["M9"] })).toThrow('"markOff" lines, which have no M5');
    expect(withLines({ on: ["M62 P0"] })).toThrow('there are no "off" lines');
    for (const lines of [
      { on: ["M62 P0"], off: ["M63 P0"] },
      { on: ["o<pierce> call"] },
      { off: ["M101"] },
      { off: ["m05"] },
      { off: ["S0"] },
    ])
      expect(withLines(lines)).not.toThrow();
  });
});

describe("the programs of a plan", () => {
  it("come once for a repeated layout, each with its metal's settings", () => {
    const sheets = [2, 8].map((thickness) => ({ id: `S${thickness}`, width: 600, height: 400, thickness }));
    const parts = [2, 8].map((thickness) => ({ ...plate(`p${thickness}`, 50, 50), thickness }));
    const metals = [{ thickness: 8, cutting: { dialect: "qtplasmac", kerf: 2, feed: 900 } }];
    const layout = (thickness) => ({ stock: `S${thickness}`, placements: [at(`p${thickness}`, 20, 20)] });
    const { programs } = programsOf(
      planOf({ sheets, parts, metals, cutting }, layout(2), layout(2), layout(8)),
    );
    expect(programs.map(({ numbers }) => numbers)).toEqual([[1, 2], [3]]);
    expect(programs[0].text).toMatch(/M3 S1000\n.*F3000[^]*X70.5 /);
    expect(programs[1].text).toMatch(/M3 \$0 S1\n.*F900[^]*X71 /);
  });

  it("name holes and slots that the kerf does not fit, and tight entries", () => {
    const slotted = [
      [0, 0],
      [30, 0],
      [30, 9],
      [31, 9],
      [31, 0],
      [60, 0],
      [60, 40],
      [0, 40],
    ];
    const part = {
      id: "a",
      outline: slotted,
      holes: [round([10, 30], 0.7), round([30, 30], 1.5), box(40, 5, 4, 30)],
    };
    const { warnings, toolpath } = programOf(single(part, { kerf: 1.5 }));
    expect(toolpath.measures.pierces).toBe(3);
    expect(warnings).toEqual([
      expect.stringMatching(
        /^In part "a", 1 hole is too narrow for the kerf of 1.5 mm, and NOT cut: on layout 1 at \(30, 50\)/,
      ),
      expect.stringMatching(/^In part "a", 1 contour has a slot .* at \(5[01][.\d]*, 2[.\d]+\)/),
      expect.stringMatching(/^In part "a", 1 lead-in is shortened/),
      expect.stringMatching(/^In part "a", 2 pierces have as little as 1.5 mm of room/),
    ]);
  });

  it("warn of no kerf, of a kerf over the border, and of marks that a torch would cut", () => {
    const marked = plate("a", 50, 50, [stroke("mark", [5, 5], [9, 9])]);
    expect(programOf(single(marked, { kerf: undefined })).warnings).toEqual([
      expect.stringContaining("No kerf is given"),
      expect.stringContaining("would CUT them"),
    ]);
    const flush = planOf({ parts: [marked], cutting: { ...cutting, marks: false } }, [at("a", 0, 0)]);
    expect(programOf(flush).warnings).toEqual([expect.stringContaining("runs over the stock's border")]);
  });

  it("merge holes that overlap into one cut, in arcs", () => {
    const keyhole = [
      path([arc([30, 30], 10)]),
      path(linesThrough(box(30, 26, 30, 8), true)),
      path([arc([60, 30], 4)]),
    ];
    const plan = single(plate("a", 90, 60, keyhole));
    const [hole] = programOf(plan).toolpath.strokes;
    expect(programOf(plan).toolpath.measures.pierces).toBe(2);
    expect(hole.moves.length).toBeLessThan(12);
  });

  it("cut a hole whose spline ends in a microscopic twist", () => {
    const controlPoints = [
      [10.22, 48.29],
      [10.22, 48.29],
      [10.266, 35.156],
      [10.213, 35.4],
    ];
    const side = { kind: "spline", degree: 3, knots: [0, 0, 0, 0, 1, 1, 1, 1], controlPoints };
    const rest = linesThrough([controlPoints[3], [25, 35.4], [25, 48.29], controlPoints[0]], false);
    const { toolpath } = programOf(single(plate("a", 60, 60, [path([side, ...rest])]), { kerf: 1.5 }));
    expect(toolpath.strokes.map(({ kind }) => kind)).toEqual(["hole", "outline"]);
  });

  it("come of a plan that was saved without cutting settings", () => {
    const saved = JSON.parse(
      readFileSync(new URL("fixtures/version-1/laser-plan.json", import.meta.url), "utf8"),
    );
    const plan = parsePlan({ ...saved, job: { ...saved.job, cutting: { kerf: 0.2, feed: 3000 } } });
    const outlines = programsOf(plan).programs[0].toolpath.strokes.filter(({ kind }) => kind === "outline");
    expect(outlines).toHaveLength(plan.layouts[0].placements.length);
  });

  it("have a picture with each stroke's number", () => {
    const plan = showcase({}, { name: "<a & b>" });
    const program = programOf(plan);
    const svg = toolpathSvg(plan, program);
    const order = parseXml(svg).root.children.find((child) => child.attributes?.class === "order");
    expect(order.text.trim().split("\n").map(Number)).toEqual(program.toolpath.strokes.map((_, i) => i + 1));
  });

  it("have a page each in a PDF that is written with them", async () => {
    const pagesWith = async (...formats) => {
      const files = await renderPlan(showcase({}), formats);
      const { bytes } = files.find(({ name }) => name === "plan.pdf");
      return Buffer.from(bytes)
        .toString("latin1")
        .match(/\/Type \/Page\b/g).length;
    };
    expect(await pagesWith("pdf", "gcode")).toBe((await pagesWith("pdf")) + 1);
  });

  it("free a remnant from the stock's border, not from beside a clamp", () => {
    const sheets = [{ id: "S", width: 600, height: 400, defects: [{ x: 280, y: 0, width: 20, height: 30 }] }];
    const remnants = [{ x: 300, y: 0, width: 300, height: 400, outline: box(300, 0, 300, 400) }];
    const job = { parts: [plate("a", 50, 50)], sheets, cutting: { kerf: 1.5, feed: 3000 } };
    const { strokes } = programOf(planOf(job, { placements: [at("a", 20, 20)], remnants })).toolpath;
    expect(strokes.at(-1).pierce[1]).toBeCloseTo(400);
  });

  it("agree with a part's own measures where there is no kerf and no lead", () => {
    const plan = showcase({ kerf: 0, leadIn: 0 });
    const { parts } = programOf(plan).toolpath;
    for (const part of plan.job.parts) {
      const { cutLength, pierces } = cuttingMeasures(part);
      expect(parts.get(part.id)).toMatchObject({
        cutLength: expect.closeTo(2 * cutLength, 0),
        pierces: 2 * pierces,
      });
    }
    expect(cuttingMeasures({ width: 30, height: 20 })).toEqual({ cutLength: 100, pierces: 1 });
  });

  it("pass their verifier for any polygons, kerf, leads and spacing", () => {
    const settings = fc.record({
      dialect: fc.constantFrom(...DIALECTS),
      kerf: fc.constantFrom(0, 0.01, 0.2, 1, 1.5, 4),
      leadIn: fc.constantFrom(undefined, 0, 0.3, 12),
      leadOut: fc.constantFrom(0, 3),
      microJoint: fc.constantFrom(0, 0.8),
    });
    fc.assert(
      fc.property(fc.nat(), settings, fc.constantFrom(0, 0.3, 6), (seed, chosen, slack) => {
        const random = new Random(seed);
        const star = (least, most) =>
          round([0, 0], 1, 3 + random.below(24)).map((point) => {
            const radius = random.between(least, most);
            return point.map((value) => value * radius);
          });
        const parts = [{ id: "star", outline: star(21, 40), holes: [star(1, 10)] }, plate("block", 30, 30)];
        const spacing = chosen.kerf + slack;
        let x = 0;
        const placements = ["block", "star", "block", "block", "star"].map((id) => {
          const pose = at(id, 0, 0, id === "star" ? random.between(0, 360) : 0, random.below(2) === 1);
          const bounds = boundsOf(applyPose(parts.find((part) => part.id === id).outline, pose));
          x += bounds.width + spacing;
          return { ...pose, x: x - bounds.width - spacing - bounds.x, y: slack - bounds.y };
        });
        const plan = planOf({ parts, spacing, cutting: { ...chosen, feed: 1000 } }, placements);
        expect(programOf(plan).toolpath.strokes.filter(({ kind }) => kind === "outline")).toHaveLength(5);
      }),
      { numRuns: 60 },
    );
  });
});

describe("what cannot be cut", () => {
  const job = (more) =>
    resolveJob({ process: "laser", sheets: [{ width: 99, height: 99 }], parts: [plate("a", 9, 9)], ...more });

  it("is refused before the search", async () => {
    await expect(solve(job({ spacing: 1, cutting: { kerf: 1.5 } }))).rejects.toThrow(
      /less than the kerf.*--spacing 1.5 or more/,
    );
    expect(() => checkCutting(job({}), true)).toThrow(/needs a feed.*--feed/);
    expect(() => checkCutting(job({}), false)).not.toThrow();
    expect(() => checkCutting(job({ process: "punching" }), true)).toThrow("this is a punching job");
    const parts = [plate("a", 9, 9, [stroke("mark", [1, 1], [2, 2])])];
    for (const lines of [{ on: ["M3"] }, { markPower: 1000 }])
      expect(() => checkCutting(job({ parts, cutting: { feed: 1, ...lines } }), true)).toThrow("--no-marks");
  });

  it("is refused with the part, the place and the remedy", () => {
    const clamped = {
      sheets: [{ id: "S", width: 600, height: 400, defects: [{ x: 0, y: 30, width: 19.5, height: 9 }] }],
    };
    expect(() => programOf(single(plate("a", 50, 50), {}, clamped))).toThrow(
      /part "a", enters a defect, at \(19.5, .*Nest again/,
    );
    const whole = planOf({ parts: [plate("a", 600, 400)], cutting }, [at("a", 0, 0)]);
    expect(() => programOf(whole)).toThrow(/part "a", has its pierce or a lead off the stock.*--edge-margin/);
  });

  it("does not come of a nest among clamps, on stock with a hole", async () => {
    const defects = [0, 120].map((x) => ({ x, y: 0, width: 25, height: 25 }));
    const outline = [
      [0, 0],
      [300, 0],
      [300, 90],
      [150, 90],
      [150, 200],
      [0, 200],
    ];
    const sheets = [{ outline, holes: [box(50, 70, 30, 30)], defects }];
    const parts = [{ ...plate("a", 40, 30), quantity: 14 }];
    const plan = await solve(
      { process: "laser", spacing: 3, edgeMargin: 1, sheets, parts, cutting },
      { iterations: 1, threads: 1 },
    );
    expect(programsOf(plan).programs.flatMap(({ toolpath }) => toolpath.omissions)).toEqual([]);
  });
});
