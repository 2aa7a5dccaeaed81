import { areaOfLoop, between, distance, endOf, findContact, sampleSegment, startOf } from "@lamiera/geometry";
import { Random } from "@lamiera/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { arc, dxf, line, pairs, read } from "./build";

const sides = (numbers) =>
  pairs(numbers)
    .slice(1)
    .map((to, i) => ({ from: numbers.slice(2 * i, 2 * i + 2), to }));

/** An L with a round corner and a chamfer, a window, a slot and a bore. */
const PART = [
  ...sides([120, 30, 120, 10, 110, 0, 0, 0, 0, 90, 50, 90, 50, 50, 100, 50]),
  { center: [100, 30], radius: 20, start: 0, sweep: 90 },
  ...sides([10, 55, 40, 55, 40, 80, 10, 80, 10, 55]),
  ...sides([60, 12, 90, 12]),
  ...sides([60, 32, 90, 32]),
  { center: [60, 22], radius: 10, start: 90, sweep: 180 },
  { center: [90, 22], radius: 10, start: 270, sweep: 180 },
  ...[0, 180].map((start) => ({ center: [22, 22], radius: 12, start, sweep: 180 })),
];
const AREAS = [144 * Math.PI, 750, 600 + 100 * Math.PI, 8000 - 50 - (400 - 100 * Math.PI)];

/** The curve in pieces, some of them twice, whose ends stop short or run on, turned by `angle`. */
function sloppily(curve, angle, random) {
  const some = (low, high) => low + (random.below(1001) / 1000) * (high - low);
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((angle * Math.PI) / 180));
  const turned = ([x, y]) => [x * cos - y * sin, x * sin + y * cos];
  const length = curve.center ? (curve.radius * curve.sweep * Math.PI) / 180 : distance(curve.from, curve.to);
  const slip = () => random.pick([0, 0, some(-0.02, 0), some(0, 0.04), some(0, 1.5)]) / length;
  return Array.from({ length: random.pick([1, 1, 2]) }).flatMap(() => {
    const stops = random.pick([
      [0, 1],
      [0, some(0.3, 0.7), 1],
    ]);
    return stops.slice(1).map((stop, i) => {
      const [from, to] = [stops[i] - slip(), stop + slip()];
      if (curve.center)
        return arc(
          turned(curve.center),
          curve.radius,
          ...[from, to].map((share) => angle + curve.start + share * curve.sweep),
        );
      return line(...random.shuffle([from, to]).map((share) => turned(between(curve.from, curve.to, share))));
    });
  });
}

it("reads a part back from split, doubled, overshooting and gapped lines, in any order and direction", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(0, 90, 17, 203), (seed, angle) => {
      const random = new Random(seed);
      const { parts } = read(dxf(random.shuffle(PART.flatMap((curve) => sloppily(curve, angle, random)))));
      expect(parts).toHaveLength(1);
      const cuts = parts[0].drawing.paths.filter(({ role }) => role === "cut");
      const areas = cuts.map(({ segments }) => areaOfLoop(segments)).sort((a, b) => a - b);
      expect(areas.map((area, i) => Math.abs(area - AREAS[i]) < 2)).toEqual([true, true, true, true]);
      for (const { segments } of cuts) {
        const gaps = segments.map((segment, i) => distance(endOf(segments.at(i - 1)), startOf(segment)));
        expect(Math.max(...gaps)).toBeLessThan(1e-5);
      }
      const rings = cuts.map(({ segments }) =>
        segments.flatMap((segment) => sampleSegment(segment, 0.01).slice(1)),
      );
      expect(findContact(rings)).toBeUndefined();
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 60), endOnFailure: true },
  );
}, 60_000);
