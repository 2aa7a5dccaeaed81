import { repeatsOf, SIGNATURE, type Plan, type Repeat } from "@lamiera/model";
import type { Figure } from "../picture/figure";
import { legendOf } from "../picture/overlays";
import { COLORS } from "../picture/palette";
import type { Scene, Scenery } from "../picture/scene";
import {
  copiesText,
  headlines,
  layoutFacts,
  partCounts,
  placedCounts,
  planFacts,
  repeatTitle,
  STATUS_TEXT,
} from "../summary";
import { paintAttributes } from "../svg/elements";
import { figureDefinitions, sceneElements } from "../svg/layout";
import { escapeMarkup } from "../text/markup";
import { decimal, sizeText } from "../text/numbers";
import { REPORT_STYLE } from "./style";

/** The overview of a plan in one file, with no script and nothing to fetch. */
export function planHtml(plan: Plan, scenery: Scenery): string {
  const repeats = repeatsOf(plan.layouts);
  const figures = plan.job.parts.map((_, index) => scenery.figure(index));
  const name = escapeMarkup(plan.job.name);
  const cards = headlines(plan).map(([title, value]) => `<div><dt>${title}</dt><dd>${value}</dd></div>`);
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
${factLine(planFacts(plan))}
<dl>${cards.join("")}</dl>
${unplacedSection(plan)}
${repeats.map((repeat) => layoutSection(plan, repeat, scenery.scene(repeat.layout))).join("\n")}
${partsSection(plan, figures)}
</main>
</body>
</html>
`;
}

function factLine(facts: string[]): string {
  return `<p>${escapeMarkup(facts.join(" · "))}</p>`;
}

/** The cells are markup already. */
function table(titles: string[], rows: (string | number)[][]): string {
  const row = (cells: (string | number)[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;
  return `<table>\n${[row(titles, "th"), ...rows.map((cells) => row(cells, "td"))].join("\n")}\n</table>`;
}

function unplacedSection({ unplaced }: Plan): string {
  if (unplaced.length === 0) return "";
  const rows = unplaced.map(({ part, quantity, reason }) => [
    escapeMarkup(part),
    quantity,
    escapeMarkup(reason),
  ]);
  return `<section class="unplaced"><h2>Not placed</h2>${table(["Part", "Copies", "Why"], rows)}</section>`;
}

function layoutSection(plan: Plan, repeat: Repeat, scene: Scene): string {
  const title = repeatTitle(repeat);
  const times =
    repeat.numbers.length > 1 ? `<span class="badge">Cut ${repeat.numbers.length} times</span>` : "";
  const parts = partCounts(scene).map((count) => {
    const { color, number, id } = count.figure;
    return `<li><i style="background:${color}"></i><span>#${number}</span> ${escapeMarkup(id)} <span>× ${copiesText(count)}</span></li>`;
  });
  const legend = legendOf(scene).map(
    (entry) =>
      `<li><svg viewBox="0 0 28 28"><path d="${entry.fill ? "M2 2H26V26H2Z" : "M0 14H28"}" ${paintAttributes(entry, 2)}/></svg><span>${entry.title}</span></li>`,
  );
  return `<section>
<header><h2>${title}</h2>${times}${factLine(layoutFacts(plan.job, repeat.layout, scene))}</header>
<svg class="layout" role="img" aria-label="${title}" viewBox="0 0 ${decimal(scene.width)} ${decimal(scene.height)}">
${sceneElements(scene)}
</svg>
<ul class="keys">${parts.join("")}</ul>
<ul class="keys">${legend.join("")}</ul>
</section>`;
}

function partsSection(plan: Plan, figures: Figure[]): string {
  const placed = placedCounts(plan);
  const rows = figures.map((figure, index) => [
    `<small>#${figure.number}</small>`,
    thumbnail(figure),
    escapeMarkup(figure.id),
    sizeText(figure.bounds, plan.job.units),
    plan.job.parts[index].quantity,
    copiesText(placed[index]),
  ]);
  return `<section class="parts"><h2>Parts</h2>${table(["No.", "", "Part", "Size", "Ordered", "Placed"], rows)}</section>`;
}

function thumbnail({ number, bounds: { width, height } }: Figure): string {
  const stroke = `stroke="${COLORS.cut}" stroke-width="${decimal(Math.max(width / 90, height / 50))}"`;
  const box = `0 ${decimal(-height)} ${decimal(width)} ${decimal(height)}`;
  return `<svg viewBox="${box}" aria-hidden="true"><use href="#part-${number}" transform="scale(1 -1)" ${stroke}/></svg>`;
}
