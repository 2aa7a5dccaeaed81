/**
 * How long DXF files of several kinds take to read, at sizes up to 10 MB. Time in proportion to size shows as a steady
 * figure in the last column.
 *
 *     npx tsx tools/bench/dxf-read.ts [kind...]
 */
import { readDrawing } from "@lamiera/drawings";
import { Random, vertexCount } from "@lamiera/model";
import type { Point } from "../../packages/model/src";

const MEGABYTES = [1.25, 2.5, 5, 10];

/** With the handle, owner and subclass tags that CAD programs write, and six decimals. */
function entity(type: string, subclass: string, tags: [code: number, value: number][]): string {
  const values = tags.map(([code, value]) => ` ${code}\r\n${code < 70 ? value.toFixed(6) : value}\r\n`);
  const common = "  5\r\n1A2B3\r\n330\r\n1F\r\n100\r\nAcDbEntity\r\n  8\r\nCUT\r\n";
  return `  0\r\n${type}\r\n${common}100\r\n${subclass}\r\n${values.join("")}`;
}

function point(code: number, [x, y]: Point): [number, number][] {
  return [
    [code, x],
    [code + 10, y],
    [code + 20, 0],
  ];
}

const line = (from: Point, to: Point): string =>
  entity("LINE", "AcDbLine", [...point(10, from), ...point(11, to)]);
const circle = (center: Point, radius: number): string =>
  entity("CIRCLE", "AcDbCircle", [...point(10, center), [40, radius]]);
const sides = (ring: Point[]): string[] => ring.map((from, i) => line(from, ring[(i + 1) % ring.length]));

function star([x, y]: Point, radius: number, depth: number, count: number): Point[] {
  return Array.from({ length: count }, (_, i) => {
    const [angle, reach] = [(2 * Math.PI * i) / count, radius - (i % 2) * depth];
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

/** `count` cells of a square grid, each drawn by `draw`; on a plate if they are holes. */
function grid(
  count: number,
  pitch: number,
  areHoles: boolean,
  draw: (center: Point, i: number) => string[],
): string[] {
  const columns = Math.ceil(Math.sqrt(count));
  const size = (columns + 1) * pitch;
  const cells = Array.from({ length: count }, (_, i) =>
    draw([pitch * (1 + (i % columns)), pitch * (1 + Math.floor(i / columns))], i),
  );
  return [
    ...(areHoles
      ? sides([
          [0, 0],
          [size, 0],
          [size, size],
          [0, size],
        ])
      : []),
    ...cells.flat(),
  ];
}

function blob(center: Point, radius: number): string {
  const controls = star(center, radius, radius / 5, 12);
  const knots = [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 10, 10, 10].map((knot): [number, number] => [
    40,
    knot,
  ]);
  return entity("SPLINE", "AcDbSpline", [
    [71, 3],
    ...knots,
    ...[...controls, controls[0]].flatMap((at) => point(10, at)),
  ]);
}

/** Each makes a drawing whose size is in proportion to `count`. */
const KINDS: Record<string, (count: number) => string[]> = {
  /** Parts that all differ, each a polyline with rounded corners and a few holes. */
  parts: (count) =>
    grid(count, 130, false, (center, i) => {
      const vertices = star(center, 50 + i / 1000, 8, 24).flatMap((at, k): [number, number][] => [
        ...point(10, at).slice(0, 2),
        [42, k % 4 ? 0 : 0.2],
      ]);
      return [
        entity("LWPOLYLINE", "AcDbPolyline", [[70, 1], ...vertices]),
        ...star(center, 20, 0, 4).map((at) => circle(at, 3)),
      ];
    }),
  /** One plate whose windows are loose lines, in no order. */
  soup: (count) => new Random(1).shuffle(grid(count, 30, true, (center) => sides(star(center, 10, 3, 12)))),
  /** One outline of loose lines, in no order. */
  outline: (count) => new Random(1).shuffle(sides(star([0, 0], count, 0.5, 10 * count))),
  /** Perforated plates that all differ, with 2,500 round holes each. */
  holes: (count) =>
    Array.from({ length: Math.ceil(count / 250) }, (_, plate) => {
      const [x, holes] = [plate * 1000, Math.min(2500, 10 * count - 2500 * plate)];
      const centers = Array.from({ length: holes }, (_, i): Point => [
        x + 10 + 10 * (i % 50),
        10 + 10 * Math.floor(i / 50),
      ]);
      return [
        ...sides([
          [x, 0],
          [x + 510, 0],
          [x + 510, 510 + plate],
          [x, 510 + plate],
        ]),
        ...centers.map((at) => circle(at, 1.5)),
      ];
    }).flat(),
  /** Parts that all differ, each a closed spline. */
  splines: (count) => grid(count, 130, false, (center, i) => [blob(center, 40 + i / 500)]),
};

function fileOf(entities: string[]): Uint8Array {
  return new TextEncoder().encode(
    `  0\r\nSECTION\r\n  2\r\nENTITIES\r\n${entities.join("")}  0\r\nENDSEC\r\n  0\r\nEOF\r\n`,
  );
}

function measure(kind: string, megabytes: number): Record<string, string | number> {
  const bytes = fileOf(KINDS[kind](Math.round((1000 * megabytes * 1e6) / fileOf(KINDS[kind](1000)).length)));
  const [cpuBefore, before] = [process.cpuUsage(), performance.now()];
  const { parts } = readDrawing(`${kind}.dxf`, bytes, "mm", {});
  const [seconds, { user, system }] = [(performance.now() - before) / 1000, process.cpuUsage(cpuBefore)];
  const rounded = (value: number): number => Number(value.toFixed(2));
  return {
    kind,
    MB: rounded(bytes.length / 1e6),
    parts: parts.length,
    holes: parts.reduce((sum, { holes }) => sum + holes.length, 0),
    vertices: parts.reduce((sum, part) => sum + vertexCount(part), 0),
    "CPU s": rounded((user + system) / 1e6),
    s: rounded(seconds),
    "s/MB": rounded(seconds / megabytes),
  };
}

const kinds = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(KINDS);
console.table(kinds.flatMap((kind) => MEGABYTES.map((megabytes) => measure(kind, megabytes))));
