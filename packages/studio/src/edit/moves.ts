/** Where a copy ends up when it is dragged, nudged, turned, flipped or brought from another layout. */
import { distance, magnitude, minus, moved, normalAngle, polar } from "@lamiera/geometry";
import type { Part, Placement, Point, Rect } from "@lamiera/model";
import type { Board } from "./board";

/** The search for room near a pose: so many circles around it, with so many points on each. */
const NEARBY = { circles: 3, points: 8 };
/** The search for room on a whole layout tries at most so many places along each side. */
const MOST_PLACES = 40;

const at = ({ x, y }: Placement | Rect): Point => [x, y];
const centreOf = ({ x, y, width, height }: Rect): Point => [x + width / 2, y + height / 2];

/** A free pose within `reach` of the one that is wanted, slid up as near to it as it goes. */
export function freeNear(board: Board, wanted: Placement, reach: number): Placement | undefined {
  if (board.isFree(wanted)) return wanted;
  for (let circle = 1; circle <= NEARBY.circles; circle++) {
    for (let point = 0; point < NEARBY.points; point++) {
      const radius = reach * 2 ** (circle - NEARBY.circles);
      const start = board.shifted(wanted, polar([0, 0], radius, (360 * point) / NEARBY.points));
      if (board.isFree(start)) return board.slid(start, minus(at(wanted), at(start)));
    }
  }
  return undefined;
}

/**
 * A dragged copy follows the pointer where there is room, and slides along what is in its way. Pulled on for more than
 * `grip`, it lets go and lies over the others.
 */
export function dragged(board: Board, last: Placement, wanted: Placement, grip: number): Placement {
  if (board.isFree(wanted)) return wanted;
  const slid = board.isFree(last) && board.slid(last, minus(at(wanted), at(last)));
  if (slid && distance(at(slid), at(wanted)) <= grip) return slid;
  return freeNear(board, wanted, grip / 2) ?? wanted;
}

/** One step, or less if something is in the way. A copy that is in the way itself moves regardless. */
export function nudged(board: Board, from: Placement, by: Point): Placement {
  if (!board.isFree(from)) return board.shifted(from, by);
  const slid = board.slid(from, by, true);
  if (distance(at(slid), at(from)) > 0 || board.safetyMargin === 0) return slid;
  // There is no stopping between a common cut and the safety margin.
  return board.slid(from, moved([0, 0], by, board.safetyMargin / magnitude(by)), true);
}

/** As far as it goes in a direction. */
export function pushed(board: Board, from: Placement, direction: Point): Placement {
  const { width, height } = board.layout;
  if (!board.isFree(from)) return from;
  const box = board.boxOf(from);
  // A coil has no far end to stop at.
  const room = direction[0] > 0 ? width - box.x - box.width : width + height;
  return board.slid(from, moved([0, 0], direction, Math.max(0, room)), true);
}

export type Attitude = Pick<Placement, "rotation" | "mirrored">;

/** The copy in another attitude, about its middle. */
export function reposed(board: Board, from: Placement, { rotation, mirrored }: Attitude): Placement {
  const turned: Placement = { ...from, rotation, mirrored };
  if (!mirrored) delete turned.mirrored;
  return board.shifted(turned, minus(centreOf(board.boxOf(from)), centreOf(board.boxOf(turned))));
}

/** The next attitude that the part may take, counter-clockwise if `degrees` is above 0. A free part turns by just that. */
export function turned(part: Part, from: Attitude, degrees: number): Attitude | undefined {
  const sharesGrain = "sameGrain" in part && part.sameGrain && part.quantity + part.optionalQuantity > 1;
  const allowed =
    part.rotations === "any" ? [normalAngle(from.rotation + (sharesGrain ? 180 : degrees))] : part.rotations;
  const ahead = (angle: number): number => normalAngle(Math.sign(degrees) * (angle - from.rotation));
  const [rotation] = allowed
    .filter((angle) => !areAlike(angle, from.rotation, 360))
    .filter((angle) => !sharesGrain || areAlike(angle, from.rotation, 180))
    .sort((a, b) => ahead(a) - ahead(b));
  return rotation === undefined ? undefined : { rotation, mirrored: from.mirrored };
}

/** Left for right, where the part's angles and grain allow that. */
export function flipped(part: Part, { rotation, mirrored }: Attitude): Attitude | undefined {
  if (!("mirror" in part) || !part.mirror) return undefined;
  const image = normalAngle(-rotation);
  const allowed =
    part.rotations === "any" ? image : part.rotations.find((angle) => areAlike(angle, image, 360));
  const keepsGrain = !part.sameGrain || areAlike(image, rotation, 180);
  return { rotation: keepsGrain ? (allowed ?? rotation) : rotation, mirrored: !mirrored };
}

function areAlike(a: number, b: number, period: number): boolean {
  const rest = Math.abs(a - b) % period;
  return Math.min(rest, period - rest) < 1e-9;
}

/** Room on another layout, to the left and low. If none is found, the copy lies in the middle for the user to place. */
export function lodged(board: Board, copy: Placement): Placement {
  const { layout, bounds } = board;
  const box = board.boxOf(copy);
  const length = Math.min(bounds.width, layout.width + 2 * box.width);
  const stops = (room: number, size: number): number[] => {
    const count = Math.min(MOST_PLACES, Math.max(1, Math.ceil((4 * room) / size)));
    return Array.from({ length: count }, (_, i) => ((i + 0.5) * room) / count);
  };
  for (const x of stops(length - box.width, box.width)) {
    for (const y of stops(layout.height - box.height, box.height)) {
      const start = board.shifted(copy, minus([x, y], at(box)));
      if (board.isFree(start)) return pushed(board, pushed(board, start, [-1, 0]), [0, -1]);
    }
  }
  return board.shifted(copy, minus([layout.width / 2, layout.height / 2], centreOf(box)));
}
