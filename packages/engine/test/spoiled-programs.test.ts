import { distance } from "@lamiera/geometry";
import { verifyProgram } from "@lamiera/verify";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { at, planOf, plate, programOf, round, showcase, stroke } from "./cutting-support";

const rulesOf = ({ job, layouts }, text) => [
  ...new Set(verifyProgram(job, layouts[0], text).violations.map(({ rule }) => rule)),
];

/** A program in blocks, one for each stroke, to spoil. */
function blocksOf(plan) {
  const { text, toolpath } = programOf(plan);
  const [head, ...blocks] = text
    .replace(/M2\n$/, "")
    .split(/^(?=\((?:mark on|slit in|hole in|edge of|cut that))/m);
  const find = (kind, test = (stroke) => stroke.pierce[0] < 230 && stroke.pierce[1] < 190) =>
    toolpath.strokes.findIndex((stroke) => stroke.kind === kind && test(stroke));
  const rules = (list) => rulesOf(plan, `${head}${list.join("")}M2\n`);
  return { text, blocks, strokes: toolpath.strokes, find, rules };
}

const plan = showcase({ pierceTime: 0.3 });
const { text, blocks, strokes, find, rules } = blocksOf(plan);
const moved = (from, to) => blocks.toSpliced(from, 1).toSpliced(to, 0, blocks[from]);
const changed = (index, change) => blocks.with(index, change(blocks[index]));
const shifted = (by) => (block) => block.replace(/X(\S+)/g, (_, x) => `X${(Number(x) + by).toFixed(4)}`);
const burn = (...points) =>
  `G0 X${points[0][0]} Y${points[0][1]}\nM3 S1000\nG4 P0.3\n${points
    .slice(1)
    .map(([x, y]) => `G1 X${x} Y${y} F3000\n`)
    .join("")}M5\n`;
const outline = find("outline", ({ part, pierce }) => part !== "tab" && pierce[0] < 230);
const guest = find("outline", ({ part, pierce }) => part === "tab" && pierce[0] > 120);

/** The same closed path the other way round, without leads. */
function backwards({ leadIn, moves }) {
  const points = [leadIn.to, ...moves.map(({ to }) => to)];
  const pair = (names, values) => values.map((value, i) => `${names[i]}${value.toFixed(4)}`).join(" ");
  const lines = moves.map(({ to, arc }, i) =>
    arc
      ? `${arc.clockwise ? "G3" : "G2"} ${pair("XY", points[i])} ${pair("IJ", [arc.center[0] - to[0], arc.center[1] - to[1]])}`
      : `G1 ${pair("XY", points[i])}`,
  );
  return `G0 ${pair("XY", points[0])}\nM3 S1000\nG4 P0.3\nF3000\n${lines.reverse().join("\n")}\nM5\n`;
}

describe("the verifier of programs", () => {
  it("passes the sound one, whatever its comments say", () => {
    expect(rules(blocks)).toEqual([]);
    expect(rulesOf(plan, text.replace(/\(.*\)/g, "(edge of nothing)"))).toEqual([]);
  });

  it("catches a bite of a twentieth of a millimetre, with the part and the place", () => {
    const spoiled = text.replace(blocks[outline], shifted(0.05)(blocks[outline]));
    const [bite] = verifyProgram(plan.job, plan.layouts[0], spoiled).violations;
    expect(bite).toMatchObject({ rule: "bite", parts: ["frame (2)"] });
    expect(bite.message).toMatch(
      /^The cut from line \d+ bites part "frame \(2\)", at \(19\.\d+, [\d.]+\)\.$/,
    );
  });

  it.each([
    ["a line that crosses a part between two points in scrap", burn([10, 25], [230, 25]), "bite"],
    ["a pierce in the middle of a part", burn([100, 150]), "bite"],
    ["a cut in the remnant", burn([600, 100], [620, 100]), "bite"],
    ["a cut through the clamp", burn([10, 190], [10, 250]), "defect"],
    ["a pierce off the stock", burn([-5, 300], [5, 300]), "off-stock"],
    ["a cut in the scrap", burn([30, 380], [60, 380]), "stray"],
  ])("catches %s", (_, extra, rule) => {
    expect(rules([extra, ...blocks])).toContain(rule);
  });

  it("catches a lead that grazes the next part, and one that crosses it with no kerf", () => {
    for (const kerf of [1, 0]) {
      const pair = planOf(
        { parts: [plate("a", 50, 2)], cutting: { kerf, feed: 3000, leadIn: 9, pierceTime: 0.3 } },
        [at("a", 20, 20), at("a", 20, 27)],
      );
      const own = blocksOf(pair);
      const lower = own.find("outline", ({ moves }) => moves[0].to[1] < 25);
      const top = 22 + kerf / 2;
      const contour = [
        [45, top],
        [70 + kerf / 2, top],
        [70 + kerf / 2, 20 - kerf / 2],
        [20 - kerf / 2, 20 - kerf / 2],
        [20 - kerf / 2, top],
        [45, top],
      ];
      expect(own.rules(own.blocks.with(lower, burn([45, kerf ? 26.6 : 31], ...contour)))).toContain("bite");
    }
  });

  it.each(["hole", "outline", "open", "mark"])("catches a missed %s", (kind) => {
    expect(rules(blocks.toSpliced(find(kind), 1))).toEqual(["missed"]);
  });

  it("catches a remnant that is not freed, and a contour that stops short", () => {
    expect(rules(blocks.slice(0, -1))).toEqual(["missed"]);
    expect(rules(changed(outline, (block) => block.replace(/G\d [^\n]*\nM5/, "M5")))).toEqual(["missed"]);
  });

  it("catches a contour that is cut twice, in two strokes or in one", () => {
    const hole = find("hole");
    expect(rules(blocks.toSpliced(hole, 0, blocks[hole]))).toEqual(["twice"]);
    expect(rules(changed(hole, (block) => block.replace(/(F3000\n)([^]*)M5/, "$1$2$2M5")))).toEqual([
      "twice",
    ]);
  });

  it.each([
    ["an outline before its holes", () => moved(outline, find("hole"))],
    ["a hole before the part in it", () => moved(guest, outline - 1)],
    ["a part in a hole before its host's marks", () => moved(guest, 0)],
    ["a mark after a hole", () => moved(find("mark"), outline - 1)],
    ["an open cut after a hole", () => moved(find("open"), outline - 1)],
    ["the remnant before a part", () => moved(blocks.length - 1, blocks.length - 2)],
  ])("catches %s", (_, spoil) => {
    expect(rules(spoil())).toEqual(["order"]);
  });

  it("catches each contour cut the wrong way round, on a mirrored copy too", () => {
    const closed = [...strokes.entries()].filter(([, { leadIn }]) => leadIn);
    expect(closed).toHaveLength(12);
    for (const [index, stroke] of closed)
      expect(rules(blocks.with(index, backwards(stroke)))).toEqual(["direction"]);
  });

  it.each([
    [
      "radii that differ",
      /(G3 \S+ \S+) I(\S+) J(\S+)/,
      (_, head, i, j) => `${head} I${(Number(i) + 0.3).toFixed(4)} J${(Number(j) + 0.1).toFixed(4)}`,
      "arc",
    ],
    ["an arc without a centre", / I\S+ J\S+/, "", "arc"],
    ["an arc that turns the wrong way", /^G2 /m, "G3 ", "bite"],
    [
      "an arc whose ends coincide, which is a full circle",
      /^G1 (X\S+ Y\S+)\n(?=G2)/m,
      "G1 $1\nG2 $1 I3 J3\n",
      "stray",
    ],
    ["travel with the beam on", /M5\n/, "", "beam"],
    ["a cut with the beam off", /M3 S1000\n/, "", "beam"],
    ["a mark at full power", "M3 S100\n", "M3 S1000\nG4 P0.3\n", "bite"],
    ["no dwell", "G4 P0.3\n", "", "beam"],
    ["a dwell that is too long", "G4 P0.3", "G4 P3", "beam"],
    ["a rest in the middle of a cut", /(G4 P0.3\n.*\n)/, "$1G4 P0.3\n", "beam"],
    ["corners that are rounded without limit", "G64 P0.02", "G64", "syntax"],
    ["corners that are rounded too far", "G64 P0.02", "G64 P2", "syntax"],
    ["compensation that may still be on", "G40 ", "", "syntax"],
    ["arc centres that may be absolute", "G91.1 ", "", "syntax"],
    ["another feed", "F3000", "F300", "beam"],
    ["the wrong units", "G21", "G20", "syntax"],
    ["incremental moves", "G90", "G91", "syntax"],
    ["the controller's own compensation", "G40", "G41", "syntax"],
    ["an exponent", "F3000", "F3e3", "syntax"],
    ["a bracket in a comment", "(edge of tab)", "(edge of tab (2))", "syntax"],
    ["a comment that is a command", "(edge of tab)", "(MSG, tab)", "syntax"],
    ["no end", "M2\n", "", "syntax"],
    ["an early end", "(cut that", "M2\n(cut that", "missed"],
  ])("catches %s", (_, pattern, replacement, rule) => {
    expect(rulesOf(plan, text.replace(pattern, replacement))).toContain(rule);
  });

  it("holds micro-joints to the job's setting", () => {
    const [held, loose] = [showcase({ microJoint: 1 }), showcase({})];
    expect(rulesOf(held, programOf(loose).text)).toEqual(["joint"]);
    expect(rulesOf(loose, programOf(held).text)).toEqual(["missed"]);
  });

  it("catches a micro-joint of which the kerf leaves next to nothing", () => {
    expect(rulesOf(showcase({ microJoint: 1 }), programOf(showcase({ microJoint: 0.1 })).text)).toEqual([
      "joint",
    ]);
  });

  it("passes the joint of a disc, which is as long as set however long the lead", () => {
    const disc = { id: "disc", outline: round([30, 30], 30, 360) };
    const cutting = { kerf: 0.2, feed: 3000, leadIn: 12, microJoint: 0.8 };
    const [{ leadIn, moves }] = programOf(planOf({ parts: [disc], cutting }, [at("disc", 50, 50)])).toolpath
      .strokes;
    expect(distance(leadIn.to, moves.at(-1).to)).toBeCloseTo(0.8 + 0.2, 1);
  });

  it("catches a row of slits that is cut as one, through its bridges", () => {
    const cutting = { kerf: 0.2, feed: 3000 };
    const slit = (...spans) => {
      const slits = spans.map(([from, to]) => stroke("cut", [from, 25], [to, 25]));
      return planOf({ parts: [plate("a", 100, 50, slits)], cutting }, [at("a", 20, 20)]);
    };
    const rules = rulesOf(slit([10, 35], [38, 62], [65, 90]), programOf(slit([10, 90])).text);
    expect(rules).toContain("bite");
  });

  it.each([
    ["a cut with the scribe's offset", "T0 M6\nG43 H0\n", "", "beam"],
    ["a tool change whose offset is not taken up", "T0 M6\nG43 H0\n", "T0 M6\n", "beam"],
    ["a mark with the torch's offset", "T1 M6\nG43 H0\n", "", "beam"],
    ["a pierce at the scribe's place", /(T0 M6\nG43 H0\n)([^]*?G0 .*\n)/, "$2$1", "beam"],
    ["another tool", "T1 M6", "T2 M6", "syntax"],
    ["motion that does not wait for the pierce", "M52 P1", "M52 P0", "beam"],
    ["a small hole at the full feed", "M67 E3 Q60\n", "", "beam"],
    ["a slow feed that is left on", "M67 E3 Q0\n", "", "beam"],
    ["another slow feed", "Q60", "Q6", "syntax"],
  ])("catches, for QtPlasmaC, %s", (_, pattern, replacement, rule) => {
    const plasma = showcase({ dialect: "qtplasmac" });
    expect(rulesOf(plasma, programOf(plasma).text.replace(pattern, replacement))).toEqual([rule]);
  });

  it.each([["G28"], ["G68 R10"], ["G59.1"]])(
    "refuses %s among a user's lines that light the beam",
    (line) => {
      expect(() => programOf(showcase({ on: [line, "M3"], marks: false }))).toThrow(/"on" lines/);
    },
  );

  it("knows GRBL's limits", () => {
    const grbl = showcase({ dialect: "grbl", pierceTime: 0.3 });
    const sound = programOf(grbl).text;
    expect(rulesOf(grbl, sound.replaceAll("M3", "M4"))).toEqual(["beam"]);
    expect(rulesOf(grbl, sound.replaceAll("G1 F3000\n", ""))).toEqual(["beam"]);
    for (const line of ["G64 P0.1", "(stop!)", "(é)", `(${"long ".repeat(16)})`])
      expect(rulesOf(grbl, `${line}\n${sound}`)).toEqual(["syntax"]);
  });

  it("catches any one move of a contour left out or displaced", () => {
    const lines = text.split("\n");
    const moves = [...lines.keys()].filter((i) => /^G[123] /.test(lines[i]) && !lines[i].includes("F"));
    fc.assert(
      fc.property(fc.constantFrom(...moves), fc.boolean(), (i, isLeftOut) => {
        const displaced = lines[i].replace(
          /X(\S+) Y(\S+)/,
          (_, x, y) => `X${(Number(x) + 0.3).toFixed(4)} Y${(Number(y) - 0.13).toFixed(4)}`,
        );
        expect(rulesOf(plan, lines.with(i, isLeftOut ? "" : displaced).join("\n"))).not.toEqual([]);
      }),
      { numRuns: 40 },
    );
  });
});
