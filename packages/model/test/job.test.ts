import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError, jsonSchemas, measure, partArea, resolveJob } from "../src";

const sheets = [{ width: 100, height: 50 }];
const square = [
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
];
const laser = (part) => ({ process: "laser", sheets, parts: [{ id: "a", ...part }] });

describe("resolveJob", () => {
  it("fills in the defaults", () => {
    const job = resolveJob({
      sheets: [{ ...sheets[0], thickness: 0.8 }],
      parts: [{ width: 3, height: 4, margins: 2 }],
    });
    expect(job).toMatchObject({
      process: "punching",
      units: "mm",
      sheets: [{ id: "S1", safetyMargin: 2.4 }],
      parts: [{ id: "P1", quantity: 1, rotations: [0, 90, 180, 270], margins: { left: 2, top: 2 } }],
    });
  });

  it("changes nothing the second time", () => {
    for (const process of ["punching", "laser"]) {
      const job = resolveJob({
        process,
        sheets,
        parts: [{ outline: [...square, [0, 0]], rotations: [-90, 270] }],
      });
      expect(job.parts[0]).toMatchObject({ outline: square, rotations: [270] });
      expect(resolveJob(JSON.parse(JSON.stringify(job)))).toEqual(job);
    }
  });

  it("counts a laser part net of its holes, however far from the origin", () => {
    const far = (ring) => ring.map(([x, y]) => [x + 9e8, y - 9e8]);
    const job = resolveJob(
      laser({
        outline: far(square),
        holes: [
          far([
            [1, 1],
            [3, 1],
            [3, 3],
            [1, 3],
          ]),
        ],
      }),
    );
    expect(partArea(job.parts[0])).toBe(96);
  });

  it.each([
    [laser({ outline: square, qty: 2 }), /parts\[0\]: unknown key "qty". Did you mean "quantity"\?/],
    [{ sheets, parts: [{ width: 1, height: 1, margins: { lft: 1 } }] }, /Did you mean "left"/],
    [
      { sheets, parts: [{ width: Infinity, height: 1 }] },
      /parts\[0\].width: Infinity is not a finite number/,
    ],
    [{ sheets, parts: [{ width: 1, height: 1, rotations: [45] }] }, /cannot turn a part by 45/],
    [{ version: 2, sheets, parts: [], later: 1 }, /version 2 is newer/],
    [{ parts: [{ width: 1, height: 1 }] }, /no stock.*--sheet/],
    [{ sheets, parts: [1, 2].map(() => ({ id: "a", width: 1, height: 1 })) }, /duplicate id "a"/],
    [
      laser({
        outline: [
          [0, 0],
          [2, 2],
          [2, 0],
          [0, 2],
        ],
      }),
      /crosses or touches itself at \(1, 1\)/,
    ],
    [
      laser({
        outline: [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
      }),
      /zero area/,
    ],
    [
      laser({
        outline: square,
        holes: [
          [
            [20, 0],
            [22, 0],
            [22, 2],
          ],
        ],
      }),
      /hole 1 lies outside/,
    ],
    [laser({ outline: square, margins: 3 }), /margins applies to punching only/],
  ])("refuses bad job %#", (job, message) => {
    expect(() => resolveJob(job, "job.json")).toThrow(message);
    expect(() => resolveJob(job, "job.json")).toThrow(/^job.json: /);
  });

  it("meets any JSON with a job or an InputError", () => {
    const key = fc.constantFrom("outline", "holes", "rotations", "margins", "width", "id", "drawing");
    fc.assert(
      fc.property(fc.dictionary(key, fc.jsonValue()), (part) => {
        try {
          expect(resolveJob(laser({ outline: square, ...part })).parts).toHaveLength(1);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
    );
  });
});

it("counts soft violations as a plain double loop does", () => {
  const levels = [undefined, 0, 1, 5];
  const job = resolveJob({
    sheets,
    parts: levels.map((softPrecedence, id) => ({ id, width: 1, height: 1, softPrecedence })),
  });
  const copy = fc.record({ part: fc.nat(3), optional: fc.boolean() });
  fc.assert(
    fc.property(fc.array(fc.array(copy)), (contents) => {
      const all = contents.flatMap((copies, at) =>
        copies.filter((c) => !c.optional).map((c) => ({ at, level: levels[c.part] })),
      );
      const expected = all.flatMap((a) => all.filter((b) => a.level < b.level && a.at > b.at)).length;
      const layouts = contents.map((copies) => ({
        stock: "S1",
        ...sheets[0],
        placements: copies.map((c) => ({ ...c, part: String(c.part), x: 0, y: 0, rotation: 0 })),
      }));
      expect(measure(job, layouts).softViolations).toBe(expected);
    }),
  );
});

it("describes both formats as JSON Schema", () => {
  expect(jsonSchemas().job).toMatchObject({ required: ["parts"], additionalProperties: false });
  expect(jsonSchemas().plan).toHaveProperty("properties.layouts");
});
