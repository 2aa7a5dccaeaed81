/** Hands polygons to the host, as f64 records in one buffer. */
import { Doubles } from "./arrays";
import { Cache } from "./cache";
import { contact, probe } from "./depth";
import { operandA, operandB } from "./operands";
import { shapes } from "./shapes";

const output = Doubles.at(heap.alloc((7 * 8) << 15));

export function outputAddress(): usize {
  return changetype<usize>(output);
}

/**
 * Writes the edges of the polygon of `moving` around `fixed`, in the plane's own frame, and counts them. An edge is
 * its two ends, then its true line: normal and offset.
 */
export function exportNoFit(fixed: i32, moving: i32): i32 {
  const reversed = Cache.isReversed(shapes[fixed], shapes[moving]);
  const frame = shapes[reversed ? moving : fixed];
  const noFit = Cache.lookUp(frame, shapes[reversed ? fixed : moving]);
  const sign = reversed ? -1.0 : 1.0;
  for (let i = 0; i < noFit.edgeCount; i++) {
    const edge = noFit.edge(i);
    const line = noFit.lines[i];
    for (let pair = 0; pair < 3; pair++) {
      const x = pair == 2 ? line.normalX : <f64>edge.x + <f64>pair * edge.dx;
      const y = pair == 2 ? line.normalY : <f64>edge.y + <f64>pair * edge.dy;
      output[7 * i + 2 * pair] = sign * (x * frame.xx + y * frame.yx);
      output[7 * i + 2 * pair + 1] = sign * (x * frame.xy + y * frame.yy);
    }
    output[7 * i + 6] = line.offset;
  }
  return noFit.edgeCount;
}

/** How deep `moving` at the given offset lies in `fixed`: positive only if they overlap. */
export function depthAt(fixed: i32, moving: i32, x: f64, y: f64): f64 {
  const reversed = Cache.isReversed(shapes[fixed], shapes[moving]);
  const frame = shapes[reversed ? moving : fixed];
  const sign = reversed ? -1.0 : 1.0;
  const noFit = Cache.lookUp(frame, shapes[reversed ? fixed : moving]);
  probe(noFit, sign * (x * frame.xx + y * frame.xy), sign * (x * frame.yx + y * frame.yy), Infinity);
  return contact.overlaps ? contact.depth : min(contact.depth, 0);
}

/** Writes the true outer ring of the first or second operand of the trace that failed, and counts its points. */
export function exportOperand(second: bool): i32 {
  const operand = second ? operandB : operandA;
  for (let i = 0; i < operand.outerCount; i++) {
    output[2 * i] = operand.corners[i].trueX;
    output[2 * i + 1] = operand.corners[i].trueY;
  }
  return operand.outerCount;
}
