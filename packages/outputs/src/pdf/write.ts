import { SIGNATURE } from "@lamiera/model";
import PDFDocument from "pdfkit";
import type { Program } from "../gcode/write";
import type { Scenery } from "../picture/scene";
import type { Report } from "../report/report";
import { printable } from "../text/markup";
import { dateText } from "../text/numbers";
import { addLayoutPage } from "./layout-page";
import { addOverview } from "./overview";
import { Pages } from "./pages";
import { addPathPage } from "./path-page";
import { Painter } from "./picture";

/** The shop floor's copy: an overview, then a page for each distinct layout with its part list, and one for its program. */
export async function planPdf(
  report: Report,
  scenery: Scenery,
  font: Uint8Array,
  programs: readonly Program[] = [],
): Promise<Uint8Array> {
  const { name, units } = report.plan.job;
  const doc = new PDFDocument({
    size: units === "in" ? "LETTER" : "A4",
    layout: "landscape",
    margin: 0,
    autoFirstPage: false,
    // The types know only a font's name here. Bytes keep PDFKit from loading Helvetica, which it lacks in a browser.
    font: font as unknown as string,
    info: { Title: printable(name), Creator: "Lamiera" },
  });
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const ended = new Promise((resolve, reject) => {
    doc
      .on("data", (chunk: Uint8Array<ArrayBuffer>) => chunks.push(chunk))
      .on("end", resolve)
      .on("error", reject);
  });
  // The first object of the file, since its information comes late. A `String` object is a PDF string, not a name.
  doc.ref({ Note: new String(SIGNATURE) }).end(undefined);
  const [pages, painter] = [new Pages(doc, `${name} · ${dateText(report.date)}`), new Painter(doc)];
  addOverview(pages, painter, report, scenery);
  report.layouts.forEach((line, index) => {
    const [scene, program] = [scenery.scene(line.layout, line.remnantIds), programs.at(index)];
    addLayoutPage(pages, painter, report, line, scene);
    if (program) addPathPage(pages, painter, line, scene, program.toolpath);
  });
  doc.end();
  await ended;
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
