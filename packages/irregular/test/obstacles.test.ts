import { netArea } from "@lamiera/geometry";
import { iterationBudget, measure, resolveJob, runAlone } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { auto } from "../src/auto";
import { ScaledJob } from "../src/auto/job/scaled-job";
import { disc, nest, rectangle, skyline, star } from "./auto-support";

const corner = [
  [0, 0],
  [640, 0],
  [640, 220],
  [220, 220],
  [220, 640],
  [0, 640],
];
const offcut = { outline: corner, holes: [rectangle(20, 20, 100, 100)], quantity: 1 };

/** Nests a job around copies that are fixed on its first stock, and verifies each solution with them put back. */
async function nestAround(input, placements, iterations = 3000, length = 0) {
  const whole = resolveJob({ process: "laser", ...input });
  const key = whole.coils ? "coils" : "sheets";
  const [stock] = whole[key];
  const fixed = { placements: placements.map((copy) => ({ rotation: 0, optional: false, ...copy })), length };
  const parts = whole.parts.map((part) => ({
    ...part,
    quantity: part.quantity - placements.filter((copy) => copy.part === part.id).length,
  }));
  const job = { ...whole, parts, [key]: [{ ...stock, fixed }] };
  const report = ({ layouts: [layout], unplaced }) => {
    if (!layout) return;
    const layouts = [{ ...layout, placements: [...fixed.placements, ...layout.placements] }];
    const metrics = { ...measure(whole, layouts), seconds: 0 };
    const status = unplaced.length > 0 ? "partial" : "feasible";
    const plan = { version: 1, status, method: "auto", seed: 1, layouts, unplaced, metrics, job: whole };
    expect(verify(plan).violations).toEqual([]);
  };
  return runAlone(auto, job, { budget: iterationBudget(iterations), report });
}

describe("stock of any shape", () => {
  it("fills both arms of an L, and keeps the margin to its hole", async () => {
    const parts = [{ outline: rectangle(200, 200), quantity: 5 }];
    const plan = await nest({ spacing: 10, edgeMargin: 10, sheets: [offcut], parts }, 3000);
    expect(plan.layouts[0].placements).toHaveLength(4);
    expect(plan.unplaced).toMatchObject([{ quantity: 1, reason: "the sheets that it fits ran out" }]);
  });

  it("says that a part fits the bounds of an offcut, but not its shape", async () => {
    const parts = [{ outline: rectangle(300, 300) }, { outline: rectangle(50, 50) }];
    const { unplaced } = await nest({ sheets: [offcut], parts }, 300);
    expect(unplaced).toMatchObject([
      { part: "P1", reason: expect.stringContaining("fits the shape of no sheet") },
    ]);
  });

  it("finds the one place of a part that is as large as the offcut", async () => {
    const parts = [{ outline: corner.map(([x, y]) => [-x, -y]) }];
    expect((await nest({ sheets: [{ outline: corner }], parts }, 300)).unplaced).toEqual([]);
  });

  it("holds no more than its real area", () => {
    const job = new ScaledJob(
      resolveJob({ process: "laser", sheets: [offcut], parts: [{ outline: disc(50) }] }),
    );
    expect(job.stocks[0].capacity / job.scale ** 2).toBeCloseTo(netArea(offcut));
  });

  it("is used before a new sheet", async () => {
    const sheets = [
      { id: "new", width: 1000, height: 1000 },
      { ...offcut, id: "old", remnant: true },
    ];
    const plan = await nest({ spacing: 5, sheets, parts: [{ outline: disc(150), quantity: 5 }] }, 1000);
    expect(plan.layouts.map(({ stock }) => stock)).toEqual(["old"]);
  });
});

describe("fixed copies", () => {
  const frame = {
    id: "frame",
    rotations: "any",
    outline: rectangle(200, 200, -100, -100),
    holes: [rectangle(160, 160, -80, -80)],
  };
  const turned = [{ part: "frame", x: 150, y: 150, rotation: 33 }];

  it("take parts in their holes, at any angle", async () => {
    const parts = [frame, { outline: rectangle(149, 149), rotations: "any" }];
    const found = await nestAround({ spacing: 5, sheets: [{ width: 300, height: 300 }], parts }, turned);
    expect(found.unplaced).toEqual([]);
    expect(found.layouts[0].placements).toHaveLength(1);
  });

  it("are named when they leave no room", async () => {
    const parts = [frame, { outline: rectangle(170, 170) }];
    const { unplaced } = await nestAround({ sheets: [{ width: 300, height: 300 }], parts }, turned, 300);
    expect(unplaced).toMatchObject([{ reason: "the pinned copies leave no room for it on any sheet" }]);
  });

  it("let a coil grow only as far as it must", async () => {
    const parts = [frame, { outline: rectangle(190, 200), quantity: 2, rotations: [0] }];
    const fixed = [{ part: "frame", x: 300, y: 100 }];
    const { layouts } = await nestAround({ spacing: 5, coils: [{ width: 200 }], parts }, fixed, 3000, 400);
    expect(layouts[0].width).toBeCloseTo(595, 3);
  });
});

describe("any obstacles", () => {
  const scaled = (outline, factor) => outline.map(([x, y]) => [x * factor, y * factor]);
  const part = fc.record({
    outline: fc.oneof(
      star.map((outline) => scaled(outline, 0.5)),
      skyline,
      fc.constant(rectangle(61.5, 33)),
    ),
    quantity: fc.constantFrom(1, 3, 25),
    optionalQuantity: fc.constantFrom(0, 0, 8),
    rotations: fc.constantFrom([0], [30, 90], "any", undefined),
    mirror: fc.boolean(),
  });
  const gap = fc.constantFrom(0, 3.3, 17);
  const common = { parts: fc.array(part, { minLength: 1, maxLength: 3 }), spacing: gap, edgeMargin: gap };
  const runs = { seed: 12, numRuns: Number(process.env.RUNS ?? 15) };

  it("gives only valid plans on offcuts", async () => {
    const sheet = fc.oneof(
      star.map((outline) => ({ outline: scaled(outline, 4), holes: [disc(20, 7)] })),
      skyline.map((outline) => ({
        outline: scaled(outline, 4.5),
        defects: [{ x: 30, y: 30, width: 2, height: 40 }],
      })),
    );
    const sheets = fc.array(
      sheet.map((given) => ({ ...given, quantity: 2 })),
      { minLength: 1, maxLength: 2 },
    );
    await fc.assert(
      fc.asyncProperty(fc.record({ ...common, sheets }), async (job) => void (await nest(job, 1000))),
      runs,
    );
  });

  it("gives only valid plans around fixed copies", async () => {
    const pose = fc.record({
      x: fc.integer({ min: 160, max: 300 }),
      rotation: fc.double({ min: 0, max: 359, noNaN: true }),
      mirrored: fc.boolean(),
    });
    const stock = fc.constantFrom({ sheets: [{ width: 460, height: 330 }] }, { coils: [{ width: 330 }] });
    const outline = star.map((points) => scaled(points, 1.4));
    await fc.assert(
      fc.asyncProperty(fc.record(common), stock, outline, pose, async (job, stock, outline, pose) => {
        const parts = [
          ...job.parts.map((part) => ({ ...part, optionalQuantity: 0 })),
          { id: "fixed", outline, holes: [disc(12, 5)], rotations: "any", mirror: true },
        ];
        await nestAround({ ...job, ...stock, parts }, [{ part: "fixed", y: 165, ...pose }], 1000, 460);
      }),
      runs,
    );
  });
});
