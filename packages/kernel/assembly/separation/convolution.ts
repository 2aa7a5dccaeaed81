/**
 * The reduced convolution of the operands (Behar and Lien, 2011): each edge of one, at each convex corner of the
 * other that spans the edge's direction. The boundary of their Minkowski sum lies on these segments, and just left
 * of every segment the parts overlap.
 */
import { Boxes, Fast, List, list } from "./arrays";
import { Corner, MAX_CORNERS, Operand } from "./operands";

export const MAX_SEGMENTS = 1 << 17;

/** A node is the sum of a corner of A and a corner of B. */
@unmanaged
export class Segment {
  x: f64;
  y: f64;
  dx: f64;
  dy: f64;
  startNode: i32;
  endNode: i32;
  /** The corner that the edge leaves, and the other operand's corner that slides along it. */
  edge: Corner;
  slider: Corner;
}

@unmanaged
export class Convolution {
  segments: List<Segment> = list<Segment>(MAX_SEGMENTS);
  boxes: Boxes = changetype<Boxes>(list<v128>(MAX_SEGMENTS));
  /** Never cleared: an entry counts only if its segment does start at that node. */
  private leaving: List<i32> = list<i32>(MAX_CORNERS * MAX_CORNERS);

  /** False if there would be more than `limit` segments. */
  build(a: Operand, b: Operand, limit: i32): bool {
    this.segments.count = 0;
    return this.slide(b, a, 1, b.count, limit) && this.slide(a, b, b.count, 1, limit);
  }

  /** The strides turn the two corners' indices into a node's number. */
  private slide(sliders: Operand, edges: Operand, sliderStride: i32, edgeStride: i32, limit: i32): bool {
    for (let i = 0; i < sliders.count; i++) {
      const slider = sliders.corners[i];
      const arriving = sliders.corners[slider.previous];
      if (arriving.dx * slider.dy - arriving.dy * slider.dx <= 0) continue;
      // Two holes never bound the same position.
      const edgeCount = i < sliders.outerCount ? edges.count : edges.outerCount;
      for (let first = 0; first < edgeCount; first += 32) {
        let spanned = edges.spannedBy(arriving, slider, first, min(32, edgeCount - first));
        for (; spanned; spanned &= spanned - 1) {
          if (this.segments.count >= limit) return false;
          const j = first + ctz(spanned);
          const edge = edges.corners[j];
          this.add(
            edge,
            slider,
            i * sliderStride + j * edgeStride,
            i * sliderStride + edge.next * edgeStride,
          );
        }
      }
    }
    return true;
  }

  private add(edge: Corner, slider: Corner, startNode: i32, endNode: i32): void {
    const segment = this.segments[this.segments.count];
    const x = (segment.x = edge.x + slider.x);
    const y = (segment.y = edge.y + slider.y);
    segment.dx = edge.dx;
    segment.dy = edge.dy;
    segment.startNode = startNode;
    segment.endNode = endNode;
    segment.edge = edge;
    segment.slider = slider;
    const endX = x + edge.dx;
    const endY = y + edge.dy;
    this.boxes.set(
      this.segments.count,
      <f32>Fast.min(x, endX),
      <f32>Fast.min(y, endY),
      <f32>Fast.max(x, endX),
      <f32>Fast.max(y, endY),
    );
    this.leaving[startNode] = this.segments.count++;
  }

  /** The segment that starts at the node, or -1. There is never more than one. */
  segmentLeaving(node: i32): i32 {
    const index = this.leaving[node];
    return index < this.segments.count && this.segments[index].startNode == node ? index : -1;
  }

  lowestSegment(a: Operand, b: Operand): i32 {
    return this.segmentLeaving(a.lowest() * b.count + b.lowest());
  }
}
