import { across, type Axis } from "./tree";

// Every length here is a whole number of steps of the model's grid.

/** A rectangle by its low and high ends on each axis. */
export interface Span {
  low: readonly [number, number];
  high: readonly [number, number];
}

export interface Machine {
  stages: number;
  kerf: number;
  maxCut: number;
  minWidth: number;
  edgeMargin: number;
}

/** Its kerf starts at `at` on its axis, and it runs from `start` to `end` on the other. */
export interface GridCut {
  axis: Axis;
  at: number;
  start: number;
  end: number;
  stage: number;
}

/** A stretch of a piece along an axis, with the copies in it. */
export interface Slice<T extends Span = Span> {
  from: number;
  to: number;
  copies: T[];
}

/** The last cut that counted as a stage. */
interface Stage {
  number: number;
  axis?: Axis;
}

/** The copies in as many slices as cuts along the axis can part them into. */
export function slicesOf<T extends Span>(copies: readonly T[], axis: Axis, kerf: number): Slice<T>[] {
  const slices: Slice<T>[] = [];
  for (const copy of copies.toSorted((a, b) => a.low[axis] - b.low[axis])) {
    const last = slices.at(-1);
    if (last && copy.low[axis] < last.to + kerf) {
      last.to = Math.max(last.to, copy.high[axis]);
      last.copies.push(copy);
    } else slices.push({ from: copy.low[axis], to: copy.high[axis], copies: [copy] });
  }
  return slices;
}

/**
 * Cuts that take the copies out of a sheet, in cutting order, if any are found. Each piece is cut into all its slices
 * before any of them is turned, which takes the fewest stages. Of the two ways to begin, the one that leaves the
 * larger leftover wins, and then the one with fewer cuts.
 */
export function cutListOf(machine: Machine, sheet: Span, copies: readonly Span[]): GridCut[] | undefined {
  const lists = ([0, 1] as const).flatMap((axis) => {
    const list = new CutList(machine, sheet);
    return list.cutSheet(copies, axis) ? [list] : [];
  });
  return lists.sort((a, b) => b.leftover - a.leftover || a.cuts.length - b.cuts.length).at(0)?.cuts;
}

/** Whether `cutListOf` finds any, for less work. `likelier` is the way to begin that is tried first. */
export function hasCutList(machine: Machine, sheet: Span, copies: readonly Span[], likelier: Axis): boolean {
  return [likelier, across(likelier)].some((axis) =>
    new CutList(machine, sheet, true).cutSheet(copies, axis),
  );
}

const sideOf = ({ low, high }: Span, axis: Axis): number => high[axis] - low[axis];
const spansAlike = (a: Span, b: Span, axis: Axis): boolean =>
  a.low[axis] === b.low[axis] && a.high[axis] === b.high[axis];

function stretchOf({ low, high }: Span, axis: Axis, from: number, to: number): Span {
  return axis === 0
    ? { low: [from, low[1]], high: [to, high[1]] }
    : { low: [low[0], from], high: [high[0], to] };
}

class CutList {
  readonly cuts: GridCut[] = [];
  /** The area of the largest. */
  leftover = 0;

  constructor(
    private readonly machine: Machine,
    private readonly sheet: Span,
    /** Leaves out the trims that cannot fail. */
    private readonly isTrial = false,
  ) {}

  cutSheet(copies: readonly Span[], axis: Axis): boolean {
    return this.cut(this.trimmed(copies, across(axis)), copies, axis, { number: 0 });
  }

  /** Takes an edge margin that copies touch off the whole sheet, which saves a trim on every slice. */
  private trimmed(copies: readonly Span[], axis: Axis): Span {
    const { sheet, machine } = this;
    const [first, last] = [machine.edgeMargin, sheet.high[axis] - machine.edgeMargin];
    const from = copies.some(({ low }) => low[axis] === first) ? first : 0;
    const to = copies.some(({ high }) => high[axis] === last) ? last : sheet.high[axis];
    const isWorthIt = copies.length > 1 && to - from >= machine.minWidth;
    return isWorthIt && this.part(sheet, [{ from, to, copies: [] }], axis, 0)
      ? stretchOf(sheet, axis, from, to)
      : sheet;
  }

  /** Cuts the piece along the axis, and then each slice across it. `isSecondTry` if the other axis gave no cut. */
  private cut(piece: Span, copies: readonly Span[], axis: Axis, stage: Stage, isSecondTry = false): boolean {
    const other = across(axis);
    const isAlone = copies.length === 1;
    if (isAlone && spansAlike(piece, copies[0], 0) && spansAlike(piece, copies[0], 1)) return true;
    if (isAlone && this.isTrial && this.isEasy(piece, copies[0])) return true;
    const number = isAlone ? 0 : stage.number + Number(stage.axis !== axis);
    let slices = slicesOf(copies, axis, this.machine.kerf);
    if (number + 2 <= this.machine.stages) slices = this.joined(piece, slices, axis);
    if (this.machine.minWidth > 0) this.widen(piece, slices, axis, { number, axis });
    const before = this.cuts.length;
    if (!this.part(piece, slices, axis, number)) return false;
    if (this.cuts.length === before) return !isSecondTry && this.cut(piece, copies, other, stage, true);
    const counts = this.cuts.slice(before).some((cut) => cut.stage > 0);
    if (counts && number > this.machine.stages) return false;
    const next = counts ? { number, axis } : stage;
    return slices.every(({ from, to, copies }) =>
      this.cut(stretchOf(piece, axis, from, to), copies, other, next),
    );
  }

  private isEasy(piece: Span, copy: Span): boolean {
    const { maxCut, minWidth } = this.machine;
    return (
      Math.min(sideOf(copy, 0), sideOf(copy, 1)) >= minWidth &&
      Math.max(sideOf(piece, 0), sideOf(piece, 1)) <= maxCut
    );
  }

  /** Neighbours that need the same trim stay together for it: that is one cut and one leftover, and a wider piece to hold. */
  private joined(piece: Span, slices: Slice[], axis: Axis): Slice[] {
    const { maxCut, minWidth } = this.machine;
    const other = across(axis);
    const joined: Slice[] = [];
    let open: Span | undefined;
    for (const { from, to, copies } of slices) {
      const [copy] = copies;
      const last = joined.at(-1);
      const mayJoin =
        copies.length === 1 && !spansAlike(piece, copy, other) && sideOf(copy, other) >= minWidth;
      if (mayJoin && last && open && spansAlike(open, copy, other) && to - last.from <= maxCut) {
        last.to = to;
        last.copies.push(copy);
      } else joined.push({ from, to, copies });
      open = mayJoin ? copy : undefined;
    }
    return joined;
  }

  /** A slice that must be cut again keeps some of the scrap beside it, if it or its last copy is too narrow to be held. */
  private widen(piece: Span, slices: Slice[], axis: Axis, stage: Stage): void {
    const { kerf, minWidth } = this.machine;
    for (const [index, slice] of slices.entries()) {
      const { from, to, copies } = slice;
      // The copies ascend by their low ends.
      const wanted = copies[copies.length - 1].low[axis] + minWidth;
      if (wanted <= to || (copies.length === 1 && spansAlike(piece, copies[0], across(axis)))) continue;
      const ceiling = index + 1 < slices.length ? slices[index + 1].from - kerf : piece.high[axis];
      const floor = index > 0 ? slices[index - 1].to + kerf : piece.low[axis];
      if (to - from < minWidth) {
        slice.to = Math.min(ceiling, from + minWidth);
        slice.from = Math.max(floor, slice.to - minWidth);
      } else if (to < ceiling) {
        const trial = new CutList(this.machine, this.sheet, true);
        if (!trial.cut(stretchOf(piece, axis, from, to), copies, across(axis), stage))
          slice.to = Math.min(ceiling, wanted);
      }
    }
  }

  /** Lists the cuts that part a piece into its slices and the leftovers between them, if the machine can make them. */
  private part(piece: Span, slices: readonly Slice[], axis: Axis, stage: number): boolean {
    const { kerf, maxCut, minWidth, edgeMargin } = this.machine;
    const [start, end] = [piece.low[across(axis)], piece.high[across(axis)]];
    const places: number[] = [];
    let reached = piece.low[axis];
    let widest = 0;
    for (const { from, to } of slices) {
      widest = Math.max(widest, from - kerf - reached);
      if (from > reached) places.push(from - kerf);
      if (to < piece.high[axis]) places.push(to);
      reached = to + kerf;
    }
    if (places.length === 0) return true;
    if (end - start > maxCut || end - start < minWidth) return false;
    // Slices come off both ends, towards a last cut whose two sides together can still be held.
    const last = places.findLastIndex(
      (_, i) =>
        (places.at(i + 1) ?? piece.high[axis]) - (i > 0 ? places[i - 1] + kerf : piece.low[axis]) >= minWidth,
    );
    if (last < 0) return false;
    for (const at of [...places.slice(0, last), ...places.slice(last).reverse()]) {
      const isTrim = at + kerf <= edgeMargin || at >= this.sheet.high[axis] - edgeMargin;
      this.cuts.push({ axis, at, start, end, stage: isTrim ? 0 : stage });
    }
    this.leftover = Math.max(this.leftover, Math.max(widest, piece.high[axis] - reached) * (end - start));
    return true;
  }
}
