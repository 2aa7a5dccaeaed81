import { countText, escapeMarkup, layoutSvg } from "@lamiera/outputs";
import { groupBy } from "@lamiera/model";
import { evenSample } from "./instances";
import type { Journal } from "./journal";
import { densityPlot } from "./plot";
import { listsOf, type Report } from "./report";
import { compareRuns } from "./tables/punching";
import { type Series, type Table } from "./tables/table";

/** A page with more pictures than this is too heavy to open. */
const MOST = { instances: 48, layouts: 6 };

const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; color: #1d2329; max-width: 1180px; margin: 2em auto; padding: 0 1em }
h2 { margin: 1.8em 0 .5em; font-size: 1.2em } h3 { margin: 1.6em 0 .4em; font-size: 1em }
h3 span, .legend { color: #5b6570; font-weight: normal } p { margin: .2em 0 }
table { border-collapse: collapse; margin-bottom: .6em; font-variant-numeric: tabular-nums }
th, td { padding: .2em .7em; text-align: right; border-bottom: 1px solid #e2e5e9; white-space: nowrap }
th { border-bottom-color: #1d2329 } .text { text-align: left }
.instance { display: flex; flex-wrap: wrap; gap: 1em; align-items: start }
.layouts { flex: 1 1 480px; display: flex; flex-wrap: wrap; gap: .5em }
.layouts img { width: 32%; max-height: 260px; object-fit: contain; object-position: left top }
.layouts img:only-child { width: 100% }
.plot { width: 460px; max-width: 100%; font-size: 11px; fill: #5b6570 }`;

/** The report as one self-contained page. */
export function reportHtml(report: Report, journal: Journal): string {
  const solved = report.series.filter((one) => one.complete.length > 0);
  const instances = [...groupBy(solved, (one) => one.instance).values()];
  const shown = evenSample(instances, MOST.instances);
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<title>Lamiera benchmark</title><style>${STYLE}</style><h1>Lamiera benchmark</h1>`,
    ...report.conditions.map((line) => `<p>${escapeMarkup(line)}</p>`),
    ...report.tables.map(tableHtml),
    ...listsOf(report).map(
      ([heading, lines]) =>
        `<h2>${heading}</h2><ul>${lines.map((line) => `<li>${escapeMarkup(line)}</li>`).join("")}</ul>`,
    ),
    `<h2>The best plans${shown.length < instances.length ? `, for ${shown.length} of ${instances.length} instances` : ""}</h2>`,
    ...shown.map((series) => instanceHtml(series, journal)),
    "</html>\n",
  ].join("\n");
}

function tableHtml({ title, head, rows, textColumns, legend }: Table): string {
  const row = (cells: string[], tag: string): string =>
    `<tr>${cells.map((cell, i) => `<${tag}${i < textColumns ? ' class="text"' : ""}>${escapeMarkup(cell)}</${tag}>`).join("")}</tr>`;
  return [
    `<h2>${title}</h2><table>${row(head, "th")}`,
    ...rows.map((cells) => row(cells, "td")),
    "</table>",
    ...legend.map((line) => `<p class="legend">${escapeMarkup(line)}</p>`),
  ].join("\n");
}

function instanceHtml(series: Series[], journal: Journal): string {
  const [best] = series.flatMap((one) => one.complete).sort(compareRuns);
  const plan = journal.planOf(best);
  // As images, the pictures keep their ids and styles to themselves.
  const pictures = (plan?.layouts ?? []).slice(0, MOST.layouts).map((_, index) => {
    const data = plan && Buffer.from(layoutSvg(plan, index)).toString("base64");
    return `<img alt="Layout ${index + 1}" src="data:image/svg+xml;base64,${data}">`;
  });
  const layouts =
    countText(best.layouts, "layout") + (best.layouts > MOST.layouts ? `, ${MOST.layouts} shown` : "");
  const facts = `${(100 * best.utilization).toFixed(2)}% by ${best.method}, seed ${best.seed}; ${layouts}`;
  return (
    `<h3>${escapeMarkup(best.instance)} <span>${facts}</span></h3>` +
    `<div class="instance"><div class="layouts">${pictures.join("")}</div>${densityPlot(series)}</div>`
  );
}
