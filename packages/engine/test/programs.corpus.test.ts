import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { partBounds, sumOf } from "@lamiera/model";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { readJob, solve } from "../src/library";
import { programsOf } from "../src/programs";

const CAD = fileURLToPath(new URL("../../../../shared/data/cad/", import.meta.url));
const rows = Papa.parse(readFileSync(`${CAD}expected.csv`, "utf8"), {
  header: true,
  dynamicTyping: true,
}).data;
const [LASER, PLASMA] = [
  { dialect: "grbl", kerf: 0.2, feed: 6000, leadOut: 0.5 },
  { dialect: "qtplasmac", kerf: 1.5, feed: 3000, microJoint: 1 },
];

it.each(rows.filter((row) => row.class === "clear"))("cuts $file by laser and by plasma", async (row) => {
  const job = await readJob(CAD + row.file, { coils: [{ width: 1000 }], onWarning: () => undefined });
  const parts = job.parts.map((part) => ({
    ...part,
    quantity: 2,
    rotations: [0, 37, 90, 180, 270],
    mirror: true,
  }));
  const width =
    20 + 1.5 * Math.max(...parts.map(partBounds).flatMap((bounds) => [bounds.width, bounds.height]));
  const order = { ...job, parts, coils: [{ width }], spacing: 3, edgeMargin: 5 };
  const plan = await solve(order, { iterations: 1, threads: 1 });
  const [layout] = plan.layouts;
  // The nest is cut in its mirror image too, so that copies lie both ways whatever the search prefers.
  const flipped = layout.placements.map((copy) => ({
    ...copy,
    x: layout.width - copy.x,
    rotation: (360 - copy.rotation) % 360,
    mirrored: !copy.mirrored,
  }));
  const drawn = sumOf(
    parts,
    (part) => 2 * part.drawing.paths.filter(({ role, closed }) => role === "cut" && closed).length,
  );

  for (const cutting of [LASER, PLASMA]) {
    const layouts = [layout, { ...layout, placements: flipped }];
    const { programs, warnings } = programsOf({ ...plan, layouts, job: { ...plan.job, cutting } });
    for (const { toolpath } of programs) {
      const count = (list, ...kinds) => list.filter(({ kind }) => kinds.includes(kind)).length;
      const [cut, narrow] = [
        count(toolpath.strokes, "outline", "hole"),
        count(toolpath.omissions, "narrow-hole"),
      ];
      expect(count(toolpath.strokes, "outline")).toBe(2 * parts.length);
      // A neck that the kerf does not fit parts a contour in two.
      if (count(toolpath.omissions, "narrow-slot") === 0) expect(cut + narrow).toBe(drawn);
      expect(warnings.some(({ message }) => message.includes("NOT cut"))).toBe(narrow > 0);
    }
  }
});
