import type { SeparationExports } from "./exports";
import { SEPARATOR_LIMITS, type Outline, type SeparatorSettings } from "./types";

const STEPS_IN_DEGREE = 1e6;

/** Beyond its limits the kernel would write over its own memory. */
export function checkLimit(what: keyof typeof SEPARATOR_LIMITS, count: number): void {
  const most = SEPARATOR_LIMITS[what];
  if (count > most) throw new RangeError(`The separator's limit of ${what} is ${most}, not ${count}`);
}

/** Hands the bodies and shapes to a new instance of the kernel. */
export function upload(wasm: SeparationExports, { bodies, shapes }: SeparatorSettings): void {
  checkLimit("bodies", bodies.length);
  const addresses = new Map<Outline, number>();
  const addressOf = (outline: Outline): number => {
    if (!addresses.has(outline)) addresses.set(outline, uploadOutline(wasm, outline));
    return addresses.get(outline) as number;
  };
  bodies.forEach(({ coarse, fine, bare, isObstacle, size, bulk, cell }, index) => {
    wasm.setBody(index, addressOf(coarse), addressOf(fine), addressOf(bare), isObstacle, size, bulk, cell);
  });
  shapes.forEach((shape, index) => {
    const angle = Math.round(shape.rotation * STEPS_IN_DEGREE) % (360 * STEPS_IN_DEGREE);
    const radians = (angle / STEPS_IN_DEGREE) * (Math.PI / 180);
    wasm.setShape(index, shape.body, angle, shape.mirrored, Math.cos(radians), Math.sin(radians));
    wasm.setShapeBounds(index, shape.left, shape.bottom, shape.right, shape.top);
    const { firstChoice, choices, turnedLeft, turnedRight, standIn } = shape;
    wasm.setShapeLinks(index, firstChoice, choices, turnedLeft, turnedRight, standIn);
  });
}

function uploadOutline(wasm: SeparationExports, { rings, areas, cavity }: Outline): number {
  checkLimit("corners", rings.flat().length);
  const outline = wasm.newOutline(rings.length, cavity);
  rings.forEach((ring, index) => {
    // The memory may grow here, so its buffer is read afterwards.
    const address = wasm.newRing(outline, index, ring.length, areas[index]);
    new Float64Array(wasm.memory.buffer, address).set(ring.flat());
  });
  return outline;
}
