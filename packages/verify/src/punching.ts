import { GRID_STEPS, type Margins, type PunchingJob, type PunchingPart, type Rect } from "@lamiera/model";
import { encloses, forEachMeetingPair, gapBetween, grown, indexBoxes, type Box } from "./boxes";
import { blameIn, type Blame, type Copy, type ResolvedLayout } from "./copies";
import type { Findings } from "./findings";
import { gridSteps } from "./precision";

/** A copy as it lies on the sheet. Every length in this file is a whole number of grid steps. */
interface BoxedCopy {
  copy: Copy<PunchingPart>;
  box: Box;
  /** By the side of the sheet that each faces. */
  margins: Margins;
}

/** The geometric rules of punching, exact on the grid. */
export function checkPunching(
  job: PunchingJob,
  layouts: ResolvedLayout<PunchingPart>[],
  findings: Findings,
): void {
  const sheets = new Map(job.sheets.map((sheet) => [sheet.id, sheet]));
  for (const resolved of layouts) {
    const blame = blameIn(resolved, findings);
    const { defects = [], safetyMargin = 0 } = sheets.get(resolved.layout.stock) ?? {};
    const sheet = boxOf(job, { x: 0, y: 0, width: resolved.layout.width, height: resolved.layout.height });
    const defectsAt = indexBoxes(defects.map((defect) => boxOf(job, defect)));
    // A slanted copy has no rectangle to check. The rule on rotations reports it.
    const copies = resolved.copies
      .filter(
        ({ placement }) => Math.abs(placement.rotation / 90 - Math.round(placement.rotation / 90)) < 1e-9,
      )
      .map((copy) => boxedCopy(job, copy));

    for (const boxed of copies) {
      checkBorders(job, boxed, sheet, blame);
      checkZones(job, boxed, blame);
      // Less than a step inside the copy, so that a defect which only touches it is not found.
      if (defectsAt(grown(boxed.box, -0.25)).length > 0) blame("defect", [boxed.copy], "enters a defect");
    }

    const safety = gridSteps(job, safetyMargin);
    forEachMeetingPair(
      copies.map((boxed) => reachOf(boxed, safety)),
      (first, second) => checkPair(job, copies[first], copies[second], safety, blame),
      () => findings.isFull("overlap"),
    );
    const late = firstOutOfShearOrder(copies)?.copy;
    const predicate = "is listed after a copy that a right-angle shear cannot take off before it";
    if (late) blameIn(resolved, findings, "warn")("shear-order", [late], predicate);
  }
}

/** A right-angle shear takes off all that lies below and left of a copy's upper-right corner. */
function firstOutOfShearOrder(copies: BoxedCopy[]): BoxedCopy | undefined {
  let steps: Box[] = [];
  return copies.find(({ box }) => {
    if (steps.some(({ right, top }) => box.left < right && box.bottom < top)) return true;
    steps = [...steps.filter(({ right, top }) => right > box.right || top > box.top), box];
    return false;
  });
}

function boxOf(job: PunchingJob, { x, y, width, height }: Rect): Box {
  const [left, bottom] = [gridSteps(job, x), gridSteps(job, y)];
  return { left, bottom, right: left + gridSteps(job, width), top: bottom + gridSteps(job, height) };
}

function boxedCopy(job: PunchingJob, copy: Copy<PunchingPart>): BoxedCopy {
  const { x, y, rotation } = copy.placement;
  let { width, height, margins } = copy.part;
  const quarterTurns = ((Math.round(rotation / 90) % 4) + 4) % 4;
  for (let turn = 0; turn < quarterTurns; turn++) {
    [width, height] = [height, width];
    margins = { right: margins.bottom, top: margins.right, left: margins.top, bottom: margins.left };
  }
  const margin = (side: keyof Margins): number => gridSteps(job, Math.max(margins[side], job.spacing));
  return {
    copy,
    box: boxOf(job, { x, y, width, height }),
    margins: { left: margin("left"), right: margin("right"), top: margin("top"), bottom: margin("bottom") },
  };
}

function checkBorders(job: PunchingJob, { copy, box }: BoxedCopy, sheet: Box, blame: Blame): void {
  const { minBorderDistance = 0, maxBorderDistance = Infinity } = copy.part;
  const keeps = (distance: number): boolean => encloses(grown(sheet, -gridSteps(job, distance)), box);
  if (!keeps(0)) return blame("outside", [copy], "is not inside the sheet");
  if (!keeps(job.edgeMargin)) {
    blame("edge-margin", [copy], `is closer to the border than the edge margin, ${job.edgeMargin}`);
  }
  if (!keeps(minBorderDistance)) {
    blame("min-border-distance", [copy], `is closer to the border than ${minBorderDistance}`);
  }
  const farthest = Math.max(box.right, box.top, sheet.right - box.left, sheet.top - box.bottom);
  if (farthest > gridSteps(job, maxBorderDistance)) {
    blame("max-border-distance", [copy], `reaches farther from a border than ${maxBorderDistance}`);
  }
}

function checkZones(job: PunchingJob, { copy, box }: BoxedCopy, blame: Blame): void {
  const { forbiddenZones, mandatoryZone } = copy.part;
  if (forbiddenZones.some((zone) => gapBetween(boxOf(job, zone), box) < 0)) {
    blame("forbidden-zone", [copy], "enters one of its forbidden zones");
  }
  if (mandatoryZone && !encloses(boxOf(job, mandatoryZone), box)) {
    blame("mandatory-zone", [copy], "is not inside its mandatory zone");
  }
}

/** Two copies can only be too close if these boxes meet. */
function reachOf({ box, margins }: BoxedCopy, safety: number): Box {
  return {
    left: box.left - Math.max(margins.left, safety),
    bottom: box.bottom - Math.max(margins.bottom, safety),
    right: box.right + Math.max(margins.right, safety),
    top: box.top + Math.max(margins.top, safety),
  };
}

/** One direction is enough: there the gap covers both facing margins and the safety margin, or is a common cut. */
function checkPair(job: PunchingJob, a: BoxedCopy, b: BoxedCopy, safety: number, blame: Blame): void {
  const suffices = (gap: number, margin: number, facing: number): boolean =>
    gap >= Math.max(margin, facing, safety) || (gap === 0 && margin === 0 && facing === 0);
  const isApart =
    suffices(b.box.left - a.box.right, a.margins.right, b.margins.left) ||
    suffices(a.box.left - b.box.right, a.margins.left, b.margins.right) ||
    suffices(b.box.bottom - a.box.top, a.margins.top, b.margins.bottom) ||
    suffices(a.box.bottom - b.box.top, a.margins.bottom, b.margins.top);
  if (isApart) return;
  const gap = gapBetween(a.box, b.box) / GRID_STEPS[job.units];
  if (gap < 0) blame("overlap", [a.copy, b.copy], "overlap");
  else blame("margin", [a.copy, b.copy], `are ${gap} apart, less than their margins or the safety margin`);
}
