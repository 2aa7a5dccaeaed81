/** 0 for x, and 1 for y. A cut along an axis stands at one value of it. */
export type Axis = 0 | 1;

/** A rectangle by its low and high ends on each axis. */
export interface Span {
  low: [number, number];
  high: [number, number];
}

/** A piece of metal at some moment of the cutting. */
export interface Piece<T> extends Span {
  copies: T[];
  /** Of the last cut that counted as a stage, which made the piece. */
  stage: number;
  axis?: Axis;
}

/** What a cut removes: all between `low` and `high` on its axis, from `start` to `end` on the other. */
export interface Slit {
  axis: Axis;
  low: number;
  high: number;
  start: number;
  end: number;
}

/** The pieces that exist, found by the cuts that would run across them. */
export class Pieces<T> {
  readonly all = new Set<Piece<T>>();
  private readonly byEnds = new Map<string, Piece<T>[]>();

  add(piece: Piece<T>): void {
    this.all.add(piece);
    for (const axis of [0, 1]) {
      const key = [axis, piece.low[1 - axis], piece.high[1 - axis]].join();
      const alike = this.byEnds.get(key);
      if (alike) alike.push(piece);
      else this.byEnds.set(key, [piece]);
    }
  }

  /** Removes and returns the piece that the slit crosses from edge to edge. */
  take({ axis, low, high, start, end }: Slit): Piece<T> | undefined {
    const alike = this.byEnds.get([axis, start, end].join()) ?? [];
    while (alike.length > 0 && !this.all.has(alike[alike.length - 1])) alike.pop();
    const piece = alike.findLast((one) => one.low[axis] < high && low < one.high[axis] && this.all.has(one));
    if (piece) this.all.delete(piece);
    return piece;
  }
}
