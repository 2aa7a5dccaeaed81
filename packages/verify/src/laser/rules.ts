import type { LaserJob, LaserPart, Rect } from "@lamiera/model";
import { encloses, forEachMeetingPair, gapBetween, grown, indexBoxes } from "../boxes";
import { blameIn, type Blame, type Copy, type Nest } from "../copies";
import { figure, type Findings } from "../findings";
import { laserTolerance } from "../precision";
import { Body } from "./body";
import { cornersOf, Region } from "./region";

interface Piece {
  copy: Copy<LaserPart>;
  body: Body;
}

/** One layout, with all that its rules need. */
interface Scene {
  job: LaserJob;
  pieces: Piece[];
  tolerance: number;
  blame: Blame;
}

/** The geometric rules of laser cutting, on the true outlines. */
export function checkLaser(job: LaserJob, nests: Nest<LaserPart>[], findings: Findings): void {
  const defects = new Map(job.sheets?.map((sheet) => [sheet.id, sheet.defects]));
  const regions = new Map<LaserPart, Region>();
  const pieceOf = (copy: Copy<LaserPart>): Piece => {
    const region = regions.get(copy.part) ?? new Region(copy.part.outline, copy.part.holes);
    regions.set(copy.part, region);
    return { copy, body: new Body(region, copy.placement) };
  };
  for (const nest of nests) {
    const { layout } = nest;
    const pieces = nest.copies.map(pieceOf);
    const scene = { job, pieces, tolerance: laserTolerance(layout), blame: blameIn(nest, findings) };
    checkBorders(scene, layout.width, layout.height);
    checkDefects(scene, defects.get(layout.stock) ?? []);
    if (job.coils) checkOptionalLength(scene);
    forEachMeetingPair(
      pieces.map(({ body }) => grown(body.box, job.spacing / 2)),
      (first, second) => checkPair(scene, pieces[first], pieces[second]),
      () => findings.isFull("overlap"),
    );
  }
}

function checkBorders({ job, pieces, tolerance, blame }: Scene, width: number, height: number): void {
  const stock = grown({ left: 0, bottom: 0, right: width, top: height }, tolerance);
  const usable = grown(stock, -job.edgeMargin);
  for (const { copy, body } of pieces) {
    if (!encloses(stock, body.box)) blame("outside", [copy], "is not inside the stock");
    else if (!encloses(usable, body.box)) {
      blame("edge-margin", [copy], `is closer to the border than the edge margin, ${job.edgeMargin}`);
    }
  }
}

function checkDefects({ pieces, tolerance, blame }: Scene, defects: Rect[]): void {
  const bodies = defects.map(({ x, y, width, height }) => {
    const region = new Region(cornersOf({ left: 0, bottom: 0, right: width, top: height }));
    return new Body(region, { x, y, rotation: 0 });
  });
  const defectsAt = indexBoxes(bodies.map(({ box }) => box));
  for (const { copy, body } of pieces) {
    if (defectsAt(body.box).some((index) => body.overlaps(bodies[index], tolerance))) {
      blame("defect", [copy], "enters a defect");
    }
  }
}

/** Optional copies never add stock, so on a coil none reaches past the compulsory ones. */
function checkOptionalLength({ pieces, tolerance, blame }: Scene): void {
  const compulsory = pieces.filter(({ copy }) => !copy.placement.optional);
  if (compulsory.length === 0) return;
  const needed = compulsory.reduce((length, { body }) => Math.max(length, body.box.right), 0);
  for (const { copy, body } of pieces) {
    if (body.box.right > needed + tolerance)
      blame("optional-length", [copy], "is optional but lengthens the coil");
  }
}

function checkPair({ job, tolerance, blame }: Scene, a: Piece, b: Piece): void {
  const leastGap = job.spacing - tolerance;
  if (gapBetween(a.body.box, b.body.box) >= leastGap) return;
  if (a.body.overlaps(b.body, tolerance)) return blame("overlap", [a.copy, b.copy], "overlap");
  if (leastGap <= 0) return;
  const gap = a.body.gapTo(b.body, leastGap, tolerance);
  if (gap < leastGap) {
    blame("spacing", [a.copy, b.copy], `are ${figure(gap)} apart, less than the spacing, ${job.spacing}`);
  }
}
