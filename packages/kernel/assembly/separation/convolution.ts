/**
 * The reduced convolution of the operands (Behar and Lien, 2011): each edge of one, at each convex corner of the
 * other that spans the edge's direction. The boundary of their Minkowski sum lies on these segments, and just left
 * of every segment the parts overlap.
 */
import { Boxes, Fast, Ints, records } from "./arrays";
import { Corner, MAX_CORNERS, Operand, operandA, operandB } from "./operands";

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

export const segments = records<Segment>(MAX_SEGMENTS);
export const segmentBoxes = Boxes.at(heap.alloc(MAX_SEGMENTS * 16));
export let segmentCount = 0;

/** Never cleared: an entry counts only if its segment does start at that node. */
const leaving = Ints.at(heap.alloc(MAX_CORNERS * MAX_CORNERS * 4));

/** False if there would be more than `limit` segments. */
export function convolve(limit: i32): bool {
  segmentCount = 0;
  if (!slide(operandB, operandA, 1, operandB.count, limit)) return false;
  if (!slide(operandA, operandB, operandB.count, 1, limit)) return false;
  segmentBoxes.close(segmentCount);
  return true;
}

/** The strides turn the two corners' indices into a node's number. */
function slide(sliders: Operand, edges: Operand, sliderStride: i32, edgeStride: i32, limit: i32): bool {
  for (let i = 0; i < sliders.count; i++) {
    const slider = sliders.corners[i];
    const arriving = sliders.corners[slider.previous];
    if (arriving.dx * slider.dy - arriving.dy * slider.dx <= 0) continue;
    // Two holes never bound the same position.
    const edgeCount = i < sliders.outerCount ? edges.count : edges.outerCount;
    for (let j = 0; j < edgeCount; j++) {
      const edge = edges.corners[j];
      if (arriving.dx * edge.dy - arriving.dy * edge.dx <= 0) continue;
      if (edge.dx * slider.dy - edge.dy * slider.dx <= 0) continue;
      if (segmentCount >= limit) return false;
      add(edge, slider, i * sliderStride + j * edgeStride, i * sliderStride + edge.next * edgeStride);
    }
  }
  return true;
}

function add(edge: Corner, slider: Corner, startNode: i32, endNode: i32): void {
  const segment = segments[segmentCount];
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
  segmentBoxes.set(
    segmentCount,
    <f32>Fast.min(x, endX),
    <f32>Fast.min(y, endY),
    <f32>Fast.max(x, endX),
    <f32>Fast.max(y, endY),
  );
  leaving[startNode] = segmentCount++;
}

/** The segment that starts at the node, or -1. There is never more than one. */
export function segmentLeaving(node: i32): i32 {
  const index = leaving[node];
  return index < segmentCount && segments[index].startNode == node ? index : -1;
}

export function lowestSegment(): i32 {
  return segmentLeaving(operandA.lowest() * operandB.count + operandB.lowest());
}
