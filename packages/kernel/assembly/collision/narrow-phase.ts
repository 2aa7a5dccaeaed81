import { Body, Motion } from "./body";
import { Hits } from "./box-tree";
import { Gap, Segment } from "./segment";
import { Shape } from "./shape";

/** A body that slides has two or three contacts. On a curve there are many, nearly alike. */
const MOST_CONTACTS = 4;
/** Contacts are alike if the sine of the angle between them is less than this. */
const ALIKE: f64 = 0.02;

/** The exact tests between the probe and one other body, in f64 and in the other's coordinates. */
export class NarrowPhase {
  /** The angles in the scene, in radians, of the lines along which the probe touches. */
  contacts: StaticArray<f64> = new StaticArray<f64>(MOST_CONTACTS);
  contactCount: i32 = 0;
  private toOther: Motion = new Motion();
  private moved: Segment = new Segment();
  private gap: Gap = new Gap();
  private ownEdges: Hits = new Hits();
  private otherEdges: Hits = new Hits();

  reserveFor(shape: Shape): void {
    this.ownEdges.reserveFor(shape.edgeTree);
    this.otherEdges.reserveFor(shape.edgeTree);
  }

  /** Piers first, then edges. If no edges meet, the two are apart unless one lies wholly in the other. */
  collide(probe: Body, other: Body, spacing: f64): bool {
    this.toOther.setBetween(probe.motion, other.motion);
    const shape = probe.shape;
    for (let i = 0; i < shape.piers.length; i++) {
      if (this.nearsBoundary(shape.piers[i], other.shape, spacing)) return true;
    }
    this.findOwnEdges(probe, other, spacing);
    for (let i = 0; i < this.ownEdges.count; i++) {
      if (this.nearsBoundary(shape.edges[this.ownEdges.item(i)], other.shape, spacing)) return true;
    }
    return this.startsInside(probe, other) || this.startsInside(other, probe);
  }

  /** Adds to `contacts` the tangent of each place where the two, which do not collide, are within `reach`. */
  findContacts(probe: Body, other: Body, reach: f64): void {
    this.toOther.setBetween(probe.motion, other.motion);
    this.findOwnEdges(probe, other, reach);
    for (let i = 0; i < this.ownEdges.count; i++) {
      const edge = this.carry(probe.shape.edges[this.ownEdges.item(i)]);
      other.shape.findEdgesNear(edge, reach, this.otherEdges);
      for (let j = 0; j < this.otherEdges.count; j++) {
        const gap = this.gap.measure(edge, other.shape.edges[this.otherEdges.item(j)]);
        if (gap.squared >= reach * reach) continue;
        const motion = other.motion;
        this.addContact(
          Math.atan2(motion.xx * gap.x + motion.xy * gap.y, -motion.yx * gap.x - motion.yy * gap.y),
        );
      }
    }
  }

  private addContact(angle: f64): void {
    if (this.contactCount == MOST_CONTACTS) return;
    for (let i = 0; i < this.contactCount; i++) if (abs(Math.sin(angle - this.contacts[i])) < ALIKE) return;
    this.contacts[this.contactCount++] = angle;
  }

  /** Finds the probe's edges that may come within `reach` of the other's box. */
  private findOwnEdges(probe: Body, other: Body, reach: f64): void {
    const motion = probe.motion;
    const x = motion.backX(other.middleX, other.middleY);
    const y = motion.backY(other.middleX, other.middleY);
    const spanX = abs(motion.xx) * other.halfWidth + abs(motion.yx) * other.halfHeight + reach;
    const spanY = abs(motion.xy) * other.halfWidth + abs(motion.yy) * other.halfHeight + reach;
    probe.shape.edgeTree.search(x - spanX, y - spanY, x + spanX, y + spanY, this.ownEdges);
  }

  /** Whether a segment of the probe meets an edge of the other shape, or comes closer than `spacing`. */
  private nearsBoundary(own: Segment, other: Shape, spacing: f64): bool {
    const segment = this.carry(own);
    const hits = this.otherEdges;
    other.findEdgesNear(segment, spacing, hits);
    for (let i = 0; i < hits.count; i++) {
      const edge = other.edges[hits.item(i)];
      if (segment.meets(edge)) return true;
      if (spacing > 0 && this.gap.measure(segment, edge).squared < spacing * spacing) return true;
    }
    return false;
  }

  @inline private carry(own: Segment): Segment {
    const to = this.toOther;
    return this.moved.set(
      to.x(own.x0, own.y0),
      to.y(own.x0, own.y0),
      to.x(own.x1, own.y1),
      to.y(own.x1, own.y1),
    );
  }

  /**
   * Whether `inner` lies in `outer`, given that no edges meet. A vertex on the boundary of `outer` may be rounded to
   * either side, so the middle of a pole is tried too.
   */
  private startsInside(inner: Body, outer: Body): bool {
    if (inner.gapX(outer) > -inner.halfWidth || inner.gapY(outer) > -inner.halfHeight) return false;
    const edge = inner.shape.edges[0];
    const poles = inner.shape.poles;
    if (this.holds(outer, inner, edge.x0, edge.y0)) return true;
    return poles.count > 0 && this.holds(outer, inner, poles.xs[0], poles.ys[0]);
  }

  /** Whether a point in the coordinates of `inner` lies in `outer`. */
  private holds(outer: Body, inner: Body, innerX: f64, innerY: f64): bool {
    const x = inner.motion.x(innerX, innerY);
    const y = inner.motion.y(innerX, innerY);
    return outer.shape.contains(outer.motion.backX(x, y), outer.motion.backY(x, y), this.otherEdges);
  }
}
