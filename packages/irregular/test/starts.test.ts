import { Separator } from "@lamiera/kernel";
import { iterationBudget, resolveJob } from "@lamiera/model";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { SearchContext } from "../src/auto/context";
import { ScaledJob } from "../src/auto/job/scaled-job";
import { construct } from "../src/auto/start/construct";
import { cornerFillers } from "../src/auto/start/corner-fill";
import { HoleFiller } from "../src/auto/start/holes";
import { BlockMixer } from "../src/auto/start/mixed-blocks";
import { variantsOf } from "../src/auto/start/variants";
import { disc, nest, rectangle, star } from "./auto-support";

const copiesOf = (plan) => plan.layouts.map(({ placements }) => placements.length);
const ring = (outer, inner) => ({ outline: disc(outer), holes: [disc(inner)] });

/** Few iterations, so that it is the start that is judged. */
const start = (job) => nest(job, 300);

/** The parts that go into the holes of the host, by their place among `others`. */
function guestsIn(host, others) {
  const sheets = [{ width: 1500, height: 1000 }];
  const job = new ScaledJob(resolveJob({ process: "laser", spacing: 2, sheets, parts: [host, ...others] }));
  const families = job.parts.map((part) => part.families[0]);
  const left = job.parts.map((part) => part.quantity);
  const guests = new HoleFiller(job).guestsOf({ shape: families[0], x: 0, y: 0 }, left, families);
  return guests.map((guest) => job.partOf(guest).index - 1);
}

describe("holes", () => {
  it("puts rings in rings with a hair to spare", async () => {
    const parts = [ring(300, 260), ring(251, 211), ring(202, 162), ring(153, 100)];
    const plan = await start({
      spacing: 4,
      sheets: [{ width: 610, height: 305 }],
      parts: parts.map((part) => ({ ...part, quantity: 4 })),
    });
    expect(copiesOf(plan)).toEqual([8, 8]);
  });

  it("fills a window with plates that fit it exactly", async () => {
    const frame = { outline: rectangle(400, 300), holes: [rectangle(325, 215, 30, 40)] };
    const parts = [frame, { outline: rectangle(75, 65), quantity: 12 }];
    expect(copiesOf(await start({ spacing: 5, sheets: [{ width: 400, height: 300 }], parts }))).toEqual([13]);
  });

  it("lays a bar along the diagonal of a window", async () => {
    const frame = { outline: rectangle(800, 500), holes: [rectangle(700, 400, 50, 50)] };
    const parts = [frame, { outline: rectangle(770, 20), rotations: "any" }];
    expect(copiesOf(await start({ spacing: 3, sheets: [{ width: 800, height: 500 }], parts }))).toEqual([2]);
  });

  it("still tries discs in a round hole that several squares of their size have failed", () => {
    const flange = { outline: rectangle(140, 140, -70, -70), holes: [disc(100)] };
    const squares = [84, 85, 86, 87].map((side) => ({ outline: rectangle(side, side), quantity: 2 }));
    expect(guestsIn(flange, [{ outline: disc(92) }, ...squares])).toEqual([0]);
  });

  it("goes on after several parts of which only some copies went in", () => {
    const sides = [60, 59, 58, 57, 56];
    // Each tooth of the comb takes one square.
    const teeth = sides.flatMap((side, i) => {
      const [left, right, top] = [10 + 80 * i, 14.5 + 80 * i + side, 14.5 + side];
      return [
        [left, 20],
        [left, top],
        [right, top],
        [right, 20],
      ];
    });
    const comb = { outline: rectangle(410, 90), holes: [[[10, 10], ...teeth, [390.5, 10]]] };
    const squares = sides.map((side) => ({ outline: rectangle(side, side), quantity: 2 }));
    expect(guestsIn(comb, squares)).toEqual([0, 1, 2, 3, 4]);
  });

  it("keeps hard precedence", async () => {
    const parts = [
      { ...ring(300, 260), quantity: 2, hardPrecedence: 1 },
      { outline: disc(250), quantity: 2, hardPrecedence: 2 },
    ];
    expect(copiesOf(await start({ sheets: [{ width: 300, height: 300 }], parts }))).toEqual([1, 2, 1]);
  });
});

describe("any parts with holes", () => {
  const size = fc.integer({ min: 4, max: 30 }).map((tens) => 10 * tens);
  const shape = fc.oneof(
    size.map((outer) => ({ outline: disc(outer, 16), holes: [disc(outer - 16, 16)] })),
    fc.tuple(size, size).map(([width, height]) => ({
      outline: rectangle(width, height),
      holes: [rectangle(width - 20, height - 20, 7, 13)],
    })),
    size.map((length) => ({ outline: rectangle(length, 12) })),
    star.map((outline) => ({ outline })),
  );
  const rules = fc.record({
    quantity: fc.constantFrom(1, 2, 7),
    optionalQuantity: fc.constantFrom(0, 0, 0, 5),
    rotations: fc.constantFrom([0], [30, 90], "any", undefined),
    mirror: fc.boolean(),
    sameGrain: fc.constantFrom(false, false, true),
    hardPrecedence: fc.constantFrom(undefined, undefined, 1, 2),
  });
  const job = fc.record({
    parts: fc.array(
      fc.tuple(shape, rules).map(([a, b]) => ({ ...a, ...b })),
      { minLength: 2, maxLength: 5 },
    ),
    spacing: fc.constantFrom(0, 2, 9.7),
    edgeMargin: fc.constantFrom(0, 3.3),
  });
  const stock = fc.constantFrom(
    { coils: [{ width: 320 }] },
    { coils: [{ width: 250, maxLength: 700 }] },
    { sheets: [{ width: 640, height: 320, defects: [{ x: 90, y: 90, width: 3, height: 3 }] }] },
  );

  it("give only valid plans", async () => {
    await fc.assert(
      fc.asyncProperty(job, stock, async (job, stock) => void (await nest({ ...job, ...stock }, 500))),
      { seed: 12, numRuns: Number(process.env.RUNS ?? 20) },
    );
  });
});

describe("exact places", () => {
  /** A rectangle cut in two by a slanted line with a square key, on coordinates rounded to 0.001. */
  const halves = (quantity) => {
    const [along, out] = [
      [0.8, -0.6],
      [-0.6, -0.8],
    ];
    const at = (s, t) => [0, 240].map((v, i) => Number((v + s * along[i] * 1.00013 + t * out[i]).toFixed(3)));
    const key = [at(150.3337, 0), at(150.3337, 41.7777), at(233.1113, 41.7777), at(233.1113, 0)];
    return [
      { outline: [[0, 240], ...key, [320, 0], [320, 240]], quantity, rotations: [0] },
      { outline: [[0, 240], ...key, [320, 0], [0, 0]], quantity, rotations: [0] },
    ];
  };

  it.each([1, 12])("joins %i pairs of keyed halves", async (quantity) => {
    const plan = await nest({ coils: [{ width: 240 }], parts: halves(quantity) }, 3000);
    expect(plan.layouts[0].width).toBeCloseTo(320 * quantity, 2);
  });

  it("locks a dovetail, which has no way in", async () => {
    const joint = [
      [100, 0],
      [100, 40],
      [130, 25],
      [130, 75],
      [100, 60],
      [100, 100],
    ];
    const parts = [
      [
        [0, 100],
        [0, 0],
      ],
      [
        [200, 100],
        [200, 0],
      ],
    ].map((end) => ({ outline: [...joint, ...end] }));
    expect((await start({ coils: [{ width: 100 }], parts })).layouts[0].width).toBeCloseTo(200, 3);
  });

  it("keeps a wide spacing across a diagonal", async () => {
    // Opposite corners leave 300 by 400 between the plates.
    const parts = [{ outline: rectangle(200, 50), quantity: 4, rotations: [0] }];
    const plan = await start({ spacing: 499.5, sheets: [{ width: 700, height: 500 }], parts });
    expect(copiesOf(plan)).toEqual([2, 2]);
  });
});

describe("angles", () => {
  it("stands a long bar as steeply as the coil allows", async () => {
    const plan = await start({
      coils: [{ width: 100 }],
      parts: [{ outline: rectangle(110, 4), rotations: "any" }],
    });
    const angle = Math.asin(100 / Math.hypot(110, 4)) - Math.atan(4 / 110);
    expect(plan.layouts[0].width).toBeCloseTo(110 * Math.cos(angle) + 4 * Math.sin(angle), 3);
  });

  it("lays plates along a slanted offcut", async () => {
    const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
    const outline = rectangle(925, 111).map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
    const parts = [{ outline: rectangle(300, 100), quantity: 3, rotations: "any" }];
    const plan = await nest({ spacing: 5, edgeMargin: 5, sheets: [{ outline, quantity: 1 }], parts }, 3000);
    expect(plan.unplaced).toEqual([]);
  });
});

describe("blocks", () => {
  it("turns the strip that one grid leaves over", async () => {
    // 5 by 7 lying and 3 by 4 upright: either way alone holds at most 44.
    const parts = [{ outline: rectangle(70, 40), quantity: 1, optionalQuantity: 99 }];
    const plan = await start({ sheets: [{ width: 470, height: 280, quantity: 1 }], parts });
    expect(copiesOf(plan)).toEqual([47]);
  });

  it("runs lanes of both orientations along a coil", async () => {
    // One lane upright and two lying fill the width.
    const parts = [{ outline: rectangle(68, 38), quantity: 75 }];
    expect((await start({ spacing: 2, coils: [{ width: 148 }], parts })).layouts[0].width).toBeCloseTo(
      1398,
      3,
    );
  });

  it("draws out rows of discs to fit one more", async () => {
    // Three staggered rows of three need 273.2 at their closest, and 260 when drawn out to span 400.
    const parts = [{ outline: disc(100), quantity: 1, optionalQuantity: 20, rotations: [0] }];
    const plan = await start({ sheets: [{ width: 400, height: 262, quantity: 1 }], parts });
    expect(copiesOf(plan)).toEqual([9]);
  });
});

describe("boxes", () => {
  it.each(["mm", "in"])("lays optional plates as a pinwheel, in %s", async (units) => {
    const parts = [
      { outline: rectangle(29.0004, 19.0004), quantity: 1, optionalQuantity: 9 },
      { outline: rectangle(9, 9), quantity: 0, optionalQuantity: 1 },
    ];
    const sheets = [{ width: 49.003, height: 49.003, quantity: 1 }];
    expect(copiesOf(await start({ units, spacing: 1, sheets, parts }))).toEqual([5]);
  });

  it("finds the pinwheel of round-cornered plates that fills a sheet", async () => {
    const plate = (width, height) =>
      [
        [width - 5, 5],
        [width - 5, height - 5],
        [5, height - 5],
        [5, 5],
      ].flatMap(([x, y], corner) =>
        [0, 1, 2, 3, 4].map((step) => {
          const angle = ((corner - 1 + step / 4) * Math.PI) / 2;
          return [x + 5 * Math.cos(angle), y + 5 * Math.sin(angle)];
        }),
      );
    const parts = [
      { outline: plate(296, 196), quantity: 40 },
      { outline: plate(96, 96), quantity: 10 },
    ];
    const plan = await nest(
      { spacing: 4, edgeMargin: 7, sheets: [{ width: 510, height: 510 }], parts },
      20_000,
    );
    expect(copiesOf(plan)).toEqual(Array(10).fill(5));
  });
});

it("nests hairs, whose lattice would have millions of points", async () => {
  const hair = [
    [0, 0],
    [0.0014, 0],
    [0.1, 0.3],
    [0.0986, 0.3],
  ];
  const plan = await start({
    sheets: [{ width: 1250, height: 1200 }],
    parts: [{ outline: hair, quantity: 90 }],
  });
  expect(copiesOf(plan)).toEqual([90]);
});

it.each([1, 8])("tests few of the places that an offcut denies to parts of %d mm", async (side) => {
  const { isFree } = Separator.prototype;
  onTestFinished(() => void (Separator.prototype.isFree = isFree));
  let tested = 0;
  // A spy would keep every call.
  Separator.prototype.isFree = function (copy) {
    if (++tested > 5e6) throw new Error("Too many places were tested");
    return isFree.call(this, copy);
  };
  // The edge margin leaves no room in the tail, which takes four fifths of the length.
  const outline = [...rectangle(3000, 1500).slice(0, 3), [2400, 1500], [2400, 15], [0, 15]];
  const parts = [{ outline: rectangle(side, side), quantity: 100 }];
  expect(copiesOf(await start({ edgeMargin: 10, sheets: [{ outline }], parts }))).toEqual([100]);
});

it("mixes no blocks over a whole sheet when a defect cuts a block of small parts short", async () => {
  const mix = vi.spyOn(BlockMixer.prototype, "mix");
  onTestFinished(() => mix.mockRestore());
  const sheets = [{ width: 1500, height: 500, defects: [{ x: 3, y: 0, width: 1200, height: 500 }] }];
  const parts = [{ outline: rectangle(2, 2), quantity: 300, rotations: [0] }];
  expect(copiesOf(await start({ sheets, parts }))).toEqual([300]);
  // Blocks may still be mixed in the narrow strip before the defect.
  const rooms = mix.mock.contexts.map(({ walls }) => walls);
  expect(rooms.filter(({ left, bottom, right, top }) => right - left > top - bottom)).toEqual([]);
});

it("charges a filling by corners to a budget of iterations", () => {
  const parts = [{ outline: disc(100), quantity: 4 }];
  const job = new ScaledJob(resolveJob({ sheets: [{ width: 300, height: 300 }], parts }));
  const context = new SearchContext(job, { budget: iterationBudget(1e6), seed: 1, worker: 0, workers: 1 });
  const [variant] = variantsOf(job, context.random);
  const [filler] = cornerFillers(context, variant.stock, [4]);
  expect(construct(job, variant, filler).missing).toEqual([0]);
  expect(context.moves).toBe(0);
  expect(context.budget.progress()).toBeGreaterThan(0);
});
