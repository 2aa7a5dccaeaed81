import { base64 } from "../../generated/separation";
import { instantiate } from "../load";
import type { SeparationExports } from "./exports";
import type { Bounds, Copy, MovableCopy, NoFitEdge, SeparatorSettings, Vertex } from "./types";
import { checkLimit, upload } from "./upload";

/** The kernel's `Pose` record: x and y as f64, then shape, region and mask as i32. */
const POSE = { x: 0, y: 8, shape: 16, region: 20, allowed: 24 };
const EXPORTED_EDGE_LENGTH = 7;

/** The separation engine for one set of shapes. It holds one layout at a time. */
export class Separator {
  private readonly wasm: SeparationExports;
  private copyCount = 0;

  constructor(private readonly settings: SeparatorSettings) {
    const { bodies, shapes, tuning, seed, inset, cacheBytes, mostSegments = 2 ** 30, spend } = settings;
    this.wasm = instantiate<SeparationExports>(base64, {
      tuning,
      settings: {
        seed,
        inset,
        cacheBytes,
        mostSegments,
        bodyCount: bodies.length,
        shapeCount: shapes.length,
      },
      cache: { sumOnHost: this.sumOnHost.bind(this) },
      separate: { spend },
    });
    upload(this.wasm, settings);
  }

  get counts(): { polygonsBuilt: number; tracesFailed: number } {
    return { polygonsBuilt: this.wasm.traceCount(false), tracesFailed: this.wasm.traceCount(true) };
  }

  useFineDetail(fine: boolean): void {
    this.wasm.useFineDetail(fine);
  }

  /**
   * Moves the copies until none overlaps another or a fixed copy, or until `strikes` spells of `patience` rounds
   * bring no gain. Gives the least overlapping layout found: it is valid if `overlap` is 0.
   */
  separate(
    regions: readonly Bounds[],
    moving: readonly MovableCopy[],
    fixed: readonly Copy[],
    { patience, strikes }: { patience: number; strikes: number },
  ): { moving: MovableCopy[]; overlap: number } {
    this.load(regions, moving, fixed);
    const overlap = this.wasm.separate(patience, strikes);
    return { moving: moving.map((_, index) => this.read(this.wasm.poseOf(index))), overlap };
  }

  /** Starts a layout for `isFree`, `findPose` and `add`. */
  begin(fixed: readonly Copy[]): void {
    this.load([], [], fixed);
  }

  add({ shape, x, y }: Copy): void {
    checkLimit("copies", this.copyCount + 1);
    this.wasm.setCopy(this.copyCount++, shape, 0, 0, x, y);
    this.wasm.setCounts(1, this.copyCount, 0);
  }

  isFree({ shape, x, y }: Copy): boolean {
    return Boolean(this.wasm.isFree(shape, x, y));
  }

  /** The leftmost free place found for any choice of `shape`. Nothing but obstacles may lie beyond `front`. */
  findPose(shape: number, walls: Bounds, front: number, tries: number): Copy | undefined {
    this.wasm.setRegion(0, walls.left, walls.bottom, walls.right, walls.top);
    const address = this.wasm.findPose(shape, front, tries);
    if (!address) return undefined;
    const found = this.read(address);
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

  private load(regions: readonly Bounds[], moving: readonly MovableCopy[], fixed: readonly Copy[]): void {
    const { wasm } = this;
    checkLimit("regions", regions.length);
    checkLimit("movable", moving.length);
    checkLimit("copies", moving.length + fixed.length);
    regions.forEach(({ left, bottom, right, top }, index) => wasm.setRegion(index, left, bottom, right, top));
    moving.forEach(({ shape, region, allowed, x, y }, index) =>
      wasm.setCopy(index, shape, region, allowed, x, y),
    );
    fixed.forEach(({ shape, x, y }, index) => wasm.setCopy(moving.length + index, shape, 0, 0, x, y));
    this.copyCount = moving.length + fixed.length;
    wasm.setCounts(Math.max(1, regions.length), this.copyCount, moving.length);
  }

  private read(address: number): MovableCopy {
    const pose = new DataView(this.wasm.memory.buffer, address);
    return {
      shape: pose.getInt32(POSE.shape, true),
      region: pose.getInt32(POSE.region, true),
      allowed: pose.getInt32(POSE.allowed, true),
      x: pose.getFloat64(POSE.x, true),
      y: pose.getFloat64(POSE.y, true),
    };
  }

  private output(length: number): Float64Array {
    return new Float64Array(this.wasm.memory.buffer, this.wasm.outputAddress(), length);
  }

  private sumOnHost(first: number, second: number, boundary: number): void {
    const [a, b] = [first, second].map((operand) => {
      const count = this.wasm.exportOperand(operand);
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
      this.wasm.appendEdge(boundary, x, y, normalX, normalY, normalX * x + normalY * y + lift);
    });
  }
}
