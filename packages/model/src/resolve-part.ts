import { boundsOf, normalAngle, ringOf, signedArea, type Shape } from "@lamiera/geometry";
import { InputError } from "./errors";
import type { LaserPart, Margins, Part, PunchingPart } from "./job";
import type { PartInput } from "./job-input";
import { checkedShape } from "./outline";
import { GRID_STEPS, type Units } from "./units";

const RIGHT_ANGLES = [0, 90, 180, 270];

/** Whether the part is no more than an upright rectangle. */
export function isRectangle(part: PartInput): boolean {
  if (part.drawing || part.file || part.holes?.length) return false;
  if (!part.outline) return true;
  const { width, height } = boundsOf(part.outline);
  return Math.abs(signedArea(part.outline)) >= width * height * (1 - 1e-12);
}

export function resolvePunchingPart(part: PartInput, id: string, units: Units): PunchingPart {
  const place = placeOf(id);
  const shape = shapeOf(part, place);
  const rotations = part.rotations === "any" ? RIGHT_ANGLES : anglesOf(part.rotations);
  const slanted = rotations.find((angle) => angle % 90 !== 0);
  if (slanted !== undefined) {
    throw new InputError({
      place,
      cause: `punching cannot turn a part by ${slanted} degrees`,
      remedy: "Use rotations of 0, 90, 180 and 270, or the laser process",
    });
  }
  if (part.sameGrain) {
    throw new InputError({
      place,
      cause: "sameGrain applies to laser jobs only",
      remedy: "Set the part's rotations to [0, 180] or [90, 270]",
    });
  }
  // A drawn size is rounded up to the grid, so that the real part stays inside its rectangle.
  const steps = GRID_STEPS[units];
  const cover = (length: number): number => Math.ceil(length * steps - 1e-3) / steps;
  const box = boundsOf(shape.outline);
  const [width, height] = [part.width ?? cover(box.width), part.height ?? cover(box.height)];
  if (Math.min(width, height) * steps < 1) {
    throw new InputError({
      place,
      cause: `${width} x ${height} is finer than the punching grid of ${1 / steps} ${units}`,
      remedy: "Check the units",
    });
  }
  return {
    ...commonFields(part, id),
    width,
    height,
    rotations,
    margins: marginsOf(part),
    minBorderDistance: part.minBorderDistance,
    maxBorderDistance: part.maxBorderDistance,
    forbiddenZones: part.forbiddenZones ?? [],
    mandatoryZone: part.mandatoryZone,
    ...(part.outline && shape),
    drawing: part.drawing,
  };
}

export function resolveLaserPart(part: PartInput, id: string): LaserPart {
  const place = placeOf(id);
  const punchingOnly = {
    margins: Object.values(marginsOf(part)).some((margin) => margin > 0),
    minBorderDistance: part.minBorderDistance,
    maxBorderDistance: part.maxBorderDistance,
    forbiddenZones: part.forbiddenZones?.length,
    mandatoryZone: part.mandatoryZone,
  };
  const [field] = Object.entries(punchingOnly).find(([, given]) => given) ?? [];
  if (field) {
    throw new InputError({
      place,
      cause: `${field} applies to punching only, and this is a laser job`,
      remedy: "Use spacing, edgeMargin and the sheet's defects instead, or set the process to punching",
    });
  }
  return {
    ...commonFields(part, id),
    rotations: part.rotations === "any" ? "any" : anglesOf(part.rotations),
    mirror: part.mirror ?? false,
    sameGrain: part.sameGrain,
    ...shapeOf(part, place),
    drawing: part.drawing,
  };
}

function placeOf(id: string): string {
  return `part ${JSON.stringify(id)}`;
}

function commonFields(
  part: PartInput,
  id: string,
): Pick<
  Part,
  "id" | "material" | "thickness" | "quantity" | "optionalQuantity" | "hardPrecedence" | "softPrecedence"
> {
  return {
    id,
    material: part.material,
    thickness: part.thickness,
    quantity: part.quantity ?? 1,
    optionalQuantity: part.optionalQuantity ?? 0,
    hardPrecedence: part.hardPrecedence,
    softPrecedence: part.softPrecedence,
  };
}

function anglesOf(rotations: number[] = RIGHT_ANGLES): number[] {
  return [...new Set(rotations.map(normalAngle))];
}

function marginsOf({ margins = 0 }: PartInput): Margins {
  const side = (name: keyof Margins): number =>
    typeof margins === "number" ? margins : (margins[name] ?? 0);
  return { left: side("left"), right: side("right"), top: side("top"), bottom: side("bottom") };
}

/** The part's checked outline and holes; a plain rectangle lies at the origin. */
export function shapeOf(part: PartInput, place: string): Shape {
  const { width, height, outline, holes = [] } = part;
  if (part.file !== undefined) {
    throw new InputError({
      place,
      cause: `its drawing ${JSON.stringify(part.file)} has not been read`,
      remedy: "Load the job with readJob, which resolves drawings, or give the part an outline",
    });
  }
  if (outline) {
    const shape = checkedShape({ outline, holes }, place);
    const box = boundsOf(shape.outline);
    const differs = (given: number | undefined, drawn: number): boolean =>
      given !== undefined && (given < drawn - 1e-6 || given > drawn + 0.0011);
    if (differs(width, box.width) || differs(height, box.height)) {
      throw new InputError({
        place,
        cause: `its width and height differ from its outline's, ${box.width} x ${box.height}`,
        remedy: "Remove width and height",
      });
    }
    return shape;
  }
  if (width === undefined || height === undefined || holes.length > 0) {
    throw new InputError({
      place,
      cause: holes.length > 0 ? "it has holes but no outline" : "it has no shape",
      remedy: "Give it a width and a height, an outline, or a file",
    });
  }
  return { outline: ringOf({ x: 0, y: 0, width, height }), holes };
}
