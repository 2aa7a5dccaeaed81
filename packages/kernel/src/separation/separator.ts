import { base64 } from "../../generated/separation";
import { instantiate } from "../load";
import type { SeparationExports } from "./exports";
import type { Bounds, Copy, Item, NoFitEdge, SeparatorSettings, Vertex } from "./types";
import { upload } from "./upload";

/** The kernel's `Spot` record: x and y as f64, then shape, region and mask as i32. */
const SPOT = { bytes: 32, x: 0, y: 8, shape: 16, region: 20, allowed: 24 };
const EXPORTED_EDGE_LENGTH = 7;

/** The separation engine for one set of shapes. It holds one layout at a time. */
export class Separator {
  private readonly wasm: SeparationExports;
  private itemCount = 0;

  constructor(private readonly settings: SeparatorSettings) {
    this.wasm = instantiate<SeparationExports>(base64, {
      cache: { sumOnHost: () => this.sumOnHost() },
      separate: { spend: settings.spend },
    });
    upload(this.wasm, settings);
  }

  get counts(): { polygonsBuilt: number; tracesFailed: number } {
    return { polygonsBuilt: this.wasm.polygonsBuilt.value, tracesFailed: this.wasm.tracesFailed.value };
  }

  useFineDetail(fine: boolean): void {
    this.wasm.useFineDetail(fine);
  }

  /**
   * Moves the items until none overlaps another or a fixed copy, or until `strikes` spells of `patience` rounds
   * bring no gain. Gives the least overlapping layout found: it is valid if `overlap` is 0.
   */
  separate(
    regions: readonly Bounds[],
    items: readonly Item[],
    fixed: readonly Copy[],
    { patience, strikes }: { patience: number; strikes: number },
  ): { items: Item[]; overlap: number } {
    this.load(regions, items, fixed);
    const overlap = this.wasm.separate(patience, strikes);
    return { items: items.map((_, index) => this.item(index)), overlap };
  }

  /** Starts a layout for `isFree`, `findSpot` and `add`. */
  begin(fixed: readonly Copy[]): void {
    this.load([], [], fixed);
  }

  add({ shape, x, y }: Copy): void {
    this.wasm.setItem(this.itemCount++, shape, 0, 0, x, y);
    this.wasm.setCounts(1, this.itemCount, 0);
  }

  isFree({ shape, x, y }: Copy): boolean {
    return Boolean(this.wasm.isFree(shape, x, y));
  }

  /** The leftmost free place found for any choice of `shape`. Nothing but defects may lie beyond `front`. */
  findSpot(shape: number, walls: Bounds, front: number, tries: number): Copy | undefined {
    this.wasm.setRegion(0, walls.left, walls.bottom, walls.right, walls.top);
    if (!this.wasm.findSpot(shape, front, tries)) return undefined;
    const found = this.item(this.itemCount);
    return { shape: found.shape, x: found.x, y: found.y };
  }

  /** How deep `moving`, at the given offset from `fixed`, lies in it. Positive only if the two overlap. */
  depth(fixed: number, moving: number, x: number, y: number): number {
    return this.wasm.depthAt(fixed, moving, x, y);
  }

  /** The boundary of the offsets from `fixed` at which `moving` overlaps it. */
  noFit(fixed: number, moving: number): NoFitEdge[] {
    const count = this.wasm.exportNoFit(fixed, moving);
    const values = this.output(count * EXPORTED_EDGE_LENGTH);
    return Array.from({ length: count }, (_, edge) => {
      const at = edge * EXPORTED_EDGE_LENGTH;
      const pair = (first: number): Vertex => [values[at + first], values[at + first + 1]];
      return { from: pair(0), to: pair(2), normal: pair(4), offset: values[at + 6] };
    });
  }

  private load(regions: readonly Bounds[], items: readonly Item[], fixed: readonly Copy[]): void {
    const { wasm } = this;
    regions.forEach(({ left, bottom, right, top }, index) => wasm.setRegion(index, left, bottom, right, top));
    items.forEach(({ shape, region, allowed, x, y }, index) =>
      wasm.setItem(index, shape, region, allowed, x, y),
    );
    fixed.forEach(({ shape, x, y }, index) => wasm.setItem(items.length + index, shape, 0, 0, x, y));
    this.itemCount = items.length + fixed.length;
    wasm.setCounts(Math.max(1, regions.length), this.itemCount, items.length);
  }

  private item(index: number): Item {
    const spot = new DataView(this.wasm.memory.buffer, this.wasm.itemsAddress() + index * SPOT.bytes);
    return {
      shape: spot.getInt32(SPOT.shape, true),
      region: spot.getInt32(SPOT.region, true),
      allowed: spot.getInt32(SPOT.allowed, true),
      x: spot.getFloat64(SPOT.x, true),
      y: spot.getFloat64(SPOT.y, true),
    };
  }

  private output(length: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, this.wasm.outputAddress(), length);
  }

  private sumOnHost(): void {
    const [a, b] = [false, true].map((second) => {
      const count = this.wasm.exportOperand(second);
      const values = this.output(2 * count);
      return Array.from({ length: count }, (_, i): Vertex => [values[2 * i], values[2 * i + 1]]);
    });
    const ring = this.settings.minkowskiSum(a, b);
    // As in a traced polygon, the line of contact lies a little outside its edge.
    const lift = 2 * this.settings.inset;
    ring.forEach(([x, y], i) => {
      const [toX, toY] = ring[(i + 1) % ring.length];
      const length = Math.hypot(toX - x, toY - y);
      const [normalX, normalY] = [(toY - y) / length, (x - toX) / length];
      this.wasm.appendEdge(x, y, normalX, normalY, normalX * x + normalY * y + lift);
    });
  }
}
