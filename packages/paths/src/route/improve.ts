/**
 * Shortens a tour under its order rules: a generalised travelling salesman problem with precedence (Dewil et al.,
 * 2016). Local search by Or-opt and 2-opt alternates with the choice of entries, and small random changes lead it on.
 */
import { boundsOf, boxAt, BoxIndex } from "@lamiera/geometry";
import { Random } from "@lamiera/model";
import { chooseEntries } from "./entries";
import type { Tour } from "./tour";

const NEIGHBOURS = 10;
/** Of a stop's other entries, where it may go too. */
const ENTRY_NEIGHBOURS = 3;
/** A change moves no more stops than this, so that the work grows in step with the tour. */
const SPAN = { descent: 3000, kick: 1000 };
const ROUNDS = 3;
/** Random changes in each round. A short tour has time for more. */
const KICKS = { perStop: 0.35, least: 600, mostPerStop: 12 };
const DRAWS = { tries: 8, first: 8, other: 3, steps: 6 };
const LEAST_GAIN = 1e-6;

export function improve(tour: Tour): void {
  if (tour.count === 0) return;
  const random = new Random(1);
  const kicks = Math.min(Math.max(KICKS.perStop * tour.count, KICKS.least), KICKS.mostPerStop * tour.count);
  chooseEntries(tour);
  const search = new LocalSearch(tour);
  for (let round = 0; round < ROUNDS; round++) {
    search.descendFromAll();
    for (let kick = 0; kick < kicks; kick++) search.kick(random);
    chooseEntries(tour);
  }
}

class LocalSearch {
  /** Of each stop and of the start: the stops with the pierces nearest to its first exit, and near its other entries. */
  private readonly near: number[][];
  /** Of each stop, a circle round all its pierces and exits: x, y and radius. */
  private readonly circles: Float64Array;
  /** A ring of the stops that wait for a look, from `head` up to `tail`. None is in it twice. */
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private head = 0;
  private tail = 0;
  private span = SPAN.descent;
  private gained = 0;

  constructor(private readonly tour: Tour) {
    const { stops } = tour;
    const index = new BoxIndex(stops.map((_, stop) => boxAt(tour.pierceOf(stop))));
    this.circles = new Float64Array(3 * stops.length);
    this.near = stops.map(({ entries }, stop) => {
      const { x, y, width, height } = boundsOf(entries.flatMap(({ pierce, exit }) => [pierce, exit]));
      this.circles.set([x + width / 2, y + height / 2, Math.hypot(width, height) / 2], 3 * stop);
      const nearest = index.nearest(tour.exitOf(stop), NEIGHBOURS + 1);
      const isWide = Math.max(width, height) > tour.link(stop, nearest[nearest.length - 1]) / 2;
      const others = isWide ? entries.flatMap(({ pierce }) => index.nearest(pierce, ENTRY_NEIGHBOURS)) : [];
      return [...new Set([...nearest, ...others])].filter((other) => other !== stop);
    });
    this.near.push(index.nearest(tour.start, NEIGHBOURS));
    this.queue = new Int32Array(tour.count + 2);
    this.isQueued = new Uint8Array(tour.count + 2);
  }

  descendFromAll(): void {
    this.span = SPAN.descent;
    for (let place = this.tour.count; place >= 0; place--) this.wake(place);
    this.descend();
    this.span = SPAN.kick;
  }

  /** Swaps two runs between three links that lie near each other, and keeps what the descent makes of it if shorter. */
  kick(random: Random): void {
    const { tour } = this;
    let [a, b, c] = [0, 0, 0];
    for (let tries = 0; a === b || b === c || c - a > this.span || !tour.maySwap(a, b, c); tries++) {
      if (tries === DRAWS.tries) return;
      const link = this.longest(DRAWS.first, () => random.below(tour.count));
      const near = (place: number): number => this.longest(DRAWS.other, () => this.linkNear(place, random));
      [a, b, c] = [link, near(link), near(link + 1)].sort((x, y) => x - y);
    }
    tour.attempt(() => {
      this.gained = 0;
      this.swap(a, b, c);
      this.descend();
      return this.gained > -LEAST_GAIN;
    });
  }

  /** Of so many links, by the places that they leave. Long links are where a tour goes wrong. */
  private longest(count: number, draw: () => number): number {
    let best = draw();
    for (let i = 1; i < count; i++) {
      const other = draw();
      if (this.tour.linkAfter(other) > this.tour.linkAfter(best)) best = other;
    }
    return best;
  }

  /** A link of a stop that is a few neighbours away from the one at a place. */
  private linkNear(place: number, random: Random): number {
    let stop = this.tour.order[place];
    for (let steps = random.below(DRAWS.steps); steps >= 0; steps--)
      stop = random.pick(this.near[stop]) ?? stop;
    return Math.max(0, this.tour.placeOf[stop] - random.below(2));
  }

  private descend(): void {
    const { queue, tour } = this;
    while (this.head < this.tail) {
      const stop = queue[this.head++ % queue.length];
      this.isQueued[stop] = 0;
      if (stop > tour.count) continue;
      if (this.relinks(stop) || (stop < tour.count && this.relocates(stop))) this.wake(tour.placeOf[stop]);
    }
  }

  /** Or-opt with runs of any length, and 2-opt, that give the stop a nearer successor. */
  private relinks(stop: number): boolean {
    const { tour } = this;
    const { order, placeOf, count } = tour;
    const i = placeOf[stop];
    const next = order[i + 1];
    const saved = tour.linkAfter(i);
    for (const other of this.near[stop]) {
      const gain = saved - tour.link(stop, other);
      const j = placeOf[other] - 1;
      if (gain <= LEAST_GAIN || Math.abs(j - i) > this.span) continue;
      const opened = gain + tour.linkAfter(j);
      for (const third of this.near[order[j]]) {
        const k = placeOf[third] - 1;
        if (opened - tour.link(order[j], third) + tour.linkAfter(k) - tour.link(order[k], next) <= LEAST_GAIN)
          continue;
        if (this.swapsInTurn(i, j, k)) return true;
      }
      if (opened - tour.link(order[count], next) > LEAST_GAIN && this.swapsInTurn(i, j, count)) return true;
      if (this.reverses(i, j + 1)) return true;
    }
    if (i === 0) return false;
    const entered = tour.linkAfter(i - 1);
    for (const other of this.near[stop])
      if (tour.link(stop, other) < entered && this.reverses(i - 1, placeOf[other] - 1)) return true;
    return false;
  }

  /** Three links make a swap only if they come in this order round the tour. */
  private swapsInTurn(i: number, j: number, k: number): boolean {
    const [a, b, c] = i < j && i < k ? [i, j, k] : j < k ? [j, k, i] : [k, i, j];
    if (a >= b || b >= c || c - a > this.span || !this.tour.maySwap(a, b, c)) return false;
    this.swap(a, b, c);
    return true;
  }

  /** 2-opt on the links after two places. */
  private reverses(i: number, j: number): boolean {
    const { tour } = this;
    const { order, count } = tour;
    const a = Math.min(i, j);
    const b = Math.max(i, j);
    if (b - a < 2 || b - a > this.span) return false;
    const added = tour.link(order[a], order[b]) + (b < count ? tour.link(order[a + 1], order[b + 1]) : 0);
    if (added >= tour.linkAfter(a) + tour.linkAfter(b)) return false;
    const cost = tour.costOfReversal(a + 1, b);
    if (cost > -LEAST_GAIN) return false;
    this.wakeLinks(a, b);
    this.gained -= cost;
    tour.reverse(a + 1, b);
    return true;
  }

  /** Moves one stop to the link and the entry that suit it best, which may be its own link. */
  private relocates(stop: number): boolean {
    const { tour } = this;
    const { order, placeOf } = tour;
    const { entries } = tour.stops[stop];
    const i = placeOf[stop];
    const bypass = tour.link(order[i - 1], order[i + 1]);
    const saved = tour.linkAfter(i - 1) + tour.linkAfter(i) - bypass;
    const near = this.near[stop];
    const x = this.circles[3 * stop];
    const y = this.circles[3 * stop + 1];
    const diameter = 2 * this.circles[3 * stop + 2];
    let least = saved - LEAST_GAIN;
    let bestPlace = -1;
    let bestEntry = 0;
    // Its own link first, then those before and after each neighbour.
    for (let n = -1; n < 2 * near.length; n++) {
      const place = n < 0 ? i : placeOf[near[n >> 1]] - (n & 1);
      if (n >= 0 && (place === i || place === i - 1 || Math.abs(place - i) > this.span)) continue;
      const from = order[n < 0 ? i - 1 : place];
      const to = order[place + 1];
      const direct = tour.link(from, to);
      if (tour.fromExit(from, x, y) + tour.toPierce(x, y, to) - diameter - direct >= least) continue;
      let cost = least;
      let entry = -1;
      for (let e = 0; e < entries.length; e++) {
        const added = tour.detour(from, entries[e], to) - direct;
        if (added >= cost) continue;
        cost = added;
        entry = e;
      }
      if (
        entry < 0 ||
        (n >= 0 && !(place < i ? tour.maySwap(place, i - 1, i) : tour.maySwap(i - 1, i, place)))
      )
        continue;
      least = cost;
      bestPlace = place;
      bestEntry = entry;
    }
    if (bestPlace < 0) return false;
    this.wakeLinks(i - 1, i, bestPlace);
    this.gained += saved - least;
    tour.enter(stop, bestEntry);
    if (bestPlace < i) tour.swap(bestPlace, i - 1, i);
    else if (bestPlace > i) tour.swap(i - 1, i, bestPlace);
    return true;
  }

  private swap(a: number, b: number, c: number): void {
    const { tour } = this;
    this.wakeLinks(a, b, c);
    this.gained += tour.linkAfter(a) + tour.linkAfter(b) + tour.linkAfter(c);
    tour.swap(a, b, c);
    this.gained -= tour.linkAfter(a) + tour.linkAfter(a + c - b) + tour.linkAfter(c);
  }

  private wakeLinks(...places: number[]): void {
    for (const place of places) {
      this.wake(place);
      this.wake(place + 1);
    }
  }

  private wake(place: number): void {
    const stop = this.tour.order[place];
    if (this.isQueued[stop]) return;
    this.isQueued[stop] = 1;
    this.queue[this.tail++ % this.queue.length] = stop;
  }
}
