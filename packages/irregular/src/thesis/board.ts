import { createCollisionScene, type CollisionScene } from "@lamiera/kernel";
import type { Point } from "@lamiera/model";
import type { Nest } from "./nest";
import type { Form, Item } from "./problem";

/** The collision engine in terms of nests and forms: one nest lies on the board, and one form moves over it. */
export class Board {
  private readonly scene: CollisionScene;
  /** The engine's number for each item's shape, prepared on first use. */
  private readonly shapes = new Map<Item, number>();
  /** The copies on the board, each in the slot of its place in the nest. */
  private readonly shown: Nest[] = [];
  private left = 0;
  private bottom = 0;

  constructor(spacing: number) {
    this.scene = createCollisionScene(spacing);
  }

  /** Changes only the copies in which `nest` differs from the nest before. */
  set(nest: Nest | undefined, moving: Form): void {
    const missing: Nest[] = [];
    for (let copy = nest; copy && this.shown[copy.copies - 1] !== copy; copy = copy.before)
      missing.push(copy);
    while (this.shown.length > (nest?.copies ?? 0)) {
      this.shown.pop();
      this.scene.remove(this.shown.length);
    }
    for (const copy of missing.reverse()) {
      this.aim(copy.form);
      this.scene.placeAt(copy.copies - 1, copy.x - this.left, copy.y - this.bottom);
      this.shown[copy.copies - 1] = copy;
    }
    this.aim(moving);
  }

  isFree(x: number, y: number): boolean {
    return this.scene.collidesAt(x - this.left, y - this.bottom) === 0;
  }

  /** The overlap metric of section 7.4. */
  poleOverlap(x: number, y: number): number {
    return this.scene.overlapAt(x - this.left, y - this.bottom);
  }

  boxOverlap(x: number, y: number): number {
    return this.scene.boxOverlapAt(x - this.left, y - this.bottom);
  }

  /** The directions of the edges that the form touches, or misses by less than `play`. */
  tangents(x: number, y: number, play: number): Point[] {
    const length = this.scene.findContactsAt(x - this.left, y - this.bottom, play);
    return Array.from({ length }, (_, index) => {
      const angle = this.scene.contactAngle(index);
      return [Math.cos(angle), Math.sin(angle)];
    });
  }

  private aim({ item, cos, sin, mirrored, left, bottom }: Form): void {
    const shape = this.shapes.get(item) ?? this.scene.load(item.part);
    this.shapes.set(item, shape);
    this.scene.aim(shape, cos, sin, mirrored ? -1 : 1);
    this.left = left;
    this.bottom = bottom;
  }
}
