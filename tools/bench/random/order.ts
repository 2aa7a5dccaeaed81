/** Makes a whole order of a random job: metals, prices, offcuts, shaped stock, long runs and a guillotine. */
import {
  stocksOf,
  type Guillotine,
  type Job,
  type JobInput,
  type Metal,
  type MetalRules,
  type Point,
  type Random,
  type SheetInput,
} from "@lamiera/model";
import { randomShape } from "./shapes";

const MATERIALS = ["S235", " s235", "AISI 304", "AlMg3"];
const PRICES = [0, 0.1, 0.3, 1, 96, 96, 140, 25_000];
/** The share of the orders that have each feature. */
const SHARES = { metals: 0.4, prices: 0.4, offcuts: 0.3, shapes: 0.4, longRuns: 0.12, guillotine: 0.3 };

export function randomOrder(random: Random, job: JobInput, mayBeLong: boolean): JobInput {
  const has = (feature: keyof typeof SHARES): boolean => random.next() < SHARES[feature];
  const [first] = stocksOf(job as Job);
  const size = "height" in first ? first.height : first.width;
  let order: JobInput = {
    ...job,
    minRemnant: random.pick([undefined, size / 4, size / 20]),
    setupShare: random.pick([undefined, undefined, 0, 0.5]),
  };
  if (has("offcuts")) order = withOffcuts(random, order);
  if (job.process === "laser" && has("shapes")) order = withShapes(random, order);
  if (has("metals")) order = withMetals(random, order, size);
  if (has("prices")) order = withPrices(random, order, size);
  if (has("longRuns") && mayBeLong) order = withLongRuns(random, order);
  if (job.process === "punching" && has("guillotine")) order.guillotine = guillotineFor(random, size);
  return order;
}

function withOffcuts(random: Random, job: JobInput): JobInput {
  if (!job.sheets) return job;
  const [{ width, height, safetyMargin }] = job.sheets;
  const offcuts = Array.from({ length: 1 + random.below(3) }, (): SheetInput => {
    const [along, across] = [random.pick([0.25, 0.5, 1]), random.pick([0.5, 1])];
    const quantity = random.pick([undefined, undefined, 0, 2]);
    return { width: along * width, height: across * height, safetyMargin, quantity, remnant: true };
  });
  return { ...job, sheets: [...job.sheets, ...offcuts] };
}

function withShapes(random: Random, job: JobInput): JobInput {
  const sheets = job.sheets?.map((sheet) => {
    if (random.next() < 0.3) return sheet;
    const { outline, holes } = randomShape(random);
    const drawn = ([x, y]: Point): Point => [x * sheet.width, y * sheet.height];
    const shape = { outline: outline.map(drawn), holes: holes?.map((hole) => hole.map(drawn)) };
    const span = (axis: 0 | 1): number => {
      const values = shape.outline.map((point) => point[axis]);
      return Math.max(...values) - Math.min(...values);
    };
    return { ...sheet, ...shape, width: span(0), height: span(1) };
  });
  return { ...job, sheets };
}

/** Some stock serves several metals, and some metals have none. */
function withMetals(random: Random, job: JobInput, size: number): JobInput {
  const metals = Array.from({ length: 1 + random.below(3) }, (): Metal => ({
    material: random.pick(MATERIALS),
    thickness: size / random.pick([500, 1000]),
  }));
  const partly = (metal: Metal): Metal =>
    random.pick([
      metal,
      metal,
      metal,
      metal,
      { material: metal.material },
      { thickness: metal.thickness },
      {},
    ]);
  const ofEach = <Stock extends Metal>(stocks?: Stock[]): Stock[] | undefined =>
    stocks?.flatMap((stock, index) =>
      metals
        .filter((_, place) => index + place === 0 || random.next() < 0.8)
        .map((metal) => ({ ...stock, ...partly(metal) })),
    );
  const gap = (): number | undefined => random.pick([undefined, 0, size / 100]);
  return {
    ...job,
    sheets: ofEach(job.sheets),
    coils: ofEach(job.coils),
    parts: job.parts.map((part) => ({ ...part, ...partly(random.pick(metals)) })),
    metals: metals.map((metal) => ({ ...partly(metal), spacing: gap(), edgeMargin: gap() })),
  };
}

/** Coils go by weight. Sheets go by weight, by the piece or by both, and an offcut may lack a price. */
function withPrices(random: Random, job: JobInput, size: number): JobInput {
  const byWeight = job.coils !== undefined || random.next() < 0.4;
  const isPriced = (sheet: SheetInput): boolean => (!byWeight && !sheet.remnant) || random.next() < 0.4;
  const priced = {
    ...job,
    sheets: job.sheets?.map((sheet) => ({
      ...sheet,
      price: isPriced(sheet) ? random.pick(PRICES) : undefined,
    })),
  };
  if (!byWeight) return priced;
  const weighable = <Stock extends Metal>(stock: Stock): Stock => ({
    ...stock,
    thickness: stock.thickness ?? size / 500,
  });
  const rules: MetalRules = { density: 7850, pricePerKg: random.pick([0.9, 4.2]) };
  return {
    ...priced,
    sheets: priced.sheets?.map(weighable),
    coils: job.coils?.map(weighable),
    metals: [rules, ...(job.metals ?? [])],
  };
}

function withLongRuns(random: Random, job: JobInput): JobInput {
  const times = random.pick(job.process === "laser" ? [8, 30] : [8, 30, 200]);
  return { ...job, parts: job.parts.map((part) => ({ ...part, quantity: times * (part.quantity ?? 1) })) };
}

function guillotineFor(random: Random, size: number): true | Guillotine {
  if (random.next() < 0.3) return true;
  return {
    stages: random.pick([undefined, 1, 2, 3]),
    kerf: random.pick([undefined, size / 500, size / 50]),
    maxCut: random.pick([undefined, undefined, size, 1.5 * size]),
    minWidth: random.pick([undefined, undefined, size / 20]),
  };
}
