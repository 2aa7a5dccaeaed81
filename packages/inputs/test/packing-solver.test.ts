import { netArea } from "@lamiera/geometry";
import { resolveJob } from "@lamiera/model";
import { describe, expect, test } from "vitest";
import { read, refusal } from "./inputs";

const jobOf = async (files) => resolveJob((await read(files)).input);

describe("CSV", () => {
  const filesOf = ({ items = "WIDTH,HEIGHT\n4,3", bins = "WIDTH,HEIGHT\n50,20", parameters }) => ({
    "x_items.csv": items,
    "x_bins.csv": bins,
    ...(parameters && { "x_parameters.csv": `NAME,VALUE\n${parameters.replaceAll(" ", "\n")}` }),
  });

  test("has prices only where a cost is not the area", async () => {
    const prices = async (cost) =>
      (await jobOf(filesOf({ bins: `WIDTH,HEIGHT,COPIES,COST\n10,10,-1.0,-1\n20,10,2,${cost}` }))).sheets;
    expect((await prices(200)).map(({ price, quantity }) => [price, quantity])).toEqual([
      [undefined, undefined],
      [undefined, 2],
    ]);
    expect((await prices(150.5)).map(({ price }) => price)).toEqual([100, 150.5]);
  });

  test("takes a spreadsheet's total for no item", async () => {
    expect(await refusal(filesOf({ items: "ID,WIDTH,HEIGHT\n0,4,3\nTotal,4,3" }))).toMatch("is a total");
  });

  test("reads all that PackingSolver writes and that asks for nothing", async () => {
    const job = await jobOf(
      filesOf({
        items: "WIDTH,HEIGHT,COPIES,COPIES_MIN,GROUP_ID,WEIGHT,STACK_ID\n4,3,2,2,0,7,0\n4,3,5,-1,0,7,1",
        bins: "WIDTH,HEIGHT,COPIES_MIN,MAXIMUM_WEIGHT,LEFT_TRIM_TYPE\n50,20,0,inf,H",
        parameters: "objective,BinPacking unloading_constraint,None leftover_mode,Area",
      }),
    );
    expect([job.guillotine, ...job.parts.map(({ quantity }) => quantity)]).toEqual([undefined, 2, 5]);
  });

  test("gives stages, cut thickness and trims", async () => {
    const parameters =
      "number_of_stages,2 cut_type,NonExact first_stage_orientation,Any cut_thickness,3 maximum_distance_1_cuts,-1";
    const bins = "WIDTH,HEIGHT,LEFT_TRIM,RIGHT_TRIM,BOTTOM_TRIM,TOP_TRIM\n50,20,2,5,2,2";
    expect(await jobOf(filesOf({ parameters, bins }))).toMatchObject({
      guillotine: { stages: 2, kerf: 3 },
      edgeMargin: 2,
      sheets: [{ defects: [{ x: 45, y: 0, width: 5, height: 20 }] }],
    });
    expect((await jobOf(filesOf({ bins }))).guillotine).toEqual({ stages: 3 });
    expect((await jobOf(filesOf({ parameters: "number_of_stages,-1 cut_type,exact" }))).guillotine).toBe(
      true,
    );
  });

  test.each([
    [{ parameters: "cut_type,exact" }, "cut_type"],
    [{ parameters: "first_stage_orientation,vertical" }, "first_stage_orientation"],
    [{ parameters: "min_waste,20" }, "min_waste"],
    [{ parameters: "max1cut,3500" }, "max1cut"],
    [{ parameters: "colour,red" }, "colour"],
    [{ items: "WIDTH,HEIGHT,COPIES,COPIES_MIN\n4,3,5,2" }, "COPIES_MIN"],
    [{ items: "WIDTH,HEIGHT,COPIES\n4,3,-1" }, "COPIES"],
    [{ items: "WIDTH,HEIGHT,STACK_ID\n4,3,0\n5,3,0" }, "STACK_ID"],
    [{ bins: "WIDTH,HEIGHT,COPIES_MIN\n50,20,2" }, "COPIES_MIN"],
  ])("refuses %j by name", async (files, name) => expect(await refusal(filesOf(files))).toMatch(name));
});

describe("irregular JSON", () => {
  const at = (x, y) => ({ x, y });
  const instance = (item, rest) => ({
    a: {
      objective: "bin-packing",
      bin_types: [{ type: "rectangle", width: 90, height: 50, copies: 3 }],
      item_types: [item],
      ...rest,
    },
  });
  const wedge = { type: "polygon", vertices: [at(0, 0), at(8, 0), at(0, 6)] };
  const turns = (...angles) => angles.map(([start, end = start, mirror]) => ({ start, end, mirror }));

  test("gives bins, spacings, copies and turns", async () => {
    const parameters = { item_item_minimum_spacing: 2, item_bin_minimum_spacing: 1 };
    const item = {
      shapes: [wedge],
      copies: 4,
      allowed_rotations: turns([0], [90, 100]),
      allow_mirroring: true,
    };
    expect(await jobOf(instance(item, { parameters }))).toMatchObject({
      spacing: 2,
      edgeMargin: 1,
      sheets: [{ width: 90, quantity: 3 }],
      parts: [{ quantity: 4, rotations: [0, 90, 95, 100], mirror: true }],
    });
    const free = { ...wedge, allowed_rotations: turns([0, 360], [0, 360, true]) };
    expect(await jobOf(instance(free, { objective: "open-dimension-x" }))).toMatchObject({
      coils: [{ width: 50 }],
      parts: [{ rotations: "any", mirror: true }],
    });
  });

  test("covers an item's arcs, and stays within a bin's", async () => {
    const arc = {
      type: "CircularArc",
      start: at(10, 0),
      end: at(-10, 0),
      center: at(0, 0),
      orientation: "Anticlockwise",
    };
    const half = {
      type: "general",
      elements: [arc, { type: "LineSegment", start: arc.end, end: arc.start }],
    };
    const { parts, sheets } = await jobOf(instance(half, { bin_types: [{ type: "circle", radius: 100 }] }));
    const [part, bin] = [
      netArea(parts[0]) / (50 * Math.PI),
      netArea({ holes: [], ...sheets[0] }) / (1e4 * Math.PI),
    ];
    expect([part > 1, part < 1.001, bin < 1, bin > 0.999]).toEqual([true, true, true, true]);
  });

  test("refuses what it cannot honour", async () => {
    expect(await refusal(instance(wedge, { objective: "knapsack" }))).toMatch('objective "knapsack"');
    expect(await refusal(instance({ shapes: [wedge, wedge] }))).toMatch("one piece");
    expect(await refusal(instance({ ...wedge, quality_rule: 1 }))).toMatch("quality_rule");
  });
});
