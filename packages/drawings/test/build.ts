import { boundsOf, signedArea } from "@lamiera/geometry";
import { readDrawing } from "../src/read-drawing";

/** Entities are flat lists of group codes and values. `extra` adds tags, such as a layer: `[8, "BEND"]`. */
export const line = ([x, y], [toX, toY], extra = []) => [0, "LINE", ...extra, 10, x, 20, y, 11, toX, 21, toY];
export const circle = ([x, y], radius, extra = []) => [0, "CIRCLE", ...extra, 10, x, 20, y, 40, radius];
export const arc = ([x, y], radius, start, end, extra = []) => [
  0,
  "ARC",
  ...extra,
  10,
  x,
  20,
  y,
  40,
  radius,
  50,
  start,
  51,
  end,
];
export const text = (words, [x, y], extra = []) => [0, "TEXT", ...extra, 10, x, 20, y, 40, 3, 1, words];
export const insert = (name, [x, y], extra = []) => [0, "INSERT", 2, name, 10, x, 20, y, ...extra];
export const block = (name, entities, [x, y] = [0, 0]) => [
  0,
  "BLOCK",
  2,
  name,
  10,
  x,
  20,
  y,
  ...entities,
  0,
  "ENDBLK",
];

/** A closed polyline. A vertex may have a bulge as its third number. */
export const polygon = (vertices, extra = []) => [
  0,
  "LWPOLYLINE",
  ...extra,
  70,
  1,
  ...vertices.flatMap(([x, y, bulge]) => [10, x, 20, y, ...(bulge ? [42, bulge] : [])]),
];

/** Loose lines through points given as x, y, x, y... */
export const lines = (numbers, extra = []) =>
  pairs(numbers)
    .slice(1)
    .flatMap((to, i) => line(numbers.slice(2 * i, 2 * i + 2), to, extra));

export const pairs = (numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
export const rectangle = (x, y, width, height, extra = []) =>
  polygon(pairs([x, y, x + width, y, x + width, y + height, x, y + height]), extra);

/** 100 x 60, in loose lines. */
export const PLATE = lines([0, 0, 100, 0, 100, 60, 0, 60, 0, 0]);

export function dxfTags(entities, { header = [9, "$INSUNITS", 70, 4], tables = [], blocks = [] } = {}) {
  const section = (name, tags) => [0, "SECTION", 2, name, ...tags.flat(), 0, "ENDSEC"];
  return [
    ...section("HEADER", header),
    ...section("TABLES", tables),
    ...section("BLOCKS", blocks),
    ...section("ENTITIES", entities),
    0,
    "EOF",
  ];
}

export const dxf = (entities, sections) => `${dxfTags(entities, sections).join("\n")}\n`;

/** Up to R12, a group code takes one byte. */
export function binaryDxf(tags, codeBytes = 2) {
  const integer = (value, size) => Buffer.from(new Int32Array([value]).buffer, 0, size);
  const values = pairs(tags).flatMap(([code, value]) => [
    integer(code, codeBytes),
    code < 10
      ? Buffer.from(`${value}\0`)
      : code < 60 || code >= 210
        ? Buffer.from(new Float64Array([value]).buffer)
        : integer(value, 2),
  ]);
  return Buffer.concat([Buffer.from("AutoCAD Binary DXF\r\n\x1a\0"), ...values]);
}

export const svg = (body, root = 'width="200mm" height="100mm" viewBox="0 0 200 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root}><g fill="none" stroke="black">${body}</g></svg>`;

export const read = (content, options = {}, units = "mm") =>
  readDrawing("in/plate.dxf", new Uint8Array(Buffer.from(content)), units, options);

export const netArea = ({ outline, holes }) =>
  holes.reduce((area, hole) => area - Math.abs(signedArea(hole)), Math.abs(signedArea(outline)));

/** Each part as "width x height, holes, quantity". */
export const summary = ({ parts }) =>
  parts.map(({ outline, holes, quantity }) => {
    const { width, height } = boundsOf(outline);
    return `${+width.toFixed(3)} x ${+height.toFixed(3)}, ${holes.length} holes${quantity > 1 ? `, ${quantity} times` : ""}`;
  });

export const warnings = (reading) => reading.warnings.map(({ message }) => message).join("\n");
export const marks = (part) => part.drawing.paths.filter(({ role }) => role === "mark");
