/**
 * Shortens a tour under its order rules: a generalised travelling salesman problem with precedence (Dewil et al.,
 * 2016). Local search by Or-opt and 2-opt alternates with the choice of entries, and small random changes lead it on.
 */
import { boxAt, BoxIndex } from "@lamiera/geometry";
import { Random } from "@lamiera/model";
import { chooseEntries } from "./entries";
import type { Tour } from "./tour";

const NEIGHBOURS = 8;
/** Of a stop's other entries, where it may go too. */
const ENTRY_NEIGHBOURS = 2;
/** A change moves no more stops than this, so that the work grows in step with the tour. */
const SPAN = { descent: 3000, kick: 300 };
const ROUNDS = 3;
/** Random changes in each round. A short tour has time for more. */
const KICKS = { perStop: 0.7, least: 600, mostPerStop: 12 };
const LEAST_GAIN = 1e-6;

export function improve(tour: Tour): void {
  if (tour.count === 0) return;
  const random = new Random(1);
  const kicks = Math.min(Math.max(KICKS.perStop * tour.count, KICKS.least), KICKS.mostPerStop * tour.count);
  for (let round = 0; round < ROUNDS; round++) {
    chooseEntries(tour);
    const search = new LocalSearch(tour);
    search.descendFromAll();
    for (let kick = 0; kick < kicks; kick++) search.kick(random);
  }
  chooseEntries(tour);
}

class LocalSearch {
  /** Of each stop and of the start: the stops whose pierces are nearest to its exit. */
  private readonly near: number[][];
  /** Those, and the stops near its other entries. */
  private readonly reach: number[][];
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  private span = SPAN.descent;
  private gained = 0;

  constructor(private readonly tour: Tour) {
    const { stops } = tour;
    const index = new BoxIndex(stops.map((_, stop) => boxAt(tour.pierceOf(stop))));
    this.near = [...stops, undefined].map((_, stop) =>
      index.nearest(tour.exitOf(stop), NEIGHBOURS + 1).filter((other) => other !== stop),
    );
    this.reach = stops.map(({ entries }, stop) => {
      const spread = entries.filter(
        ({ pierce }, i) =>
          i === 0 || pierce[0] !== entries[0].pierce[0] || pierce[1] !== entries[0].pierce[1],
      );
      const others =
        spread.length > 1 ? spread.flatMap(({ pierce }) => index.nearest(pierce, ENTRY_NEIGHBOURS)) : [];
      return [...new Set([...this.near[stop], ...others])].filter((other) => other !== stop);
    });
    this.isQueued = new Uint8Array(tour.count + 2);
  }

  descendFromAll(): void {
    for (let place = this.tour.count; place >= 0; place--) this.wake(place);
    this.descend();
    this.span = SPAN.kick;
  }

  /** Swaps two runs between three links that lie near each other, and keeps what the descent makes of it if shorter. */
  kick(random: Random): void {
    const { tour } = this;
    const stop = random.below(tour.count);
    if (this.reach[stop].length < 2) return;
    const places = [stop, random.pick(this.reach[stop]), random.pick(this.reach[stop])].map(
      (other) => tour.placeOf[other] - random.below(2),
    );
    const [a, b, c] = places.sort((x, y) => x - y);
    if (a === b || b === c || c - a > this.span || !tour.maySwap(a, b, c)) return;
    tour.attempt(() => {
      this.gained = 0;
      this.swap(a, b, c);
      this.descend();
      return this.gained > -LEAST_GAIN;
    });
  }

  private descend(): void {
    const { queue, tour } = this;
    for (let head = 0; head < queue.length; head++) {
      const stop = queue[head];
      this.isQueued[stop] = 0;
      if (stop > tour.count) continue;
      if (this.relinks(stop) || (stop < tour.count && this.relocates(stop))) this.wake(tour.placeOf[stop]);
    }
    queue.length = 0;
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
    const [a, b] = i < j ? [i, j] : [j, i];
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
    let [least, bestPlace, bestEntry] = [saved - LEAST_GAIN, -1, 0];
    const consider = (place: number, from: number, to: number, direct: number): void => {
      let [cost, entry] = [least, -1];
      for (let e = 0; e < entries.length; e++) {
        const added = tour.detour(from, entries[e], to) - direct;
        if (added >= cost) continue;
        cost = added;
        entry = e;
      }
      if (entry < 0) return;
      if (place === i || (place < i ? tour.maySwap(place, i - 1, i) : tour.maySwap(i - 1, i, place)))
        [least, bestPlace, bestEntry] = [cost, place, entry];
    };
    consider(i, order[i - 1], order[i + 1], bypass);
    for (const other of this.reach[stop]) {
      for (let place = placeOf[other] - 1; place <= placeOf[other]; place++) {
        if (place !== i && place !== i - 1 && Math.abs(place - i) <= this.span)
          consider(place, order[place], order[place + 1], tour.linkAfter(place));
      }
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
    this.queue.push(stop);
  }
}
