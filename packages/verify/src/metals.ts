import {
  metalJobOfPart,
  metalName,
  metalsMatch,
  stocksById,
  type Job,
  type Metal,
  type MetalJob,
} from "@lamiera/model";
import type { ResolvedLayout } from "./copies";
import { quoted, type Findings } from "./findings";

/** The metal of a layout's first known part. */
export function metalOfLayout(job: Job, { copies }: ResolvedLayout): MetalJob {
  return metalJobOfPart(job, copies.at(0)?.part.id);
}

/** A part lies only on stock of its metal, metals never share a layout, and a layout names its metal truly. */
export function checkMetals(job: Job, layouts: ResolvedLayout[], findings: Findings): void {
  const stocks = stocksById(job);
  const named = (metal: Metal): string => metalName(metal, job.units) || "no stated metal";
  for (const resolved of layouts) {
    const { index, layout, copies } = resolved;
    const [own, stock] = [metalOfLayout(job, resolved), stocks.get(layout.stock)];
    for (const part of new Set(copies.map((copy) => copy.part))) {
      const { metal } = metalJobOfPart(job, part.id);
      const report = (text: string): void =>
        findings.add("metal", `part ${quoted(part.id)} of ${named(metal)} ${text}`, {
          layout: index,
          parts: [part.id],
        });
      if (stock && !metalsMatch(part, stock)) report(`lies on ${quoted(stock.id)} of ${named(stock)}`);
      else if (metal !== own.metal) report(`lies with parts of ${named(own.metal)}`);
    }
    const other = [own.metal, stock ?? {}].find((metal) => !metalsMatch(layout, metal));
    if (other)
      findings.add("metal", `the metal is given as ${named(layout)}, but is ${named(other)}`, {
        layout: index,
      });
  }
}

/** Where parts do not say their metal, stock of several is most likely a slip in the job. */
export function checkLikeStock(job: Job, layouts: ResolvedLayout[], findings: Findings): void {
  const used = new Set(layouts.map(({ layout }) => layout.stock));
  const stocks = [...stocksById(job).values()].filter(({ id }) => used.has(id));
  for (const [key, plural] of [
    ["thickness", "thicknesses"],
    ["material", "materials"],
  ] as const) {
    const names = new Map<string, string>();
    for (const stock of stocks.filter((each) => each[key])) {
      const name = metalName({ [key]: stock[key] }, job.units);
      names.set(name.toLowerCase(), `${name} (${quoted(stock.id)})`);
    }
    if (names.size < 2) continue;
    const text = `parts are cut from stock of different ${plural}, ${[...names.values()].join(" and ")}`;
    findings.warn(key, `${text}. If that matters, give each part its ${key}`);
  }
}
