import {
  applyPose,
  boundsOf,
  direction,
  partArea,
  type LaserJob,
  type LaserPart,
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
      const { x, y, width, height } = boundsOf(applyPose(part.outline, { x: 0, y: 0, rotation, mirrored }));
      return {
        rotation,
        cos,
        sin,
        mirrored,
        left: x,
        bottom: y,
        width,
        height,
        size: Math.sqrt(width * height),
      };
    }),
  );
}
