/** LinuxCNC's own interpreter as an oracle. `.ci/fetch-rs274 FOLDER` unpacks it; set RS274 to FOLDER/rs274. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { programOf, showcase } from "./cutting-support";

const folder = mkdtempSync(join(tmpdir(), "lamiera-rs274-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The machining calls that a program comes to, each as its name and its arguments. */
function interpret(text, units = "mm") {
  // It fails in silence without a tool table, writes into its home, and needs a spindle for each of QtPlasmaC's tools.
  writeFileSync(join(folder, "tools.tbl"), "T1 P1 D0 Z0\n");
  writeFileSync(
    join(folder, "table.ini"),
    `[TRAJ]\nSPINDLES=3\nLINEAR_UNITS=${units === "mm" ? "mm" : "inch"}\n`,
  );
  writeFileSync(join(folder, "program.ngc"), text);
  const options = ["-g", "-t", "tools.tbl", "-i", "table.ini", "program.ngc"];
  const { error, status, stdout, stderr } = spawnSync(process.env.RS274 ?? "rs274", options, {
    cwd: folder,
    env: { ...process.env, HOME: folder },
    encoding: "utf8",
  });
  if (error) throw error;
  const calls = [...stdout.matchAll(/^\s*\d+ N\S+ (\w+)\((.*)\)$/gm)];
  return { status, stderr, calls: calls.map(([, name, list]) => [name, ...list.split(",").map(Number)]) };
}

/** What happens between each start of a spindle and its stop. */
function strokesOf(calls) {
  const strokes = [];
  let [place, feed, current] = [];
  for (const [name, ...values] of calls) {
    if (name === "SET_FEED_RATE") [feed] = values;
    else if (name === "START_SPINDLE_CLOCKWISE")
      strokes.push((current = { spindle: values[0], pierce: place, dwell: 0, moves: [] }));
    else if (name === "STOP_SPINDLE_TURNING" && values[0] === current?.spindle) current = undefined;
    else if (name === "DWELL") current.dwell += values[0];
    else if (name === "STRAIGHT_TRAVERSE") {
      expect(current).toBeUndefined();
      place = values.slice(0, 2);
    } else if (name === "STRAIGHT_FEED") current.moves.push({ feed, numbers: values.slice(0, 2) });
    else if (name === "ARC_FEED") current.moves.push({ feed, numbers: values.slice(0, 5) });
  }
  expect(current).toBeUndefined();
  return strokes;
}

const cases = ["linuxcnc", "qtplasmac"].flatMap((dialect) =>
  ["mm", "in"].flatMap((units) => [
    { dialect, units, cutting: { kerf: 0.2, pierceTime: 0.4 } },
    { dialect, units, cutting: { kerf: 1.5, leadOut: 2, microJoint: 1 } },
  ]),
);

describe("rs274", () => {
  it.each(cases)(
    "makes our moves of a $dialect program in $units at a kerf of $cutting.kerf",
    ({ dialect, units, cutting }) => {
      const plan = showcase({ ...cutting, dialect }, { units });
      const { text, toolpath } = programOf(plan);
      const { status, stderr, calls } = interpret(text, units);
      expect(status, stderr).toBe(0);
      expect(calls.some(([name]) => name === "PROGRAM_END")).toBe(true);
      const theirs = strokesOf(calls);
      expect(theirs).toHaveLength(toolpath.strokes.length);
      // It prints four decimals.
      const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3.5));
      toolpath.strokes.forEach(({ kind, pierce, leadIn, moves, leadOut }, i) => {
        const ours = [leadIn ?? [], moves, leadOut ?? []].flat();
        expect(theirs[i]).toEqual({
          spindle: Number(kind === "mark" && dialect === "qtplasmac"),
          pierce: near(pierce),
          dwell: kind !== "mark" && dialect === "linuxcnc" ? (cutting.pierceTime ?? 0) : 0,
          moves: ours.map(({ to, arc }, j) => ({
            feed: expect.closeTo(plan.job.cutting.feed, 2),
            // An arc that is all but flat is written as a line.
            numbers: near(
              arc && (theirs[i].moves[j]?.numbers.length !== 2 || !isFlat(ours[j - 1]?.to ?? pierce, to, arc))
                ? [...to, ...arc.center, arc.clockwise ? -1 : 1]
                : to,
            ),
          })),
        });
      });

      function isFlat(from, to, { center }) {
        const [chord, radius] = [from, center].map(([x, y]) => Math.hypot(x - to[0], y - to[1]));
        return (chord ** 2 / (8 * radius)) * (units === "mm" ? 1 : 25.4) < 0.001;
      }
    },
  );

  it.each(["a) G0 X999 (b", "MSG, hello", "x\nM3\nG1 X0", "Größe; 100% 部品", "long ".repeat(40)])(
    "takes the name %j for a comment",
    (name) => {
      const named = (id) => interpret(programOf(showcase({}, { name: id })).text);
      const acts = ({ calls }) => calls.filter(([call]) => call !== "COMMENT");
      expect(named(name).status).toBe(0);
      expect(acts(named(name))).toEqual(acts(named("plain")));
    },
  );

  it("runs a user's own lines", () => {
    const lines = {
      header: ["G64 P0.05"],
      on: ["G0 Z3", "M3 S1"],
      off: ["M5", "G0 Z20"],
      footer: ["G0 X0 Y0", "M30"],
    };
    const { text, toolpath } = programOf(showcase({ ...lines, marks: false }));
    const { status, calls } = interpret(text);
    expect([status, strokesOf(calls).length]).toEqual([0, toolpath.measures.pierces]);
  });

  it("refuses a bad arc, so its silence means something", () => {
    const spoiled = programOf(showcase({})).text.replace(
      / I(\S+) J(\S+)/,
      (_, i, j) => ` I${Number(i) + 9} J${Number(j) + 5}`,
    );
    expect(interpret(spoiled).status).toBe(1);
  });
});
