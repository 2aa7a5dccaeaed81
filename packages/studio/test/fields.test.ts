import { expect, it } from "vitest";
import { parseNumber } from "../src/ui/controls/parse";

it.each([
  ["1,5", {}, 1.5],
  [" 12. ", {}, 12],
  ["0,125", {}, 0.125],
  ["30 s", { unit: "s" }, 30],
  ["8mm", { unit: "mm" }, 8],
  ["1.5 m", { unit: "mm" }, 1500],
  ['1/4"', { unit: "mm" }, 6.35],
  ["3.175", { unit: "mm" }, 3.175],
  ["1.250", { unit: "in" }, 1.25],
  ["23 5/8", { unit: "in" }, 23.625],
  [`4' 6"`, { unit: "in" }, 54],
  ["6 m/min", { unit: "mm/min" }, 6000],
])("reads %j with %j as %d", (text, rule, value) => {
  expect(parseNumber(text, rule)).toEqual({ value });
});

it.each([
  ["1.000", { whole: true }, "1000 or 1"],
  ["1,250", {}, "1250 or 1.25"],
  ["3.000", { unit: "mm" }, "3000 or 3"],
  ["2.5", { whole: true }, "a whole number"],
  ["8kg", { unit: "mm" }, "a length"],
  ["", { unit: "mm" }, "a length"],
  ["-1", { unit: "mm" }, "0 or more"],
  ["4x", {}, "a number"],
  ["0", { positive: true }, "above 0"],
  ["7.85", { least: 30 }, "30 at least"],
])("refuses %j with %j, and asks for %s", (text, rule, expected) => {
  expect(parseNumber(text, rule).expected).toContain(expected);
});
