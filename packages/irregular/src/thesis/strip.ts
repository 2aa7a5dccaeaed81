import { applyPose, boundsOf, direction, signedArea, turn, type Point, type Ring } from "@lamiera/geometry";
import { partArea, type LaserJob, type LaserPart, type Unplaced } from "@lamiera/model";
import { TUNING } from "./tuning";

/** A part in one allowed orientation. Its position is that of its box's lower-left corner. */
export interface StripShape {
  /** Among all the strip's shapes. */
  index: number;
  part: StripPart;
  rotation: number;
  cos: number;
  sin: number;
  mirrored: boolean;
  /** The corner of the box when the part's origin is at (0, 0). */
  left: number;
  bottom: number;
  width: number;
  height: number;
  /** The outline's centroid, from the corner of the box. */
  centroid: Point;
  /** The scale of its steps. */
  size: number;
}

/** A part, with the shapes in which it fits the strip. */
export interface StripPart extends LaserPart {
  index: number;
  area: number;
  shapes: StripShape[];
}

/** A job as irregular strip packing. The strip is the coil less its edge margins, and starts at (0, 0). */
export interface Strip {
  job: LaserJob;
  coil: { id: string; width: number };
  height: number;
  /** Largest first. */
  parts: StripPart[];
  shapes: StripShape[];
  /** The parts that fit the strip in no orientation. */
  unplaced: Unplaced[];
}

export function stripOf(job: LaserJob): Strip {
  const [coil] = job.coils ?? [];
  const strip: Strip = {
    job,
    coil,
    height: coil.width - 2 * job.edgeMargin,
    parts: [],
    shapes: [],
    unplaced: [],
  };
  const parts = job.parts.filter(({ quantity }) => quantity > 0).sort((a, b) => partArea(b) - partArea(a));
  for (const source of parts) {
    const part: StripPart = { ...source, index: strip.parts.length, area: partArea(source), shapes: [] };
    for (const shape of orientationsOf(part)) {
      if (!fitsBelow(strip.height, shape, 0)) continue;
      const fitting = { ...shape, part, index: strip.shapes.length };
      part.shapes.push(fitting);
      strip.shapes.push(fitting);
    }
    if (part.shapes.length > 0) strip.parts.push(part);
    else {
      const reason = `wider than coil ${JSON.stringify(coil.id)}, less its edge margins, in every allowed rotation`;
      strip.unplaced.push({ part: part.id, quantity: part.quantity, reason });
    }
  }
  return strip;
}

export function fitsBelow(
  top: number,
  { width, height }: Pick<StripShape, "width" | "height">,
  y: number,
): boolean {
  return y + height <= top + TUNING.exactFit * Math.min(width, height);
}

function orientationsOf(part: LaserPart): Omit<StripShape, "index" | "part">[] {
  const rotations = part.rotations === "any" ? [] : part.rotations;
  return (part.mirror ? [false, true] : [false]).flatMap((mirrored) =>
    rotations.map((rotation) => {
      const [cos, sin] = direction(rotation);
      const outline = applyPose(part.outline, { x: 0, y: 0, rotation, mirrored });
      const { x, y, width, height } = boundsOf(outline);
      const [centreX, centreY] = centroidOf(outline);
      return {
        rotation,
        cos,
        sin,
        mirrored,
        left: x,
        bottom: y,
        width,
        height,
        centroid: [centreX - x, centreY - y],
        size: Math.sqrt(width * height),
      };
    }),
  );
}

/** The mean of the centroids of a fan of triangles, weighted by their signed areas. */
function centroidOf(ring: Ring): Point {
  const [apex] = ring;
  let [x, y] = [0, 0];
  for (let i = 2; i < ring.length; i++) {
    const twiceArea = turn(apex, ring[i - 1], ring[i]);
    x += twiceArea * (ring[i - 1][0] + ring[i][0] - 2 * apex[0]);
    y += twiceArea * (ring[i - 1][1] + ring[i][1] - 2 * apex[1]);
  }
  const weight = 6 * signedArea(ring);
  return [apex[0] + x / weight, apex[1] + y / weight];
}
