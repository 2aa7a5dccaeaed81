import { Body } from "./body";
import { BoxTree, Hits } from "./box-tree";

/** Boxes that miss their distance by less than this share of the probe's size are an exact fit, badly rounded. */
const EXACT_FIT: f64 = 1e-10;

/** The placed bodies, by slot, and the broad phase that finds a probe's neighbours among them. */
export class Obstacles {
  /** The first `nearCount` are the result of the last `findNear`. */
  near: Body[] = [];
  nearCount: i32 = 0;
  private bodies: Body[] = [];
  private taken: bool[] = [];
  private tree: BoxTree = new BoxTree(0);
  private hits: Hits = new Hits();

  constructor() {
    this.hits.reserveFor(this.tree);
  }

  /** `slot` is one used before, or the next. */
  place(slot: i32, like: Body, x: f64, y: f64): void {
    if (slot == this.bodies.length) this.addSlot();
    this.bodies[slot].turnLike(like);
    this.bodies[slot].moveTo(x, y);
    this.taken[slot] = true;
    this.index(slot);
  }

  remove(slot: i32): void {
    this.taken[slot] = false;
    this.tree.unset(slot);
  }

  /** Finds the bodies whose boxes are less than `reach` from the probe's along both axes. */
  findNear(probe: Body, reach: f64): void {
    const hits = this.hits;
    const spanX = probe.halfWidth + reach;
    const spanY = probe.halfHeight + reach;
    this.tree.search(
      probe.middleX - spanX,
      probe.middleY - spanY,
      probe.middleX + spanX,
      probe.middleY + spanY,
      hits,
    );
    const limit = reach - EXACT_FIT * min(probe.halfWidth, probe.halfHeight);
    let count = 0;
    for (let i = 0; i < hits.count; i++) {
      const body = this.bodies[hits.item(i)];
      if (probe.gapX(body) < limit && probe.gapY(body) < limit) this.near[count++] = body;
    }
    this.nearCount = count;
  }

  private addSlot(): void {
    const body = new Body();
    this.bodies.push(body);
    this.near.push(body);
    this.taken.push(false);
    if (this.bodies.length <= this.tree.capacity) return;
    this.tree = new BoxTree(this.bodies.length);
    this.hits.reserveFor(this.tree);
    for (let slot = 0; slot < this.bodies.length; slot++) if (this.taken[slot]) this.index(slot);
  }

  private index(slot: i32): void {
    const body = this.bodies[slot];
    this.tree.set(
      slot,
      body.middleX - body.halfWidth,
      body.middleY - body.halfHeight,
      body.middleX + body.halfWidth,
      body.middleY + body.halfHeight,
    );
  }
}
