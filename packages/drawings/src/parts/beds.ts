import { isCircle, sizeOf } from "@lamiera/geometry";
import { figure, type Report } from "../sketch/report";
import type { DrawingOptions } from "../types";
import { isRectangle } from "./frames";
import { isCountersunk } from "./countersinks";
import type { Branch } from "./tree";

/** Holes take less than this share of a part. Parts nested in a window tend to take more of it. */
const MOST_HOLE_SHARE = 0.5;

/** Nobody nests a lone part in a window and uses less than this share of it. */
const LEAST_NESTED_SHARE = 0.05;

/** In mm. A larger circle may as well be a disc as a drilled hole. */
const LARGEST_DRILL = 30;

const BED_LAYER = /^((laser|machine)[\W_]?)?(bed|work[\W_]?area)([\W_]?(size|outline))?$/i;

/** The tree without the outlines of a machine's bed or of a sheet, which would turn the parts on them inside out. */
export function withoutBeds(branches: Branch[], frame: DrawingOptions["frame"], report: Report): Branch[] {
  if (frame === "keep") return branches;
  const beds = new Set(
    branches.filter(
      (branch) => !branch.parent && branch.children.length > 0 && (frame === "drop" || isBed(branch)),
    ),
  );
  for (const { loop, children } of beds) {
    for (const child of children) child.parent = undefined;
    if (frame) continue;
    const size = `${figure(loop.box.width)} x ${figure(loop.box.height)} mm`;
    const message = `a rectangle of ${size} around the parts is taken for a bed or a sheet, and left out. If it is a part, set --frame keep`;
    report.warnAt(loop.start, "beds", message);
  }
  for (const branch of branches) branch.contacts = branch.contacts.filter(({ other }) => !beds.has(other));
  return branches.filter((branch) => !beds.has(branch));
}

/** A plain rectangle on a layer named for a bed, or whose would-be holes hold what look far more like holes than like parts. */
function isBed({ loop, children }: Branch): boolean {
  if (!isRectangle(loop) || loop.segments.length > 4) return false;
  const isRound = (branch: Branch): boolean => isCircle(branch.loop.segments[0]);
  const isAlone = children.every(({ loop: { pen } }) => pen.layer !== loop.pen.layer);
  if (isAlone && BED_LAYER.test(loop.pen.layer) && !children.every(isRound)) return true;
  const holders = children.filter((child) => child.children.some((inner) => !isCountersunk(inner)));
  if (holders.length === 0) return false;
  const held = holders.flatMap((holder) => holder.children);
  const areaOf = (branches: Branch[]): number => branches.reduce((sum, branch) => sum + branch.loop.area, 0);
  const leaves = held.filter((inner) => inner.children.every(isCountersunk));
  if (2 * leaves.length <= held.length) return false;
  if (
    children.every(({ loop: { pen } }) => pen.layer !== loop.pen.layer || pen.colour !== loop.pen.colour) &&
    held.some(isRound)
  )
    return true;
  const drilled = children.filter(
    (child) => isRound(child) && sizeOf(child.loop.box) <= LARGEST_DRILL && !holders.includes(child),
  );
  if (drilled.length >= holders.length || areaOf(held) > MOST_HOLE_SHARE * areaOf(holders)) return false;
  return (
    holders.length > 1 ||
    (held.length > 1 && held.some(isRound)) ||
    areaOf(held) < LEAST_NESTED_SHARE * areaOf(holders)
  );
}
