import { boxOf, lengthOf, type Curve } from "./curve";
import type { Lying } from "./figure";
import type { Pass } from "./passes";
import type { Burn } from "./read";
import type { Sheet } from "./sheet";

/** A lead from the middle of a small hole may be this many times the length that is set. */
const LONGEST_LEAD_IN = 2.5;

/** No kerf enters a part, a remnant or a defect, and pierces and leads are on the stock. `pass` is the burn's, if any. */
export function checkHarm(burn: Burn, pass: Pass | undefined, sheet: Sheet): void {
  const { halfKerf, tolerance, cutting, scale } = sheet;
  const name = `the ${burn.isMark ? "mark" : "cut"} from line ${burn.line}${pass ? `, of ${pass.owner.name},` : ""}`;
  const spot: Curve = { from: burn.pierce, to: burn.pierce };
  const reach = burn.isMark ? 0 : halfKerf - tolerance;
  const harmed = new Set<Lying>();
  for (const move of [spot, ...burn.moves]) {
    // A move that keeps its distance is on the side where the last one ended.
    const mayEnter =
      move === spot ||
      (reach <= 0 && (burn.isMark || !pass || move === pass.leadIn || move === pass.leadOut));
    for (const body of sheet.bodiesNear(boxOf(move))) {
      if (harmed.has(body) || isSpared(body, pass, sheet)) continue;
      const { boundary } = body.figure;
      const own = body.ownCurve(move);
      const point =
        boundary.pointWithin(own, reach) ??
        (mayEnter ? boundary.pointBeyond(own, "inside", tolerance) : undefined);
      if (!point) continue;
      harmed.add(body);
      const [rule, verb] = sheet.defects.includes(body) ? ["defect", "enters"] : ["bite", "bites"];
      sheet.blame(
        rule,
        `${name} ${verb} ${body === pass?.owner ? "it" : body.name}`,
        body.onStock(point),
        pass?.owner,
        body,
      );
    }
  }

  const mustBeOnStock =
    pass?.kind === "remnant" ? burn.moves : [spot, pass?.leadIn ?? [], pass?.leadOut ?? []].flat();
  const off = mustBeOnStock.map((move) => sheet.stock.pointBeyond(move, "outside", tolerance)).find(Boolean);
  if (off) sheet.blame("off-stock", `${name} has its pierce or a lead off the stock`, off, pass?.owner);
  const isLong = (lead: Curve | undefined, most: number): boolean =>
    lead ? lengthOf(lead) > most * scale + tolerance : false;
  if (isLong(pass?.leadIn, LONGEST_LEAD_IN * cutting.leadIn) || isLong(pass?.leadOut, cutting.leadOut))
    sheet.blame("stray", `${name} has a longer lead than is set`, burn.pierce, pass?.owner);
}

/** Marks and open cuts lie in their own part. Where two remnants touch, the cut between them must take from one. */
function isSpared(body: Lying, pass: Pass | undefined, { remnants }: Sheet): boolean {
  if (body === pass?.owner) return pass.kind === "mark" || pass.kind === "open";
  return pass?.kind === "remnant" && remnants.includes(body);
}
