import { applyPose, boundsOf, restingAngles, type Pose, type Ring } from "@lamiera/geometry";
import type { Bounds, Orientation } from "@lamiera/kernel";
import type { LaserPart } from "@lamiera/model";
import { START_TUNING } from "../start/tuning";
import { TUNING } from "../tuning";
import { anglesAlong, boxAtAngle, steepestAngle, tidyAngle, type Size } from "./angles";

export type Turn = Required<Pick<Pose, "rotation" | "mirrored">>;

type TurnedBody = Turn & Bounds & { body: number };

export interface OrientationRequest {
  part: LaserPart;
  body: number;
  /** About the part's centre, scaled. */
  hull: Ring;
  /** How many even angles a part that turns freely may take. It jumps between four of them. */
  steps: number;
  /** Turns that a resumed plan uses. */
  extra: Turn[];
  fitsStock(bounds: Bounds): boolean;
  /** The size within each stock's walls, and the slants of the stock's long edges. */
  rooms: Size[];
  slants: number[];
}

/** Fewer distinct parts afford more angles. */
export function angleStepsFor(partCount: number): number {
  return TUNING.angleSteps.find((steps) => steps * partCount <= TUNING.mostOrientations) ?? TUNING.jumpAngles;
}

function boundsAt(hull: Ring, turn: Turn): Bounds {
  const { x, y, width, height } = boundsOf(applyPose(hull, { x: 0, y: 0, ...turn }));
  return { left: x, bottom: y, right: x + width, top: y + height };
}

/**
 * Appends the part's orientations to `shapes`, and gives the first shape of each family. All copies of a part stay
 * within one family: there is one for each grain direction if they must share it, else one in all.
 */
export function addOrientations(shapes: Orientation[], request: OrientationRequest): number[] {
  const { part, body, hull, steps, extra } = request;
  const shapeAt = (turn: Turn): TurnedBody => ({ body, ...turn, ...boundsAt(hull, turn) });
  const first = shapes.length;
  const anchor = part.rotations === "any" ? anchorAngle(request) : 0;
  const evenTurns = (count: number, mirrored: boolean): Turn[] =>
    Array.from({ length: count }, (_, i) => ({
      rotation: tidyAngle((mirrored ? -anchor : anchor) + (360 * i) / count),
      mirrored,
    }));
  const sides = part.mirror ? [false, true] : [false];
  const even = sides.flatMap((mirrored) =>
    part.rotations === "any"
      ? evenTurns(TUNING.jumpAngles, mirrored)
      : part.rotations.map((rotation) => ({ rotation, mirrored })),
  );
  const sampled = part.rotations === "any" ? distinct([...even, ...stockTurns(request, anchor)]) : even;

  const families = new Map<number, Turn[]>();
  for (const turn of part.sameGrain ? distinct([...sampled, ...extra]) : sampled) {
    const grain = part.sameGrain ? tidyAngle(turn.rotation % 180) : 0;
    families.set(grain, [...(families.get(grain) ?? []), turn]);
  }
  const firstShapes = [...families.values()].map((turns) => {
    const family = { firstChoice: shapes.length, choices: turns.length };
    for (const turn of turns) appendShape(shapes, shapeAt(turn), family);
    return family.firstChoice;
  });

  if (!part.sameGrain) {
    const between = part.rotations === "any" ? sides.flatMap((side) => evenTurns(steps, side)) : [];
    for (const turn of distinct([...sampled, ...between, ...extra]).slice(sampled.length)) {
      appendShape(shapes, shapeAt(turn), shapes[first]);
    }
    linkTurns(shapes, first, part.rotations === "any");
  }
  return firstShapes;
}

/** The angles beside the four right ones that a freely turning part jumps to, because they suit the stock. */
function stockTurns({ hull, rooms, slants }: OrientationRequest, anchor: number): Turn[] {
  const { shorter, rooms: most } = START_TUNING.angles;
  const square = [anchor, anchor + 90].map((angle) => boxAtAngle(hull, angle));
  const steepest = rooms.slice(0, most).flatMap((room) => {
    const angle = steepestAngle(hull, room);
    if (angle === undefined) return [];
    const { width } = boxAtAngle(hull, angle);
    const gains = square.every((box) => box.height > room.height * (1 + 1e-8) || width < shorter * box.width);
    return gains ? [angle, angle + 180] : [];
  });
  return [...steepest, ...slants.flatMap((slant) => anglesAlong(hull, slant))].map((angle) => ({
    rotation: tidyAngle(angle),
    mirrored: false,
  }));
}

/**
 * The shapes of a freely turning part at further rotations, but for those among its choices. New ones are appended,
 * and a small turn leads from them to the even steps.
 */
export function appendBetween(
  shapes: Orientation[],
  family: number,
  hull: Ring,
  rotations: number[],
): number[] {
  const { body, choices } = shapes[family];
  const steps: number[] = [];
  for (let shape = family; shapes[shape]?.body === body; shape++)
    if (!shapes[shape].mirrored) steps.push(shape);
  steps.sort((a, b) => shapes[a].rotation - shapes[b].rotation);
  return rotations.flatMap((rotation) => {
    const next = steps.find((shape) => tidyAngle(shapes[shape].rotation) >= rotation) ?? steps[0];
    if (tidyAngle(shapes[next].rotation) === rotation) return next < family + choices ? [] : [next];
    const turn = { rotation, mirrored: false };
    const index = shapes.length;
    appendShape(shapes, { body, ...turn, ...boundsAt(hull, turn) }, shapes[family]);
    Object.assign(shapes[index], { turnedLeft: next, turnedRight: shapes[next].turnedRight });
    return [index];
  });
}

export function turnKey({ rotation, mirrored }: Pick<Pose, "rotation" | "mirrored">): string {
  return `${tidyAngle(rotation)}${mirrored ? "m" : ""}`;
}

function distinct(turns: Turn[]): Turn[] {
  return [...new Map(turns.map((turn) => [turnKey(turn), turn])).values()];
}

/** Appends a shape that links only to itself, unless it is given a family. */
export function appendShape(
  shapes: Orientation[],
  shape: TurnedBody,
  { firstChoice, choices } = { firstChoice: shapes.length, choices: 1 },
): void {
  const self = shapes.length;
  shapes.push({ ...shape, firstChoice, choices, turnedLeft: self, turnedRight: self, standIn: self });
}

/** Gives each shape from `first` on its nearest choice and, if the part turns freely, its neighbours in angle. */
function linkTurns(shapes: Orientation[], first: number, turnsFreely: boolean): void {
  const choicesEnd = first + shapes[first].choices;
  const indices = Array.from({ length: shapes.length - first }, (_, i) => first + i);
  for (const mirrored of [false, true]) {
    const side = indices.filter((index) => shapes[index].mirrored === mirrored);
    const choices = side.filter((index) => index < choicesEnd);
    side.sort((a, b) => shapes[a].rotation - shapes[b].rotation);
    side.forEach((index, i) => {
      const shape = shapes[index];
      const apart = (other: number): number =>
        180 - Math.abs(180 - Math.abs(shapes[other].rotation - shape.rotation));
      if (index >= choicesEnd) shape.standIn = choices.reduce((a, b) => (apart(b) < apart(a) ? b : a));
      if (!turnsFreely) return;
      shape.turnedLeft = side[(i + 1) % side.length];
      shape.turnedRight = side[(i + side.length - 1) % side.length];
    });
  }
}

/** The angle that a freely turning part's steps start from: as drawn, or squarer to the axes, or whatever fits. */
function anchorAngle({ hull, fitsStock }: OrientationRequest): number {
  const at = (rotation: number): Bounds => boundsAt(hull, { rotation: tidyAngle(rotation), mirrored: false });
  const boxArea = (rotation: number): number => {
    const { left, bottom, right, top } = at(rotation);
    return (right - left) * (top - bottom) * (rotation === 0 ? TUNING.betterBox : 1);
  };
  const fits = (rotation: number): boolean => fitsStock(at(rotation)) || fitsStock(at(rotation + 90));
  const squarest = [0, ...restingAngles(hull, TUNING.anchors.edges)]
    .sort((a, b) => boxArea(a) - boxArea(b))
    .find(fits);
  return (
    squarest ??
    Array.from({ length: 90 * TUNING.anchors.perDegree }, (_, i) => i / TUNING.anchors.perDegree).find(
      fits,
    ) ??
    0
  );
}
