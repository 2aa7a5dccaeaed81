import { checkedShape, parseJobInput } from "@lamiera/model";
import { expect, it } from "vitest";
import { fuzz } from "../../../tools/test/mutate";
import {
  arc,
  binaryDxf,
  block,
  circle,
  dxf,
  dxfTags,
  insert,
  line,
  lines,
  polygon,
  read,
  rectangle,
  svg,
  text,
} from "./build";

const SOUP = [
  lines([90, 60, 0, 60, 0, 0, 50, 0, 100, 0, 100, 50]),
  arc([90, 50], 10, 0, 90),
  line([50, 0], [50, 60]),
  line([20, 0], [70, 0]),
  line([80, -5], [80, 65], [8, "BEND", 6, "DASHED"]),
  circle([20, 20], 5),
  circle([20, 20], 8),
  polygon(
    [
      [60, 20],
      [70, 20, 1],
      [70, 30],
      [60, 30, 1],
    ],
    [230, 1],
  ),
  text("SCALE DATE TITLE", [10, 10]),
];
const CURVES = [
  [0, "ELLIPSE", 10, 0, 20, 0, 11, 90, 21, 20, 40, 0.7, 41, 0, 42, 6.2831853, 230, -1],
  [0, "SPLINE", 70, 1, 11, 10, 21, 0, 11, 30, 21, 15, 11, 45, 21, 0, 11, 25, 21, -20],
  [
    0,
    "SPLINE",
    71,
    2,
    40,
    0,
    40,
    0,
    40,
    0,
    40,
    1,
    40,
    1,
    40,
    1,
    41,
    1,
    41,
    0.7,
    41,
    1,
    10,
    -10,
    20,
    0,
    10,
    -30,
    20,
    30,
    10,
    -50,
    20,
    0,
  ],
  line([-10, 0], [-50, 0]),
  [0, "MTEXT", 10, 0, 20, -30, 40, 3, 71, 5, 1, "a\\Pb"],
];
const BLOCKS = {
  tables: [[0, "LAYER", 2, "A", 62, 1, 70, 0]],
  blocks: [
    block("bore", circle([0, 0], 2)),
    block("tab", [...rectangle(0, 0, 20, 10), ...insert("bore", [5, 5])]),
  ],
};
const INSERTS = [insert("tab", [0, 0], [8, "A", 41, -2, 42, 1, 50, 30, 70, 2, 71, 2, 44, 50, 45, 30])];

const SAMPLES = {
  DXF: [
    dxf(SOUP),
    dxf(CURVES),
    dxf(INSERTS, BLOCKS),
    binaryDxf(dxfTags([...SOUP, insert("tab", [200, 0])], BLOCKS)),
  ],
  SVG: [
    svg(
      '<path d="M10 10h80a10 8 20 0 1 10 10v30c0 20-20 9-30 20s-20 5-30 0q-9-9-20-5t-10-5z m20 20l9 0 0 9z"/><ellipse cx="60" cy="40" rx="9" ry="4"/>',
    ),
    svg(
      '<style>g > .a{stroke-dasharray:2 1}</style><rect x="5" y="5" width="90" height="60" rx="6"/><line class="a" x1="50" y1="0" x2="50" y2="70"/><polygon points="10,10 30,10 20,30"/><text x="60" y="30" font-size="4">A<tspan y="40">B</tspan></text>',
    ),
    svg(
      '<defs><circle id="h" r="3"/><symbol id="t" viewBox="0 0 40 20"><path d="M0 0H40V20H0z"/><use href="#h" x="9" y="9"/></symbol></defs><g transform="translate(50 9) rotate(20 1 2) skewX(5)"><use href="#t" width="40" height="20"/><use href="#t" y="30" width="60" height="30" transform="matrix(-1 0 0 1 30 0)"/></g>',
    ),
  ],
};

/** Whatever is read must make a sound job: a fault that only a later check finds is a fault of the reader. */
function readSoundly(bytes) {
  const { parts } = read(bytes);
  expect(() => parseJobInput({ parts }).parts.map((part) => checkedShape(part, part.id))).not.toThrow();
}

it.each(["DXF", "SVG"])(
  "reads or clearly refuses mutations of %s",
  async (format) => {
    const samples = SAMPLES[format].map((sample) => Buffer.from(sample));
    samples.forEach(readSoundly);
    const counts = await fuzz(samples, readSoundly, 200);
    expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(20);
  },
  Infinity,
);
