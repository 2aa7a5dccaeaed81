import type { Plan } from "@lamiera/model";
import type { ResolvedLayout } from "./copies";
import { quoted, type Findings } from "./findings";

interface Tally {
  compulsory: number;
  optional: number;
  unplaced: number;
}

/** Every compulsory copy is either placed or declared unplaced, and optional copies only fill gaps. */
export function checkCounts({ job, unplaced }: Plan, layouts: ResolvedLayout[], findings: Findings): void {
  const tallies = new Map(job.parts.map(({ id }) => [id, { compulsory: 0, optional: 0, unplaced: 0 }]));
  const tallyOf = (id: string): Tally => tallies.get(id) ?? { compulsory: 0, optional: 0, unplaced: 0 };

  for (const { index, layout } of layouts) {
    for (const { part, optional } of layout.placements) tallyOf(part)[optional ? "optional" : "compulsory"]++;
    if (layout.placements.length === 0) findings.add("empty-layout", "there is no part", { layout: index });
    else if (layout.placements.every(({ optional, pinned }) => optional && !pinned)) {
      findings.add("optional-alone", "every copy is optional", { layout: index });
    }
  }

  for (const { part, quantity } of unplaced) {
    const where = { parts: [part] };
    if (!tallies.has(part)) findings.add("unknown-part", `the job has no part ${quoted(part)}`, where);
    else if (Number.isInteger(quantity) && quantity > 0) tallyOf(part).unplaced += quantity;
    else findings.add("quantity", `${quantity} is no count of unplaced copies of ${quoted(part)}`, where);
  }

  for (const { id, quantity, optionalQuantity } of job.parts) {
    const tally = tallyOf(id);
    if (tally.compulsory + tally.unplaced !== quantity) {
      const found = `${tally.compulsory} placed and ${tally.unplaced} listed as unplaced`;
      findings.add("quantity", `part ${quoted(id)} has quantity ${quantity}, but ${found}`, { parts: [id] });
    }
    if (tally.optional > optionalQuantity) {
      const text = `part ${quoted(id)} has optional quantity ${optionalQuantity}, but ${tally.optional} placed`;
      findings.add("optional-quantity", text, { parts: [id] });
    }
  }
}
