import { expect, it } from "vitest";
import { surveyDrawing } from "../src";
import { circle, dxf, line, marks, PLATE, read, summary, svg } from "./build";

const DRAWING = dxf([
  PLATE,
  circle([20, 30], 5, [62, 5]),
  circle([50, 30], 5, [8, "ETCH"]),
  circle([80, 30], 5, [8, "DIMS"]),
]);
const rolesOf = async (drawing, options = {}) =>
  (await surveyDrawing("a.dxf", Buffer.from(drawing), options)).map(
    ({ layer, colour, role, strokes }) => `${layer} ${colour} ${role} ${strokes.length}`,
  );

it("surveys pens, even of a drawing that has no part", async () => {
  expect(await rolesOf(DRAWING)).toEqual([
    "0 white cut 4",
    "0 blue cut 1",
    "ETCH white mark 1",
    "DIMS white ignore 1",
  ]);
  expect(await rolesOf(dxf([line([0, 0], [5, 5], [6, "DASHED"])]))).toEqual(["0 white mark 1"]);
});

it("gives a pen the role that is asked for, and leaves the others theirs", () => {
  const reading = read(DRAWING, {
    pens: [
      { layer: "0", colour: "blue", role: "ignore" },
      { layer: "DIMS", colour: "white", role: "cut" },
    ],
  });
  expect(summary(reading)).toEqual(["100 x 60, 1 holes"]);
  expect(reading.parts[0].drawing.paths.map(({ layer }) => layer)).toEqual(["0", "DIMS", "ETCH"]);
  expect(marks(reading.parts[0])).toHaveLength(1);
});

it.each([
  ["a rule for the screen", '<style>@media screen{circle{r:5px}}</style><circle cx="30" cy="30"/>'],
  [
    "transforms as properties",
    '<rect x="-5" y="-5" width="10" height="10" style="translate:30px 30px;rotate:45deg"/>',
  ],
  [
    "a fill with a stroke of no width",
    '<circle cx="30" cy="30" r="5"/><path d="M60 20h20v20h-20z" fill="red" stroke-width="0"/>',
  ],
  [
    "a page that is all but white",
    '<rect width="200" height="100" fill="#fafafa" stroke="white"/><circle cx="30" cy="30" r="5"/>',
  ],
])("reads an SVG with %s as it shows", (_, body) => {
  const reading = read(svg(`<rect x="10" y="10" width="100" height="50"/>${body}`), { frame: "keep" });
  expect(summary(reading)).toEqual(["100 x 50, 1 holes"]);
});
