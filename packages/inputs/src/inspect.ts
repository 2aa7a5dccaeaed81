import { boundsOf, signedArea } from "@lamiera/geometry";
import { shapeOf, type Units } from "@lamiera/model";
import type { Reading } from "./types";

export interface InspectedPart {
  id: string;
  quantity: number;
  /** Left out when there are none. */
  optionalQuantity?: number;
  width: number;
  height: number;
  /** Net of holes. */
  area: number;
  holes: number;
}

export interface Inspection {
  units: Units;
  parts: InspectedPart[];
  warnings: string[];
}

const tidy = (value: number): number => Number(value.toPrecision(10));

/** What was read, part by part. It needs no stock. */
export function inspect({ input, warnings }: Reading): Inspection {
  const parts = input.parts.map((part, index): InspectedPart => {
    const id = String(part.id ?? `P${index + 1}`);
    const { outline, holes } = shapeOf(part, `part ${JSON.stringify(id)}`);
    const { width, height } = boundsOf(outline);
    const area = holes.reduce((net, hole) => net - Math.abs(signedArea(hole)), Math.abs(signedArea(outline)));
    return {
      id,
      quantity: part.quantity ?? 1,
      ...(part.optionalQuantity ? { optionalQuantity: part.optionalQuantity } : {}),
      width: tidy(width),
      height: tidy(height),
      area: tidy(area),
      holes: holes.length,
    };
  });
  return {
    units: input.units ?? "mm",
    parts,
    warnings: warnings.map(({ file, message }) => (file ? `${file}: ${message}` : message)),
  };
}
