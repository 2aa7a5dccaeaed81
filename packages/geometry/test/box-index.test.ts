import fc from "fast-check";
import { expect, it } from "vitest";
import { BoxIndex } from "../src";

const box = fc.record({ x: fc.nat(9), y: fc.nat(9), width: fc.nat(2), height: fc.nat(2) });
const gapOf = (a, b) =>
  Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);

it.each([0, 1, 32, 33, 200])("finds among %i boxes those within reach, if they only touch too", (count) => {
  const boxes = fc.array(box, { minLength: count, maxLength: count });
  fc.assert(
    fc.property(boxes, box, fc.nat(1), (all, sought, reach) => {
      const index = new BoxIndex(all);
      const within = [...all.keys()].filter((at) => gapOf(all[at], sought) <= reach);
      expect(index.meeting(sought, reach).sort((a, b) => a - b)).toEqual(within);
      expect(index.nearest([sought.x, sought.y], 2)).toHaveLength(Math.min(2, count));
    }),
  );
});
