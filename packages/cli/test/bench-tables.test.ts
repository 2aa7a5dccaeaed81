import { resolveJob } from "@lamiera/model";
import { expect, test } from "vitest";
import { fingerprint } from "../src/bench/fingerprint";
import { evenSample } from "../src/bench/instances";
import { findingsOf } from "../src/bench/tables/findings";
import { bestKnownTable, comparisonTable } from "../src/bench/tables/punching";
import { costTable } from "../src/bench/tables/costs";
import { sheetsTable } from "../src/bench/tables/sheets";
import { densityTable, thesisTable } from "../src/bench/tables/strip";
import { seriesOf } from "../src/bench/tables/table";
import { gussets, panels } from "./workshop";

/** Five copies on two levels, so that six pairs can be out of order. */
const job = resolveJob({
  ...panels,
  parts: panels.parts.map((part, level) => ({ ...part, softPrecedence: level })),
});
const best = { waste: 100, violations: 1, wasteProven: true, violationsProven: false, lowerBound: 100 };
const run = (instance, method, figures) => ({
  instance,
  method,
  seed: 1,
  status: "feasible",
  waste: 100,
  utilization: 0.5,
  softViolations: 1,
  layouts: 2,
  seconds: 1,
  ...figures,
});
const series = (published, runs) => {
  const instances = [...new Set(runs.map(({ instance }) => instance))].map((name) => ({
    name,
    job,
    published,
  }));
  return seriesOf(instances, [...new Set(runs.map(({ method }) => method))], runs);
};
const rowsOf = ({ head, rows }) =>
  rows.map((row) => Object.fromEntries(head.map((name, i) => [name, row[i]])));

test("punching is compared by the thesis's measures, and with the best known values", () => {
  const all = series({ best }, [
    run("a", "greedy", { softViolations: 4 }),
    run("b", "greedy", { waste: 150 }),
    run("c", "greedy"),
    run("d", "greedy"),
    run("a", "auto", { status: "optimal", seconds: 0.1 }),
    run("b", "auto", { seconds: 0.2, softViolations: 2 }),
    run("c", "auto", { waste: 130, seconds: 3 }),
    run("d", "auto", { status: "failed" }),
  ]);
  const table = comparisonTable(all, "size", "greedy");
  expect(rowsOf(table)).toMatchObject([
    { Group: "A (5)", Method: "greedy", Err: "12.50", W: "-" },
    {
      Method: "auto",
      Runs: "4",
      F: "25.0",
      Time: "1.10",
      Err: "10.00",
      W: "33.3",
      S: "33.3",
      B: "33.3",
      dP: "+50.0",
      Unsolved: "75.0",
    },
  ]);
  expect(table.legend.at(-1)).toMatch("auto is worse than greedy in 1 of 3 runs");
  expect(rowsOf(bestKnownTable(all, "precedence"))[1]).toMatchObject({
    Group: "precedence, A (5)",
    "At waste": "50.0",
    "At both": "25.0",
    Excess: "10.000",
    Proven: "25.0",
    Median: "0.20",
  });
});

test.each([
  ["lexicographic", { status: "optimal" }, "0.0", "0.0"],
  ["lexicographic", {}, "0.0", "100.0"],
  ["auto", { status: "optimal" }, "0.0", "0.0"],
  ["auto", {}, "0.0", "100.0"],
  ["iterative", { stats: { solved: 1 } }, "0.0", "0.0"],
  ["iterative", { stats: { solved: 0 } }, "0.0", "100.0"],
  ["iterative", {}, "0.0", "-"],
  ["greedy", {}, "0.0", "0.0"],
  ["greedy", { status: "partial" }, "100.0", "100.0"],
  ["iterative", { status: "failed" }, "100.0", "100.0"],
])("%s with %j has an F of %s, and the thesis's F of %s", (method, figures, F, Unsolved) => {
  const table = comparisonTable(series({}, [run("a", method, figures)]), "size");
  expect(rowsOf(table)).toMatchObject([{ F, Unsolved }]);
});

test("coils and sheets show mean, best, spread and gaps", () => {
  const published = {
    record: 90,
    sparrow: 84,
    thesis: { iga: { waste: 20, seconds: 2 } },
    sheets: { count: 2 },
  };
  const all = series(published, [
    run("a", "iga", { utilization: 0.8 }),
    run("a", "iga", { utilization: 0.86, layouts: 3 }),
  ]);
  expect(densityTable(all).rows).toEqual([
    ["a", "iga", "2", "83.00", "86.00", "4.24", "17.00", "1.00", "84.00", "-1.00", "90.00", "-4.00"],
  ]);
  expect(rowsOf(thesisTable(all))).toMatchObject([{ Waste: "17.00", Thesis: "20.00", Gap: "-3.00" }]);
  expect(rowsOf(sheetsTable(all))).toMatchObject([{ Sheets: "2.5", Best: "2", Gap: "+0.5" }]);
});

test("costs are compared with the best known, and distinct layouts are counted", () => {
  const runs = [101, 103].map((cost, seed) => run("a", "auto", { seed, cost, distinctLayouts: 1 + seed }));
  const all = seriesOf([{ name: "a", job, published: { cost: 100 } }], ["auto"], runs);
  expect(rowsOf(costTable(all))).toMatchObject([{ Cost: "102.00", Distinct: "1.5", Excess: "+2.00" }]);
});

test.each([
  [{ best }, {}, []],
  [{ best }, { waste: 99 }, ["conflict"]],
  [{ best }, { softViolations: 0 }, ["record"]],
  [{ best }, { waste: 101, status: "optimal" }, ["conflict"]],
  [{ best }, { waste: 120, wasteLowerBound: 110 }, ["conflict"]],
  [{ best: { ...best, wasteProven: false, lowerBound: 0 } }, { waste: 99 }, ["record"]],
  [{ sheets: { count: 3, proven: true } }, {}, ["conflict"]],
  [{ cost: 10 }, { cost: 9 }, ["record"]],
  [{ cost: 10 }, { cost: 12, costLowerBound: 10 }, []],
  [{ cost: 10 }, { cost: 12, costLowerBound: 11 }, ["conflict"]],
  [{ record: 50 }, {}, ["record"]],
])("finding %#", (published, figures, kinds) => {
  expect(findingsOf(series(published, [run("a", "auto", figures)])).map(({ kind }) => kind)).toEqual(kinds);
});

test("a fingerprint ignores names and order, and no rule", () => {
  const print = (input) => fingerprint(resolveJob(input));
  const renamed = panels.parts.map((part) => ({ ...part, id: `${part.id}!` })).reverse();
  expect(print({ ...panels, name: "other", parts: renamed })).toBe(print(panels));
  const changes = [
    {},
    { quantity: 8 },
    { rotations: [0] },
    { mirror: true },
    {
      outline: [
        [0, 0],
        [91, 0],
        [0, 60],
      ],
    },
  ];
  const prints = changes.map((change) => print({ ...gussets, parts: [{ ...gussets.parts[0], ...change }] }));
  expect(new Set([...prints, print({ ...gussets, spacing: 0 })]).size).toBe(6);
});

test("a sample is evenly spaced", () => expect(evenSample([..."abcdefghi"], 3)).toEqual(["a", "d", "g"]));
