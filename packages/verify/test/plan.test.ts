import { verify } from "../src";
import { describe, expect, it } from "vitest";
import { at, broken, planOf } from "./plans";

describe.each(["punching", "laser"])("a %s plan", (process) => {
  const job = {
    process,
    sheets: [{ id: "S", width: 1000, height: 500, quantity: 2 }],
    parts: [
      {
        id: "a",
        width: 100,
        height: 50,
        quantity: 2,
        optionalQuantity: 1,
        hardPrecedence: 1,
        softPrecedence: 2,
      },
      { id: "b", width: 100, height: 50, quantity: 2, hardPrecedence: 2, softPrecedence: 1 },
    ],
  };
  const [a1, a2, b1, b2] = [at("a", 0, 0), at("a", 100, 0), at("b", 200, 0), at("b", 300, 0)];
  const extra = at("a", 400, 0, { optional: true });
  const valid = () =>
    structuredClone(
      planOf(job, [
        [a1, a2, b1],
        [b2, extra],
      ]),
    );

  it("is valid when it keeps every rule", () => {
    expect(verify(valid())).toEqual({ valid: true, violations: [] });
    expect(valid().metrics.softViolations).toBe(2);
  });

  it.each([
    [["quantity"], [[a1, a2, b1]]],
    [["quantity"], [[a1, a2, b1, b2, at("b", 500, 0)]]],
    [["optional-quantity"], [[a1, a2, b1, b2, extra, { ...extra, x: 500 }]]],
    [["optional-alone"], [[a1, a2, b1, b2], [extra]]],
    [["empty-layout"], [[a1, a2, b1, b2], []]],
    [["stock-quantity"], [[a1, a2], [b1], [b2]]],
    [
      ["hard-precedence"],
      [
        [a1, b1],
        [a2, b2],
      ],
    ],
    [["unknown-part"], [[a1, a2, b1, b2, at("c", 500, 0)]]],
    [
      ["hard-precedence", "outside", "overlap", "quantity"],
      [[b1, b1], [at("a", -1, 0)]],
    ],
  ])("breaks %j by its layouts", (rules, layouts) => {
    expect(broken(planOf(job, layouts))).toEqual(rules);
  });

  it.each([
    ["unknown-stock", (plan) => (plan.layouts[0].stock = "T")],
    ["stock-size", (plan) => (plan.layouts[0].width = 1001)],
    ["stock-size", (plan) => (plan.layouts[0].height = 0)],
    ["not-finite", (plan) => (plan.layouts[0].width = Infinity)],
    ["not-finite", (plan) => (plan.layouts[0].placements[0].x = NaN)],
    ["not-finite", (plan) => (plan.layouts[0].placements[0].rotation = Infinity)],
    ["not-finite", (plan) => (plan.metrics.waste = NaN)],
    ["status", (plan) => (plan.status = "partial")],
    ["status", (plan) => plan.unplaced.push({ part: "a", quantity: 1, reason: "" })],
    ["quantity", (plan) => plan.unplaced.push({ part: "a", quantity: 0, reason: "" })],
    ["unknown-part", (plan) => plan.unplaced.push({ part: "c", quantity: 1, reason: "" })],
    ["metrics", (plan) => (plan.metrics.waste -= 1)],
    ["metrics", (plan) => (plan.metrics.utilization += 0.001)],
    ["metrics", (plan) => (plan.metrics.softViolations = 1)],
    ["bound", (plan) => (plan.metrics.wasteLowerBound = plan.metrics.waste + 1)],
  ])("breaks %s when it is edited (%#)", (rule, edit) => {
    const plan = valid();
    edit(plan);
    expect(broken(plan)).toContain(rule);
  });

  it("may leave copies out if it says so", () => {
    const unplaced = ["a", "b"].map((part) => ({ part, quantity: 2, reason: "no stock" }));
    expect(broken({ ...planOf(job, []), status: "partial", unplaced })).toEqual([]);
  });

  it("names the layout and the parts", () => {
    expect(
      verify(
        planOf(job, [
          [a1, a2],
          [b1, { ...b2, x: 250 }],
        ]),
      ).violations,
    ).toEqual([
      {
        rule: "overlap",
        message: 'On layout 2, part "b" at (200, 0) and part "b" at (250, 0) overlap.',
        layout: 1,
        parts: ["b", "b"],
      },
    ]);
  });

  it("gets a short verdict for a heap of copies", () => {
    const heap = { ...job, parts: [{ id: "a", width: 100, height: 50, quantity: 2000 }] };
    const { violations } = verify(planOf(heap, [Array(2000).fill(a1)]));
    expect(violations).toHaveLength(100);
    expect(violations[99].message).toContain("not listed");
  });
});
