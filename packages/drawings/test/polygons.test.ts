import {
  areaOfLoop,
  boundsOf,
  distance,
  distanceToEdge,
  ringContains,
  sampleSegment,
} from "@lamiera/geometry";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { circle, dxf, netArea, polygon, read, rectangle, svg } from "./build";

const gap = (point, ring) =>
  Math.min(...ring.map((from, i) => distanceToEdge(point, from, ring[(i + 1) % ring.length])));

/** Path data for a wavy loop of lines, arcs and Béziers about (0, 0), each within its own sector. */
const wavy = (size) =>
  fc
    .array(fc.tuple(fc.constantFrom(..."LAEQC"), ...Array(3).fill(fc.integer({ min: 80, max: 120 }))), {
      minLength: 6,
      maxLength: 9,
    })
    .map((steps) => {
      const at = (step, reach) =>
        [Math.cos, Math.sin].map((wave) => (size * reach * wave((2 * Math.PI * step) / steps.length)) / 100);
      const commands = steps.map(([kind, reach, a, b], i) => {
        const to = at(i + 1, reach);
        const radius = (size * a) / 60;
        const controls = { L: [], Q: at(i + 0.5, a), C: [at(i + 0.3, a), at(i + 0.7, b)] }[kind];
        return controls
          ? `${kind}${controls} ${to}`
          : `A${radius} ${kind === "E" ? radius * 1.3 : radius} ${b} 0 ${b % 2} ${to}`;
      });
      return `M${at(0, steps.at(-1)[1])} ${commands.join(" ")}Z`;
    });

describe("polygons", () => {
  it("contain the true part, within the tolerance, with its area and its very box", () => {
    fc.assert(
      fc.property(wavy(60), wavy(20), (outer, inner) => {
        const [part] = read(svg(`<path d="${outer} ${inner}"/>`)).parts;
        const [outline, hole] = part.drawing.paths.map(({ segments }) =>
          segments.flatMap((segment) => sampleSegment(segment, 0.001)),
        );
        for (const [curve, ring, isInside] of [
          [outline, part.outline, true],
          [hole, part.holes[0], false],
        ]) {
          const wrong = curve.filter(
            (point) => ringContains(ring, point) !== isInside && gap(point, ring) > 1e-6,
          );
          expect(wrong).toEqual([]);
          expect(Math.max(...ring.map((corner) => gap(corner, curve)))).toBeLessThan(0.053);
        }
        const [gross, opening] = part.drawing.paths.map(({ segments }) => areaOfLoop(segments));
        expect(netArea(part) / (gross - opening)).toBeLessThan(1.003);
        const [box, trueBox] = [boundsOf(part.outline), boundsOf(outline)];
        expect([box.x, box.y]).toEqual([0, 0]);
        expect(distance([box.width, box.height], [trueBox.width, trueBox.height])).toBeLessThan(0.003);
      }),
      { numRuns: 40 },
    );
  });

  it("contain a curve whose control points double back along it", () => {
    for (const rest of ["V100H55.24Z", "V10H80V72.48Z"]) {
      const [part] = read(svg(`<path d="M55.24 72.48C31.69 34.53 44.17 53.19 7.95 39.59${rest}"/>`)).parts;
      const curve = part.drawing.paths[0].segments.flatMap((segment) => sampleSegment(segment, 0.001));
      const outside = curve.filter((point) => !ringContains(part.outline, point));
      expect(Math.max(0, ...outside.map((point) => gap(point, part.outline)))).toBeLessThan(1e-6);
    }
  });

  it("keep a round-cornered part exactly as large as it is drawn, with few vertices", () => {
    const [{ outline }] = read(svg('<rect x="0.1" y="0.7" width="3000" height="1500" rx="10"/>')).parts;
    expect(boundsOf(outline)).toEqual({ x: 0, y: 0, width: 3000, height: 1500 });
    expect(outline).toHaveLength(32);
  });

  it.each([
    ["a circle", circle([7, 9], 40)],
    [
      "two half circles",
      polygon([
        [3, 4, 1],
        [51, 68, 1],
      ]),
    ],
  ])("make %s a regular polygon with flats every 30 degrees", (_, disc) => {
    const [{ outline }] = read(dxf([disc])).parts;
    expect(outline.length % 12).toBe(0);
    for (let angle = 0; angle < 6.2; angle += Math.PI / 6) {
      const reach = Math.max(
        ...outline.map(([x, y]) => (x - 40) * Math.cos(angle) + (y - 40) * Math.sin(angle)),
      );
      expect(reach).toBeCloseTo(40, 6);
    }
  });

  it("tighten the tolerance for a plate that is mostly holes", () => {
    const holes = Array.from({ length: 100 }, (_, i) =>
      circle([2 + 4 * (i % 10), 2 + 4 * Math.floor(i / 10)], 1.8),
    );
    const excess =
      netArea(read(dxf([rectangle(0, 0, 40, 40), ...holes])).parts[0]) / (1600 - 324 * Math.PI) - 1;
    expect(excess).toBeGreaterThan(0);
    expect(excess).toBeLessThan(0.0025);
  });

  it("follow a finer curve tolerance, and come in the job's units", () => {
    const [{ outline, drawing }] = read(
      dxf([circle([5e6, 5e6], 127)]),
      { curveTolerance: 0.00254 },
      "in",
    ).parts;
    expect(drawing.paths[0].segments).toMatchObject([{ center: [5, 5], radius: 5 }]);
    expect(Math.max(...outline.map((corner) => distance(corner, [5, 5])))).toBeLessThan(5.0001);
  });
});
