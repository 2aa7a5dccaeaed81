import type { Point } from "@lamiera/geometry";
import { createCollisionScene, type CollisionScene } from "@lamiera/kernel";
import type { StripDraft } from "./draft";
import type { StripShape, StripPart } from "./strip";

/** The collision engine in terms of drafts and shapes: one draft lies on the board, and one shape moves over it. */
export class CollisionBoard {
  private readonly scene: CollisionScene;
  /** The engine's number for each part's outline, prepared on first use. */
  private readonly loaded = new Map<StripPart, number>();
  /** The copies on the board, each in the slot of its place in the draft. */
  private readonly shown: StripDraft[] = [];
  private left = 0;
  private bottom = 0;

  constructor(spacing: number) {
    this.scene = createCollisionScene(spacing);
  }

  /** Changes only the copies in which `draft` differs from the draft before. */
  set(draft: StripDraft | undefined, moving: StripShape): void {
    const missing: StripDraft[] = [];
    for (let copy = draft; copy && this.shown[copy.copies - 1] !== copy; copy = copy.before)
      missing.push(copy);
    while (this.shown.length > (draft?.copies ?? 0)) {
      this.shown.pop();
      this.scene.remove(this.shown.length);
    }
    for (const copy of missing.reverse()) {
      this.aim(copy.shape);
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

  /** The directions of the edges that the shape touches, or misses by less than `play`. */
  tangents(x: number, y: number, play: number): Point[] {
    const length = this.scene.findContactsAt(x - this.left, y - this.bottom, play);
    return Array.from({ length }, (_, index) => {
      const angle = this.scene.contactAngle(index);
      return [Math.cos(angle), Math.sin(angle)];
    });
  }

  private aim({ part, cos, sin, mirrored, left, bottom }: StripShape): void {
    const outline = this.loaded.get(part) ?? this.scene.load(part);
    this.loaded.set(part, outline);
    this.scene.aim(outline, cos, sin, mirrored ? -1 : 1);
    this.left = left;
    this.bottom = bottom;
  }
}
