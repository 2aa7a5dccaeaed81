import { metalName, SIGNATURE } from "@lamiera/model";
import type { Program } from "../gcode/write";
import { toolpathElements } from "../path/svg";
import type { Figure } from "../picture/figure";
import { legendOf } from "../picture/overlays";
import { COLORS } from "../picture/palette";
import type { Scene, Scenery } from "../picture/scene";
import {
  copiesText,
  cuttingFacts,
  gapFacts,
  layoutFacts,
  layoutName,
  orderText,
  partCounts,
  planFacts,
  STATUS_TEXT,
} from "../report/facts";
import type { LayoutLine } from "../report/layouts";
import type { Report } from "../report/report";
import { cutTable, reportFigures, reportTables, type Table } from "../report/tables";
import { paintAttributes } from "../svg/elements";
import { figureDefinitions, sceneElements } from "../svg/layout";
import { escapeMarkup } from "../text/markup";
import { decimal } from "../text/numbers";
import { REPORT_STYLE } from "./style";

/** The overview of a plan in one file, with no script and nothing to fetch. With programs, it shows their paths. */
export function planHtml(report: Report, scenery: Scenery, programs: readonly Program[] = []): string {
  const { plan, layouts } = report;
  const figures = plan.job.parts.map((_, index) => scenery.figure(index));
  const name = escapeMarkup(plan.job.name);
  const cards = reportFigures(report).map(
    ([title, value]) => `<div><dt>${title}</dt><dd>${value}</dd></div>`,
  );
  const tables = reportTables(report);
  const sections = [
    tableSection("unplaced", tables.unplaced),
    tableSection("stock", tables.stock),
    tableSection("metals", tables.metals),
    tableSection("layouts", tables.layouts, (row) => `<a href="#layout-${layouts[row].letter}">↓</a>`),
    tableSection("remnants", tables.remnants),
    tableSection("parts", tables.parts, (row) => thumbnail(figures[row])),
    ...layouts.map((line, index) =>
      layoutSection(report, line, scenery.scene(line.layout, line.remnantIds), programs.at(index)),
    ),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="${SIGNATURE}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name}: cutting plan</title>
<style>${REPORT_STYLE}</style>
</head>
<body>
<svg class="definitions" aria-hidden="true">${figureDefinitions(figures)}</svg>
<main>
<header><h1>${name}</h1><span class="badge ${plan.status}">${STATUS_TEXT[plan.status]}</span></header>
${factLine(planFacts(report))}
<dl>${cards.join("")}</dl>
${sections.filter(Boolean).join("\n")}
</main>
</body>
</html>
`;
}

function factLine(facts: string[]): string {
  return `<p>${escapeMarkup(facts.join(" · "))}</p>`;
}

/** The markup of a cell that goes before a row's own. */
type Lead = (row: number) => string;

function tableElement({ columns, rows, note }: Table, lead?: Lead): string {
  const row = (cells: string[], tag: string, first = ""): string => {
    const own = cells.map((cell, i) => {
      const { kind } = columns[i];
      return `<${tag}${kind === "text" ? "" : ` class="${kind}"`}>${escapeMarkup(cell)}</${tag}>`;
    });
    return `<tr>${lead ? `<${tag} class="lead">${first}</${tag}>` : ""}${own.join("")}</tr>`;
  };
  const head = row(
    columns.map(({ title }) => title),
    "th",
  );
  const body = rows.map((cells, index) => row(cells, "td", lead?.(index))).join("\n");
  return `<div class="table"><table>\n<thead>${head}</thead>\n${body}\n</table></div>${note ? `<small>${note}</small>` : ""}`;
}

function tableSection(name: string, table: Table, lead?: Lead): string {
  if (table.rows.length === 0) return "";
  return `<section class="${name}"><h2>${table.title}</h2>${tableElement(table, lead)}</section>`;
}

function layoutSection(report: Report, line: LayoutLine, scene: Scene, program?: Program): string {
  const { job } = report.plan;
  const title = layoutName(line, "Layout");
  const metal =
    line.metal.material &&
    `<span class="badge metal">${escapeMarkup(metalName(line.metal, job.units))}</span>`;
  const parts = partCounts(line, scene).map((count) => {
    const { color, number, id } = count.figure;
    return `<li><i style="background:${color}"></i><span>#${number}</span> ${escapeMarkup(id)} <span>× ${copiesText(count)}</span></li>`;
  });
  const legend = legendOf(scene).map(
    (entry) =>
      `<li><svg viewBox="0 0 28 28"><path d="${entry.fill ? "M2 2H26V26H2Z" : "M0 14H28"}" ${paintAttributes(entry, 2)}/></svg><span>${entry.title}</span></li>`,
  );
  const picture = (name: string, elements: string): string =>
    `<svg class="layout" role="img" aria-label="${name}" viewBox="0 0 ${decimal(scene.width)} ${decimal(scene.height)}">\n${elements}\n</svg>`;
  const id = `scene-${line.letter}`;
  const path =
    program &&
    `<details open><summary>The path in cutting order, from blue to red; travel is dashed</summary>${picture(
      `The path of layout ${line.letter}`,
      `<use href="#${id}" opacity="0.4"/>\n${toolpathElements(program.toolpath, scene)}`,
    )}</details>`;
  const measures = report.toolpaths.get(line)?.measures;
  const cuts = cutTable(job, line.layout);
  return `<section id="layout-${line.letter}">
<header><h2>${title}</h2>${metal ?? ""}</header>
${factLine([orderText(line), ...layoutFacts(job, line.layout, scene), ...gapFacts(line.share.job)])}
${measures ? factLine(cuttingFacts(measures, job)) : ""}
${picture(title, `<g id="${id}">${sceneElements(scene)}</g>`)}
<ul class="keys">${parts.join("")}</ul>
<ul class="keys">${legend.join("")}</ul>
${path ?? ""}${cuts.rows.length > 0 ? `<h3>${cuts.title}</h3>${tableElement(cuts)}` : ""}
</section>`;
}

function thumbnail({ number, bounds: { width, height } }: Figure): string {
  const stroke = `stroke="${COLORS.cut}" stroke-width="${decimal(Math.max(width / 60, height / 40))}"`;
  const box = `0 ${decimal(-height)} ${decimal(width)} ${decimal(height)}`;
  return `<small>#${number}</small><svg viewBox="${box}" aria-hidden="true"><use href="#part-${number}" transform="scale(1 -1)" ${stroke}/></svg>`;
}
