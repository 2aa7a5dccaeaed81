import * as cad from "@node-projects/acad-ts";

/** A DXF of a bracket with one round hole, in mm unless `units` is 0. Its outline is open by `gap`. */
export function bracketDxf({ gap = 0, scale = 1, units = 4 } = {}) {
  const corners = [
    [gap, 0],
    [200, 0],
    [200, 50],
    [50, 50],
    [50, 150],
    [0, 150],
    [0, 0],
  ].map((point) => point.map((value) => value * scale));
  const lines = corners
    .slice(1)
    .map(([x, y], i) => `0 LINE 8 0 10 ${corners[i][0]} 20 ${corners[i][1]} 11 ${x} 21 ${y}`);
  const hole = `0 CIRCLE 8 0 10 ${25 * scale} 20 ${25 * scale} 40 ${10 * scale}`;
  const header = `0 SECTION 2 HEADER 9 $INSUNITS 70 ${units} 0 ENDSEC`;
  return `${header} 0 SECTION 2 ENTITIES ${lines.join(" ")} ${hole} 0 ENDSEC 0 EOF `.replaceAll(" ", "\n");
}

/** A plate of 200 × 100 with a hole, a blue circle on the same layer, and a square on the layer LOGO. */
export function layeredDxf() {
  const square = (layer, x, y, width, height) =>
    `0 LWPOLYLINE 8 ${layer} 90 4 70 1 10 ${x} 20 ${y} 10 ${x + width} 20 ${y} 10 ${x + width} 20 ${y + height} 10 ${x} 20 ${y + height}`;
  const circles = "0 CIRCLE 8 0 10 30 20 50 40 10 0 CIRCLE 8 0 62 5 10 80 20 50 40 15";
  const entities = `${square("0", 0, 0, 200, 100)} ${circles} ${square("LOGO", 130, 30, 40, 40)}`;
  const header = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC";
  return `${header} 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF `.replaceAll(" ", "\n");
}

/** A plate of 100 × 60 with a hole. */
export function plateDwg() {
  const document = new cad.CadDocument();
  Object.assign(document.header, { version: cad.ACadVersion.AC1018, insUnits: 4 });
  const corners = [
    new cad.XYZ(0, 0, 0),
    new cad.XYZ(100, 0, 0),
    new cad.XYZ(100, 60, 0),
    new cad.XYZ(0, 60, 0),
  ];
  corners.forEach((startPoint, i) =>
    document.entities.add(Object.assign(new cad.Line(), { startPoint, endPoint: corners[(i + 1) % 4] })),
  );
  document.entities.add(Object.assign(new cad.Circle(), { center: new cad.XYZ(30, 30, 0), radius: 5 }));
  return [...new Uint8Array(cad.DwgWriter.writeToBuffer(document))];
}
