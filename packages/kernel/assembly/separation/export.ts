/** The host's view of the cache. Polygons are handed over as f64 in one buffer. */
import { list } from "./arrays";
import { Cache, cache } from "./cache";
import { contact, probe } from "./depth";
import { Operand } from "./operands";
import { shapes } from "./shapes";
import { MAX_BOUNDARY } from "./trace";

const output = list<f64>(7 * MAX_BOUNDARY);

export function outputAddress(): usize {
  return output.address(0);
}

export function useFineDetail(fine: bool): void {
  cache.fineDetail = i32(fine);
}

export function traceCount(failed: bool): i32 {
  return failed ? cache.tracesFailed : cache.polygonsBuilt;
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
    const line = noFit.line(i);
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
  probe(noFit, sign * (x * frame.xx + y * frame.xy), sign * (x * frame.yx + y * frame.yy), Infinity, contact);
  return contact.overlaps ? contact.depth : min(contact.depth, 0);
}

/** Writes the true outer ring of an operand, and counts its points. */
export function exportOperand(operand: Operand): i32 {
  for (let i = 0; i < operand.outerCount; i++) {
    output[2 * i] = operand.corners[i].trueX;
    output[2 * i + 1] = operand.corners[i].trueY;
  }
  return operand.outerCount;
}
