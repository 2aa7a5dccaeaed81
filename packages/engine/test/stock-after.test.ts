import { memorySource, readInputs } from "@lamiera/inputs";
import { resolveJob, rulesOf, stockArea, stocksOf } from "@lamiera/model";
import { stockDrawingNames, stockFiles } from "@lamiera/outputs";
import fc from "fast-check";
import { expect, test } from "vitest";

const length = fc.integer({ min: 20_000, max: 99_000 }).map((value) => value / 1000);
const sheet = fc.record({
  id: fc.constantFrom("A", "=1+1", 'a "b", c;', "Ж 2", "-", "007"),
  material: fc.constantFrom("S235", "+odd, one"),
  thickness: fc.constantFrom(0.125, 1.5, 2),
  width: length,
  height: length,
  quantity: fc.option(fc.integer({ min: 1, max: 2000 }), { nil: undefined }),
  price: fc.constantFrom(1.125, 96, 1234.5),
  remnant: fc.boolean(),
  defects: fc.constantFrom(
    [],
    [
      { x: 1, y: 2.5, width: 3, height: 4.125 },
      { x: 0, y: 0, width: 1, height: 1 },
    ],
  ),
  safetyMargin: fc.constantFrom(undefined, 0, 7),
  isShaped: fc.boolean(),
});

function shaped({ isShaped, width, height, ...rest }) {
  if (!isShaped) return { width, height, ...rest };
  const outline = [
    [0, 0],
    [width, 0],
    [width, 9],
    [9, 9],
    [9, height],
    [0, height],
  ];
  return {
    outline,
    holes: [
      [
        [5, 10],
        [7, 10],
        [7, 15],
      ],
    ],
    ...rest,
  };
}

const factsOf = (job) =>
  [...stocksOf(job), ...(job.idleStock?.sheets ?? []), ...(job.idleStock?.coils ?? [])]
    .map((stock) => {
      const { id, material, thickness, width, height, maxLength, quantity, price, remnant, defects } = stock;
      const { pricePerKg, density } = rulesOf(job, stock);
      const [area, isRemnant] = [stockArea(stock).toFixed(3), remnant ?? false];
      return {
        id,
        material,
        thickness,
        width,
        height,
        maxLength,
        quantity,
        price,
        defects,
        safetyMargin: stock.safetyMargin,
        pricePerKg,
        density,
        area,
        isRemnant,
      };
    })
    .sort((a, b) => (a.id < b.id ? -1 : 1));

test("a rack that nothing is cut from reads back as it was, and its drawings keep their names", async () => {
  const sheets = fc.uniqueArray(sheet, { selector: ({ id }) => id, minLength: 1 });
  const property = fc.asyncProperty(
    sheets,
    fc.constantFrom("mm", "in"),
    fc.constantFrom("r12", "2007"),
    async (list, units, version) => {
      const copper = { material: "copper", thickness: 1 };
      const parts = [copper, { material: "S235", thickness: 2 }].map((metal) => ({
        ...metal,
        width: 5,
        height: 5,
      }));
      const order = { process: "laser", units, parts };
      const job = resolveJob({
        ...order,
        sheets: list.map(shaped),
        coils: [
          { id: "coil", ...copper, width: 48.125, maxLength: 240, quantity: 2 },
          { id: "used up", ...copper, width: 30, quantity: 0 },
        ],
        idleStock: {},
        metals: [{ ...copper, pricePerKg: 9.125, density: 8900 }],
      });
      const files = await stockFiles({ job, layouts: [] }, version);
      const source = memorySource({
        ...Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])),
        "order.json": new TextEncoder().encode(JSON.stringify(order)),
      });
      const next = resolveJob((await readInputs(["order.json"], source, { stock: "stock-after.csv" })).input);
      expect(factsOf(next)).toEqual(factsOf(job));
      expect(stockDrawingNames(next).sort()).toEqual(
        files
          .slice(1)
          .map(({ name }) => name)
          .sort(),
      );
    },
  );
  await fc.assert(property, { numRuns: 30 });
});
