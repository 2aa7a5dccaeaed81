/** A part that is cut free may tip up and catch the head, so travel should not pass over it. */
import { BoxIndex, boxOfEdge, mapPoint, type Point } from "@lamiera/geometry";
import { line, sliceOf } from "../curves/edge";
import type { Body } from "../surroundings";
import type { Tour } from "./tour";

/** What one crossing fewer is worth, in average links of the tour. */
const WORTH = 0.5;
/** A link may start and end on a part's edge. */
const END_ROOM = 0.05;

export class LooseParts {
  private readonly index: BoxIndex;

  /** @param loose Each copy, with the place in the tour after which it is loose. */
  constructor(private readonly loose: { body: Body; place: number }[]) {
    this.index = new BoxIndex(loose.map(({ body }) => body.box));
  }

  /** Whether the link after a place passes over any. */
  areCrossed(place: number, from: Point, to: Point): boolean {
    return this.index.meeting(boxOfEdge(from, to)).some((i) => {
      const { body, place: freedAt } = this.loose[i];
      if (freedAt > place) return false;
      const link = line(mapPoint(body.inverse, from), mapPoint(body.inverse, to));
      const share = END_ROOM / link.length;
      return share < 0.5 && body.metal.nears(sliceOf(link, share, 1 - share), 1e-6);
    });
  }

  /** Changes the entries whose links cross, where another that crosses less is not much farther. */
  avoid(tour: Tour): void {
    const { order, count, stops } = tour;
    const worth = (WORTH * tour.length()) / count;
    for (let place = 1; place <= count; place++) {
      const [before, stop, after] = order.subarray(place - 1);
      const { entries } = stops[stop];
      const crossings = ({ pierce, exit }: (typeof entries)[number]): number =>
        Number(this.areCrossed(place - 1, tour.exitOf(before), pierce)) +
        Number(place < count && this.areCrossed(place, exit, tour.pierceOf(after)));
      const chosen = entries[tour.entryOf[stop]];
      const penalty = entries.length > 1 ? worth * crossings(chosen) : 0;
      let least = tour.detour(before, chosen, after) + penalty;
      for (const [number, entry] of penalty > 0 ? entries.entries() : []) {
        const travel = tour.detour(before, entry, after);
        const cost = entry === chosen || travel >= least ? Infinity : travel + worth * crossings(entry);
        if (cost >= least) continue;
        least = cost;
        tour.enter(stop, number);
      }
    }
  }
}
