import { describe, expect, it } from "vitest";
import { marks, netArea, read, summary, svg, warnings } from "./build";

const PLATE = '<rect width="100" height="60"/>';
const hole = (attributes = "") => `<circle cx="30" cy="30" r="5" ${attributes}/>`;

describe("SVG scale", () => {
  it.each([
    ['width="10cm" height="10cm" viewBox="0 0 200 200"', "50 x 30"],
    ['width="1in" viewBox="0 0 254 254"', "10 x 6"],
    ['width="100mm" height="900mm" viewBox="0 0 200 200"', "50 x 30"],
    ['width="100mm" height="400mm" viewBox="0 0 200 200" preserveAspectRatio="none"', "50 x 120"],
    ['width="200pt" height="200pt" viewBox="0 0 200 200"', "35.278 x 21.167"],
    ['width="200" height="200" inkscape:version="0.48.5 r10040"', "28.222 x 16.933"],
    ['width="200mm" height="200mm" inkscape:version="1.3"', "26.458 x 15.875"],
    ['data-name="Layer 1" viewBox="0 0 200 200"', "35.278 x 21.167"],
  ])("reads %s", (root, size) => {
    const reading = read(svg(PLATE, root));
    expect([summary(reading), warnings(reading)]).toEqual([[`${size}, 0 holes`], ""]);
  });

  it("warns when it can only assume 96 dpi, and takes user units as told", () => {
    const drawing = svg(PLATE, 'width="100%" viewBox="0 0 200 200"');
    expect(warnings(read(drawing))).toMatch(/96 to the inch/);
    const told = read(drawing, { inputUnits: "mm" });
    expect([summary(told), warnings(told)]).toEqual([["100 x 60, 0 holes"], ""]);
  });

  it("turns y up, and reports places as the file has them", () => {
    const [{ outline }] = read(svg('<polygon points="10,10 50,10 10,40"/>')).parts;
    expect(outline.toSorted()).toEqual([
      [0, 0],
      [0, 30],
      [40, 30],
    ]);
    expect(() => read(svg(`<path d="M43 60H100V0H0V60H40"/>${hole()}`))).toThrow(
      /at \(41.5, 60\): an outline is open/,
    );
  });
});

describe("SVG shapes", () => {
  it.each([
    ['<path d="m10 10h30v20h-30z"/>', 600],
    ['<path d="M0 0H30V20" stroke="none" fill="red"/>', 300],
    ['<line x2="30"/><polyline points="0 0 0 20 30 0"/>', 300],
    ['<path d="M0 20A1 1 0 0 1 40 20z"/>', 200 * Math.PI],
    ['<path d="M20 20h20a20 20 0 1 1-20-20z"/>', 300 * Math.PI],
    ['<path d="M0 0h20A10 20 90 0 1 0 10z"/>', 50 * Math.PI],
    ['<path d="M0 30Q15 0 30 30T60 30V60H0z"/>', 1800],
    ['<ellipse cx="50" cy="50" rx="30" ry="10" transform="skewX(30)"/>', 300 * Math.PI],
    ['<rect width="50%" height="1in" rx="4" ry="2"/>', 9600 - 8 * (4 - Math.PI)],
    ['<rect width="10" height="10" style="transform: rotate(30deg) scale(2,3)"/>', 600],
    ['<svg width="40" height="40" viewBox="0 0 10 20"><rect width="10" height="5"/></svg>', 200],
    [
      '<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use href="#s" width="30" height="30"/>',
      900,
    ],
    [
      '<switch><foreignObject requiredExtensions="x"/><rect width="9" height="9"/><circle r="50"/></switch>',
      81,
    ],
  ])("reads %s", (body, area) => {
    const { parts } = read(svg(body), { curveTolerance: 0.001 });
    expect(parts).toHaveLength(1);
    expect(netArea(parts[0]) / area).toBeCloseTo(1, 3);
  });

  it.each([
    hole('display="none"'),
    hole('style="opacity:0"'),
    hole('stroke="none"'),
    `<g visibility="hidden">${hole()}</g>`,
    `<defs>${hole()}</defs><clipPath>${hole()}</clipPath>`,
    `<style>/* a */ @media print { circle { display: inline } } g > .a.b { display: none }</style>${hole('class="b a"')}`,
    `<style>#h { display: none !important }</style>${hole('id="h" style="display:inline"')}`,
    '<rect width="100%" height="100%" stroke="none" fill="#FFF"/>',
  ])("leaves out %s", (body) => {
    expect(summary(read(svg(PLATE + body)))).toEqual(["100 x 60, 0 holes"]);
  });

  it("lets dashed lines, marking layers and text ride along", () => {
    const layer = `<g inkscape:groupmode="layer" inkscape:label="Engrave">${hole()}</g>`;
    const [part] = read(
      svg(`${PLATE}${layer}<path d="M50 0V60" stroke-dasharray="4 2"/><text x="5" y="50">A&amp;B</text>`),
    ).parts;
    expect(marks(part)).toMatchObject([{ layer: "Engrave" }, { lineType: "DASHED" }]);
    expect(part.drawing.texts).toMatchObject([{ text: "A&B", at: [5, 10], rotation: 0 }]);
  });

  it("keeps names that a person gave, and counts clones", () => {
    const reading = read(
      svg(
        '<rect id="lid" width="40" height="40"/><use href="#lid" x="50"/><circle id="path12" cx="150" cy="50" r="20"/>',
      ),
    );
    expect(reading.parts).toMatchObject([
      { id: "plate-lid", quantity: 2 },
      { id: "plate-1", quantity: 1 },
    ]);
  });

  it.each([
    ['<path d="M0 0L5"/>', /line 1, column \d+, <path>: its path data is damaged/],
    ['<rect width="wide" height="5"/>', /<rect>: "wide" is not a length/],
    ['<g transform="spin(3)"/>', /"spin\(3\)" is not a transform/],
    ['<use href="other.svg#a"/>', /"other.svg#a", which is not in the file/],
    ['<g id="a"><use href="#a"/></g>', /which contains it/],
    ['<image href="a.png"/>', /no lines or curves.*bitmap/],
  ])("refuses %s", (body, message) => {
    expect(() => read(svg(body))).toThrow(message);
  });

  it("refuses clones that multiply past the limit", () => {
    const levels = Array.from(
      { length: 9 },
      (_, i) => `<g id="g${i}">${`<use href="#g${i + 1}"/>`.repeat(10)}</g>`,
    );
    expect(() => read(svg(`${levels.join("")}<g id="g9"/>`))).toThrow(/over the limit of 1000000 entities/);
  });
});
