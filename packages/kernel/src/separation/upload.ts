import type { SeparationExports } from "./exports";
import { TUNING_KEYS, type Outline, type SeparatorSettings } from "./types";

const STEPS_IN_DEGREE = 1e6;

/** Hands the settings, bodies and shapes to a new instance of the kernel. */
export function upload(wasm: SeparationExports, settings: SeparatorSettings): void {
  const { bodies, shapes, tuning } = settings;
  new Float32Array(wasm.memory.buffer, wasm.tuningAddress()).set(TUNING_KEYS.map((key) => tuning[key]));
  wasm.seed(settings.seed);
  wasm.setInset(settings.inset);
  wasm.reserveCache(settings.cacheBytes, settings.mostSegments ?? 2 ** 30);
  wasm.reserveShapes(bodies.length, shapes.length);

  const addresses = new Map<Outline, number>();
  const addressOf = (outline: Outline): number => {
    if (!addresses.has(outline)) addresses.set(outline, uploadOutline(wasm, outline));
    return addresses.get(outline) as number;
  };
  bodies.forEach(({ coarse, fine, bare, isDefect, size, bulk, cell }, index) => {
    wasm.setBody(index, addressOf(coarse), addressOf(fine), addressOf(bare), isDefect, size, bulk, cell);
  });
  shapes.forEach((shape, index) => {
    const angle = Math.round(shape.rotation * STEPS_IN_DEGREE) % (360 * STEPS_IN_DEGREE);
    const radians = (angle / STEPS_IN_DEGREE) * (Math.PI / 180);
    wasm.setShape(index, shape.body, angle, shape.mirrored, Math.cos(radians), Math.sin(radians));
    wasm.setShapeBounds(index, shape.left, shape.bottom, shape.right, shape.top);
    wasm.setShapeLinks(
      index,
      shape.firstChoice,
      shape.choices,
      shape.turnedLeft,
      shape.turnedRight,
      shape.standIn,
    );
  });
}

function uploadOutline(wasm: SeparationExports, { rings, areas, cavity }: Outline): number {
  const outline = wasm.newOutline(rings.length, cavity);
  rings.forEach((ring, index) => {
    // The memory may grow here, so its buffer is read afterwards.
    const address = wasm.newRing(outline, index, ring.length, areas[index]);
    new Float64Array(wasm.memory.buffer, address).set(ring.flat());
  });
  return outline;
}
