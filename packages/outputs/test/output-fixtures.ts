import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { readDrawing } from "@lamiera/drawings";
import { measure, resolveJob } from "@lamiera/model";
import { writePlan } from "../src/write-plan";

const font = async () =>
  readFileSync(createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"));

/** A plan of the given placements, each list on a sheet of the job's first type. */
export function planOf(input, ...sheets) {
  const job = resolveJob(input);
  const { id, width, height } = job.sheets[0];
  const layouts = sheets.map((placements) => ({
    stock: id,
    width,
    height,
    placements: placements.map((placement) => ({ rotation: 0, optional: false, ...placement })),
  }));
  const metrics = { ...measure(job, layouts), seconds: 1 };
  return { version: 1, status: "feasible", method: "auto", seed: 1, layouts, unplaced: [], metrics, job };
}

export const filesOf = (plan, formats, options) => writePlan(plan, formats, { font }, options);

export async function textOf(plan, format, options) {
  return new TextDecoder().decode((await filesOf(plan, [format], options))[0].bytes);
}

/** A lopsided plate with every kind of curve, drawn far from its origin, and a bend line. */
export function curvedPart(id = "plate") {
  const x = (offset) => 50_000 + offset;
  const line = (x1, y1, x2, y2, layer = "Outer") =>
    `0 LINE 8 ${layer} 10 ${x(x1)} 20 ${y1} 11 ${x(x2)} 21 ${y2}`;
  const entities = [
    `0 LWPOLYLINE 8 Outer 90 5 70 1 10 ${x(0)} 20 0 10 ${x(200)} 20 0 42 0.5 10 ${x(200)} 20 100 42 -0.2 10 ${x(60)} 20 120 10 ${x(0)} 20 100`,
    `0 CIRCLE 8 Holes 10 ${x(30)} 20 30 40 12`,
    `0 ELLIPSE 8 Holes 10 ${x(80)} 20 30 11 20 21 5 40 0.5 41 0.3 42 3.9`,
    line(
      ...[0.3, 3.9].flatMap((t) => [
        80 + 20 * Math.cos(t) - 2.5 * Math.sin(t),
        30 + 5 * Math.cos(t) + 10 * Math.sin(t),
      ]),
      "Holes",
    ),
    `0 SPLINE 8 Holes 70 12 71 2 72 6 73 3 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 ${x(130)} 20 20 10 ${x(140)} 20 70 10 ${x(180)} 20 20`,
    line(180, 20, 130, 20, "Holes"),
    `${line(5, 80, 195, 80, "BEND")} 6 CENTER`,
  ];
  const dxf = `0 SECTION 2 ENTITIES ${entities.join(" ")} 0 ENDSEC 0 EOF `.replaceAll(" ", "\n");
  const [part] = readDrawing("plate.dxf", new TextEncoder().encode(dxf), "mm", {}).parts;
  return { ...part, id, rotations: "any", mirror: true };
}
