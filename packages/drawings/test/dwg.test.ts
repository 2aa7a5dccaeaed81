import * as cad from "@node-projects/acad-ts";
import { expect, it } from "vitest";
import { fuzz } from "../../../tools/test/mutate";
import { readAnyDrawing } from "../src";
import { parseDwg } from "../src/dwg";
import { OutOfTime, withinTime } from "../src/dwg/guards";
import { pairs, summary } from "./build";

function plate(version) {
  const document = new cad.CadDocument();
  Object.assign(document.header, { version: cad.ACadVersion[version], insUnits: 4 });
  const corners = pairs([0, 0, 100, 0, 100, 60, 0, 60]).map(([x, y]) => new cad.XYZ(x, y, 0));
  corners.forEach((startPoint, i) =>
    document.entities.add(Object.assign(new cad.Line(), { startPoint, endPoint: corners[(i + 1) % 4] })),
  );
  document.entities.add(
    Object.assign(new cad.Circle(), {
      center: new cad.XYZ(30.25, 30, 0),
      radius: 5,
      color: new cad.Color(5),
    }),
  );
  return new Uint8Array(cad.DwgWriter.writeToBuffer(document));
}

const read = (bytes) => readAnyDrawing("plate.dwg", bytes, "mm", {});

it.each(["AC1014", "AC1015", "AC1018", "AC1021", "AC1024", "AC1027", "AC1032"])(
  "reads a DWG of version %s",
  async (version) => {
    const reading = await read(plate(version));
    expect(summary(reading)).toEqual(["100 x 60, 1 holes"]);
    expect(reading.parts[0].drawing.paths[1]).toMatchObject({
      colour: { index: 5 },
      segments: [{ center: [30.25, 30] }],
    });
  },
);

it("refuses other versions, and files cut short", async () => {
  await expect(read(Buffer.from("AC1009\0\0\0\0\0"))).rejects.toThrow(/plate.dwg.*only R13 to 2018/);
  await expect(read(plate("AC1032").subarray(0, 900))).rejects.toThrow(/plate.dwg.*damaged/);
});

it("stops at its time limit, even in a loop that reads nothing", () => {
  expect(() => parseDwg(plate("AC1015"), 0)).toThrow(/within the limit of 0 s/);
  const spin = () => {
    while (Date.now() > 0);
  };
  expect(() => withinTime(0.02, spin)).toThrow(OutOfTime);
});

it(
  "reads a mutated DWG right, or clearly refuses it",
  async () => {
    const readRight = async (bytes) => expect(summary(await read(bytes))).toEqual(["100 x 60, 1 holes"]);
    expect((await fuzz(["AC1015", "AC1032"].map(plate), readRight, 40)).refused).toBeGreaterThan(5);
  },
  Infinity,
);
