import { direction } from "@lamiera/geometry";
import { createCollisionScene, type CollisionScene, type CollisionShape } from "./scene";

/** Negate x if `mirrored`, rotate counter-clockwise about the origin by `rotation` degrees, then add `x`, `y`. */
export interface CollisionPose {
  x: number;
  y: number;
  rotation?: number;
  mirrored?: boolean;
}

/** Tests polygons with holes against placed ones, at any angle. */
export class CollisionEngine {
  readonly #scene: CollisionScene;
  #shapes = 0;
  /** Whether each of the scene's slots holds an obstacle. */
  readonly #taken: boolean[] = [];
  readonly #freeSlots: number[] = [];

  /** Shapes closer than `spacing` collide. */
  constructor({ spacing = 0 }: { spacing?: number } = {}) {
    if (!Number.isFinite(spacing) || spacing < 0)
      throw new RangeError(`The spacing must be 0 or more, not ${spacing}`);
    this.#scene = createCollisionScene(spacing);
  }

  /** Prepares a shape, once for all its poses, and gives its number. */
  addShape(shape: CollisionShape): number {
    for (const ring of [shape.outline, ...(shape.holes ?? [])]) {
      if (ring.length < 3 || !ring.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y))) {
        throw new RangeError("An outline or a hole needs three or more points, each two finite numbers");
      }
    }
    this.#shapes++;
    return this.#scene.load(shape);
  }

  /** Adds an obstacle, whether or not it collides, and gives its number. */
  place(shape: number, pose: CollisionPose): number {
    this.#aim(shape, pose);
    const slot = this.#freeSlots.pop() ?? this.#taken.length;
    this.#scene.placeAt(slot, pose.x, pose.y);
    this.#taken[slot] = true;
    return slot;
  }

  /** Takes an obstacle away. A later one may get its number. */
  remove(obstacle: number): void {
    if (this.#taken[obstacle] !== true) throw new RangeError(`There is no obstacle ${obstacle}`);
    this.#scene.remove(obstacle);
    this.#taken[obstacle] = false;
    this.#freeSlots.push(obstacle);
  }

  /** Whether the shape would overlap an obstacle, or be closer to one than the spacing. Exact contact may go either way. */
  collides(shape: number, pose: CollisionPose): boolean {
    this.#aim(shape, pose);
    return this.#scene.collidesAt(pose.x, pose.y) !== 0;
  }

  /**
   * An estimate of how deep the shape would lie in the obstacles, from circles inscribed in each. If positive, they
   * collide. If negative, it is the gap between the nearest circles, and the corners may still collide.
   */
  overlap(shape: number, pose: CollisionPose): number {
    this.#aim(shape, pose);
    return this.#scene.overlapAt(pose.x, pose.y);
  }

  #aim(shape: number, { x, y, rotation = 0, mirrored }: CollisionPose): void {
    if (!(Number.isInteger(shape) && shape >= 0 && shape < this.#shapes))
      throw new RangeError(`There is no shape ${shape}`);
    if (!Number.isFinite(x + y + rotation)) throw new RangeError("A pose needs finite x, y and rotation");
    const [cos, sin] = direction(rotation);
    this.#scene.aim(shape, cos, sin, mirrored ? -1 : 1);
  }
}
