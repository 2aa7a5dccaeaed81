import { GRID_STEPS, minRemnantOf, type Job, type Layout, type Part, type Rect } from "@lamiera/model";
import { gapBetween, type Box } from "./boxes";
import type { Copy, ResolvedLayout } from "./copies";
import { figure, quoted, type Findings } from "./findings";
import { Body, IN_PLACE } from "./laser/body";
import { cornersOf, Region } from "./laser/region";
import { laserTolerance } from "./precision";

/** A remnant is metal that is really left: inside its sheet, and clear of copies, defects and other remnants. */
export function checkRemnants(job: Job, layouts: ResolvedLayout[], findings: Findings): void {
  const sheets = new Map(job.sheets?.map((sheet) => [sheet.id, sheet]));
  const regions = new Map<Part, Region>();
  for (const { index, layout, copies } of layouts) {
    if (!layout.remnants?.length) continue;
    const sheet = sheets.get(layout.stock);
    const tolerance = laserTolerance(layout) + 1 / GRID_STEPS[job.units];
    const stock = sheet?.outline
      ? new Body(new Region(sheet.outline, sheet.holes), IN_PLACE)
      : bodyOf(wholeOf(layout));
    const taken = [
      ...copies.map((copy) => ({
        body: bodyOfCopy(copy, regions),
        gap: job.spacing,
        name: `part ${quoted(copy.part.id)}`,
      })),
      ...(sheet?.defects ?? []).map((defect) => ({ body: bodyOf(defect), gap: 0, name: "a defect" })),
    ];
    layout.remnants.forEach((remnant, number) => {
      const name = `remnant ${number + 1}`;
      const report = (text: string): void => findings.add("remnant", `${name} ${text}`, { layout: index });
      const body = new Body(new Region(remnant.outline, remnant.holes), IN_PLACE);
      const [stated, least] = [boxOf(remnant), minRemnantOf(job)];
      const sides = ["left", "bottom", "right", "top"] as const;
      if (sides.some((side) => !(Math.abs(stated[side] - body.box[side]) <= tolerance)))
        return report("has a size or a place that differs from its outline's");
      if (Math.min(remnant.width, remnant.height) < least - tolerance)
        report(`has a side under ${figure(least)}`);
      if (!body.liesIn(stock, tolerance)) report("is not inside the stock");
      const clash = taken.find(
        (other) =>
          gapBetween(body.box, other.body.box) < other.gap - tolerance &&
          (body.overlaps(other.body, tolerance) ||
            other.body.gapTo(body, other.gap, tolerance) < other.gap - tolerance),
      );
      if (clash) report(`is not clear of ${clash.name}`);
      taken.push({ body, gap: 0, name });
    });
  }
}

const wholeOf = ({ width, height }: Layout): Rect => ({ x: 0, y: 0, width, height });
const boxOf = ({ x, y, width, height }: Rect): Box => ({
  left: x,
  bottom: y,
  right: x + width,
  top: y + height,
});
const bodyOf = (rect: Rect): Body => new Body(new Region(cornersOf(boxOf(rect))), IN_PLACE);

function bodyOfCopy({ part, placement }: Copy, regions: Map<Part, Region>): Body {
  if ("width" in part) {
    const [width, height] =
      Math.round(placement.rotation / 90) % 2 ? [part.height, part.width] : [part.width, part.height];
    return bodyOf({ x: placement.x, y: placement.y, width, height });
  }
  const region = regions.get(part) ?? new Region(part.outline, part.holes);
  regions.set(part, region);
  return new Body(region, placement);
}
