import { resolveJob } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Board } from "../src/edit/board";
import { groupsOf, withCopies } from "../src/edit/layouts";
import { dragged, flipped, freeNear, lodged, nudged, pushed, reposed, turned } from "../src/edit/moves";
import { amended, judged } from "../src/review/amend";
import { asOffcut, byLetter, inShopWords } from "../src/review/words";
import { improvementOf } from "../src/solver/improvement";
import { recorder } from "../src/solver/recorder";
import { withinJob } from "../src/solver/within-job";

const box = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];
const disc = (radius) =>
  Array.from({ length: 20 }, (_, i) => [Math.cos, Math.sin].map((f) => radius * f((i * Math.PI) / 10)));
const copy = (part, x, y, rotation = 0, more = {}) => ({ part, x, y, rotation, optional: false, ...more });
const at = ({ x, y }) => [x, y].map((value) => Number(value.toFixed(6)));

const SHEET = { id: "s", width: 200, height: 120 };
const SHAPES = [
  { id: "square", outline: box(0, 0, 20, 20) },
  {
    id: "ell",
    outline: [
      [0, 0],
      [50, 0],
      [50, 10],
      [10, 10],
      [10, 40],
      [0, 40],
    ],
  },
  { id: "frame", outline: box(0, 0, 60, 60), holes: [box(10, 10, 40, 40)] },
  { id: "disc", outline: disc(15) },
].map((part) => ({ ...part, quantity: 20, rotations: "any", mirror: true }));
const BLANKS = [
  { id: "plain", width: 30, height: 20 },
  { id: "edged", width: 40, height: 10, margins: { left: 10, top: 5 }, minBorderDistance: 10 },
  {
    id: "zoned",
    width: 20,
    height: 20,
    mandatoryZone: { x: 0, y: 0, width: 150, height: 100 },
    forbiddenZones: [{ x: 40, y: 40, width: 20, height: 20 }],
  },
  { id: "held", width: 20, height: 10, maxBorderDistance: 170 },
].map((part) => ({ ...part, quantity: 20, rotations: [0, 90, 180, 270] }));

const laser = (more = {}) =>
  resolveJob({ process: "laser", spacing: 4, edgeMargin: 5, sheets: [SHEET], parts: SHAPES, ...more });
const punching = (safetyMargin, more = {}) =>
  resolveJob({ process: "punching", sheets: [{ ...SHEET, safetyMargin }], parts: BLANKS, ...more });
const layoutOf = (placements) => ({ stock: "s", width: 200, height: 120, placements });
const boardOf = (job, ...placements) => new Board(job, layoutOf(placements));
const planOf = (job, layouts) =>
  amended({ job, layouts, unplaced: [], method: "manual", seed: 1, metrics: { seconds: 0 } });
const faultsOf = (job, placements) => judged(planOf(job, [layoutOf(placements)])).faults;

describe("sliding", () => {
  it("stops at the spacing and the edge margin, and jumps nothing on the way", () => {
    const board = boardOf(laser(), copy("square", 50, 50));
    const from = copy("square", 150, 55);
    expect(at(pushed(board, from, [-1, 0]))).toEqual([74, 55]);
    expect(at(pushed(board, from, [1, 0]))).toEqual([175, 55]);
    expect(at(pushed(board, from, [0, -1]))).toEqual([150, 5]);
    expect(at(nudged(board, copy("square", 74.4, 55), [-1, 0]))).toEqual([74, 55]);
  });

  it("goes on along what it touches, into a corner", () => {
    const board = boardOf(laser(), copy("ell", 20, 20));
    expect(at(board.slid(copy("square", 45, 38), [-30, -20]))).toEqual([34, 34]);
  });

  it("stays within a hole, and within shaped stock", () => {
    expect(at(boardOf(laser(), copy("frame", 20, 20)).slid(copy("square", 40, 40), [100, 100]))).toEqual([
      46, 46,
    ]);
    const outline = [
      [0, 0],
      [200, 0],
      [200, 50],
      [100, 50],
      [100, 120],
      [0, 120],
    ];
    const board = boardOf(laser({ sheets: [{ id: "s", outline }] }));
    expect(at(pushed(board, copy("square", 10, 80), [1, 0]))).toEqual([75, 80]);
  });

  it("with no spacing, runs along a row and stops square against its like", () => {
    const row = [0, 20, 40, 60].map((x) => copy("square", x, 0));
    const board = boardOf(laser({ spacing: 0, edgeMargin: 0 }), ...row, copy("square", 0, 20));
    expect(at(pushed(board, copy("square", 150, 20), [-1, 0]))).toEqual([20, 20]);
  });

  it("keeps a kerf from a clamp", () => {
    const sheets = [{ ...SHEET, defects: [{ x: 0, y: 40, width: 30, height: 30 }] }];
    const board = boardOf(laser({ sheets, cutting: { kerf: 1.5 } }));
    expect(at(pushed(board, copy("square", 100, 45), [-1, 0]))).toEqual([31.5, 45]);
  });

  it("in punching, takes a common cut or the safety margin and nothing between", () => {
    const board = boardOf(punching(6), copy("plain", 0, 0));
    expect(at(pushed(board, copy("plain", 100, 0), [-1, 0]))).toEqual([30, 0]);
    expect(at(dragged(board, copy("plain", 50, 0), copy("plain", 34, 0), 10))).toEqual([36, 0]);
    expect(at(nudged(board, copy("plain", 36, 0), [-1, 0]))).toEqual([30, 0]);
    expect(at(nudged(board, copy("plain", 30, 0), [1, 0]))).toEqual([36, 0]);
    expect(at(pushed(board, copy("edged", 100, 10), [-1, 0]))).toEqual([40, 10]);
    expect(at(pushed(board, copy("edged", 100, 10, 180), [-1, 0]))).toEqual([30, 10]);
  });

  it("lets go when it is pulled far into a neighbour, and names that", () => {
    const board = boardOf(laser(), copy("frame", 20, 20));
    expect(at(dragged(board, copy("square", 100, 20), copy("square", 80, 20), 10))).toEqual([84, 20]);
    const over = dragged(board, copy("square", 84, 20), copy("square", 65, 20), 10);
    expect([at(over), board.conflicts(over).map(({ name }) => name)]).toEqual([[65, 20], ["frame"]]);
  });

  it("finds room on another layout, even in a hole, or lies in the middle", () => {
    const frames = [5, 69, 133].map((x) => copy("frame", x, 5));
    const job = laser({ sheets: [{ ...SHEET, height: 70 }] });
    const board = new Board(job, { ...layoutOf(frames), height: 70 });
    expect(at(lodged(board, copy("square", 0, 0)))).toEqual([19, 19]);
    expect(at(lodged(board, copy("frame", 0, 0)))).toEqual([70, 5]);
  });
});

describe("turning", () => {
  const part = (more) => ({ quantity: 2, optionalQuantity: 0, mirror: true, ...more });
  it("takes only the attitudes that the part allows", () => {
    const listed = part({ rotations: [0, 45, 180] });
    expect([90, -90].map((by) => turned(listed, { rotation: 0 }, by).rotation)).toEqual([45, 180]);
    expect(turned(part({ rotations: [90] }), { rotation: 90 }, 90)).toBeUndefined();
    expect(turned(part({ rotations: "any" }), { rotation: 0 }, -1).rotation).toBe(359);
    expect(turned(part({ rotations: [0, 90, 180], sameGrain: true }), { rotation: 0 }, 90).rotation).toBe(
      180,
    );
    expect(flipped(listed, { rotation: 45 })).toEqual({ rotation: 45, mirrored: true });
    expect(flipped(part({ rotations: "any" }), { rotation: 30, mirrored: true })).toEqual({
      rotation: 330,
      mirrored: false,
    });
    expect(flipped(part({ rotations: "any", mirror: false }), { rotation: 0 })).toBeUndefined();
  });

  it("is about the copy's middle in both processes", () => {
    const board = boardOf(laser());
    expect(board.boxOf(reposed(board, copy("ell", 50, 50), { rotation: 90 }))).toEqual({
      x: 55,
      y: 45,
      width: 40,
      height: 50,
    });
    expect(at(reposed(boardOf(punching(0)), copy("plain", 50, 50), { rotation: 90 }))).toEqual([55, 45]);
  });
});

describe("against the verifier", () => {
  const tens = (most) => fc.integer({ min: 0, max: most / 5 }).map((value) => 5 * value);
  const defects = [{ x: 90, y: 0, width: 20, height: 15 }];
  const jobs = fc.constantFrom(
    laser(),
    laser({ spacing: 5, sheets: [{ ...SHEET, defects }] }),
    laser({ spacing: 0, edgeMargin: 0, sheets: [{ ...SHEET, defects }] }),
    punching(0),
    punching(10, { edgeMargin: 5 }),
    punching(0, { spacing: 5, sheets: [{ ...SHEET, defects }] }),
  );
  // Poses on a coarse grid often touch exactly, which is where the two could differ.
  const poses = fc.array(fc.tuple(fc.nat(3), tens(200), tens(120), fc.nat(4), fc.boolean()), {
    minLength: 12,
    maxLength: 12,
  });
  const copyOf = (job, [part, x, y, turn, mirrored]) =>
    job.process === "laser"
      ? copy(job.parts[part].id, x, y, [0, 90, 180, 270, 33][turn], { mirrored })
      : copy(job.parts[part].id, x, y, 90 * (turn % 4));

  it("a pose is free just when the verifier passes it", () => {
    fc.assert(
      fc.property(jobs, poses, (job, all) => {
        const placed = [];
        for (const next of all.map((pose) => copyOf(job, pose))) {
          const isFree = boardOf(job, ...placed).isFree(next);
          expect(isFree).toBe(faultsOf(job, [...placed, next]).length === 0);
          if (isFree) placed.push(next);
        }
      }),
      { numRuns: 60 },
    );
  });

  it("copies that are slid and pushed up to each other stay valid", () => {
    const pull = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -999, max: 999 }));
    fc.assert(
      fc.property(jobs, poses, pull, (job, all, [dx, dy]) => {
        const placed = [];
        for (const pose of all) {
          const board = boardOf(job, ...placed);
          const free = freeNear(board, copyOf(job, pose), 20);
          if (free) placed.push(pushed(board, board.slid(free, [dx / 7, dy / 7]), [-1, 0]));
        }
        fc.pre(placed.length > 1);
        expect(faultsOf(job, placed)).toEqual([]);
      }),
      { numRuns: 60 },
    );
  });
});

describe("an edited plan", () => {
  it("names its faults by letter and by the corners of the copies", () => {
    const sound = layoutOf([copy("square", 10, 10)]);
    const spoilt = layoutOf([copy("square", 150, 50), copy("disc", 50, 50), copy("square", 67, 40)]);
    const [fault, ...others] = judged(planOf(laser(), [sound, sound, spoilt])).faults;
    expect([fault.sheet, fault.copies.toSorted(), others]).toEqual([2, [1, 2], []]);
    expect(fault.text).toMatch(
      /^On layout B, .*"disc" at \(35, 35\).* are 2 apart, less than the spacing, 4\.$/,
    );
  });

  it("shows the pinned one of a layout's sheets", () => {
    const [plain, pinned] = [{}, { pinned: true }].map((more) => layoutOf([copy("square", 10, 10, 0, more)]));
    expect(groupsOf([plain, pinned, plain])).toEqual([{ sheets: [0, 1, 2], sheet: 1, layout: pinned }]);
  });

  it("cuts a coil back to the farthest outline, though another copy's turned box reaches further", () => {
    const job = laser({ sheets: undefined, coils: [{ id: "s", width: 120 }], edgeMargin: 5 });
    const copies = [copy("disc", 100, 30, 45), copy("disc", 102, 80), copy("square", 10, 10)];
    expect(withCopies(job, layoutOf([]), copies)).toMatchObject({ width: 122, placements: copies });
  });

  it("loses, with a warning, the pins of parts that have left the job", () => {
    const layouts = ["square", "disc"].map((id) => layoutOf([copy(id, 50, 50, 0, { pinned: true })]));
    const warnings = [];
    const kept = withinJob(planOf(laser(), layouts), laser({ parts: SHAPES.slice(0, 1) }), ({ message }) =>
      warnings.push(message),
    );
    expect(kept.layouts.map(({ placements }) => placements)).toEqual([layouts[0].placements]);
    expect(warnings).toEqual([expect.stringMatching(/^1 pin was dropped/)]);
  });

  it("rewords flags and numbers, but never a part's name", () => {
    const message = 'layout 1: part "layout 1 --kerf" is bitten. Give --kerf.';
    expect(inShopWords(byLetter([layoutOf([])])(message))).toBe(
      'Layout A: part "layout 1 --kerf" is bitten. Give the kerf.',
    );
  });
});

it("calls the reports' remnants offcuts, and leaves a stock's name alone", () => {
  expect(["Remnant Remnant 7", "Sheet remnant", "Of it, remnants", "Net of remnants"].map(asOffcut)).toEqual([
    "Offcut Remnant 7",
    "Sheet remnant",
    "Kept as offcuts",
    "Net of offcuts",
  ]);
});

describe("the curve of a search", () => {
  const metals = [1, 2].map((thickness) => ({ id: `t${thickness}`, thickness }));
  const job = resolveJob({
    process: "laser",
    minRemnant: 20,
    sheets: metals.map((metal) => ({ ...SHEET, ...metal, price: 10 })),
    parts: metals.map((metal) => ({ ...metal, outline: box(0, 0, 50, 120) })),
  });
  const layouts = metals.map(({ id }) => ({ ...layoutOf([copy(id, 0, 0)]), stock: id }));

  it("sets aside the last offcut of every metal", () => {
    expect(improvementOf(planOf(job, layouts)).density).toBeCloseTo(1);
  });

  it("starts again when another metal has been nested", () => {
    const record = recorder(1, undefined);
    const costs = [1, 1, 2, 2].map((count) =>
      record(improvementOf(planOf(job, layouts.slice(0, count)))).curve.map(([, , cost]) => cost),
    );
    expect(costs).toEqual([[10], [10, 10], [20], [20, 20]]);
  });
});
