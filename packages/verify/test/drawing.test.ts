import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { verify } from "../src";
import { at, broken, planOf, rectangle } from "./plans";

const sheets = [{ width: 1000, height: 1000 }];
const cut = (...segments) => ({ role: "cut", layer: "0", closed: true, segments });
const circle = (x, y, radius) => cut({ kind: "arc", center: [x, y], radius, start: 17, sweep: -360 });
const lines = (ring) =>
  cut(...ring.map((from, i) => ({ kind: "line", from, to: ring[(i + 1) % ring.length] })));
const square = rectangle(100, 100);
const partOf = (paths, more = {}) => ({ id: "a", outline: square, drawing: { paths, texts: [] }, ...more });
const rules = (paths, more = {}, job = {}) =>
  broken(planOf({ process: "laser", sheets, parts: [partOf(paths, more)], ...job }, [[at("a", 0, 0)]]));

/** Each has its ends inside the square, and reaches `top` between them. */
const CURVES = {
  line: (top) =>
    lines([
      [10, 10],
      [90, 10],
      [50, top],
    ]),
  arc: (top) => cut({ kind: "arc", center: [50, 70], radius: top - 70, start: 13, sweep: 160 }),
  ellipse: (top) =>
    cut({
      kind: "ellipse",
      center: [50, 70],
      major: [-10, 0],
      ratio: (top - 70) / 10,
      start: -7,
      sweep: -150,
    }),
  spline: (top) =>
    cut({
      kind: "spline",
      degree: 2,
      knots: [0, 0, 0, 1, 1, 1],
      controlPoints: [
        [10, 0],
        [30, 2 * top],
        [90, 0],
      ],
    }),
  "rational spline": (top) =>
    cut({
      kind: "spline",
      degree: 2,
      knots: [0, 0, 0, 1, 1, 1],
      weights: [1, 4, 1],
      controlPoints: [
        [10, 0],
        [30, 1.25 * top],
        [90, 0],
      ],
    }),
  "unclamped spline": (top) =>
    cut({
      kind: "spline",
      degree: 3,
      knots: [0, 1, 2, 3, 4, 5, 6, 7, 8],
      controlPoints: [
        [0, 0],
        [25, 0],
        [50, 1.5 * top],
        [75, 0],
        [100, 0],
      ],
    }),
};

describe.each(["laser", "punching"])("the true curves of a %s part", (process) => {
  it.each(Object.keys(CURVES))("may touch its polygon, and not leave it: %s", (kind) => {
    expect(rules([CURVES[kind](100)], {}, { process })).toEqual([]);
    expect(rules([CURVES[kind](100.004)], {}, { process })).toEqual(["drawing"]);
  });

  it("are held to the same length in inches", () => {
    expect(rules([CURVES.arc(100.0005)], {}, { process })).toEqual([]);
    expect(rules([CURVES.arc(100.0005)], {}, { process, units: "in" })).toEqual(["drawing"]);
  });

  it("may not lie wholly around or beside it, unless they are marks", () => {
    expect(rules([circle(50, 50, 1e9)], {}, { process })).toEqual(["drawing"]);
    expect(rules([circle(300, 50, 5)], {}, { process })).toEqual(["drawing"]);
    expect(rules([{ ...circle(300, 50, 5), role: "mark" }], {}, { process })).toEqual([]);
  });

  it("are in the coordinates of its outline", () => {
    const outline = rectangle(100, 100, 200, 300);
    expect(rules([circle(250, 350, 50)], { outline }, { process })).toEqual([]);
    expect(rules([circle(50, 50, 50)], { outline }, { process })).toEqual(["drawing"]);
  });
});

describe("a laser part's cuts", () => {
  const holes = [rectangle(20, 20, 40, 40)];

  it("stay out of its polygon's holes", () => {
    const check = fc.property(fc.double({ min: 1, max: 40, noNaN: true }), (radius) => {
      fc.pre(Math.abs(radius - Math.hypot(10, 10)) > 0.004);
      const expected = radius > Math.hypot(10, 10) ? [] : ["drawing"];
      expect(rules([lines(square), circle(50, 50, radius)], { holes })).toEqual(expected);
    });
    fc.assert(check, { seed: 1, numRuns: 40 });
  });

  it("open each of those holes", () => {
    expect(rules([lines(square)], { holes })).toEqual(["drawing"]);
  });

  it("stay out of a notch that a line crosses between two good ends", () => {
    const outline = [
      [0, 0],
      [100, 0],
      [100, 100],
      [71, 100],
      [70, 90],
      [69, 100],
      [0, 100],
    ];
    expect(rules([lines(square)], { outline })).toEqual(["drawing"]);
  });

  it("are closed only if they say so", () => {
    const arc = cut({ kind: "arc", center: [50, 50], radius: 30, start: 0, sweep: 180 });
    expect(rules([arc], { holes })).toEqual(["drawing"]);
    expect(rules([{ ...arc, closed: false }], { holes })).toEqual([]);
  });

  it("may have a twist of up to 0.1 mm at a corner", () => {
    const twisted = (by) =>
      lines([
        [0, 0],
        [100 + by, 0],
        [100, -by],
        [100, 100],
        [0, 100],
      ]);
    expect(rules([twisted(0.08)])).toEqual([]);
    expect(rules([twisted(0.2)])).toEqual(["drawing"]);
  });

  it("may cross an opening of overlapping holes, with a warning if a copy lies there", () => {
    const paths = [square, rectangle(40, 40, 20, 20), rectangle(40, 40, 40, 20)].map(lines);
    const parts = [partOf(paths, { holes: [rectangle(60, 40, 20, 20)] }), { id: "b", width: 10, height: 10 }];
    const verdictAt = (x) => verify(planOf({ sheets, parts }, [[at("a", 0, 0), at("b", x, 30)]]));
    expect(verdictAt(25)).toEqual({ valid: true, violations: [] });
    expect(verdictAt(35)).toMatchObject({ valid: true, warnings: [{ rule: "merged-holes" }] });
  });
});
