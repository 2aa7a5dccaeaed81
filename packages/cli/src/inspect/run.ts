import { resolve } from "node:path";
import { readFiles, writeWhole } from "@lamiera/engine";
import { inspect, type Inspection, type Reading } from "@lamiera/inputs";
import { InputError } from "@lamiera/model";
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
  const reading = await readFiles(inputs, readOptionsOf(flags));
  const inspection = inspect(reading);
  if (flags.picture !== undefined) writePicture(reading, flags.picture);
  if (flags.json) return printData(readableJson(inspection));
  const files = reading.files.map(({ file, format, fileUnits }) => [file, format, fileUnits ?? ""]);
  print(`${alignedRows(files, 3)}\n\n${partsTable(inspection)}`);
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
  const heading = ["Part", "Quantity", `Width (${units})`, `Height (${units})`, `Area (${units}²)`, "Holes"];
  const rows = parts.map(({ id, quantity, optionalQuantity, width, height, area, holes }) => [
    id,
    optionalQuantity ? `${quantity} + ${optionalQuantity}` : String(quantity),
    lengthText(width, units),
    lengthText(height, units),
    decimal(area, area < 100 ? 3 : 0),
    String(holes),
  ]);
  const copies = parts.reduce((sum, part) => sum + part.quantity, 0);
  const total = `${countText(parts.length, "part")}, ${countText(copies, "copy", "copies")}`;
  return `${alignedRows([heading, ...rows])}\n\n${total}`;
}
