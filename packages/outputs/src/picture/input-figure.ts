import { shapeOf, type PartInput } from "@lamiera/model";
import { figureOf, type Figure } from "./figure";

/** The figure of a part as it was read, before its job has stock or a process. */
export function inputFigure(part: PartInput, index: number): Figure {
  const id = String(part.id ?? `P${index + 1}`);
  const shape = shapeOf(part, `part ${JSON.stringify(id)}`);
  const loose = { quantity: 1, optionalQuantity: 0, rotations: [0], mirror: false };
  return figureOf({ id, ...loose, ...shape, drawing: part.drawing }, index);
}
