import type { Plan } from "@lamiera/model";
import { planCsv } from "./csv/write";
import { planHtml } from "./html/write";
import { Scenery } from "./picture/scene";
import { layoutSvg } from "./svg/layout";
import { readableJson } from "./text/json";
import type { OutputFile, OutputFormat } from "./types";

/** What the writers need from their host, since they touch neither disk nor network. */
export interface OutputAssets {
  /** The bytes of `dejavu-fonts-ttf/ttf/DejaVuSans.ttf`. Called only for a PDF. */
  font(): Promise<Uint8Array>;
}

type Writer = (plan: Plan, scenery: Scenery, assets: OutputAssets) => OutputFile[] | Promise<OutputFile[]>;

/** The DXF and PDF libraries load only when they are asked for. */
const WRITERS: Record<OutputFormat, Writer> = {
  json: (plan) => [textFile("plan.json", readableJson(plan))],
  svg: (plan, scenery) => fileALayout(plan, "svg", (index) => layoutSvg(plan, index, scenery)),
  html: (plan, scenery) => [textFile("plan.html", planHtml(plan, scenery))],
  csv: (plan, scenery) => [textFile("plan.csv", planCsv(plan, scenery))],
  dxf: async (plan, scenery) => {
    const { layoutDxf } = await import("./dxf/layout");
    return fileALayout(plan, "dxf", (index) => layoutDxf(scenery.scene(plan.layouts[index]), plan.job.units));
  },
  pdf: async (plan, scenery, assets) => {
    const [{ planPdf }, font] = await Promise.all([import("./pdf/write"), assets.font()]);
    return [{ name: "plan.pdf", bytes: await planPdf(plan, scenery, font) }];
  },
};

/** The files of a plan in the given formats, and in no other: `plan.json` only if `json` is among them. */
export async function writePlan(
  plan: Plan,
  formats: readonly OutputFormat[],
  assets: OutputAssets,
): Promise<OutputFile[]> {
  const scenery = new Scenery(plan.job);
  const files: OutputFile[][] = [];
  for (const format of new Set(formats)) files.push(await WRITERS[format](plan, scenery, assets));
  return files.flat();
}

function textFile(name: string, text: string): OutputFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** Numbers are padded to one length, so that a folder lists them in cutting order. */
function fileALayout({ layouts }: Plan, extension: string, write: (index: number) => string): OutputFile[] {
  const digits = Math.max(2, String(layouts.length).length);
  return layouts.map((_, index) =>
    textFile(`layout-${String(index + 1).padStart(digits, "0")}.${extension}`, write(index)),
  );
}
