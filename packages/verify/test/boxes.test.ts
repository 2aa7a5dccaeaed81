import fc from "fast-check";
import { expect, it } from "vitest";
import { gapBetween, indexBoxes } from "../src/boxes";

const box = fc
  .tuple(fc.nat(9), fc.nat(9), fc.nat(2), fc.nat(2))
  .map(([left, bottom, width, height]) => ({ left, bottom, right: left + width, top: bottom + height }));

it.each([0, 1, 32, 33, 200])("finds among %i boxes those that meet or touch one", (count) => {
  fc.assert(
    fc.property(fc.array(box, { minLength: count, maxLength: count }), box, (all, sought) => {
      const meeting = [...all.keys()].filter((at) => gapBetween(all[at], sought) <= 0);
      expect(indexBoxes(all)(sought).sort((a, b) => a - b)).toEqual(meeting);
    }),
  );
});
