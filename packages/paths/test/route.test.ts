import { distance } from "@lamiera/geometry";
import { Random } from "@lamiera/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { improve } from "../src/route/improve";
import { nearestNeighbourTour } from "../src/route/nearest";

/** Parts at random, each with open paths, then holes, then an outline that may be entered at four corners. */
function stopsOf(seed, parts) {
  const random = new Random(seed);
  return Array.from({ length: parts }).flatMap(() => {
    const [x, y] = [random.between(0, 1000), random.between(0, 1000)];
    const spot = () => [x + random.between(0, 100), y + random.between(0, 100)];
    const some = (most, make) => Array.from({ length: 1 + random.below(most) }, make);
    const outline = { next: [] };
    const holes = { next: [outline] };
    const opens = { next: [holes] };
    const closed = (stage, points) => ({
      stage,
      reversible: false,
      entries: points.map((at) => ({ pierce: at, exit: at })),
    });
    return [
      ...some(2, () => [spot(), spot()]).map(([a, b]) => ({
        stage: opens,
        reversible: true,
        entries: [
          { pierce: a, exit: b },
          { pierce: b, exit: a },
        ],
      })),
      ...some(6, () => closed(holes, [spot()])),
      closed(outline, [
        [x, y],
        [x + 100, y],
        [x, y + 100],
        [x + 100, y + 100],
      ]),
    ];
  });
}

it("visits every stop once, by the rules, and never farther than nearest neighbour", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 0, max: 8 }), (seed, parts) => {
      const stops = stopsOf(seed, parts);
      const tour = nearestNeighbourTour(stops, [0, 0]);
      const nearest = tour.length();
      improve(tour);
      const visits = tour.visits();
      expect(visits.map(([stop]) => stop).sort((a, b) => a - b)).toEqual([...stops.keys()]);
      const stages = visits.map(([stop]) => stops[stop].stage);
      expect(stages.filter(({ next }, i) => next.some((later) => stages.indexOf(later) < i))).toEqual([]);
      const entries = visits.map(([stop, entry]) => stops[stop].entries[entry]);
      const travel = entries.reduce(
        (sum, { pierce }, i) => sum + distance(entries[i - 1]?.exit ?? [0, 0], pierce),
        0,
      );
      expect(travel).toBeCloseTo(tour.length(), 6);
      expect(travel).toBeLessThanOrEqual(nearest + 1e-6);
    }),
    { numRuns: 30 },
  );
});

it("starts from the true nearest neighbour", () => {
  const stops = stopsOf(1, 40);
  const left = new Set(stops);
  let at = [0, 0];
  for (const [stop, entry] of nearestNeighbourTour(stops, at).visits()) {
    const waits = new Set([...left].flatMap(({ stage }) => stage.next));
    const allowed = [...left].filter(({ stage }) => !waits.has(stage)).flatMap(({ entries }) => entries);
    const { pierce, exit } = stops[stop].entries[entry];
    expect(distance(at, pierce)).toBeCloseTo(
      Math.min(...allowed.map((other) => distance(at, other.pierce))),
      9,
    );
    left.delete(stops[stop]);
    at = exit;
  }
});

it("saves 15% of its travel on a sheet of many parts", () => {
  const tour = nearestNeighbourTour(stopsOf(1, 60), [0, 0]);
  const nearest = tour.length();
  improve(tour);
  expect(tour.length() / nearest).toBeLessThan(0.85);
});
