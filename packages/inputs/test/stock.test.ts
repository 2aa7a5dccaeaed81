import { netArea } from "@lamiera/geometry";
import { resolveJob, stockCost } from "@lamiera/model";
import { describe, expect, test } from "vitest";
import { nestingWarnings } from "../src/job/advice";
import { drawingOf, messages, read, refusal, workbook, worksheet } from "./inputs";

const order = "id,width,height,qty,material,thickness\nlid,500,300,3,S235,2";
const svg = (shape) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="900mm" height="900mm" viewBox="0 0 900 900">${shape}</svg>`;
const STEP = svg('<path d="M0 0H900V300H300V800H0Z"/>');
const jobOf = async (files, options) => resolveJob((await read(files, options)).input);
const withRack = (rack, options, files) =>
  jobOf({ order, rack, "step.svg": STEP, ...files }, { stock: "rack", ...options });
const ids = ({ sheets = [], coils = [] }) => [...sheets, ...coils].map(({ id }) => id).join(" ");

describe("a rack", () => {
  const sheet = {
    id: "big",
    material: "S235",
    thickness: 2,
    width: 3000,
    height: 1500,
    quantity: 4,
    price: 96.5,
  };
  test.each([
    ["id,material,thickness,width,height,quantity,price\nbig,S235,2,3000,1500,4,96.5"],
    [
      "Magazzino lamiere\nCodice;Materiale;Sp.;Lungh.;Largh.;Giacenza;Prezzo (€)\nbig;S235;2;3000;1500;4;96,50 €\nTotale;;;;;4;",
    ],
    [
      "Sheet,Sheet length (m),Sheet width (m),On hand,Unit cost,Total cost\nS235 2 mm\nbig,3,1.5,4,$96.50,386",
    ],
    ["name,format,grade,qty,price\nbig,2x3000x1500,S235,4 sheets,EUR 96.50"],
    [
      workbook({
        Parts: worksheet([
          ["w", "h"],
          [1, 1],
        ]),
        Stock: worksheet([Object.keys(sheet), Object.values(sheet)]),
      }),
    ],
    ["id;material;thickness;width;height;quantity;price\n;;mm;mm;mm;pcs;€\nbig;S235;2;3.000;1.500;4;96,5"],
    [{ sheets: [{ ...sheet, price: "96.5", file: null }] }],
    [{ sheets: [sheet] }],
    [[{ ...sheet, width: "3 m" }]],
  ])("reads like a clean one (%#)", async (rack) => {
    expect((await withRack(rack)).sheets).toEqual([{ ...sheet, safetyMargin: 6, defects: [] }]);
  });

  const mixed =
    "id,type,material,thickness,width,height,quantity,price per kg,file\n" +
    "new,sheet,s235,2,3000,1500,,1.1,\ngone,sheet,S235,2,2000,1000,0,,\nstep,remnant,S235,2,,,,,step.svg\n" +
    "bit,remnant,S235,2,600,400,,,\nroll,coil,S235,2,1250,,,,\nalu,sheet,5754,3,2000,1000,2,4,";

  test("keeps what a job cannot use, and leaves the process to the parts", async () => {
    const job = await withRack(mixed);
    expect([job.process, ids(job), ids(job.idleStock)]).toEqual([
      "punching",
      "new bit",
      "gone step alu roll",
    ]);
    expect(job.metals).toEqual([
      { material: "s235", thickness: 2, pricePerKg: 1.1 },
      { material: "5754", thickness: 3, pricePerKg: 4 },
    ]);
    expect(resolveJob(job)).toEqual(job);
    const laser = await withRack(mixed, { process: "laser" });
    expect([ids(laser), ids(laser.idleStock)]).toEqual(["new step bit", "gone alu roll"]);
    expect(netArea({ holes: [], ...laser.sheets[1] })).toBeCloseTo(420_000);
  });

  test("keeps the size of a straight offcut that has a round hole", async () => {
    const holed = svg('<path d="M0 0H900V300H300V800H0Z"/><circle cx="150" cy="150" r="50"/>');
    const { sheets } = await withRack("id,file\nR,step.svg", {}, { "step.svg": holed });
    expect(sheets).toMatchObject([{ width: expect.closeTo(900, 6), height: expect.closeTo(800, 6) }]);
    expect(420_000 - netArea(sheets[0])).toBeGreaterThan(Math.PI * 50 ** 2);
  });

  test("says that it is empty", async () => {
    const reading = await read({ order, rack: "id,width,height,quantity\n" }, { stock: "rack" });
    expect(reading.warnings).toEqual([{ file: "rack", message: "it lists no stock" }]);
  });

  test("prices its last offcuts by the sheets that are used up", async () => {
    const job = await withRack(
      "id,type,material,thickness,width,height,quantity,price\nbig,sheet,S235,2,2000,1000,0,80\nbit,remnant,S235,2,1000,1000,1,",
    );
    expect([ids(job), stockCost(job, job.sheets[1])]).toEqual(["big bit", 20]);
  });

  test("says when its price per kg replaces the shop's", async () => {
    const said = async (pricePerKg) =>
      messages(
        await read(
          { order, rack: mixed, "step.svg": STEP, shop: { metals: [{ material: "S235", pricePerKg }] } },
          { stock: "rack", shop: "shop" },
        ),
      );
    expect(await said(1.3)).toContain("the price per kg of s235 in rack replaces");
    expect(await said(1.1)).not.toContain("price per kg");
  });

  test("gives its coil where its sheets would not do", async () => {
    const job = await withRack(mixed.replace("1500,,", "1500,0,"), { process: "laser", quantity: 50 });
    expect(ids(job)).toBe("roll");
    expect(await withRack("type,length,width\ncoil,6000,1250")).toMatchObject({
      coils: [{ width: 1250, maxLength: 6000 }],
    });
  });

  test("of other metals alone still gives a job, whose plan will name the parts", async () => {
    expect(ids(await withRack("material,w,h\nbrass,900,900\ncopper,900,900"))).toBe("S1");
  });

  test("replaces the job's stock, unless it is offcuts alone", async () => {
    const files = {
      order: { sheets: [{ id: "own", width: 900, height: 900 }], parts: [{ width: 5, height: 5 }] },
    };
    expect(ids(await withRack("w,h\n800,800", {}, files))).toBe("S1");
    expect(ids(await withRack("w,h,remnant\n800,800,yes", {}, files))).toBe("own R1");
    expect(ids(await withRack("w,h\n800,800", { sheets: [{ width: 9, height: 9 }] }, files))).toBe("S1 S2");
  });

  test("is priced by the sheet, by weight or by area, in any units", async () => {
    const job = await withRack(
      "material,t,w,h,€/t,price per m2\nS235,2,1000,1000,1000,\nS235,2,2000,1000,2000,",
    );
    expect([job.metals[0].pricePerKg, ...job.sheets.map(({ price }) => price)]).toEqual([1, undefined, 62.8]);
    expect((await withRack("t,w,h,price\nmm,mm,mm,€/kg\n2,900,900,1.100")).metals[0].pricePerKg).toBe(1.1);
    expect((await withRack("w,h,price/m²\n2000,1000,20")).sheets[0].price).toBe(40);
    expect(
      (await withRack({ units: "in", sheets: [{ width: 100, height: 50, price: 7 }] })).sheets,
    ).toMatchObject([{ width: 2540, price: 7 }]);
  });

  test("is not changed by --material, which chooses from it", async () => {
    const [rack, files] = ["id,material,w,h\na,brass,900,900\nb,copper,900,900", { order: "w,h\n5,5" }];
    expect(ids(await withRack(rack, { material: "Copper" }, files))).toBe("b");
    expect(messages(await read({ ...files, rack }, { stock: "rack" }))).toMatch(
      "any of the rack's (brass, copper)",
    );
  });

  test("says when its encoding is a guess", async () => {
    const rack = Buffer.from("id,w,h\nT\xfcr,900,900", "latin1");
    expect(messages(await read({ order, rack }, { stock: "rack" }))).toMatch("encoding is unclear");
  });

  test("is no order, nor are its drawings parts, in the order's folder", async () => {
    const files = { "d/a.svg": drawingOf([50, 20]), "d/step.svg": STEP, "d/offcuts.csv": "file\nstep.svg" };
    const { input } = await read(files, { stock: "d/offcuts.csv" }, ["d"]);
    expect([input.parts.length, input.sheets[0].remnant]).toEqual([1, true]);
  });

  test.each([
    ["w,h\n900,", "rack: row 2"],
    ["w,h,price\n900,900,cheap", '"cheap" is not a number'],
    ["type,w,price\ncoil,900,5", "a coil is priced by weight"],
    ["w,h,Lkm\n900,900,4", "may be them"],
    ["hello", "header of a stock list"],
    [{ sheets: [{ width: 9, heigth: 9 }] }, 'Did you mean "height"'],
    [STEP, "not a list of stock"],
  ])("is refused clearly (%#)", async (rack, message) =>
    expect(await refusal({ order, rack }, { stock: "rack" })).toMatch(message),
  );
});

test("a drawn sheet lies within its curves", async () => {
  const job = { sheets: [{ file: "disc.svg" }], parts: [{ width: 5, height: 5 }] };
  const files = {
    job,
    "disc.svg": svg('<circle cx="400" cy="400" r="400"/><circle cx="400" cy="400" r="50"/>'),
  };
  const [{ outline, holes, width }] = (await jobOf(files)).sheets;
  const radii = (ring) => ring.map(([x, y]) => Math.hypot(x - width / 2, y - width / 2));
  expect(Math.max(...radii(outline))).toBeLessThanOrEqual(400.001);
  expect(Math.min(...radii(outline))).toBeGreaterThan(399.8);
  expect(Math.min(...radii(holes[0]))).toBeGreaterThanOrEqual(50);
});

test("a doubt about a drawn sheet's unit names no flag, and a listed size settles it", async () => {
  const inPixels = '<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0H3840V960H960V1920H0Z"/></svg>';
  const warningsWith = async (size) =>
    messages(
      await read(
        { order, rack: `file,size\nstep.svg,${size}`, "step.svg": inPixels },
        { stock: "rack", process: "laser", spacing: 1 },
      ),
    );
  expect(await warningsWith("")).toMatch(/its size is in px.*, correct it in the drawing$/);
  expect(await warningsWith("1016x508")).toBe("");
  expect(await warningsWith("3840x1920")).toMatch(/^it is drawn 1016 x 508, but .* says 3840 x 1920/);
});

describe("a shop's defaults", () => {
  const shop = {
    spacing: 4,
    edgeMargin: "1cm",
    minRemnant: 300,
    sheets: [{ width: 3000, height: 1500, safetyMargin: 5 }],
    guillotine: { kerf: 3, stages: 3 },
    cutting: { kerf: 0.2, feed: 6000 },
    metals: [{ material: "S235", spacing: 8, cutting: { kerf: 1 } }],
  };
  const inShop = (files, options) => jobOf({ ...files, shop }, { shop: "shop", ...options });
  const drawn = { "a.svg": drawingOf([50, 20]) };

  test("give each process its own machine", async () => {
    const [punched, cut] = [await inShop({ order }), await inShop(drawn)];
    expect([punched.process, punched.guillotine, punched.cutting]).toEqual([
      "punching",
      shop.guillotine,
      undefined,
    ]);
    expect([cut.process, cut.guillotine, cut.cutting]).toEqual(["laser", undefined, shop.cutting]);
    expect((await inShop({ order }, { kerf: 2 })).guillotine).toEqual({ kerf: 2, stages: 3 });
    expect(await inShop(drawn, { kerf: 2 })).toMatchObject({
      cutting: { kerf: 2, feed: 6000 },
      metals: [{ cutting: { kerf: 2 } }],
    });
  });

  test("give way to the job, and both to options", async () => {
    const job = {
      spacing: 2,
      edgeMargin: 3,
      guillotine: false,
      sheets: [{ width: 90, height: 90 }],
      parts: [{ width: 5, height: 5 }],
    };
    const settled = await inShop({ job }, { edgeMargin: 1 });
    expect(settled).toMatchObject({ spacing: 2, edgeMargin: 1, minRemnant: 300, sheets: [{ width: 90 }] });
    expect(settled.guillotine).toBeUndefined();
    expect((await inShop({ order }, { spacing: 1 })).metals[0].spacing).toBeUndefined();
  });

  test("are converted to the job's units, or give it theirs", async () => {
    const inches = {
      units: "in",
      spacing: 0.5,
      setupShare: 0.1,
      cutting: { feed: 100, pierceTime: 2 },
      sheets: [{ width: 96, height: 48, price: 5 }],
    };
    const job = { units: "mm", process: "laser", parts: [{ width: 5, height: 5 }] };
    expect(await jobOf({ job, inches }, { shop: "inches" })).toMatchObject({
      spacing: 12.7,
      setupShare: 0.1,
      cutting: { feed: 2540, pierceTime: 2 },
      sheets: [{ width: 2438.4, price: 5 }],
    });
    expect((await jobOf({ order: "w,h\n5,5", inches }, { shop: "inches" })).units).toBe("in");
  });

  test("have no parts, and no unknown key", async () => {
    expect(await refusal({ order, s: { parts: [] } }, { shop: "s" })).toMatch(
      "s: a shop's defaults have no parts",
    );
    expect(await refusal({ order, s: { spcing: 1 } }, { shop: "s" })).toMatch('s: unknown key "spcing"');
  });
});

describe("options", () => {
  const sheets = [{ width: 900, height: 900 }];

  test("choose the machine, and give the kerf to it", async () => {
    expect(await jobOf({ order }, { sheets, stages: 2, kerf: 3 })).toMatchObject({
      process: "punching",
      guillotine: { stages: 2, kerf: 3 },
    });
    expect(await jobOf({ order }, { sheets, kerf: 1, marks: false })).toMatchObject({
      process: "laser",
      cutting: { kerf: 1, marks: false },
    });
    expect(await refusal({ order }, { sheets, process: "punching", kerf: 1 })).toMatch("--guillotine");
  });

  test("replace an order's one metal, and never merge several", async () => {
    const one = await jobOf({ order }, { sheets, thickness: 3, material: "S355" });
    for (const own of [one.parts[0], one.sheets[0]])
      expect(own).toMatchObject({ thickness: 3, material: "S355" });
    const several = await jobOf({ order: `${order}\nrib,50,30,1,S235,5` }, { sheets, thickness: 2 });
    expect(several.parts.map(({ thickness }) => thickness)).toEqual([2, 5]);
  });

  test("warn of dropped clamps, and of drawn parts with no spacing", async () => {
    const job = {
      sheets: [{ ...sheets[0], defects: [{ x: 0, y: 0, width: 9, height: 9 }] }],
      parts: [{ file: "a.svg" }],
    };
    const files = { job, "a.svg": drawingOf([50, 20]) };
    expect(messages(await read(files, { sheets }))).toMatch(
      "--sheet replaces the job's sheets, and drops their clamps",
    );
    expect(nestingWarnings((await read(files)).input)).toHaveLength(1);
    expect(nestingWarnings((await read(files, { spacing: 0 })).input)).toEqual([]);
  });
});
