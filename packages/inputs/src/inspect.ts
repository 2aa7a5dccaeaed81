import { boundsOf, signedArea } from "@lamiera/geometry";
import {
  cuttingMeasures,
  InputError,
  metalOf,
  metalsMatch,
  shapeOf,
  type Metal,
  type Units,
} from "@lamiera/model";
import { valuesOf } from "./job/metal-options";
import type { Reading } from "./types";

export interface InspectedPart extends Metal {
  id: string;
  quantity: number;
  /** Left out when there are none. */
  optionalQuantity?: number;
  width: number;
  height: number;
  /** Net of holes. */
  area: number;
  holes: number;
  /** Of one copy, without leads or marks. `inspect` always gives this and `pierces`. */
  cutLength?: number;
  pierces?: number;
}

export interface Inspection {
  units: Units;
  parts: InspectedPart[];
  warnings: string[];
  /** What could not be read, if it was asked to keep going. */
  problems?: string[];
}

const tidy = (value: number): number => Number(value.toPrecision(10));

/** What was read, part by part. It needs no stock. */
export function inspect({ input, warnings, problems }: Reading): Inspection {
  const stock = [...(input.sheets ?? []), ...(input.coils ?? [])];
  const parts = input.parts.map((part, index): InspectedPart => {
    const id = String(part.id ?? `P${index + 1}`);
    const { outline, holes } = shapeOf(part, `part ${JSON.stringify(id)}`);
    const { width, height } = boundsOf(outline);
    const area = holes.reduce((net, hole) => net - Math.abs(signedArea(hole)), Math.abs(signedArea(outline)));
    const { cutLength, pierces } = cuttingMeasures({ outline, holes, drawing: part.drawing });
    return {
      id,
      ...metalOn(part, stock),
      quantity: part.quantity ?? 1,
      ...(part.optionalQuantity ? { optionalQuantity: part.optionalQuantity } : {}),
      width: tidy(width),
      height: tidy(height),
      area: tidy(area),
      holes: holes.length,
      cutLength: tidy(cutLength),
      pierces,
    };
  });
  return {
    units: input.units ?? "mm",
    parts,
    warnings: warnings.map(({ file, message }) => (file ? `${file}: ${message}` : message)),
    ...(problems && { problems: problems.map((problem) => new InputError(problem).message) }),
  };
}

/** What a part leaves unsaid is known if all of its stock agrees. */
function metalOn(part: Metal, stock: Metal[]): Metal {
  const own = stock.filter((one) => metalsMatch(one, part));
  const agreed = (field: keyof Metal): Metal =>
    own.every((one) => one[field]) && valuesOf(own, field).length === 1 ? { [field]: own[0][field] } : {};
  return metalOf(part, agreed("material"), agreed("thickness"));
}
