import { Shape } from "./shape";

/** A rigid motion, perhaps with a flip: (x, y) goes to (xx x + xy y + dx, yx x + yy y + dy). */
@unmanaged
export class Motion {
  xx: f64 = 1;
  xy: f64 = 0;
  yx: f64 = 0;
  yy: f64 = 1;
  dx: f64 = 0;
  dy: f64 = 0;

  @inline x(x: f64, y: f64): f64 {
    return this.xx * x + this.xy * y + this.dx;
  }

  @inline y(x: f64, y: f64): f64 {
    return this.yx * x + this.yy * y + this.dy;
  }

  @inline backX(x: f64, y: f64): f64 {
    return this.xx * (x - this.dx) + this.yx * (y - this.dy);
  }

  @inline backY(x: f64, y: f64): f64 {
    return this.xy * (x - this.dx) + this.yy * (y - this.dy);
  }

  /** Becomes `forth`, followed by `back` undone. */
  setBetween(forth: Motion, back: Motion): void {
    this.xx = back.xx * forth.xx + back.yx * forth.yx;
    this.xy = back.xx * forth.xy + back.yx * forth.yy;
    this.yx = back.xy * forth.xx + back.yy * forth.yx;
    this.yy = back.xy * forth.xy + back.yy * forth.yy;
    this.dx = back.backX(forth.dx, forth.dy);
    this.dy = back.backY(forth.dx, forth.dy);
  }
}

/**
 * A shape at a pose. Its geometry stays in the shape's coordinates, and a test carries only the few points that it
 * needs from one body's coordinates to another's. So any angle costs the same, and placing a body copies nothing.
 */
export class Body {
  shape: Shape = changetype<Shape>(0);
  /** From the shape's coordinates to the scene's. */
  motion: Motion = new Motion();
  /** The box in the scene, by its middle and half its size. */
  middleX: f64 = 0;
  middleY: f64 = 0;
  halfWidth: f64 = 0;
  halfHeight: f64 = 0;
  /** From the shape's origin to the middle of that box. */
  private offsetX: f64 = 0;
  private offsetY: f64 = 0;
  private flip: f64 = 1;

  /** `flip` is -1 to mirror the shape, else 1. */
  turn(shape: Shape, cos: f64, sin: f64, flip: f64): void {
    const motion = this.motion;
    if (shape == this.shape && motion.yy == cos && motion.xy == -sin && this.flip == flip) return;
    this.shape = shape;
    this.flip = flip;
    motion.xx = flip * cos;
    motion.xy = -sin;
    motion.yx = flip * sin;
    motion.yy = cos;
    this.measureBox();
  }

  /** `x`, `y` is where the origin of the caller's coordinates goes. */
  @inline moveTo(x: f64, y: f64): void {
    const motion = this.motion;
    motion.dx = motion.xx * this.shape.centreX + motion.xy * this.shape.centreY + x;
    motion.dy = motion.yx * this.shape.centreX + motion.yy * this.shape.centreY + y;
    this.middleX = motion.dx + this.offsetX;
    this.middleY = motion.dy + this.offsetY;
  }

  turnLike(other: Body): void {
    this.turn(other.shape, other.motion.yy, -other.motion.xy, other.flip);
  }

  /** The gap between the two boxes along x, negative if they overlap there. */
  @inline gapX(other: Body): f64 {
    return abs(this.middleX - other.middleX) - this.halfWidth - other.halfWidth;
  }

  @inline gapY(other: Body): f64 {
    return abs(this.middleY - other.middleY) - this.halfHeight - other.halfHeight;
  }

  /** Whether a point of the scene is less than `reach` outside the box, along both axes. */
  @inline boxIsWithin(x: f64, y: f64, reach: f64): bool {
    return abs(x - this.middleX) - this.halfWidth < reach && abs(y - this.middleY) - this.halfHeight < reach;
  }

  private measureBox(): void {
    const ofX = f64x2(this.motion.xx, this.motion.yx);
    const ofY = f64x2(this.motion.xy, this.motion.yy);
    const edges = this.shape.edges;
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    for (let i = 0, count = this.shape.outlineEdges; i < count; i++) {
      const edge = edges[i];
      const point = f64x2.add(f64x2.mul(ofX, f64x2.splat(edge.x0)), f64x2.mul(ofY, f64x2.splat(edge.y0)));
      low = f64x2.pmin(low, point);
      high = f64x2.pmax(high, point);
    }
    this.halfWidth = (f64x2.extract_lane(high, 0) - f64x2.extract_lane(low, 0)) / 2;
    this.halfHeight = (f64x2.extract_lane(high, 1) - f64x2.extract_lane(low, 1)) / 2;
    this.offsetX = f64x2.extract_lane(low, 0) + this.halfWidth;
    this.offsetY = f64x2.extract_lane(low, 1) + this.halfHeight;
  }
}
