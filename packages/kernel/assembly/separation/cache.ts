/**
 * No-fit polygons and their rasters, built on first use. Only the relative orientation of two bodies matters, and (B, A) is (A, B)
 * negated, so one polygon serves all those cases. When the cache is full it is emptied, so a `NoFit` must not be
 * kept across lookups.
 */
import { list } from "./arrays";
import { Convolution, MAX_SEGMENTS } from "./convolution";
import { NoFit, pack, packedSizeBound } from "./no-fit";
import { Operand } from "./operands";
import { cacheBytes, mostSegments } from "./settings";
import { Body, FULL_TURN, Outline, Shape, bodies } from "./shapes";
import { BoundaryEdge, Loops, MAX_BOUNDARY, closeLoop, traceInnerLoops, traceOuterLoop } from "./trace";

/** The host sums the operands' outer rings, and hands the boundary back through `appendEdge`. */
declare function sumOnHost(a: Operand, b: Operand, boundary: Loops): void;

const SLOT_BITS = 19;
const SLOTS = 1 << SLOT_BITS;

/** Each try jitters the operands anew. */
const TRACE_TRIES = 3;

/** Lets an exact fit through a comparison of areas. */
const AREA_SLACK = 0.999;

@unmanaged
class Slot {
  key: u64;
  address: usize;
  padding: i32;
}

@unmanaged
class Store {
  /** The address of the first byte that no entry takes. */
  free: usize;
  entries: i32;
  /** 1 if collisions are judged on the fine outlines. */
  fineDetail: i32;
  polygonsBuilt: i32;
  tracesFailed: i32;
  /** The work spent on tracing, and the work that the search has earned for it. Neither depends on the clock. */
  segmentsTraced: f64;
  segmentsAllowed: f64;
}

const slots = list<Slot>(SLOTS);
const storeStart = heap.alloc(cacheBytes);
export const cache = changetype<Store>(memory.data(offsetof<Store>(), 8));
cache.free = storeStart;

// Scratch for one trace.
const operandA = new Operand();
const operandB = new Operand();
const convolution = new Convolution();
const traced = list<BoundaryEdge>(MAX_BOUNDARY);

export class Cache {
  /** Whether a pair's polygon is kept in the frame of `moving`, rather than in that of `other`. */
  @inline static isReversed(other: Shape, moving: Shape): bool {
    return moving.body < other.body;
  }

  /** The polygon of `b` around `a`, in the frame of `a`, whose body must not come after that of `b`. */
  @inline static lookUp(a: Shape, b: Shape): NoFit {
    let angle = select(a.angle - b.angle, b.angle - a.angle, a.mirrored);
    angle += (angle >> 31) & FULL_TURN;
    const mirrored = a.mirrored ^ b.mirrored;
    const turn = (angle << 3) | (mirrored << 2) | (cache.fineDetail << 1) | 1;
    const key = ((<u64>((a.body << 16) | b.body)) << 32) | (<u32>turn);
    const found = Cache.peek(key);
    return found ? changetype<NoFit>(found) : find(key, bodies[a.body], bodies[b.body], angle, mirrored != 0);
  }

  /** The pair's polygon, in whichever frame it is kept. */
  static between(other: Shape, moving: Shape): NoFit {
    return Cache.isReversed(other, moving) ? Cache.lookUp(moving, other) : Cache.lookUp(other, moving);
  }

  /** The address under the key if that is in its home slot, else 0. */
  @inline static peek(key: u64): usize {
    const slot = slots[Cache.home(key)];
    return slot.key == key ? slot.address : 0;
  }

  @inline static home(key: u64): i32 {
    return <i32>((key * 0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));
  }
}

/** Polygons have odd keys, and rasters even ones. */
export function rasterKey(other: i32, moving: i32): u64 {
  return ((<u64>(other + 1)) << 32) | ((<u32>moving) << 1);
}

/** The key's slot, or the empty one that it would take. */
export function findSlot(key: u64): Slot {
  let index = Cache.home(key);
  while (slots[index].key != 0 && slots[index].key != key) index = (index + 1) & (SLOTS - 1);
  return slots[index];
}

/** Empties the cache if it has no room for another entry, and says whether it did. */
export function emptyIfFull(bytes: usize): bool {
  if (cache.entries < SLOTS / 2 && cache.free + bytes <= storeStart + cacheBytes) return false;
  memory.fill(slots.address(0), 0, SLOTS * offsetof<Slot>());
  cache.free = storeStart;
  cache.entries = 0;
  return true;
}

export function claim(key: u64, bytes: usize): usize {
  const slot = findSlot(key);
  slot.key = key;
  slot.address = cache.free;
  cache.free += bytes;
  cache.entries++;
  if (!ASC_NO_ASSERT) assert(cache.free <= storeStart + cacheBytes, "The cache is too small");
  return slot.address;
}

function find(key: u64, a: Body, b: Body, angle: i32, mirrored: bool): NoFit {
  const slot = findSlot(key);
  if (slot.key == key) return changetype<NoFit>(slot.address);

  const boundary = traceBoundary(outlineAgainst(a, b), outlineAgainst(b, a), angle, mirrored);
  emptyIfFull(packedSizeBound(boundary));
  const bytes = pack(boundary, changetype<NoFit>(cache.free), min(a.cell, b.cell)) - cache.free;
  cache.polygonsBuilt++;
  cache.segmentsTraced += convolution.segments.count;
  return changetype<NoFit>(claim(key, bytes));
}

function outlineAgainst(body: Body, other: Body): Outline {
  if (other.isObstacle) return body.bare;
  return cache.fineDetail ? body.fine : body.coarse;
}

function traceBoundary(a: Outline, b: Outline, angle: i32, mirrored: bool): Loops {
  const radians = (2 * Math.PI * angle) / FULL_TURN;
  const areaA = a.rings[0].area * AREA_SLACK;
  const areaB = b.rings[0].area * AREA_SLACK;
  for (let tries = 0; tries < TRACE_TRIES; tries++) {
    operandA.load(a, 1, 0, false, areaB);
    operandB.load(b, -Math.cos(radians), -Math.sin(radians), mirrored, areaA);
    if (!convolution.build(operandA, operandB, min(mostSegments, MAX_SEGMENTS))) continue;
    if (!traceOuterLoop(convolution, operandA, operandB, traced)) continue;
    if (a.cavity >= areaB || b.cavity >= areaA) traceInnerLoops(convolution, operandA, operandB, traced);
    return traced;
  }
  cache.tracesFailed++;
  traced.count = 0;
  sumOnHost(operandA, operandB, traced);
  closeLoop(traced, 0);
  return traced;
}
