/**
 * A complete tree of boxes with four children to a node, so that one SIMD comparison tests all four. Items are
 * grouped in their given order, which is compact for the edges of a ring and for parts nested one after another.
 *
 * This is the module's only raw memory: all else lies in fields and arrays. Slot 0 is the root, and the children
 * of slot `n` are the slots `4n + 1` to `4n + 4`. The first `nodes` slots are nodes and the rest are items. A node
 * holds its children's boxes as four vectors of four f32:
 *
 *     | left x 4 | bottom x 4 | right x 4 | top x 4 |
 */
const NODE_BYTES: usize = 64;
const LEFT: usize = 0;
const BOTTOM: usize = 16;
const RIGHT: usize = 32;
const TOP: usize = 48;

/** The result of a search. It is also the search's queue, so the items come after the nodes that led to them. */
export class Hits {
  slots: StaticArray<i32> = new StaticArray<i32>(0);
  first: i32 = 0;
  count: i32 = 0;
  nodes: i32 = 0;

  /** Makes room for any search of `tree`. */
  reserveFor(tree: BoxTree): void {
    const size = tree.nodes + tree.capacity;
    if (this.slots.length < size) this.slots = new StaticArray<i32>(size);
  }

  @inline item(index: i32): i32 {
    return this.slots[this.first + index] - this.nodes;
  }
}

export class BoxTree {
  capacity: i32 = 4;
  nodes: i32 = 1;
  private memory: usize = 0;

  constructor(items: i32) {
    while (this.capacity < items) {
      this.nodes += this.capacity;
      this.capacity *= 4;
    }
    this.memory = heap.alloc(<usize>this.nodes * NODE_BYTES);
    for (let slot = 1; slot < this.nodes + this.capacity; slot++) {
      this.write(slot, Infinity, Infinity, -Infinity, -Infinity);
    }
  }

  set(item: i32, left: f64, bottom: f64, right: f64, top: f64): void {
    this.write(this.nodes + item, <f32>left, <f32>bottom, <f32>right, <f32>top);
    this.refitAbove(this.nodes + item);
  }

  unset(item: i32): void {
    this.write(this.nodes + item, Infinity, Infinity, -Infinity, -Infinity);
    this.refitAbove(this.nodes + item);
  }

  /** Finds, in order, every item whose box meets or touches the given one, and perhaps some that just miss it. */
  @inline search(left: f64, bottom: f64, right: f64, top: f64, hits: Hits): void {
    // Rounding to f32 keeps order, so boxes that meet in f64 still do.
    const lefts = f32x4.splat(<f32>left);
    const bottoms = f32x4.splat(<f32>bottom);
    const rights = f32x4.splat(<f32>right);
    const tops = f32x4.splat(<f32>top);
    const queue = hits.slots;
    const nodes = this.nodes;
    let head = 0;
    let tail = 1;
    queue[0] = 0;
    for (; head < tail && queue[head] < nodes; head++) {
      const slot = queue[head];
      const node = this.node(slot);
      const alongX = v128.and(
        f32x4.le(v128.load(node, LEFT), rights),
        f32x4.ge(v128.load(node, RIGHT), lefts),
      );
      const alongY = v128.and(
        f32x4.le(v128.load(node, BOTTOM), tops),
        f32x4.ge(v128.load(node, TOP), bottoms),
      );
      for (let lanes = i32x4.bitmask(v128.and(alongX, alongY)); lanes != 0; lanes &= lanes - 1) {
        queue[tail++] = 4 * slot + 1 + ctz(lanes);
      }
    }
    hits.first = head;
    hits.count = tail - head;
    hits.nodes = nodes;
  }

  @inline private node(slot: i32): usize {
    return this.memory + <usize>slot * NODE_BYTES;
  }

  private write(slot: i32, left: f32, bottom: f32, right: f32, top: f32): void {
    const lane = this.node((slot - 1) >> 2) + <usize>((slot - 1) & 3) * sizeof<f32>();
    store<f32>(lane, left, LEFT);
    store<f32>(lane, bottom, BOTTOM);
    store<f32>(lane, right, RIGHT);
    store<f32>(lane, top, TOP);
  }

  private refitAbove(child: i32): void {
    for (let slot = (child - 1) >> 2; slot > 0; slot = (slot - 1) >> 2) {
      const node = this.node(slot);
      this.write(
        slot,
        leastLane(v128.load(node, LEFT)),
        leastLane(v128.load(node, BOTTOM)),
        greatestLane(v128.load(node, RIGHT)),
        greatestLane(v128.load(node, TOP)),
      );
    }
  }
}

export function greatestLane(lanes: v128): f32 {
  const pairs = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

function leastLane(lanes: v128): f32 {
  return -greatestLane(f32x4.neg(lanes));
}
