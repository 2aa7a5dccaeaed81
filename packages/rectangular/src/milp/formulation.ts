import { allowedBox, NO_LEVEL, placeAlone } from "../core/rules";
import type { Footprint, GridBox, GridJob, GridPart, GridStock } from "../core/types";
import { TUNING } from "../tuning";
import { AXES, endAlong, marginAfter, marginBefore, sizeAlong, startAlong, type Axis } from "./axes";
import { LinearProgram, sumOf, times, type Terms } from "./linear-program";

/** What one model is about. */
export interface ModelScope {
  parts: readonly GridPart[];
  /** The positions in the cutting order that may hold a sheet. */
  sheets: number;
  /** By soft level, on how many of the first sheets its copies must lie. */
  limits?: readonly number[];
  /** On a priced job the model minimises the sheets' price, unless this limits it. */
  mostPrice?: number;
  /** Given for the thesis's Model 2, which minimises soft violations at no more waste than this. */
  mostWaste?: number;
}

/** The columns of one copy. The letters are the thesis's. */
export interface CopyColumns {
  part: GridPart;
  name: string;
  /** x and y. */
  position: number[];
  /** r, by footprint. */
  turned: number[];
  /** f, by sheet. */
  on: number[];
  /** The safety margin of its sheet, where sheet types differ in it. */
  safety?: number;
}

/** l or b: `to` lies beyond `from`. Where they might share a cut, c says that they do. */
export interface SeparationColumns {
  from: CopyColumns;
  to: CopyColumns;
  axis: Axis;
  apart: number;
  commonCut?: number;
}

/** A copy lies before or beyond a zone on some axis. A defect has the sheet type that it is on. */
export interface AvoidanceColumns {
  copy: CopyColumns;
  zone: GridBox;
  stock?: GridStock;
  before: number[];
  beyond: number[];
}

/** q: the copy of the lower soft level is on a later sheet. */
export interface ViolationColumn {
  lower: CopyColumns;
  higher: CopyColumns;
  column: number;
}

/** The thesis's Models 1 and 2 in full (chapter 5, appendix A). Numbers in brackets are its equations. */
export class Formulation {
  readonly program = new LinearProgram();
  /** The model's length for a grid step: it is in the job's own units. */
  readonly unit: number;
  readonly copies: CopyColumns[];
  /** g, by sheet and type. */
  readonly types: number[][];
  readonly separations: SeparationColumns[] = [];
  readonly avoidances: AvoidanceColumns[] = [];
  readonly violations: ViolationColumn[] = [];
  readonly objective: Terms;
  /** No position is beyond this. */
  private readonly extent: number[];
  private readonly safeties: [least: number, most: number];

  constructor(
    readonly job: GridJob,
    readonly scope: ModelScope,
  ) {
    const { program } = this;
    const { stocks } = job;
    this.unit = job.toLength(1);
    this.extent = AXES.map(
      (axis) => this.unit * Math.max(...stocks.map(({ usable }) => endAlong(usable, axis))),
    );
    const safeties = stocks.map((stock) => stock.safety * this.unit);
    this.safeties = [Math.min(...safeties), Math.max(...safeties)];
    this.types = Array.from({ length: scope.sheets }, (_, s) =>
      stocks.map((_, t) => program.binary(`g_${s + 1}_${t + 1}`)),
    );
    this.copies = scope.parts
      .flatMap((part) => new Array<GridPart>(part.count).fill(part))
      .map((part, index) => this.addCopy(part, String(index + 1)));
    const waste = this.types.flatMap((_, sheet) => this.addSheet(sheet));
    for (const stock of stocks) {
      if (stock.quantity < scope.sheets)
        program.atMost(sumOf(this.types.map((types) => types[stock.index])), stock.quantity); // (5.11)
    }
    for (const [index, copy] of this.copies.entries()) {
      this.keepOnSheet(copy);
      for (const other of this.copies.slice(0, index)) this.addPair(other, copy);
    }
    this.breakSymmetry();
    if (scope.mostWaste !== undefined) program.atMost(waste, (scope.mostWaste + 0.5) * this.unit ** 2); // (5.35)
    const price: Terms = this.types.flatMap((types) =>
      stocks.map((stock) => [types[stock.index], stock.price] as const),
    );
    if (scope.mostPrice !== undefined) {
      const scale = Math.max(...stocks.map((stock) => stock.price)) || 1;
      program.atMost(times(price, 1 / scale), scope.mostPrice / scale + TUNING.milpPriceSlack);
    }
    if (scope.mostWaste !== undefined) this.objective = sumOf(this.violations.map(({ column }) => column));
    else this.objective = job.priced && scope.mostPrice === undefined ? price : waste;
  }

  /** Whether the sheets could come in any order, so that the model insists on one: by their first copies. */
  get isOrderFree(): boolean {
    const { limits, mostWaste } = this.scope;
    return this.job.hardLevels === 0 && !limits?.length && mostWaste === undefined;
  }

  private addCopy(part: GridPart, name: string): CopyColumns {
    const { program, scope } = this;
    const position = AXES.map((axis) => program.continuous(`${"xy"[axis]}_${name}`, this.extent[axis]));
    const turned = part.footprints.map(({ rotation }) => program.binary(`r_${name}_${rotation}`));
    const on = this.types.map((_, sheet) => program.binary(`f_${name}_${sheet + 1}`));
    program.between(1, sumOf(turned), 1); // (5.38)
    program.between(part.optional ? 0 : 1, sumOf(on), 1); // (5.12), (5.13)
    const limit = scope.limits?.[part.soft];
    if (limit !== undefined) program.atLeast(sumOf(on.slice(0, limit)), 1); // (6.1), (6.2)
    const [least, most] = this.safeties;
    const safety = least < most ? program.continuous(`tau_${name}`, most) : undefined;
    return { part, name, position, turned, on, safety };
  }

  /** Returns the sheet's waste (5.1). */
  private addSheet(sheet: number): Terms {
    const { program, copies, unit } = this;
    const types = this.types[sheet];
    program.atMost(sumOf(types), 1); // (5.10)
    // Optional copies never have a sheet to themselves, even if they fill it.
    const compulsory = copies.flatMap(({ part, on }) => (part.optional ? [] : on[sheet]));
    program.atLeast([...sumOf(compulsory), ...sumOf(types, -1)], 0);
    const waste: Terms = [
      ...this.job.stocks.map((stock) => [types[stock.index], stock.area * unit ** 2] as const),
      ...copies.map(({ part, on }) => [on[sheet], -part.area * unit ** 2] as const),
    ];
    // Implied by the geometry, but it tightens the relaxation a great deal.
    program.atLeast(times(waste, 1 / (this.job.stocks[0].area * unit ** 2)), -1e-9);
    return waste;
  }

  /** A length of a copy that depends on its rotation. */
  private byFootprint({ part, turned }: CopyColumns, length: (footprint: Footprint) => number): Terms {
    return part.footprints.map((footprint, index) => [turned[index], length(footprint) * this.unit]);
  }

  private farEdge(copy: CopyColumns, axis: Axis): Terms {
    return [[copy.position[axis], 1], ...this.byFootprint(copy, (footprint) => sizeAlong(footprint, axis))];
  }

  /** More than any constraint on this copy can fall short by, zones far outside the sheets aside. */
  private bigM({ part }: CopyColumns, axis: Axis): number {
    return this.extent[axis] + (part.longSide + this.job.widestGap) * this.unit;
  }

  /** (5.14) and (5.16) to (5.23), zones and defects. */
  private keepOnSheet(copy: CopyColumns): void {
    const { program, unit } = this;
    const stocks = this.job.stocks.filter((stock) => placeAlone(copy.part, stock));
    for (const [sheet, on] of copy.on.entries()) {
      const byType = (value: (stock: GridStock) => number): Terms =>
        stocks.map((stock) => [this.types[sheet][stock.index], value(stock)]);
      program.atLeast([...byType(() => 1), [on, -1]], 0);
      for (const axis of AXES) {
        const start = byType((stock) => -unit * startAlong(allowedBox(copy.part, stock), axis));
        const end = byType((stock) => unit * endAlong(allowedBox(copy.part, stock), axis));
        if (start.some(([, value]) => value !== 0))
          program.atLeastWhen([on], [[copy.position[axis], 1], ...start], 0, this.extent[axis]);
        program.atLeastWhen([on], [...end, ...times(this.farEdge(copy, axis), -1)], 0, this.bigM(copy, axis));
      }
      if (copy.safety === undefined) continue;
      const safety = byType((stock) => -unit * stock.safety);
      program.atLeastWhen([on], [[copy.safety, 1], ...safety], 0, this.safeties[1]);
    }
    for (const zone of copy.part.limits?.forbidden ?? [])
      program.atLeast([...this.avoid(copy, zone), ...sumOf(copy.on, -1)], 0);
    for (const stock of stocks) {
      for (const defect of stock.defects) {
        const avoided = this.avoid(copy, defect, stock);
        copy.on.forEach((on, sheet) =>
          program.atLeastWhen([on, this.types[sheet][stock.index]], avoided, 1, 1),
        );
      }
    }
  }

  /** Returns the number of sides on which the copy keeps clear of the zone. */
  private avoid(copy: CopyColumns, zone: GridBox, stock?: GridStock): Terms {
    const { program, unit } = this;
    const name = `z_${copy.name}_${this.avoidances.length + 1}`;
    const before = ["left", "below"].map((side) => program.binary(`${name}_${side}`));
    const beyond = ["right", "above"].map((side) => program.binary(`${name}_${side}`));
    for (const axis of AXES) {
      const [start, end] = [unit * startAlong(zone, axis), unit * endAlong(zone, axis)];
      const bigM = this.bigM(copy, axis) + Math.max(0, -start);
      program.atLeastWhen([before[axis]], times(this.farEdge(copy, axis), -1), -start, bigM);
      program.atLeastWhen([beyond[axis]], [[copy.position[axis], 1]], end, Math.max(0, end));
    }
    this.avoidances.push({ copy, zone, stock, before, beyond });
    return sumOf([...before, ...beyond]);
  }

  private addPair(a: CopyColumns, b: CopyColumns): void {
    const { program } = this;
    const ways = AXES.flatMap((axis) => [this.separate(a, b, axis), this.separate(b, a, axis)]);
    a.on.forEach((on, sheet) => program.atLeastWhen([on, b.on[sheet]], sumOf(ways), 1, 1)); // (5.2)
    for (const lower of [a, b]) {
      const higher = lower === a ? b : a;
      const precedes = (rule: "hard" | "soft"): boolean =>
        lower.part[rule] !== NO_LEVEL && lower.part[rule] < higher.part[rule];
      if (precedes("hard")) this.notLater(lower, higher); // (5.15)
      if (!precedes("soft") || this.scope.mostWaste === undefined) continue;
      const column = program.binary(`q_${lower.name}_${higher.name}`);
      this.violations.push({ lower, higher, column });
      this.notLater(lower, higher, [[column, 1]]); // (5.34)
    }
  }

  /** If `second` is on one of the first so many sheets, then so is `first`, or else the excuse is 1. */
  private notLater(first: CopyColumns, second: CopyColumns, excuse: Terms = []): void {
    for (let count = 1; count <= this.scope.sheets; count++) {
      const lead = [...sumOf(first.on.slice(0, count)), ...sumOf(second.on.slice(0, count), -1)];
      this.program.atLeast([...lead, ...excuse], 0);
    }
  }

  /**
   * (5.3) to (5.8) and (5.39) to (5.44). Each margin is linear in its own copy's rotation, so bounding the gap by
   * both covers the sixteen pairs of rotations. A common cut makes the gap 0, which only margins of 0 allow.
   */
  private separate(from: CopyColumns, to: CopyColumns, axis: Axis): number {
    const { program } = this;
    const name = `${from.name}_${to.name}`;
    const apart = program.binary(`${"lb"[axis]}_${name}`);
    const bigM = Math.max(this.bigM(from, axis), this.bigM(to, axis));
    const gap: Terms = [[to.position[axis], 1], ...times(this.farEdge(from, axis), -1)];
    const own = from.part.footprints.map((footprint) => marginAfter(footprint, axis));
    const facing = to.part.footprints.map((footprint) => marginBefore(footprint, axis));
    const atLeast = (less: Terms, lower = 0): void =>
      program.atLeastWhen([apart], [...gap, ...times(less, -1)], lower, bigM);
    if (Math.max(...own) >= Math.min(...facing))
      atLeast(this.byFootprint(from, (footprint) => marginAfter(footprint, axis)));
    if (Math.max(...facing) > Math.min(...own))
      atLeast(this.byFootprint(to, (footprint) => marginBefore(footprint, axis)));
    const [, safety] = this.safeties;
    const leastMargin = Math.max(Math.min(...own), Math.min(...facing)) * this.unit;
    const commonCut = safety > 0 && leastMargin === 0 ? program.binary(`c${"LB"[axis]}_${name}`) : undefined;
    if (leastMargin < safety) {
      const waived: Terms = commonCut === undefined ? [] : [[commonCut, -safety]];
      if (from.safety === undefined) atLeast(waived, safety);
      else atLeast([...waived, [from.safety, 1]]);
    }
    if (commonCut !== undefined) program.atLeastWhen([commonCut], times(gap, -1), 0, bigM);
    this.separations.push({ from, to, axis, apart, commonCut });
    return apart;
  }

  private breakSymmetry(): void {
    const { program, types, copies } = this;
    // Unused positions come last, and equal copies are in the order of their sheets.
    for (let sheet = 1; sheet < types.length; sheet++)
      program.atLeast([...sumOf(types[sheet - 1]), ...sumOf(types[sheet], -1)], 0);
    for (const [index, copy] of copies.entries())
      if (copies[index - 1]?.part === copy.part) this.notLater(copies[index - 1], copy);
    if (!this.isOrderFree) return;
    const compulsory = copies.filter(({ part }) => !part.optional);
    compulsory
      .slice(0, types.length - 1)
      .forEach(({ on }, index) => program.atMost(sumOf(on.slice(index + 1)), 0));
  }
}
