/** Tells from its geometry alone what each burn is for. Comments count for nothing. */
import type { XY } from "../laser/edges";
import { along, apart, areaOf, boxAt, lengthOf, nearestOn, normalAt, type Curve } from "./curve";
import type { Curves } from "./curves";
import type { Lying } from "./figure";
import type { Burn } from "./read";
import type { Sheet } from "./sheet";

/** A burn, with the copy or remnant that it serves. */
export interface Pass {
  burn: Burn;
  kind: "mark" | "open" | "hole" | "outline" | "remnant";
  owner: Lying;
  /** Without the leads, on the stock and in the owner's coordinates. */
  body: Curve[];
  ownBody: Curve[];
  leadIn?: Curve;
  leadOut?: Curve;
  isClosed: boolean;
  /** The metal is on its left. */
  isBackwards: boolean;
}

/** In mm. Ends this near close a contour. */
const CLOSED = 0.002;
/** So many of its longest moves tell which way a contour runs. */
const WITNESSES = 4;

export function passOf(burn: Burn, sheet: Sheet): Pass | undefined {
  const { moves } = burn;
  if (moves.length === 0) return undefined;
  // Of two moves or more, the second is no lead.
  const witness = along(moves[Math.min(1, moves.length - 1)], 0.5);
  let found: Pass | undefined;
  for (const owner of sheet.bodiesNear(boxAt(witness, 0))) {
    const pass = passFor(burn, owner, witness, sheet);
    if (pass && !pass.isBackwards) return pass;
    found ??= pass;
  }
  return found;
}

function passFor(
  burn: Burn,
  owner: Lying,
  witness: XY,
  { halfKerf, tolerance, remnants }: Sheet,
): Pass | undefined {
  const { boundary, open, marks } = owner.figure;
  const [lines, reach] = [burn.isMark ? marks : open, halfKerf + tolerance];
  const isOnLines = lines.nearest(owner.own(witness), tolerance);
  if (!isOnLines && (burn.isMark || !boundary.nearest(owner.own(witness), reach))) return undefined;
  const { moves } = burn;
  const own = moves.map((move) => owner.ownCurve(move));
  const whole = { burn, owner, body: moves, ownBody: own, isClosed: false, isBackwards: false };
  if (isOnLines && own.every((move) => lines.carry(move, tolerance)))
    return { ...whole, kind: burn.isMark ? "mark" : "open" };
  if (burn.isMark) return undefined;
  if (!owner.part)
    return remnants.includes(owner) && follow(own, boundary, reach)
      ? { ...whole, kind: "remnant" }
      : undefined;

  const count = moves.length;
  const closing = [0, 1]
    .flatMap((first) => [count, count - 1].map((end) => [first, end]))
    .find(([first, end]) => first < end && apart(moves[first].from, moves[end - 1].to) < CLOSED);
  const isOff = (index: number): number => Number(!follow([own[index]], boundary, reach));
  const [first, end] = closing ?? [isOff(0), count - isOff(count - 1)];
  const [body, ownBody] = [moves.slice(first, end), own.slice(first, end)];
  if (body.length === 0 || !follow(ownBody, boundary, reach)) return undefined;

  let agreement = 0;
  for (const move of ownBody.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, WITNESSES)) {
    const [middle, normal] = [along(move, 0.5), normalAt(move, 0.5)];
    const edge = boundary.nearest(middle, reach) as Curve;
    const [x, y] = normalAt(edge, nearestOn(edge, middle));
    agreement += lengthOf(move) * (x * normal[0] + y * normal[1]);
  }
  const isBackwards = agreement * owner.flip < 0;
  const kind = areaOf(body) < 0 !== isBackwards ? "outline" : "hole";
  const [leadIn, leadOut] = [moves[first - 1], moves[end]];
  return { burn, owner, kind, body, ownBody, leadIn, leadOut, isClosed: closing !== undefined, isBackwards };
}

/** Whether the moves start, pass their middles and end within `reach`. The check of coverage sees to the rest. */
function follow(moves: Curve[], curves: Curves, reach: number): boolean {
  const isNear = (point: XY): boolean => curves.isWithin(point, reach);
  return isNear(moves[0].from) && moves.every((move) => isNear(move.to) && isNear(along(move, 0.5)));
}
