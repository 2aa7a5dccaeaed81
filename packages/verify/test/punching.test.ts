import { describe, expect, it } from "vitest";
import { at, broken, planOf } from "./plans";

const rules = (placements, { part = {}, sheet = {}, job = {} } = {}) =>
  broken(
    planOf(
      {
        sheets: [{ width: 1000, height: 500, ...sheet }],
        parts: [{ id: "a", width: 100, height: 50, quantity: placements.length, ...part }],
        ...job,
      },
      [placements],
    ),
  );
const pair = (x, y, settings) => rules([at("a", 200, 200), at("a", x, y)], settings);
const one = (x, y, settings) => rules([at("a", x, y)], settings);

describe("two punched parts", () => {
  it("may share a cut, but not overlap by one step", () => {
    expect(pair(300, 200)).toEqual([]);
    expect(pair(299.9996, 200)).toEqual([]);
    expect(pair(299.999, 200)).toEqual(["overlap"]);
    expect(pair(200, 200)).toEqual(["overlap"]);
  });

  it("keep the safety margin unless they share a cut", () => {
    const sheet = { safetyMargin: 2.4 };
    expect(pair(300, 200, { sheet })).toEqual([]);
    expect(pair(300.001, 200, { sheet })).toEqual(["margin"]);
    expect(pair(302.399, 200, { sheet })).toEqual(["margin"]);
    expect(pair(302.4, 200, { sheet })).toEqual([]);
  });

  it("keep the larger facing margin, in any one direction", () => {
    const part = { margins: { left: 5, right: 8, top: 3, bottom: 0 } };
    expect(pair(308, 200, { part })).toEqual([]);
    expect(pair(307.999, 200, { part })).toEqual(["margin"]);
    expect(pair(300, 200, { part })).toEqual(["margin"]);
    expect(pair(301, 253, { part })).toEqual([]);
    expect(pair(301, 252, { part })).toEqual(["margin"]);
  });

  it.each([
    [90, "bottom"],
    [180, "left"],
    [270, "top"],
    [0, "right"],
  ])("at %d degrees face right with the %s margin", (rotation, side) => {
    const width = rotation % 180 === 0 ? 100 : 50;
    const beside = (gap) =>
      rules([at("a", 0, 0, { rotation }), at("a", width + gap, 0)], { part: { margins: { [side]: 7 } } });
    expect(beside(7)).toEqual([]);
    expect(beside(6.999)).toEqual(["margin"]);
  });

  it("take the spacing as a least margin", () => {
    expect(pair(300, 200, { job: { spacing: 4 } })).toEqual(["margin"]);
    expect(pair(200, 254, { job: { spacing: 4 } })).toEqual([]);
  });

  it("are checked on a finer grid in inches", () => {
    expect(pair(299.9999, 200, { job: { units: "in" } })).toEqual(["overlap"]);
  });
});

describe("one punched part", () => {
  const zone = { x: 300, y: 100, width: 200, height: 200 };
  it.each([
    ["outside", { part: { margins: 9 } }, [900, 450], [900.001, 450]],
    ["outside", {}, [0, 0], [0, -0.001]],
    ["edge-margin", { job: { edgeMargin: 10 } }, [10, 440], [10, 440.001]],
    ["min-border-distance", { part: { minBorderDistance: 10 } }, [10, 10], [9.999, 10]],
    ["max-border-distance", { part: { maxBorderDistance: 800 } }, [200, 0], [199.999, 0]],
    ["max-border-distance", { part: { maxBorderDistance: 800 } }, [700, 0], [700.001, 0]],
    ["forbidden-zone", { part: { forbiddenZones: [zone] } }, [200, 100], [200.001, 100]],
    ["mandatory-zone", { part: { mandatoryZone: zone } }, [400, 250], [400, 250.001]],
    ["defect", { sheet: { defects: [zone] } }, [350, 300], [350, 299.999]],
  ])("breaks %s one step past the limit", (rule, settings, good, bad) => {
    expect(one(...good, settings)).toEqual([]);
    expect(one(...bad, settings)).toEqual([rule]);
  });

  it("lies at an allowed right angle, the right way up", () => {
    expect(rules([at("a", 0, 0, { rotation: 90 })], { part: { rotations: [0, 180] } })).toEqual(["rotation"]);
    expect(rules([at("a", 0, 0, { rotation: 45 })])).toEqual(["rotation"]);
    expect(rules([at("a", 0, 0, { rotation: -90 })])).toEqual([]);
    expect(rules([at("a", 0, 0, { mirrored: true })])).toEqual(["mirror"]);
  });
});
