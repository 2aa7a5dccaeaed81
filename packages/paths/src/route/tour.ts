import type { Point } from "@lamiera/geometry";

/** Stops that may come in any order among themselves. All of them come before any stop of the `next` stages. */
export interface Stage {
  next: Stage[];
}

export interface Stop {
  stage: Stage;
  entries: { pierce: Point; exit: Point }[];
  /** Its two entries are the two ways along an open path. */
  reversible: boolean;
}

/** A stop, by its index, and the entry chosen for it. */
export type Visit = [stop: number, entry: number];

/** The stages by number, for loops that run millions of times. */
export class Precedence {
  readonly stageOf: Int32Array;
  readonly members: number[][] = [];
  readonly next: number[][];
  readonly previous: number[][];
  /** No stop must come before another. */
  readonly isFree: boolean;

  constructor(stops: readonly Stop[]) {
    const numbers = new Map<Stage, number>();
    this.stageOf = Int32Array.from(stops, ({ stage }, stop) => {
      if (!numbers.has(stage)) numbers.set(stage, this.members.push([]) - 1);
      const number = numbers.get(stage) as number;
      this.members[number].push(stop);
      return number;
    });
    this.next = [...numbers.keys()].map(({ next }) => next.map((stage) => numbers.get(stage) as number));
    this.previous = this.next.map(() => []);
    this.next.forEach((later, stage) => later.forEach((other) => this.previous[other].push(stage)));
    this.isFree = this.next.every(({ length }) => length === 0);
  }
}

/**
 * An order of the stops, with an entry for each, and the changes to it that can be undone. Place 0 holds the start, and
 * the last place an end that is no way from anywhere.
 */
export class Tour {
  readonly count: number;
  readonly order: Int32Array;
  readonly placeOf: Int32Array;
  readonly entryOf: Int32Array;
  /** Of each stop's chosen entry: the pierce's x and y, and the exit's. */
  private readonly ends: Float64Array;
  /** Of each stop, 2 if it is reversible: how far its pierce and its exit then move in `ends`. */
  private readonly flips: Uint8Array;
  private readonly seen: Int32Array;
  private scans = 0;
  private journal: (() => void)[] | undefined;

  constructor(
    readonly stops: readonly Stop[],
    readonly precedence: Precedence,
    readonly start: Point,
    visits: Visit[],
  ) {
    const count = (this.count = stops.length);
    this.order = Int32Array.from([count, ...visits.map(([stop]) => stop), count + 1]);
    this.placeOf = new Int32Array(count + 2);
    this.entryOf = new Int32Array(count);
    this.ends = new Float64Array(4 * (count + 1));
    this.flips = Uint8Array.from(stops, ({ reversible }) => (reversible ? 2 : 0));
    this.seen = new Int32Array(precedence.members.length);
    this.ends.set([...start, ...start], 4 * count);
    this.renumber(0, count + 1);
    for (const [stop, entry] of visits) this.enter(stop, entry);
  }

  visits(): Visit[] {
    return Array.from(this.order.subarray(1, -1), (stop) => [stop, this.entryOf[stop]]);
  }

  pierceOf(stop: number): Point {
    return [this.ends[4 * stop], this.ends[4 * stop + 1]];
  }

  exitOf(stop: number): Point {
    return [this.ends[4 * stop + 2], this.ends[4 * stop + 3]];
  }

  /** The travel from one stop to another. */
  link(from: number, to: number): number {
    return this.toPierce(this.ends[4 * from + 2], this.ends[4 * from + 3], to);
  }

  /** The travel from the stop at a place to the next. */
  linkAfter(place: number): number {
    return this.link(this.order[place], this.order[place + 1]);
  }

  length(): number {
    let sum = 0;
    for (let place = 0; place < this.count; place++) sum += this.linkAfter(place);
    return sum;
  }

  /** The travel from one stop to another by way of an entry of a third. */
  detour(from: number, { pierce, exit }: Stop["entries"][number], to: number): number {
    return this.fromExit(from, pierce[0], pierce[1]) + this.toPierce(exit[0], exit[1], to);
  }

  fromExit(stop: number, x: number, y: number): number {
    return this.reachOf(4 * stop + 2, x, y);
  }

  toPierce(x: number, y: number, stop: number): number {
    return stop > this.count ? 0 : this.reachOf(4 * stop, x, y);
  }

  /** Whether the stops after place `a` up to `b` may change places with those after `b` up to `c`. */
  maySwap(a: number, b: number, c: number): boolean {
    const { stageOf, next, members, isFree } = this.precedence;
    if (isFree) return true;
    // Most often it is the stop before the seam that must stay in front.
    const follower = next[stageOf[this.order[b]]][0];
    if (follower !== undefined && this.placeOf[members[follower][0]] <= c) return false;
    const scan = ++this.scans;
    for (let place = b; place > a; place--) this.forbidNext(place, scan);
    for (let place = b + 1; place <= c; place++)
      if (this.seen[stageOf[this.order[place]]] === scan) return false;
    return true;
  }

  /** What running the places from `first` to `last` backwards adds to the travel. Infinite if that breaks a rule. */
  costOfReversal(first: number, last: number): number {
    const { order, ends } = this;
    if (!this.mayReverse(first, last)) return Infinity;
    let exit = 4 * order[first - 1] + 2;
    let cost = -this.linkAfter(first - 1);
    for (let place = last; place >= first; place--) {
      const stop = order[place];
      const flip = this.flips[stop];
      cost += this.reachOf(4 * stop + flip, ends[exit], ends[exit + 1]) - this.linkAfter(place);
      exit = 4 * stop + 2 - flip;
    }
    return cost + this.toPierce(ends[exit], ends[exit + 1], order[last + 1]);
  }

  swap(a: number, b: number, c: number): void {
    const front = this.order.slice(a + 1, b + 1);
    this.order.copyWithin(a + 1, b + 1, c + 1).set(front, a + 1 + c - b);
    this.renumber(a + 1, c);
    this.journal?.push(() => this.swap(a, a + c - b, c));
  }

  reverse(first: number, last: number): void {
    for (const stop of this.order.subarray(first, last + 1).reverse())
      if (this.flips[stop]) this.setEntry(stop, 1 - this.entryOf[stop]);
    this.renumber(first, last);
    this.journal?.push(() => this.reverse(first, last));
  }

  enter(stop: number, entry: number): void {
    const earlier = this.entryOf[stop];
    this.setEntry(stop, entry);
    this.journal?.push(() => this.enter(stop, earlier));
  }

  /** Runs `change`, and undoes all that it did unless it gives true. */
  attempt(change: () => boolean): void {
    const journal: (() => void)[] = (this.journal = []);
    const isKept = change();
    this.journal = undefined;
    if (!isKept) for (const undo of journal.reverse()) undo();
  }

  private setEntry(stop: number, entry: number): void {
    const { pierce, exit } = this.stops[stop].entries[entry];
    this.entryOf[stop] = entry;
    this.ends[4 * stop] = pierce[0];
    this.ends[4 * stop + 1] = pierce[1];
    this.ends[4 * stop + 2] = exit[0];
    this.ends[4 * stop + 3] = exit[1];
  }

  /** From a point to the one at an index of `ends`. */
  private reachOf(end: number, x: number, y: number): number {
    const dx = x - this.ends[end];
    const dy = y - this.ends[end + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }

  private mayReverse(first: number, last: number): boolean {
    const { stageOf, isFree } = this.precedence;
    if (isFree) return true;
    const scan = ++this.scans;
    for (let place = first; place <= last; place++) {
      if (this.seen[stageOf[this.order[place]]] === scan) return false;
      this.forbidNext(place, scan);
    }
    return true;
  }

  private forbidNext(place: number, scan: number): void {
    const { stageOf, next } = this.precedence;
    for (const stage of next[stageOf[this.order[place]]]) this.seen[stage] = scan;
  }

  private renumber(first: number, last: number): void {
    for (let place = first; place <= last; place++) this.placeOf[this.order[place]] = place;
  }
}
