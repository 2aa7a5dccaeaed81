import { AXES, endAlong, marginAfter, marginBefore, sizeAlong, startAlong, type Axis } from "../core/axes";
import { placeAlone, windowOf } from "../core/rules";
import { NO_LEVEL, type Box, type Item, type Problem, type Shape, type Stock } from "../core/types";
import { Program, sumOf, times, type Terms } from "./program";

/** What one model is about. */
export interface Scope {
  items: readonly Item[];
  /** The positions in the cutting order that may hold a sheet. */
  sheets: number;
  /** By soft level, on how many of the first sheets its copies must lie. */
  limits?: readonly number[];
  /** Given for the thesis's Model 2, which minimises soft violations at no more waste than this. */
  mostWaste?: number;
}

/** The columns of one copy. The letters are the thesis's. */
export interface Copy {
  item: Item;
  name: string;
  /** x and y. */
  position: number[];
  /** r, by shape. */
  turned: number[];
  /** f, by sheet. */
  on: number[];
  /** The safety margin of its sheet, where sheet types differ in it. */
  safety?: number;
}

/** l or b: `to` lies beyond `from`. Where they might share a cut, c says that they do. */
export interface Separation {
  from: Copy;
  to: Copy;
  axis: Axis;
  apart: number;
  commonCut?: number;
}

/** A copy lies before or beyond a zone on some axis. A defect has the sheet type that it is on. */
export interface Avoidance {
  copy: Copy;
  zone: Box;
  stock?: Stock;
  before: number[];
  beyond: number[];
}

/** q: the copy of the lower soft level is on a later sheet. */
export interface Violation {
  lower: Copy;
  higher: Copy;
  column: number;
}

/** The thesis's Models 1 and 2 in full (chapter 5, appendix A). Numbers in brackets are its equations. */
export class Formulation {
  readonly program = new Program();
  readonly problem: Problem;
  readonly scope: Scope;
  /** The model's length for a grid step: it is in the job's own units. */
  readonly unit: number;
  readonly copies: Copy[];
  /** g, by sheet and type. */
  readonly types: number[][];
  readonly separations: Separation[] = [];
  readonly avoidances: Avoidance[] = [];
  readonly violations: Violation[] = [];
  readonly objective: Terms;
  /** No position is beyond this. */
  private readonly extent: number[];
  private readonly safeties: [least: number, most: number];

  constructor(problem: Problem, scope: Scope) {
    const { program } = this;
    const { stocks } = problem;
    this.problem = problem;
    this.scope = scope;
    this.unit = problem.toLength(1);
    this.extent = AXES.map(
      (axis) => this.unit * Math.max(...stocks.map(({ usable }) => endAlong(usable, axis))),
    );
    const safeties = stocks.map((stock) => stock.safety * this.unit);
    this.safeties = [Math.min(...safeties), Math.max(...safeties)];
    this.types = Array.from({ length: scope.sheets }, (_, s) =>
      stocks.map((_, t) => program.binary(`g_${s + 1}_${t + 1}`)),
    );
    this.copies = scope.items
      .flatMap((item) => new Array<Item>(item.count).fill(item))
      .map((item, index) => this.addCopy(item, String(index + 1)));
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
    this.objective =
      scope.mostWaste === undefined ? waste : sumOf(this.violations.map(({ column }) => column));
  }

  /** Whether the sheets could come in any order, so that the model insists on one: by their first copies. */
  get isOrderFree(): boolean {
    const { limits, mostWaste } = this.scope;
    return this.problem.hardLevels === 0 && !limits?.length && mostWaste === undefined;
  }

  private addCopy(item: Item, name: string): Copy {
    const { program, scope } = this;
    const position = AXES.map((axis) => program.continuous(`${"xy"[axis]}_${name}`, this.extent[axis]));
    const turned = item.shapes.map(({ rotation }) => program.binary(`r_${name}_${rotation}`));
    const on = this.types.map((_, sheet) => program.binary(`f_${name}_${sheet + 1}`));
    program.between(1, sumOf(turned), 1); // (5.38)
    program.between(item.optional ? 0 : 1, sumOf(on), 1); // (5.12), (5.13)
    const limit = scope.limits?.[item.soft];
    if (limit !== undefined) program.atLeast(sumOf(on.slice(0, limit)), 1); // (6.1), (6.2)
    const [least, most] = this.safeties;
    return {
      item,
      name,
      position,
      turned,
      on,
      safety: least < most ? program.continuous(`tau_${name}`, most) : undefined,
    };
  }

  /** Returns the sheet's waste (5.1). */
  private addSheet(sheet: number): Terms {
    const { program, copies, unit } = this;
    const types = this.types[sheet];
    program.atMost(sumOf(types), 1); // (5.10)
    // Optional copies never have a sheet to themselves, even if they fill it.
    const compulsory = copies.flatMap(({ item, on }) => (item.optional ? [] : on[sheet]));
    program.atLeast([...sumOf(compulsory), ...sumOf(types, -1)], 0);
    const waste: Terms = [
      ...this.problem.stocks.map(({ index, area }) => [types[index], area * unit ** 2] as const),
      ...copies.map(({ item, on }) => [on[sheet], -item.area * unit ** 2] as const),
    ];
    // Implied by the geometry, but it tightens the relaxation a great deal.
    program.atLeast(times(waste, 1 / (this.problem.stocks[0].area * unit ** 2)), -1e-9);
    return waste;
  }

  /** A length of a copy that depends on its rotation. */
  private byShape({ item, turned }: Copy, length: (shape: Shape) => number): Terms {
    return item.shapes.map((shape, index) => [turned[index], length(shape) * this.unit]);
  }

  private farEdge(copy: Copy, axis: Axis): Terms {
    return [[copy.position[axis], 1], ...this.byShape(copy, (shape) => sizeAlong(shape, axis))];
  }

  /** More than any constraint on this copy can fall short by, zones far outside the sheets aside. */
  private bigM({ item }: Copy, axis: Axis): number {
    return this.extent[axis] + (item.longSide + this.problem.widestGap) * this.unit;
  }

  /** (5.14) and (5.16) to (5.23), zones and defects. */
  private keepOnSheet(copy: Copy): void {
    const { program, unit } = this;
    const stocks = this.problem.stocks.filter((stock) => placeAlone(copy.item, stock));
    for (const [sheet, on] of copy.on.entries()) {
      const byType = (value: (stock: Stock) => number): Terms =>
        stocks.map((stock) => [this.types[sheet][stock.index], value(stock)]);
      program.atLeast([...byType(() => 1), [on, -1]], 0);
      for (const axis of AXES) {
        const start = byType((stock) => -unit * startAlong(windowOf(copy.item, stock), axis));
        const end = byType((stock) => unit * endAlong(windowOf(copy.item, stock), axis));
        if (start.some(([, value]) => value !== 0))
          program.atLeastWhen([on], [[copy.position[axis], 1], ...start], 0, this.extent[axis]);
        program.atLeastWhen([on], [...end, ...times(this.farEdge(copy, axis), -1)], 0, this.bigM(copy, axis));
      }
      if (copy.safety === undefined) continue;
      program.atLeastWhen(
        [on],
        [[copy.safety, 1], ...byType((stock) => -unit * stock.safety)],
        0,
        this.safeties[1],
      );
    }
    for (const zone of copy.item.limits?.forbidden ?? [])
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
  private avoid(copy: Copy, zone: Box, stock?: Stock): Terms {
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

  private addPair(a: Copy, b: Copy): void {
    const { program } = this;
    const ways = AXES.flatMap((axis) => [this.separate(a, b, axis), this.separate(b, a, axis)]);
    a.on.forEach((on, sheet) => program.atLeastWhen([on, b.on[sheet]], sumOf(ways), 1, 1)); // (5.2)
    for (const [lower, higher] of [
      [a, b],
      [b, a],
    ]) {
      const precedes = (kind: "hard" | "soft"): boolean =>
        lower.item[kind] !== NO_LEVEL && lower.item[kind] < higher.item[kind];
      if (precedes("hard")) this.notLater(lower, higher); // (5.15)
      if (!precedes("soft") || this.scope.mostWaste === undefined) continue;
      const column = program.binary(`q_${lower.name}_${higher.name}`);
      this.violations.push({ lower, higher, column });
      this.notLater(lower, higher, [[column, 1]]); // (5.34)
    }
  }

  /** If `second` is on one of the first so many sheets, then so is `first`, or else the excuse is 1. */
  private notLater(first: Copy, second: Copy, excuse: Terms = []): void {
    for (let count = 1; count <= this.scope.sheets; count++) {
      this.program.atLeast(
        [...sumOf(first.on.slice(0, count)), ...sumOf(second.on.slice(0, count), -1), ...excuse],
        0,
      );
    }
  }

  /**
   * (5.3) to (5.8) and (5.39) to (5.44). Each margin is linear in its own copy's rotation, so bounding the gap by
   * both covers the sixteen pairs of rotations. A common cut makes the gap 0, which only margins of 0 allow.
   */
  private separate(from: Copy, to: Copy, axis: Axis): number {
    const { program } = this;
    const name = `${from.name}_${to.name}`;
    const apart = program.binary(`${"lb"[axis]}_${name}`);
    const bigM = Math.max(this.bigM(from, axis), this.bigM(to, axis));
    const gap: Terms = [[to.position[axis], 1], ...times(this.farEdge(from, axis), -1)];
    const own = from.item.shapes.map((shape) => marginAfter(shape, axis));
    const facing = to.item.shapes.map((shape) => marginBefore(shape, axis));
    const atLeast = (less: Terms, lower = 0): void =>
      program.atLeastWhen([apart], [...gap, ...times(less, -1)], lower, bigM);
    if (Math.max(...own) >= Math.min(...facing))
      atLeast(this.byShape(from, (shape) => marginAfter(shape, axis)));
    if (Math.max(...facing) > Math.min(...own))
      atLeast(this.byShape(to, (shape) => marginBefore(shape, axis)));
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
    copies.forEach(
      (copy, index) => copies[index - 1]?.item === copy.item && this.notLater(copies[index - 1], copy),
    );
    if (!this.isOrderFree) return;
    const compulsory = copies.filter(({ item }) => !item.optional);
    compulsory
      .slice(0, types.length - 1)
      .forEach(({ on }, index) => program.atMost(sumOf(on.slice(index + 1)), 0));
  }
}
