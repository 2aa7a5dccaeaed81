import {
  applyPose,
  boundsOf,
  direction,
  partArea,
  signedArea,
  turn,
  type LaserJob,
  type LaserPart,
  type Point,
  type Ring,
  type Unplaced,
} from "@lamiera/model";

/** A form may exceed the strip by this share of its shorter side: an exact fit, badly rounded. */
const EXACT_FIT = 1e-7;

/** A part in one allowed orientation. Its position is that of its box's lower-left corner. */
export interface Form {
  /** Among all the problem's forms. */
  index: number;
  item: Item;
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

/** A part, with the forms in which it fits the strip. */
export interface Item {
  index: number;
  part: LaserPart;
  area: number;
  forms: Form[];
}

/** The irregular strip packing problem. The strip is the coil less its edge margins, and starts at (0, 0). */
export interface Problem {
  job: LaserJob;
  coil: { id: string; width: number };
  height: number;
  /** Largest first. */
  items: Item[];
  forms: Form[];
  /** The parts that fit the strip in no orientation. */
  unplaced: Unplaced[];
}

export function problemOf(job: LaserJob): Problem {
  const [coil] = job.coils ?? [];
  const problem: Problem = {
    job,
    coil,
    height: coil.width - 2 * job.edgeMargin,
    items: [],
    forms: [],
    unplaced: [],
  };
  const parts = job.parts.filter(({ quantity }) => quantity > 0).sort((a, b) => partArea(b) - partArea(a));
  for (const part of parts) {
    const item: Item = { index: problem.items.length, part, area: partArea(part), forms: [] };
    for (const form of orientationsOf(part)) {
      if (!fitsBelow(problem.height, form, 0)) continue;
      const fitting = { ...form, item, index: problem.forms.length };
      item.forms.push(fitting);
      problem.forms.push(fitting);
    }
    if (item.forms.length > 0) problem.items.push(item);
    else {
      const reason = `wider than coil ${JSON.stringify(coil.id)}, less its edge margins, in every allowed rotation`;
      problem.unplaced.push({ part: part.id, quantity: part.quantity, reason });
    }
  }
  return problem;
}

export function fitsBelow(
  top: number,
  { width, height }: Pick<Form, "width" | "height">,
  y: number,
): boolean {
  return y + height <= top + EXACT_FIT * Math.min(width, height);
}

function orientationsOf(part: LaserPart): Omit<Form, "index" | "item">[] {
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
