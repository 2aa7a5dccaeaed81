import { distance, distanceToEdge, linesThrough, ringOf, signedArea } from "@lamiera/geometry";
import { resolveJob } from "@lamiera/model";
import { describe, expect, it } from "vitest";
import { toolpathOf } from "../src";
import { line } from "../src/curves/edge";
import { secondsAlong } from "../src/time";

const box = (x, y, width, height) => ringOf({ x, y, width, height });
const block = (id, width, height, ...holes) => ({ id, outline: box(0, 0, width, height), holes });
const drawn = (part, ...paths) => ({
  ...part,
  drawing: {
    texts: [],
    paths: [{ segments: linesThrough(part.outline, true) }, ...paths].map((path) => ({
      role: "cut",
      layer: "0",
      closed: true,
      ...path,
    })),
  },
});
const circle = (center, radius) => ({ segments: [{ kind: "arc", center, radius, start: 0, sweep: 360 }] });
const open = (role, ...points) => ({ role, closed: false, segments: linesThrough(points, false) });
const near = (point) => point.map((value) => expect.closeTo(value, 2));

function cut(parts, copies, cutting = {}, { sheet, remnants } = {}) {
  const sheets = [{ id: "S", width: 600, height: 400, ...sheet }];
  const job = resolveJob({ process: "laser", sheets, parts, cutting: { kerf: 1, leadIn: 4, ...cutting } });
  const placements = copies.map(([part, x, y, mirrored]) => ({
    part,
    x,
    y,
    rotation: 0,
    mirrored,
    optional: false,
  }));
  return toolpathOf(job, { stock: "S", width: 600, height: 400, placements, remnants });
}

describe("leads", () => {
  it("run straight along the first edge at a corner", () => {
    const [{ pierce, leadIn, moves }] = cut([block("a", 50, 30)], [["a", 20, 20]]).strokes;
    expect([pierce, leadIn.to, moves[0].to]).toEqual(
      [
        [19.5, 16],
        [19.5, 20],
        [19.5, 50],
      ].map(near),
    );
  });

  it("are tangent arcs in a large hole, and straight from the centre of a small one, with no lead-out", () => {
    const part = drawn(block("a", 100, 60), circle([20, 30], 3), circle([60, 30], 20));
    const [small, large] = cut([part], [["a", 20, 20]], { leadOut: 2 })
      .strokes.slice(0, 2)
      .sort((a, b) => a.pierce[0] - b.pierce[0]);
    expect([small.pierce, small.leadIn.arc, small.leadOut]).toEqual([near([40, 50]), undefined, undefined]);
    for (const [{ arc }, length] of [
      [large.leadIn, 4],
      [large.leadOut, 2],
    ])
      expect([arc.clockwise, distance(arc.center, [80, 50])]).toEqual([
        false,
        expect.closeTo(19.5 - length / (Math.PI / 2), 3),
      ]);
  });

  it("go to the side that has room before they are shortened", () => {
    const { strokes } = cut(
      [block("a", 50, 30)],
      [
        ["a", 0.5, 0.5],
        ["a", 51.5, 0.5],
        ["a", 102.5, 0.5],
      ],
    );
    expect(strokes.flatMap(({ concessions }) => concessions)).toEqual([]);
    expect(strokes.filter(({ pierce: [x, y] }) => y < 32 && x < 154)).toEqual([]);
  });

  it("are shortened, and say so, where a part fills a hole", () => {
    const parts = [block("host", 100, 100, box(20, 20, 60, 60)), block("guest", 54, 54)];
    const [guest, hole] = cut(
      parts,
      [
        ["host", 20, 20],
        ["guest", 43, 43],
      ],
      { leadIn: 10 },
    ).strokes;
    for (const { pierce, concessions } of [guest, hole]) {
      expect(concessions[0].kind).toMatch(/lead-in|pierce/);
      const fromMiddle = Math.max(...pierce.map((value) => Math.abs(value - 70)));
      expect(fromMiddle).toBeGreaterThan(28);
      expect(fromMiddle).toBeLessThan(29);
    }
  });
});

it("cuts marks, open cuts, guests, holes and the outline in turn, with the part on the right", () => {
  const window = { segments: linesThrough(box(20, 20, 60, 60), true) };
  const host = drawn(
    block("host", 100, 100),
    window,
    open("cut", [5, 5], [9, 5]),
    open("mark", [50, 0], [50, 100]),
  );
  for (const mirrored of [false, true]) {
    const { strokes, measures } = cut(
      [host, block("guest", 20, 20)],
      [
        ["guest", 60, 60],
        ["host", mirrored ? 120 : 20, 20, mirrored],
      ],
    );
    expect(strokes.map(({ kind, part }) => `${kind} ${part}`).join()).toBe(
      "mark host,mark host,open host,outline guest,hole host,outline host",
    );
    expect(strokes.slice(3).map(({ moves }) => Math.sign(signedArea(moves.map(({ to }) => to))))).toEqual([
      -1, 1, -1,
    ]);
    // The mark leaves out the window, where the guest lies.
    expect(measures).toMatchObject({ markLength: expect.closeTo(40), pierces: 4 });
  }
});

it("leaves a micro-joint of the set width of metal, on small parts alone", () => {
  const { strokes } = cut(
    [block("small", 300, 149), block("large", 150, 150)],
    [
      ["small", 20, 20],
      ["large", 20, 200],
    ],
    { microJoint: 0.8 },
  );
  expect(strokes.map(({ part, jointed }) => [part, jointed]).sort()).toEqual([
    ["large", false],
    ["small", true],
  ]);
  const { pierce, leadIn, moves } = strokes.find(({ jointed }) => jointed);
  expect(distanceToEdge(moves.at(-1).to, pierce, leadIn.to) - 1).toBeCloseTo(0.8, 2);
});

describe("a remnant", () => {
  const outline = [
    [200, 0],
    [600, 0],
    [600, 400],
    [0, 400],
    [0, 100],
    [200, 100],
  ];
  const remnants = [{ x: 0, y: 0, width: 600, height: 400, outline }];

  it("is freed last, at its full size, along the edges that are not the stock's", () => {
    const { kind, pierce, moves } = cut([block("a", 50, 30)], [["a", 20, 20]], {}, { remnants }).strokes.at(
      -1,
    );
    const points = [pierce, ...moves.map(({ to }) => to)].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expect([kind, points]).toEqual([
      "remnant",
      [
        [0, 99.5],
        [199.5, 0],
        [199.5, 99.5],
      ].map(near),
    ]);
  });

  it("is not cut through a clamp", () => {
    const sheet = { defects: [{ x: 150, y: 0, width: 50, height: 20 }] };
    const { strokes, omissions } = cut([block("a", 50, 30)], [["a", 20, 20]], {}, { remnants, sheet });
    const { pierce, moves } = strokes.at(-1);
    expect(Math.min(pierce[1], ...moves.map(({ to }) => to[1]))).toBeCloseTo(20.5, 2);
    expect(omissions.map(({ kind }) => kind)).toEqual(["held-remnant"]);
  });
});

describe("the estimate of time", () => {
  it("has the ramps of a long move, and the peak of a short one", () => {
    expect(secondsAlong([line([0, 0], [600, 0]), line([600, 0], [1000, 0])], 100, 1000)).toBeCloseTo(10.1);
    expect(secondsAlong([line([0, 0], [2.5, 0])], 100, 1000)).toBeCloseTo(0.1);
  });

  it("adds cuts, pierces and travel, and is missing without a feed", () => {
    const measuresAt = (cutting) =>
      cut([block("a", 50, 30, box(9, 9, 20, 12))], [["a", 20, 20]], cutting).measures;
    const { seconds, cutLength, travel } = measuresAt({
      feed: 600,
      rapid: 1200,
      pierceTime: 2,
      acceleration: 1e7,
    });
    expect(seconds).toBeCloseTo(cutLength / 10 + travel / 20 + 4, 2);
    expect(measuresAt({})).not.toHaveProperty("seconds");
  });
});

it("counts travel over parts that are loose, and not over those that joints hold", () => {
  const copies = [
    ["bar", 10, 0.5],
    ["a", 300, 20],
  ];
  const parts = [block("bar", 100, 399), block("a", 50, 30)];
  const sheet = { defects: [{ x: 111.1, y: 0, width: 5, height: 400 }] };
  expect([0, 1].map((microJoint) => cut(parts, copies, { microJoint }, { sheet }).crossings)).toEqual([1, 0]);
});
