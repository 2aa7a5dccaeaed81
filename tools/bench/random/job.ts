/** Small random jobs that mix every feature of both processes, from parts of 0.1 mm to coils of 100 m. */
import type {
  CoilInput,
  JobInput,
  PartInput,
  Point,
  Process,
  Random,
  Rect,
  SheetInput,
} from "@lamiera/model";
import { randomShape } from "./shapes";

/** The stock's shorter side, in the job's units. */
const STOCK_SIZES = [2, 12, 48, 100, 1000, 1250, 1500, 20_000];
/** How far from the origin a part may be drawn. */
const OFFSETS = [0, 0, 0, 1e3, 1e5, 1e7];
const LASER_ROTATIONS = [undefined, [0], [0, 180], [90], [0, 45, 90, 135], [17, 200.5]];
const PUNCHING_ROTATIONS = [undefined, undefined, [0], [90], [0, 180], [0, 90], [180, 270]];

export interface Kind {
  process: Process;
  /** Three parts at most, with one or two copies each. */
  tiny: boolean;
  /** One endless coil, listed angles and no optional copies: all that the thesis's laser methods take. */
  plainStrip: boolean;
}

export function randomJob(random: Random, kind: Kind): JobInput {
  return new Generator(random, kind).job();
}

class Generator {
  private readonly size: number;
  /** Lengths are whole steps. Coarse steps make exact fits and ties; fine ones fall between grid lines. */
  private readonly step: number;
  /** The share of the features that this job uses, so that both plain and overloaded jobs occur. */
  private readonly richness: number;

  constructor(
    private readonly random: Random,
    private readonly kind: Kind,
  ) {
    this.size = random.pick(STOCK_SIZES);
    this.step = random.pick([this.size / 8, this.size / 20, this.size / 1000, 0.001, 0.00007]);
    this.richness = random.pick([0.05, 0.2, 0.5]);
  }

  job(): JobInput {
    const { process, tiny, plainStrip } = this.kind;
    const laser = process === "laser";
    const common = {
      units: this.maybe(() => "in" as const),
      spacing: this.maybe(() => this.gap(), 2),
      edgeMargin: this.maybe(() => this.gap(), 2),
    };
    const parts = this.several(tiny ? 3 : 6, () => ({
      ...(laser ? this.laserPart() : this.punchingPart()),
      quantity: 1 + this.random.below(tiny ? 2 : this.random.pick([1, 3, 6])),
      optionalQuantity: plainStrip ? 0 : this.maybe(() => 1 + this.random.below(tiny ? 1 : 4)),
      hardPrecedence: this.maybe(() => this.random.below(3)),
      softPrecedence: this.maybe(() => this.random.below(4)),
    }));
    if (plainStrip) return { process, ...common, coils: [{ width: this.length(0.8, 1) }], parts };
    const stocks = this.maybe(() => 3) ?? 1;
    const stock =
      laser && this.random.next() < 0.5
        ? { coils: this.several(stocks, () => this.coil()) }
        : { sheets: this.several(stocks, () => this.sheet(laser)) };
    return { process, ...common, ...stock, parts };
  }

  private sheet(laser: boolean): SheetInput {
    return {
      width: this.length(1, 2),
      height: this.length(0.8, 1),
      quantity: this.maybe(() => 1 + this.random.below(3)),
      safetyMargin: laser ? undefined : this.maybe(() => this.gap(), 2),
      defects: this.maybe(() => this.several(2, () => this.zone(0.02, 0.3))),
    };
  }

  private coil(): CoilInput {
    const maxLength = this.maybe(() => this.random.pick([this.length(1, 2), this.length(1, 2), 100_000]));
    return { width: this.length(0.8, 1), maxLength };
  }

  private punchingPart(): PartInput {
    const side = (): number => this.random.pick([0, this.gap()]);
    const sides = (): object => ({ left: side(), right: side(), top: side(), bottom: side() });
    return {
      ...this.partSize(),
      rotations: this.random.pick(PUNCHING_ROTATIONS),
      margins: this.maybe(() => (this.random.next() < 0.3 ? this.gap() : sides()), 1.5),
      minBorderDistance: this.maybe(() => this.gap(), 0.5),
      maxBorderDistance: this.maybe(() => this.length(1.3, 2), 0.3),
      forbiddenZones: this.maybe(() => this.several(2, () => this.zone(0.05, 0.5)), 0.5),
      mandatoryZone: this.maybe(() => this.zone(0.6, 1.5), 0.3),
    };
  }

  private laserPart(): PartInput {
    const { width, height } = this.partSize();
    const { outline, holes } = randomShape(this.random);
    const far = this.random.pick(OFFSETS);
    const [left, low] = [this.random.between(-far, far), this.random.between(-far, far)];
    const drawn = ([x, y]: Point): Point => [left + x * width, low + y * height];
    return {
      outline: outline.map(drawn),
      holes: holes?.map((hole) => hole.map(drawn)),
      rotations: this.random.pick(
        this.kind.plainStrip ? LASER_ROTATIONS : [...LASER_ROTATIONS, "any" as const],
      ),
      mirror: this.maybe(() => true),
      sameGrain: this.kind.plainStrip ? undefined : this.maybe(() => true, 0.5),
    };
  }

  /** Mostly ordinary; now and then a speck, a part as large as the stock, or one that needs a long coil. */
  private partSize(): { width: number; height: number } {
    const kind = this.random.next();
    if (kind < 0.04) return { width: 0.1, height: this.random.pick([0.1, 0.3]) };
    if (kind < 0.08) return { width: this.length(0.9, 1.1), height: this.length(0.8, 1) };
    if (kind < 0.1) return { width: this.length(2, 40), height: this.length(0.05, 0.4) };
    return { width: this.length(0.05, 0.6), height: this.length(0.05, 0.5) };
  }

  private zone(least: number, most: number): Rect {
    const [x, y] = [this.length(0, 0.8) - this.step, this.length(0, 0.5) - this.step];
    return { x, y, width: this.length(least, most), height: this.length(least, most) };
  }

  private gap(): number {
    return this.random.pick([this.size / 500, this.size / 100, this.length(0, 0.04)]);
  }

  /** A length between two shares of the stock's size. */
  private length(least: number, most: number): number {
    const steps = Math.round((this.size * this.random.between(least, most)) / this.step);
    return Number((Math.max(1, steps) * this.step).toPrecision(12));
  }

  private maybe<T>(make: () => T, weight = 1): T | undefined {
    return this.random.next() < weight * this.richness ? make() : undefined;
  }

  private several<T>(most: number, make: () => T): T[] {
    return Array.from({ length: 1 + this.random.below(most) }, make);
  }
}
