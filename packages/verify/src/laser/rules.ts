import type { LaserJob, LaserPart, Layout, Rect } from "@lamiera/model";
import { encloses, forEachMeetingPair, gapBetween, grown, indexBoxes } from "../boxes";
import { blameIn, type Blame, type Copy, type ResolvedLayout } from "../copies";
import { checkDrawing } from "../drawing/rules";
import { figure, type Findings } from "../findings";
import { laserTolerance } from "../precision";
import { Body, IN_PLACE } from "./body";
import { cornersOf, Region } from "./region";

interface ShapedCopy {
  copy: Copy<LaserPart>;
  body: Body;
}

/** One layout, with all that its rules need. */
interface LaserLayout {
  job: LaserJob;
  copies: ShapedCopy[];
  tolerance: number;
  blame: Blame;
  warn: Blame;
}

/** The geometric rules of laser cutting, on the true outlines. */
export function checkLaser(job: LaserJob, layouts: ResolvedLayout<LaserPart>[], findings: Findings): void {
  const sheets = new Map(job.sheets?.map((sheet) => [sheet.id, sheet]));
  const regions = new Map<LaserPart, Region>();
  const shapedCopy = (copy: Copy<LaserPart>): ShapedCopy => {
    const region = regions.get(copy.part) ?? new Region(copy.part.outline, copy.part.holes);
    regions.set(copy.part, region);
    return { copy, body: new Body(region, copy.placement) };
  };
  for (const resolved of layouts) {
    const { layout } = resolved;
    const copies = resolved.copies.map(shapedCopy);
    const laid = {
      job,
      copies,
      tolerance: laserTolerance(layout),
      blame: blameIn(resolved, findings),
      warn: blameIn(resolved, findings, "warn"),
    };
    const sheet = sheets.get(layout.stock);
    checkBorders(laid, layout, sheet?.outline && new Body(new Region(sheet.outline, sheet.holes), IN_PLACE));
    checkDefects(laid, sheet?.defects ?? []);
    if (job.coils) checkOptionalLength(laid);
    forEachMeetingPair(
      copies.map(({ body }) => grown(body.box, job.spacing / 2)),
      (first, second) => checkPair(laid, copies[first], copies[second]),
      () => findings.isFull("overlap"),
    );
  }
}

/** `shape` is that of stock which is no plain rectangle. */
function checkBorders(
  { job, copies, tolerance, blame }: LaserLayout,
  { width, height }: Layout,
  shape?: Body,
): void {
  const leastGap = job.edgeMargin - tolerance;
  const stock = grown({ left: 0, bottom: 0, right: width, top: height }, tolerance);
  const usable = grown(stock, -job.edgeMargin);
  for (const { copy, body } of copies) {
    if (!encloses(stock, body.box) || (shape && !body.liesIn(shape, tolerance)))
      blame("outside", [copy], "is not inside the stock");
    else if (
      !encloses(usable, body.box) ||
      (shape && leastGap > 0 && body.gapTo(shape, leastGap, tolerance) < leastGap)
    ) {
      blame("edge-margin", [copy], `is closer to the border than the edge margin, ${job.edgeMargin}`);
    }
  }
}

function checkDefects({ copies, tolerance, blame }: LaserLayout, defects: Rect[]): void {
  const bodies = defects.map(({ x, y, width, height }) => {
    const region = new Region(cornersOf({ left: 0, bottom: 0, right: width, top: height }));
    return new Body(region, { x, y, rotation: 0 });
  });
  const defectsAt = indexBoxes(bodies.map(({ box }) => box));
  for (const { copy, body } of copies) {
    if (defectsAt(body.box).some((index) => body.overlaps(bodies[index], tolerance))) {
      blame("defect", [copy], "enters a defect");
    }
  }
}

/** Optional copies never add stock, so on a coil none reaches past the compulsory ones. */
function checkOptionalLength({ copies, tolerance, blame }: LaserLayout): void {
  const compulsory = copies.filter(({ copy }) => !copy.placement.optional || copy.placement.pinned);
  if (compulsory.length === 0) return;
  const needed = compulsory.reduce((length, { body }) => Math.max(length, body.box.right), 0);
  for (const { copy, body } of copies) {
    if (body.box.right > needed + tolerance)
      blame("optional-length", [copy], "is optional but lengthens the coil");
  }
}

function checkPair({ job, tolerance, blame, warn }: LaserLayout, a: ShapedCopy, b: ShapedCopy): void {
  const leastGap = job.spacing - tolerance;
  if (gapBetween(a.body.box, b.body.box) >= leastGap) return;
  if (a.body.overlaps(b.body, tolerance)) return blame("overlap", [a.copy, b.copy], "overlap");
  const cutsThrough = ({ copy }: ShapedCopy, { body }: ShapedCopy): boolean =>
    checkDrawing(copy.part, job.units).mergedHoles.some((hole) =>
      new Body(hole, copy.placement).boundaryEnters(body, tolerance),
    );
  if (cutsThrough(a, b) || cutsThrough(b, a)) {
    const cause =
      "holes that overlap in one are each cut whole, through the other. Merge them in the drawing";
    warn("merged-holes", [a.copy, b.copy], `cannot both be cut as drawn: ${cause}`);
  }
  if (leastGap <= 0) return;
  const gap = a.body.gapTo(b.body, leastGap, tolerance);
  if (gap < leastGap) {
    blame("spacing", [a.copy, b.copy], `are ${figure(gap)} apart, less than the spacing, ${job.spacing}`);
  }
}
