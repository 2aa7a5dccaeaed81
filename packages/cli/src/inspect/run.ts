import { resolve } from "node:path";
import { readFiles, writeWhole } from "@lamiera/engine";
import { inspect, ProblemList, type Inspection, type Reading } from "@lamiera/inputs";
import { InputError, metalName, rulesOf, type Metal } from "@lamiera/model";
import { countText, decimal, lengthText, partsSvg, readableJson } from "@lamiera/outputs";
import type { OptionValues } from "commander";
import { readOptionsOf } from "../options/read";
import { alignedRows } from "../table";
import { print, printData, warn } from "../terminal";

interface InspectFlags {
  picture?: string;
  json?: boolean;
}

export async function runInspect(inputs: string[], flags: InspectFlags & OptionValues): Promise<void> {
  const reading = await readFiles(inputs, readOptionsOf(flags), true);
  const inspection = inspect(reading);
  if (flags.picture !== undefined) writePicture(reading, flags.picture);
  if (flags.json) printData(readableJson(inspection));
  else printTables(reading, inspection, flags);
  if (reading.problems) throw new ProblemList(reading.problems);
}

function printTables(reading: Reading, inspection: Inspection, flags: InspectFlags): void {
  const files = reading.files.map(({ file, format, fileUnits }) => [file, format, fileUnits ?? ""]);
  print(`${alignedRows(files, 3)}\n\n${partsTable(inspection)}`);
  if (reading.input.idleStock) print(`\n${stockTable(reading)}`);
  if (flags.picture !== undefined) print(`Picture: ${flags.picture}`);
  inspection.warnings.forEach((warning) => warn(warning));
}

function writePicture(reading: Reading, path: string): void {
  if (!/\.svg$/i.test(path)) {
    throw new InputError({
      place: "--picture",
      cause: "the picture is an SVG",
      remedy: "End its name in .svg",
    });
  }
  if (reading.files.some(({ file }) => resolve(file) === resolve(path))) {
    throw new InputError({
      file: path,
      cause: "the picture would replace an input",
      remedy: "Choose another name",
    });
  }
  writeWhole(path, partsSvg(reading));
}

function partsTable({ units, parts }: Inspection): string {
  const hasMetals = parts.some((part) => metalName(part, units));
  const heading = [
    ...["Part", ...(hasMetals ? ["Metal"] : []), "Quantity"],
    ...[`Width (${units})`, `Height (${units})`, `Area (${units}²)`, "Holes", `Cut (${units})`, "Pierces"],
  ];
  const rows = parts.map(({ quantity, optionalQuantity, area, cutLength = 0, ...part }) => [
    part.id,
    ...(hasMetals ? [metalName(part, units)] : []),
    optionalQuantity ? `${quantity} + ${optionalQuantity}` : String(quantity),
    lengthText(part.width, units),
    lengthText(part.height, units),
    decimal(area, area < 100 ? 3 : 0),
    String(part.holes),
    decimal(cutLength, cutLength < 100 ? 1 : 0),
    String(part.pierces),
  ]);
  const copies = parts.reduce((sum, part) => sum + part.quantity, 0);
  const total = `${countText(parts.length, "part")}, ${countText(copies, "copy", "copies")}`;
  return `${alignedRows([heading, ...rows], hasMetals ? 2 : 1)}\n\n${total}`;
}

/** The rack as it was read. */
function stockTable({ input }: Reading): string {
  const { units = "mm", idleStock = {} } = input;
  const byWeight = (metal: Metal): string => {
    const { pricePerKg } = rulesOf(input, metal);
    return pricePerKg === undefined ? "" : `${decimal(pricePerKg, 4)} a kg`;
  };
  const rowsOf = ({ sheets = [], coils = [] }: typeof idleStock, usable: string): string[][] => [
    ...sheets.map(
      ({ width, height, outline, remnant, quantity = remnant ? 1 : undefined, price, ...sheet }) => [
        String(sheet.id),
        metalName(sheet, units),
        `${outline ? "shaped " : ""}${remnant ? "remnant" : "sheet"}`,
        `${lengthText(width, units)} x ${lengthText(height, units)}`,
        String(quantity ?? "any"),
        String(price ?? byWeight(sheet)),
        quantity === 0 ? "no" : usable,
      ],
    ),
    ...coils.map((coil) => [
      String(coil.id),
      metalName(coil, units),
      "coil",
      lengthText(coil.width, units),
      String(coil.quantity ?? ""),
      byWeight(coil),
      coil.quantity === 0 ? "no" : usable,
    ]),
  ];
  const heading = ["Stock", "Metal", "Type", `Size (${units})`, "Quantity", "Price", "Usable"];
  return alignedRows([heading, ...rowsOf(input, "yes"), ...rowsOf(idleStock, "no")], 3);
}
