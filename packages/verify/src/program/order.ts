import { indexBoxes } from "../boxes";
import { beside, boxAt, lengthOf } from "./curve";
import { Curves } from "./curves";
import type { Lying } from "./figure";
import type { Pass } from "./passes";
import type { Sheet } from "./sheet";

/** The parts inside a part's holes come between its open cuts and its holes. */
const RANKS = { mark: 0, open: 1, guest: 2, hole: 3, outline: 4, remnant: 5 };
const NAMES = ["a mark", "an open cut", "a part in one of its holes", "a hole", "the outline"];

/** The order within each part, of the parts inside others, and of the cuts that free remnants. */
export function checkOrder(passes: Pass[], byOwner: Map<Lying, Pass[]>, sheet: Sheet): void {
  const holes = passes
    .filter(({ kind }) => kind === "hole")
    .map((pass) => ({ pass, region: new Curves(pass.body) }));
  const search = indexBoxes(holes.map(({ region }) => region.box));
  const steps = new Map(
    [...byOwner].map(([owner, own]) => [owner, own.map((pass) => ({ pass, rank: RANKS[pass.kind] }))]),
  );
  for (const [owner, own] of byOwner) {
    if (!owner.part) continue;
    const edge = owner.figure.boundary.all.reduce((best, curve) =>
      lengthOf(curve) > lengthOf(best) ? curve : best,
    );
    const point = owner.onStock(beside(edge, 0.5, -sheet.tolerance));
    for (const { pass: hole, region } of search(boxAt(point, 0)).map((index) => holes[index])) {
      if (hole.owner === owner || !region.contains(point)) continue;
      for (const pass of [own[0], own[own.length - 1]])
        steps.get(hole.owner)?.push({ pass, rank: RANKS.guest });
    }
  }

  for (const [owner, own] of steps) {
    own.sort((a, b) => a.pass.burn.line - b.pass.burn.line);
    const late = own.findIndex(({ rank }, i) => i > 0 && rank < own[i - 1].rank);
    if (late < 0) continue;
    const [{ pass, rank }, early] = [own[late], own[late - 1]];
    const text = `in ${owner.name}, ${NAMES[early.rank]} comes before ${NAMES[rank]} from line ${pass.burn.line}`;
    sheet.blame("order", text, pass.burn.pierce, owner, pass.owner, early.pass.owner);
  }
  const early = passes.find(({ kind }, i) => kind === "remnant" && (passes[i + 1]?.kind ?? kind) !== kind);
  if (early)
    sheet.blame(
      "order",
      `${early.owner.name} is freed from line ${early.burn.line}, before the last part`,
      early.burn.pierce,
    );
}
