import { resolveJob } from "@lamiera/model";
import { describe, expect, test } from "vitest";
import { ESICUP, read, refusal } from "./inputs";

const jobOf = async (...args) => resolveJob((await read(...args)).input);
const triangle = [
  [0, 0],
  [4, 0],
  [0, 3],
];

describe("the thesis's instances", () => {
  const item = {
    Width: 30,
    Height: 20,
    Quantity: 2,
    "Optional quantity": 1,
    "Rotation 90": 0,
    "Rotation 270": 0,
    "Left margin": 5,
    Precedence: 0,
  };
  const instance = { sheets: [{ Width: 100, Height: 50, Quantity: 3, "Safety margin": 2.4 }], items: [item] };

  test("keep their numbers, with positions for ids and 0 for a level", async () => {
    expect(await jobOf({ "class_1.txt": instance })).toMatchObject({
      name: "class_1",
      process: "punching",
      sheets: [{ id: "0", quantity: 3, safetyMargin: 2.4 }],
      parts: [
        {
          id: "0",
          quantity: 2,
          optionalQuantity: 1,
          rotations: [0, 180],
          margins: { left: 5, top: 0 },
          softPrecedence: 0,
        },
      ],
    });
    const [hard] = (await jobOf({ a: instance }, { precedence: "hard" })).parts;
    expect([hard.hardPrecedence, hard.softPrecedence]).toEqual([0, undefined]);
  });

  test("refuse a key that could carry a rule", async () => {
    expect(await refusal({ a: { ...instance, items: [{ ...item, Zone: 1 }] } })).toMatch(
      'a: items[0]: unknown key "Zone"',
    );
  });
});

describe("jagua-rs", () => {
  const hole = [
    [1, 0.5],
    [2, 0.5],
    [1, 1],
  ];
  const strip = (...shapes) => ({
    strip_height: 10,
    items: shapes.map((shape, id) => ({ id, demand: 2, shape })),
  });
  const rectangle = { type: "rectangle", data: { x_min: 1, y_min: 2, width: 30, height: 40 } };

  test("has four kinds of shape, and any angle unless it lists some", async () => {
    const polygon = { outer: triangle, inner: [hole] };
    const { parts, coils } = await jobOf({
      a: strip(
        rectangle,
        { type: "simple_polygon", data: [...triangle, [0, 0]] },
        { type: "polygon", data: polygon },
        { type: "multi_polygon", data: [polygon] },
      ),
    });
    expect(coils).toMatchObject([{ width: 10 }]);
    expect(parts.map(({ outline }) => outline)).toEqual([
      [
        [1, 2],
        [31, 2],
        [31, 42],
        [1, 42],
      ],
      triangle,
      triangle,
      triangle,
    ]);
    expect(parts[3]).toMatchObject({ id: "3", quantity: 2, rotations: "any", holes: [hole] });
    expect(await refusal({ a: strip({ type: "multi_polygon", data: [polygon, polygon] }) })).toMatch(
      "one piece",
    );
  });

  test("reads its older spelling, and bins with zones", async () => {
    const shape = { Type: "SimplePolygon", Data: triangle };
    const Items = [{ Demand: 1, AllowedOrientations: [], Shape: shape }];
    expect((await jobOf({ a: { Items, Strip: { Height: 9 } } })).parts[0].rotations).toEqual([0]);
    const zones = [
      { quality: 0, shape: { type: "rectangle", data: { x_min: 3, y_min: 3, width: 1, height: 1 } } },
    ];
    const bin = { id: 7, shape: rectangle, stock: 4, cost: 1, zones };
    expect((await jobOf({ a: { Items, bins: [bin] } })).sheets).toEqual([
      { id: "7", width: 30, height: 40, quantity: 4, defects: [{ x: 2, y: 1, width: 1, height: 1 }] },
    ]);
    const priced = await jobOf({ a: { Items, bins: [bin, { ...bin, id: 8, cost: 2 }] } });
    expect(priced.sheets.map(({ price }) => price)).toEqual([1, 2]);
  });

  test.each([
    [{ rotation: { mode: "discrete", angles: [0, 180] } }, [0, 180], false],
    [{ rotation: { mode: "stepped", step: 120 } }, [0, 120, 240], false],
    [{ rotation: { mode: "continuous" }, reflection_axes: [17] }, "any", true],
    [{ rotation: { mode: "discrete", angles: [0] }, reflection_axes: [90] }, [0], true],
    [{ rotation: { mode: "discrete", angles: [0, 180] }, reflection_axes: [0] }, [0, 180], true],
    // Flipped top to bottom, it would be our mirror image turned by 180 degrees.
    [{ rotation: { mode: "discrete", angles: [0] }, reflection_axes: [0] }, [0], false],
  ])("reads the orientation %j", async (orientation, rotations, mirror) => {
    const a = { strip_height: 90, items: [{ demand: 1, orientation, shape: rectangle }] };
    expect((await jobOf({ a })).parts[0]).toMatchObject({ rotations, mirror });
  });

  test("keeps its separation from the border and from zones, and takes bins of any shape", async () => {
    const zones = [
      { quality: 0, shape: { type: "rectangle", data: { x_min: 5, y_min: 6, width: 1, height: 1 } } },
    ];
    const bins = [{ shape: rectangle, zones }, { shape: { type: "simple_polygon", data: triangle } }];
    expect(await jobOf({ a: { items: strip(rectangle).items, min_item_separation: 2, bins } })).toMatchObject(
      {
        spacing: 2,
        edgeMargin: 2,
        sheets: [{ defects: [{ x: 2, y: 2, width: 5, height: 5 }] }, { outline: triangle }],
      },
    );
  });
});

describe("ESICUP XML", () => {
  test("reads in any namespace and under any name", async () => {
    for (const text of [ESICUP, ESICUP.replace(/<(\/?)(?=\w)/g, "<$1n:")]) {
      expect(await jobOf({ "a.dat": text })).toMatchObject({
        name: "Wedges",
        coils: [{ width: 40 }],
        parts: [
          {
            id: "wedge",
            quantity: 3,
            rotations: [0, 180],
            outline: [
              [1, 0],
              [9, 0],
              [1, 5],
            ],
          },
        ],
      });
    }
  });

  test.each([
    ['idPolygon="w"', 'idPolygon="v"', 'line 5, column 1: 0 polygons have the id "v"'],
    ['x1="8"', 'x1="7"', "does not end where the next starts"],
    ['quantity="3"', 'quantity="3,0"', 'quantity is "3,0"'],
    ['<enumeration angle="0"/>', "<interval/>", "not supported"],
    ["</nesting>", "", "not well-formed"],
  ])("refuses %s as %s", async (from, to, message) => {
    expect(await refusal({ a: ESICUP.replace(from, to) })).toMatch(message);
  });
});

describe("PackingSolver", () => {
  const files = {
    "x_items.csv": "ID,WIDTH,HEIGHT,COPIES,ORIENTED,PROFIT\n0,4,3,2,1,9\n1,5,5,1,0,9\n",
    "x_bins.csv": "ID,WIDTH,HEIGHT,COPIES,LEFT_TRIM\n0,10,20,6,0\n",
    "x_defects.csv": "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,1,2,3,4\n",
  };

  test.each([["x_items.csv"], ["x_bins.csv"], ["x_bins.csv", "x_items.csv"], ["."]])(
    "reads from %s %s",
    async (...paths) => {
      expect(await jobOf(files, {}, paths)).toMatchObject({
        name: "x",
        sheets: [{ width: 10, height: 20, quantity: 6, defects: [{ x: 1, y: 2, width: 3, height: 4 }] }],
        parts: [
          { id: "0", quantity: 2, rotations: [0] },
          { id: "1", rotations: [0, 90, 180, 270] },
        ],
      });
    },
  );

  test("refuses what it cannot honour, and bins alone", async () => {
    expect(await refusal({ ...files, "x_bins.csv": "WIDTH,HEIGHT,MAXIMUM_WEIGHT\n10,20,2" })).toMatch(
      /x_bins.csv: row 2.*MAXIMUM_WEIGHT/,
    );
    expect(await refusal({ ...files, "x_parameters.csv": "NAME,VALUE\nobjective,knapsack" })).toMatch(
      "cannot honour",
    );
    expect(await refusal({ "x_bins.csv": files["x_bins.csv"] })).toMatch("Put x_items.csv beside it");
    expect((await read({ "dust_bins.csv": "name,width,height\nlid,3,4" })).input.parts).toHaveLength(1);
  });
});

test("Terashima's pieces go on sheets, and its counts must hold", async () => {
  const text = " 2\r 10 20 \r 3 0 0 4 0 0 3\r 3 0 0 4 0 0 3\r";
  expect(await jobOf({ a: text })).toMatchObject({
    process: "laser",
    sheets: [{ width: 10, height: 20 }],
    parts: [{ id: "0", outline: triangle }, { id: "1" }],
  });
  expect(await refusal({ a: text.slice(0, -3) })).toMatch("ends before a y of piece 1");
  expect(await refusal({ a: `${text} 3` })).toMatch("line 5, column 2: there is more");
});

test.each([
  "2\n250 250\n167 184 30728\n114 118 13452\n",
  "2\r\n15 10\r\n8 4 2 66\r\n3 7 1 35\r\n",
  "100 100\n2\n4 90 5 838\n22 21 2 521",
])("a rectangular knapsack file is called one (%#)", async (a) =>
  expect(await refusal({ a })).toMatch("rectangular knapsack instance"),
);
