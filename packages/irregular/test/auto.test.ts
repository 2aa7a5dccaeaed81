import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { disc, mixedJob, nest, rectangle } from "./auto-support";

const placements = (plan) => plan.layouts.flatMap((layout) => layout.placements);
const stocks = (plan) => plan.layouts.map((layout) => layout.stock);
const tile = (id, width, height, quantity, more = {}) => ({ id, width, height, quantity, ...more });
const triangle = [
  [0, 0],
  [100, 0],
  [0, 60],
];

describe("easy jobs come out as a person would do them", () => {
  it("fits a part exactly as large as the usable sheet", async () => {
    const plan = await nest({
      spacing: 5,
      edgeMargin: 10,
      sheets: [{ width: 1020, height: 520 }],
      parts: [tile("a", 500, 1000, 2)],
    });
    expect(plan.layouts).toHaveLength(2);
    expect(plan.unplaced).toEqual([]);
  });

  it("forms the grid of equal rectangles, with no spacing at the edge", async () => {
    const plan = await nest({
      spacing: 4,
      sheets: [{ width: 1036, height: 536 }],
      parts: [tile("a", 100, 50, 100)],
    });
    expect(plan.layouts).toHaveLength(1);
  });

  it("packs discs hexagonally", async () => {
    const width = 100 + 5 * 50 * Math.sqrt(3) + 1;
    const plan = await nest({ coils: [{ width }], parts: [{ outline: disc(100), quantity: 60 }] }, 100);
    expect(plan.layouts[0].width).toBeLessThan(1052);
  });

  it("alternates tapers", async () => {
    const outline = [
      [0, 0],
      [120, 0],
      [80, 300],
      [40, 300],
    ];
    const plan = await nest({ coils: [{ width: 300 }], parts: [{ outline, quantity: 20 }] }, 100);
    expect(plan.layouts[0].width).toBeCloseTo(1640, 2);
  });

  it("fills the windows of frames, keeping the spacing there", async () => {
    const frame = { outline: rectangle(500, 500), holes: [rectangle(420, 420, 40, 40)], quantity: 4 };
    const plan = await nest({
      spacing: 5,
      edgeMargin: 10,
      sheets: [{ width: 1025, height: 520 }],
      parts: [frame, tile("t", 200, 200, 16)],
    });
    expect(plan.layouts).toHaveLength(2);
  });

  it("solves a jigsaw exactly, and says that it is optimal", async () => {
    const outlines = [
      [
        [0, 0],
        [70, 0],
        [45, 40],
        [0, 55],
      ],
      [
        [70, 0],
        [100, 0],
        [100, 65],
        [45, 40],
      ],
      [
        [100, 65],
        [100, 100],
        [30, 100],
        [45, 40],
      ],
      [
        [30, 100],
        [0, 100],
        [0, 55],
        [45, 40],
      ],
    ];
    const plan = await nest(
      { coils: [{ width: 100 }], parts: outlines.map((outline) => ({ outline })) },
      200_000,
    );
    expect(plan.optimal).toBe(true);
    expect(plan.layouts[0].width).toBeCloseTo(100, 4);
  });
});

describe("stock", () => {
  it("picks the coil width that wastes least", async () => {
    const coils = [1000, 820, 610].map((width) => ({ id: String(width), width }));
    expect(stocks(await nest({ coils, parts: [tile("a", 410, 410, 6)] }))).toEqual(["820"]);
  });

  it("cuts a coil into lengths, each to what it uses", async () => {
    const plan = await nest({ coils: [{ width: 100, maxLength: 250 }], parts: [tile("a", 100, 100, 5)] });
    expect(plan.layouts.map((layout) => layout.width)).toEqual([200, 200, 100]);
  });

  it("mixes sheet sizes for the least area", async () => {
    const sheets = [
      { id: "big", width: 300, height: 200 },
      { id: "small", width: 210, height: 110 },
    ];
    expect(stocks(await nest({ sheets, parts: [tile("a", 100, 100, 8)] })).sort()).toEqual(["big", "small"]);
  });

  it("nests right up to a defect", async () => {
    const sheets = [{ width: 205, height: 130, defects: [{ x: 0, y: 0, width: 205, height: 30 }] }];
    const plan = await nest({
      spacing: 5,
      sheets,
      parts: [
        {
          outline: [
            [0, 0],
            [100, 0],
            [100, 100],
            [10, 100],
          ],
          quantity: 2,
        },
      ],
    });
    expect(plan.layouts).toHaveLength(1);
  });

  it("names what is too large, and what the stock ran out for", async () => {
    const plan = await nest({
      sheets: [{ width: 200, height: 100, quantity: 1 }],
      parts: [tile("huge", 300, 300, 1), tile("a", 100, 100, 3)],
    });
    expect(plan.unplaced).toEqual([
      { part: "huge", quantity: 1, reason: expect.stringMatching(/too large/) },
      { part: "a", quantity: 1, reason: expect.stringMatching(/ran out/) },
    ]);
  });
});

describe("parts", () => {
  it("mirrors only where that is allowed and helps", async () => {
    const lower = {
      outline: [
        [0, 0],
        [100, 0],
        [100, 20],
        [0, 80],
      ],
      rotations: [0],
    };
    const upper = {
      outline: [
        [0, 20],
        [100, 80],
        [100, 100],
        [0, 100],
      ],
      rotations: [0],
    };
    const pair = (mirror) => ({ coils: [{ width: 100 }], parts: [lower, { ...upper, mirror }] });
    expect((await nest(pair(true))).layouts[0].width).toBeCloseTo(100, 3);
    expect((await nest(pair(false))).layouts[0].width).toBeGreaterThan(120);
  });

  it("gives all copies the grain that nests better", async () => {
    const plan = await nest({ coils: [{ width: 100 }], parts: [tile("a", 100, 70, 5, { sameGrain: true })] });
    expect(placements(plan).every(({ rotation }) => rotation % 180 === 90)).toBe(true);
  });

  it("turns a long part to the one angle at which it fits", async () => {
    const plan = await nest({
      sheets: [{ width: 100, height: 80 }],
      parts: [tile("bar", 122, 4, 1, { rotations: "any" })],
    });
    expect(plan.unplaced).toEqual([]);
  });

  it("fills gaps with optional copies, which add no stock", async () => {
    const parts = [tile("a", 100, 70, 3, { rotations: [0] }), tile("b", 50, 30, 0, { optionalQuantity: 20 })];
    const plan = await nest({ coils: [{ width: 100 }], parts });
    expect(plan.layouts[0].width).toBeCloseTo(300, 3);
    expect(placements(plan).filter(({ optional }) => optional)).toHaveLength(6);
  });

  it("puts less stock before soft precedence, but not before hard", async () => {
    const job = (level) => ({
      sheets: [{ width: 100, height: 100 }],
      parts: [tile("a", 60, 100, 2, { [level]: 1 }), tile("b", 40, 100, 2, { [level]: 2 })],
    });
    const soft = await nest(job("softPrecedence"));
    expect([soft.layouts.length, soft.metrics.softViolations]).toEqual([2, 1]);
    expect((await nest(job("hardPrecedence"))).layouts).toHaveLength(3);
  });
});

describe("the search", () => {
  const job = {
    spacing: 1,
    coils: [{ width: 230 }],
    parts: [
      { outline: triangle, quantity: 5, rotations: "any" },
      { outline: disc(70, 12), quantity: 4 },
    ],
  };

  it("repeats exactly with a budget of iterations", async () => {
    expect((await nest(job, 5000)).layouts).toEqual((await nest(job, 5000)).layouts);
  });

  it("continues from a saved plan", async () => {
    const start = await nest(job, 50_000);
    const resumed = await nest(job, 10, { start, seed: 2 });
    expect(resumed.layouts[0].width).toBeLessThanOrEqual(start.layouts[0].width + 1e-3);
    expect(resumed.layouts[0].width).toBeLessThan((await nest(job, 10)).layouts[0].width);
  });

  it("improves a large job in windows", async () => {
    const parts = Array.from({ length: 80 }, (_, i) => ({
      outline: [
        [0, 0],
        [40 + i, 0],
        [i % 30, 30 + (i % 17)],
      ],
      quantity: 4,
    }));
    const large = { spacing: 1, coils: [{ width: 300 }], parts };
    expect((await nest(large, 40_000)).layouts[0].width).toBeLessThan(
      0.99 * (await nest(large, 1)).layouts[0].width,
    );
  });

  it("gives only valid plans on jobs that mix every feature", async () => {
    await fc.assert(
      fc.asyncProperty(mixedJob, async (input) => {
        const plan = await nest(input, 3000);
        const placed = placements(plan).filter(({ optional }) => !optional).length;
        const missing = plan.unplaced.reduce((sum, { quantity }) => sum + quantity, 0);
        expect(placed + missing).toBe(input.parts.reduce((sum, { quantity }) => sum + quantity, 0));
      }),
      { numRuns: 40 },
    );
  });
});
