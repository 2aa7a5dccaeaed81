import { metalName, type Plan } from "@lamiera/model";
import { partsCsv } from "./csv/parts";
import { placementsCsv } from "./csv/placements";
import { cutsCsv } from "./cuts";
import type { Program } from "./gcode/write";
import { planHtml } from "./html/write";
import { toolpathSvg } from "./path/svg";
import { Scenery } from "./picture/scene";
import { stockFiles } from "./rack/files";
import { layoutName } from "./report/facts";
import type { LayoutLine } from "./report/layouts";
import { Report } from "./report/report";
import { sceneSvg } from "./svg/layout";
import { readableJson } from "./text/json";
import { textFile, type OutputFile, type OutputFormat, type OutputOptions } from "./types";

/** What the writers need from their host, since they touch neither disk nor network. */
export interface OutputAssets {
  /** The bytes of `dejavu-fonts-ttf/ttf/DejaVuSans.ttf`. Called only for a PDF. */
  font(): Promise<Uint8Array>;
  /** For `gcode`: the verified program of each distinct layout, in order. */
  programs?: readonly Program[];
}

interface Writing extends OutputOptions {
  report: Report;
  scenery: Scenery;
  assets: OutputAssets;
}

/** The DXF and PDF libraries load only when they are asked for. */
const WRITERS: Record<OutputFormat, (writing: Writing) => OutputFile[] | Promise<OutputFile[]>> = {
  json: ({ report }) => [textFile("plan.json", readableJson(report.plan))],
  html: ({ report, scenery, assets }) => [textFile("plan.html", planHtml(report, scenery, assets.programs))],
  svg: (writing) => {
    const { report, scenery } = writing;
    const { name, units } = report.plan.job;
    return layoutFiles(writing, ".svg", (line) =>
      sceneSvg(
        scenery.scene(line.layout, line.remnantIds),
        units,
        `${name}: ${layoutName(line)}`,
        noteOf(line),
      ),
    );
  },
  csv: async ({ report, scenery, dxfVersion }) => {
    const cuts = cutsCsv(report.plan);
    return [
      textFile("plan.csv", placementsCsv(report, scenery)),
      textFile("parts.csv", partsCsv(report)),
      ...(cuts ? [textFile("cuts.csv", cuts)] : []),
      ...(await stockFiles(report.plan, dxfVersion)),
    ];
  },
  dxf: async (writing) => {
    const { report, scenery, dxfVersion = "2007" } = writing;
    const dxfs = new (await import("./dxf/layout")).LayoutDxfs(dxfVersion, report.plan.job.units);
    return layoutFiles(writing, ".dxf", (line) =>
      dxfs.text(scenery.scene(line.layout, line.remnantIds), noteOf(line)),
    );
  },
  pdf: async ({ report, scenery, assets }) => {
    const [{ planPdf }, font] = await Promise.all([import("./pdf/write"), assets.font()]);
    return [{ name: "plan.pdf", bytes: await planPdf(report, scenery, font, assets.programs) }];
  },
  gcode: (writing) => {
    const { report, scenery, assets } = writing;
    const { programs } = assets;
    if (!programs) throw new Error("G-code is written only from verified programs.");
    const pictures = programs.map((program, index) =>
      textFile(
        `${stemsOf(writing, report.layouts[index])[0]}-path.svg`,
        toolpathSvg(report.plan, program, scenery),
      ),
    );
    return [...layoutFiles(writing, ".ngc", (_, index) => programs[index].text), ...pictures];
  },
};

/** The files of a plan in the given formats, and in no other: `plan.json` only if `json` is among them. */
export async function writePlan(
  plan: Plan,
  formats: readonly OutputFormat[],
  assets: OutputAssets,
  options: OutputOptions = {},
): Promise<OutputFile[]> {
  const writing = { ...options, report: new Report(plan), scenery: new Scenery(plan.job), assets };
  const files: OutputFile[][] = [];
  for (const format of new Set(formats)) files.push(await WRITERS[format](writing));
  return files.flat();
}

/** A file that leaves its folder must still say which metal it is for. */
function noteOf(line: LayoutLine): string | undefined {
  const { metal, share, stock } = line;
  return (
    metal.material && [layoutName(line, "Layout"), metalName(metal, share.job.units), stock.id].join(" - ")
  );
}

/** Numbers are padded to one length, so that a folder lists them in cutting order. */
function stemsOf({ report, groupRepeats }: Writing, { letter, numbers }: LayoutLine): string[] {
  if (groupRepeats) return [`layout-${letter}-x${numbers.length}`];
  const digits = Math.max(2, String(report.plan.layouts.length).length);
  return numbers.map((number) => `layout-${String(number).padStart(digits, "0")}`);
}

/** In cutting order. A repeated layout is written once, and its files share the bytes. */
function layoutFiles(
  writing: Writing,
  extension: string,
  write: (line: LayoutLine, index: number) => string,
): OutputFile[] {
  const inOrder: OutputFile[] = [];
  writing.report.layouts.forEach((line, index) => {
    const { bytes } = textFile("", write(line, index));
    stemsOf(writing, line).forEach(
      (stem, i) => (inOrder[line.numbers[i]] = { name: stem + extension, bytes }),
    );
  });
  return inOrder.filter(Boolean);
}
