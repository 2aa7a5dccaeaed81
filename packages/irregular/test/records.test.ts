import { describe, expect, it } from "vitest";
import { densityOf, faultsOf } from "../../../tools/records/exact";

const item = (id, demand, data) => ({ id, demand, allowed_orientations: [0, 180], shape: { data } });
const corners = (...xy) => xy.flatMap((x, i) => (i % 2 === 0 ? [[x, xy[i + 1]]] : []));

/** Two hooks that lock into a rectangle of 3 by 2, and a wedge beside them. */
const instance = {
  name: "hooks",
  strip_height: 2,
  items: [item(0, 2, corners(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2)), item(1, 1, corners(0, 0, 0, 2, 0.1, 0))],
};
const poses = [
  [0, 0, "0", "0"],
  [0, 180, "3", "2"],
  [1, 0, "3", "0"],
];
const layout = { instance: "hooks", length: "3.1", poses };

describe("the exact check of a strip layout", () => {
  it("lets copies touch, and rounds the density down", () => {
    expect(faultsOf(instance, layout)).toEqual([]);
    expect(densityOf(instance, layout)).toBe("98.3870");
  });

  it.each([
    [{ poses: poses.with(1, [0, 180, "2.999999999999", "2"]) }, "copies 0 and 1 overlap"],
    [{ poses: poses.with(2, [1, 0, "0.5", "0"]) }, "copies 0 and 2 overlap"],
    [{ poses: poses.with(2, [1, 0, "3", "-0.000000000001"]) }, "copy 2 leaves the strip"],
    [{ length: "3.099999999999" }, "copy 2 leaves the strip"],
    [{ poses: poses.slice(1) }, "item 0 is not placed 2 times"],
  ])("finds the fault of spoiled layout %#", (change, fault) => {
    expect(faultsOf(instance, { ...layout, ...change })).toEqual([fault]);
  });

  it("refuses a turn that the item may not take", () => {
    const turned = { ...layout, poses: poses.with(2, [1, 90, "5", "0"]) };
    expect(() => faultsOf(instance, turned)).toThrow("90 degrees");
  });
});
