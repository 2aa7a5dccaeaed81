import {
  densityOf,
  isRemnant,
  isSheet,
  rulesOf,
  SAFETY_THICKNESSES,
  sheetShape,
  STOCK_CSV_HEADER,
  STOCK_FILE,
  stocksOf,
  type Job,
  type Plan,
  type Sheet,
  type Stock,
} from "@lamiera/model";
import { csvFile, csvNumber, csvText } from "../csv/write";
import { clipToStock } from "../picture/punching-marks";
import { kindOf } from "../report/facts";
import { layoutLines, rackOf } from "../report/layouts";
import { decimal } from "../text/numbers";
import { textFile, type DxfVersion, type OutputFile } from "../types";
import { rackAfter } from "./after";

/** Whether the job's stock is an inventory, which its plan changes. */
export function keepsRack(job: Job): boolean {
  return job.idleStock !== undefined || stocksOf(job).some(isRemnant);
}

/** `stock-after.csv`, which reads back as a rack, and then a drawing for each of its shapes. */
export async function stockFiles(plan: Plan, version: DxfVersion = "2007"): Promise<OutputFile[]> {
  const { job } = plan;
  const rack = rackAfter(job, layoutLines(plan));
  const files = [
    textFile(
      STOCK_FILE,
      csvFile(
        STOCK_CSV_HEADER,
        rack.map((stock) => rowOf(job, stock)),
      ),
    ),
  ];
  for (const [name, sheet] of shapesOf(rack)) {
    const { shapeDxf } = await import("../dxf/layout");
    files.push(textFile(name, shapeDxf(sheetShape(sheet), [sheet.width, sheet.height], version, job.units)));
  }
  return files;
}

/** The drawings that the job's rack came with, if an earlier run wrote them. */
export function stockDrawingNames(job: Job): string[] {
  return [...shapesOf(rackOf(job)).keys()];
}

function shapesOf(rack: Stock[]): Map<string, Sheet> {
  return new Map(
    rack.filter(isSheet).flatMap((sheet) => (sheet.outline ? [[drawingName(sheet), sheet]] : [])),
  );
}

/**
 * A drawing is named after its shape, by the FNV-1a hash of its edges. So no run writes another shape under a name that
 * a list refers to, and the drawings of many runs can share a folder.
 */
function drawingName(sheet: Sheet): string {
  const { outline, holes } = sheetShape(sheet);
  const edges = [outline, ...holes].flatMap((ring) => {
    const points = ring.map(([x, y]) => `${decimal(x, 4)} ${decimal(y, 4)}`);
    return points.map((point, i) => [point, points.at(i - 1)].sort().join());
  });
  let hash = 0x811c9dc5;
  for (const char of edges.sort().join()) hash = Math.imul(hash ^ char.charCodeAt(0), 0x01000193);
  return `remnant-${(hash >>> 0).toString(16).padStart(8, "0")}.dxf`;
}

/** What is the default is left unsaid. */
function rowOf(job: Job, stock: Stock): string {
  const { material = "", thickness, width } = stock;
  const sheet: Partial<Sheet> = isSheet(stock) ? stock : {};
  const { height = 0, safetyMargin, defects = [] } = sheet;
  const { pricePerKg, density } = rulesOf(job, stock);
  const isUsualMargin = Math.abs((safetyMargin ?? NaN) - SAFETY_THICKNESSES * (thickness ?? 0)) < 1e-9;
  const zones = defects
    .flatMap((defect) => clipToStock(defect, { width, height }) ?? [])
    .map(({ x, y, width, height }) => [x, y, width, height].map((length) => csvNumber(length)).join(" "));
  return [
    ...[csvText(stock.id), kindOf(stock), csvText(material), csvNumber(thickness, 9)],
    ...[width, sheet.height, isSheet(stock) ? undefined : stock.maxLength].map((length) => csvNumber(length)),
    ...[stock.quantity, sheet.price, pricePerKg].map((value) => csvNumber(value, 9)),
    csvNumber(density === densityOf(material) ? undefined : density),
    csvNumber(isUsualMargin ? undefined : safetyMargin),
    csvText(zones.join(";")),
    isSheet(stock) && stock.outline ? drawingName(stock) : "",
    job.units,
  ].join();
}
