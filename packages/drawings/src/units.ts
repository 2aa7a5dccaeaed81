import { boundsOf, middleOf, sizeOf, startOf } from "@lamiera/geometry";
import { MILLIMETRES, type InputUnits } from "@lamiera/model";
import type { FoundPart } from "./parts/nesting";
import { figure, type Report } from "./sketch/report";
import type { FileUnit, Stroke } from "./sketch/sketch";

/** Sizes in mm at which a drawing's unit comes into doubt. */
const PLAUSIBLE = {
  /** A drawing in metres that is larger than this was drawn in mm: some programs write metres by default. */
  drawingInMetres: 30_000,
  largestPart: 12_000,
  /** The same where the unit is larger than mm, as a wrong header is common. */
  largestPartInLargeUnits: 1250,
  smallestPart: 3,
  /** Where mm are only assumed, smaller parts and holes than these hint at inches. */
  smallestAssumedPart: 25,
  smallestAssumedHole: 0.8,
} as const;

export function chooseUnit(
  stated: FileUnit,
  cuts: Stroke[],
  given: InputUnits | undefined,
  report: Report,
): FileUnit {
  if (given) return { millimetres: MILLIMETRES[given], label: `${given} (as given)` };
  if (stated.isPageScale || stated.millimetres < MILLIMETRES.m) return stated;
  const points = cuts.flatMap(({ segments }) => [...segments.map(startOf), middleOf(segments[0])]);
  const size = sizeOf(boundsOf(points)) * stated.millimetres;
  if (!(size > PLAUSIBLE.drawingInMetres)) return stated;
  report.warn(
    `its unit is ${stated.label}, which would make it ${figure(size / 1000)} m across, so it is read in mm. If that is wrong, set --input-units`,
  );
  return { millimetres: 1, label: "mm (assumed: the file's own unit is implausible)" };
}

export function warnOfImplausibleSize(parts: FoundPart[], unit: FileUnit, report: Report): void {
  const { box, start } = parts
    .map(({ outline }) => outline)
    .reduce((a, b) => (sizeOf(b.box) > sizeOf(a.box) ? b : a));
  const doubt = (why: string): void =>
    report.warn(
      `its unit is ${unit.label}, so its largest part is ${figure(box.width)} x ${figure(box.height)} mm, ${why}. If the unit is wrong, set --input-units`,
      start,
    );
  const hasPinhole = parts.some(({ holes }) =>
    holes.some((hole) => sizeOf(hole.box) < PLAUSIBLE.smallestAssumedHole),
  );
  if (
    sizeOf(box) >
    (unit.millimetres > 1 && !unit.isPageScale ? PLAUSIBLE.largestPartInLargeUnits : PLAUSIBLE.largestPart)
  ) {
    doubt("which is unusually large");
  } else if (sizeOf(box) < (unit.assumed ? PLAUSIBLE.smallestAssumedPart : PLAUSIBLE.smallestPart)) {
    doubt("which is unusually small");
  } else if (unit.assumed && hasPinhole)
    doubt(`and some holes are under ${PLAUSIBLE.smallestAssumedHole} mm`);
}
