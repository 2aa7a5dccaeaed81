import { boxAt, BoxIndex, type Point } from "@lamiera/geometry";
import { Precedence, Tour, type Stop, type Visit } from "./tour";

/** Always on to the nearest entry of a stop that the rules allow. */
export function nearestNeighbourTour(stops: readonly Stop[], start: Point): Tour {
  const precedence = new Precedence(stops);
  const { stageOf, members, next, previous } = precedence;
  const left = members.map(({ length }) => length);
  const waiting = previous.map(({ length }) => length);
  const isDone = new Uint8Array(stops.length);
  const visits: Visit[] = [];
  let open = stops.flatMap(({ entries }, stop) => entries.map((_, entry): Visit => [stop, entry]));
  let [index, passed] = [new BoxIndex([]), Infinity];
  let at = start;
  while (visits.length < stops.length) {
    // The index is made anew once searches have passed over as many entries as that takes.
    if (passed > open.length) {
      open = open.filter(([stop]) => !isDone[stop]);
      [index, passed] = [
        new BoxIndex(open.map(([stop, entry]) => boxAt(stops[stop].entries[entry].pierce))),
        0,
      ];
    }
    let found: number | undefined;
    for (let count = 16; found === undefined; count *= 4) {
      found = index.nearest(at, count).find((i) => !isDone[open[i][0]] && waiting[stageOf[open[i][0]]] === 0);
      passed += count / 8;
    }
    const [stop, entry] = open[found];
    visits.push([stop, entry]);
    isDone[stop] = 1;
    at = stops[stop].entries[entry].exit;
    if (--left[stageOf[stop]] === 0) for (const stage of next[stageOf[stop]]) waiting[stage]--;
  }
  return new Tour(stops, precedence, start, visits);
}
