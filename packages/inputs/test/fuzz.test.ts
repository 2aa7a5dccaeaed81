import { resolveJob } from "@lamiera/model";
import { unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import { fuzz } from "../../../tools/test/mutate";
import { inspect } from "../src/inspect";
import { drawingOf, ESICUP, read, workbook, worksheet } from "./inputs";

const ROWS = [
  ["Order 17"],
  ["id", "width (mm)", "length", "qty", "rotations", "margin", "thickness", "notes"],
  ["door", 600.5, "12 1/2 in", 2, "0 180", 3, 0.8, "left"],
  ["shelf", 1250, 310, 12, "yes", 0, 0.8],
  ["Total", "", "", 14],
];
const triangle = [
  [0, 0],
  [40, 0],
  [0, 30],
];

const SAMPLES = {
  "ESICUP XML": [ESICUP],
  "part lists": [
    ROWS.map((row) => `${row.join()}\n`).join(""),
    'name;size;pcs;forbidden zones;unit\r\n"a;b";60,5 x 40;2;0 0 3 4|5 5 1 1;cm\r\nTür;9x8;1 500;;mm\r\n',
    "file\tquantity\tmirror\nsub\\P.svg\t3\tno\nsub/p\t1\tyes\n",
    "Cut list (inches)\nType,Label,Length,Width,Qty,Enabled,Price\nSteel 1/8\"\nSheet,s,8',4',2,yes,$96\nPart,a,23 5/8,1' 6,3,yes,\n",
    workbook({ Parts: worksheet(ROWS) }),
  ],
  "JSON and Terashima instances": [
    JSON.stringify({
      sheets: [{ Width: 90, Height: 50 }],
      items: [{ Width: 3, Height: 2, "Rotation 90": 0 }],
    }),
    JSON.stringify({
      strip_height: 90,
      items: [{ id: 0, demand: 2, shape: { type: "polygon", data: { outer: triangle } } }],
    }),
    JSON.stringify({
      coils: [{ width: 90 }],
      parts: [{ id: "a", outline: triangle }, { file: "sub/p.svg" }],
    }),
    JSON.stringify({
      strip_height: 90,
      items: [
        {
          demand: 1,
          orientation: { rotation: { mode: "stepped", step: 45 }, reflection_axes: [0] },
          shape: { type: "simple_polygon", data: triangle },
        },
      ],
    }),
    JSON.stringify({
      bin_types: [{ type: "circle", radius: 50, copies: 2, defects: [{ type: "circle", radius: 1 }] }],
      item_types: [{ type: "rectangle", width: 9, height: 4, allowed_rotations: [{ start: 0, end: 20 }] }],
    }),
    JSON.stringify({
      spacing: "1/8 in",
      sheets: [{ file: "sub/p.svg" }],
      parts: [{ width: "2cm", height: 5 }],
    }),
    "2\n100 100\n3 0 0 40 0 0 30\n4 0 0 9 0 9 9 0 9\n",
  ],
};

async function readWhole(file) {
  const reading = await read(
    { file, "sub/p.svg": drawingOf([50, 20]) },
    { sheets: [{ width: 3000, height: 1500 }] },
  );
  for (const { area } of inspect(reading).parts) expect(area).toBeGreaterThanOrEqual(0);
  resolveJob(reading.input);
}

async function expectClearOutcomes(samples, readSample) {
  for (const sample of samples) await readSample(sample);
  const counts = await fuzz(samples, readSample);
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(10);
}

it.each(Object.keys(SAMPLES))(
  "reads or clearly refuses mutations of %s",
  (format) =>
    expectClearOutcomes(
      SAMPLES[format].map((sample) => Buffer.from(sample)),
      readWhole,
    ),
  Infinity,
);

it(
  "reads or clearly refuses mutations of PackingSolver's CSV files",
  () => {
    const files = {
      "x_items.csv": "ID,WIDTH,HEIGHT,COPIES,COPIES_MIN,ORIENTED\n0,4,3,2,-1,1\n1,9,5,1,1,0\n",
      "x_bins.csv": "ID,WIDTH,HEIGHT,COPIES,COST,LEFT_TRIM\n0,50,20,-1,-1,2\n1,30,30,2,7,0\n",
      "x_defects.csv": "ID,BIN,X,Y,WIDTH,HEIGHT\n0,1,5,5,2,2\n",
      "x_parameters.csv": "NAME,VALUE\nnumber_of_stages,3\ncut_thickness,1\n",
    };
    return expectClearOutcomes([Buffer.from(Object.values(files).join("\f"))], async (bytes) => {
      const texts = Buffer.from(bytes).toString().split("\f");
      const mutated = Object.fromEntries(Object.keys(files).map((name, i) => [name, texts[i] ?? ""]));
      resolveJob((await read(mutated)).input);
    });
  },
  Infinity,
);

it(
  "reads or clearly refuses mutations of racks and of a shop's defaults",
  async () => {
    const files = { list: "w,h,material\n60,40,S235", "p.svg": drawingOf([50, 20]) };
    const readAs = (option) => async (file) =>
      resolveJob((await read({ ...files, file }, { [option]: "file" })).input);
    const stock = {
      units: "in",
      sheets: [{ width: "8ft", height: 48, price: 9 }],
      coils: [{ width: 40, material: "brass" }],
    };
    const list =
      "id,type,material,thickness,width,height,qty,price,price/kg,density,defects,file\n" +
      "a,sheet,S235,2,3000,1500,4,96 €,1.1,7850,0 0 9 9,\nb,remnant,S235,2,,,1,,,,,p.svg\nc,coil,brass,1,600,,,,7,,,\n";
    const shop = {
      ...stock,
      guillotine: { kerf: "3mm" },
      cutting: { feed: "6 m/min" },
      metals: [{ spacing: 1 }],
    };
    await expectClearOutcomes(
      [list, JSON.stringify(stock)].map((text) => Buffer.from(text)),
      readAs("stock"),
    );
    await expectClearOutcomes([Buffer.from(JSON.stringify(shop))], readAs("shop"));
  },
  Infinity,
);

it(
  "reads or clearly refuses mutations of the XML inside a workbook",
  () => {
    const after = '<mergeCells><mergeCell ref="G3:G4"/></mergeCells>';
    const files = unzipSync(workbook({ Parts: worksheet(ROWS, { after }) }));
    const names = Object.keys(files);
    const joined = Buffer.from(names.map((name) => Buffer.from(files[name])).join("\n"));
    return expectClearOutcomes([joined], (bytes) => {
      const lines = Buffer.from(bytes).toString().split("\n");
      const mutated = Object.fromEntries(names.map((name, i) => [name, Buffer.from(lines[i] ?? "")]));
      return readWhole(zipSync(mutated, { level: 0 }));
    });
  },
  Infinity,
);
