/** Reads the files that describe the shop, as the command does: for a stand-in job. */
import { memorySource, readInputs, type FileSource, type ReadOptions, type Reading } from "@lamiera/inputs";
import type { JobInput, Plan, SheetInput, Units, Warning } from "@lamiera/model";
import { stockFiles } from "@lamiera/outputs";
import type { RackContents } from "../work/shop";
import { fileName, ownStock } from "../work/sources";
import type { Request, ShopSettings } from "../work/types";
import { STAND_IN, withStandIn } from "./source";

/** No stock names the part's material, so the rack stays idle, as it is and in its order. */
function readFor(files: FileSource, options: ReadOptions): Promise<Reading> {
  const parts = [{ width: 1, height: 1, material: STAND_IN }];
  return readInputs([STAND_IN], withStandIn(files, { parts }), options);
}

function allStock({ sheets = [], coils = [], idleStock }: JobInput): Pick<RackContents, "sheets" | "coils"> {
  return {
    sheets: [...sheets, ...(idleStock?.sheets ?? [])],
    coils: [...coils, ...(idleStock?.coils ?? [])],
  };
}

export async function readRack(
  path: string,
  files: FileSource,
  units: Units,
): Promise<{ rack: RackContents; warnings: Warning[] }> {
  const { input, warnings } = await readFor(files, { stock: path, units, process: "punching" });
  const rack = { units, ...allStock(input), metals: input.metals ?? [] };
  return { rack, warnings: warnings.filter(({ file }) => file) };
}

/** Each process takes its own share of the file. */
export async function readShop(path: string, files: FileSource): Promise<ShopSettings> {
  const read = async (process?: ReadOptions["process"]): Promise<JobInput> =>
    (await readFor(files, { shop: path, process })).input;
  const [own, laser, punching] = [await read(), await read("laser"), await read("punching")];
  const { units = "mm", spacing, edgeMargin, metals, minRemnant, setupShare, cutting } = laser;
  const { guillotine } = punching;
  const stated = { spacing, edgeMargin, metals, minRemnant, setupShare, cutting, guillotine };
  const given = Object.entries({ ...stated, ...ownStock(allStock(punching)) }).filter(
    ([, value]) => value !== undefined,
  );
  const isLaser = own.process === "laser" || !!own.cutting;
  return { units, ...(isLaser && { process: "laser", processIsChosen: true }), ...Object.fromEntries(given) };
}

/** The shape in each drawing, as an offcut that is named after it. */
export async function readOffcuts(files: Request["files"], units: Units): Promise<SheetInput[]> {
  const remnants = [...files.keys()].map((file) => ({ id: fileName(file).replace(/\.\w+$/, ""), file }));
  const list = `list${STAND_IN}`;
  const all = memorySource(
    new Map<string, Uint8Array | string>([...files, [list, JSON.stringify({ remnants })]]),
  );
  return (await readRack(list, all, units)).rack.sheets;
}

/** What is on the rack once the plan is cut: the same as its `stock-after.csv`. */
export async function rackAfter(plan: Plan): Promise<RackContents> {
  const written = await stockFiles(plan);
  const files = memorySource(new Map(written.map(({ name, bytes }) => [name, bytes])));
  return (await readRack(written[0].name, files, plan.job.units)).rack;
}
