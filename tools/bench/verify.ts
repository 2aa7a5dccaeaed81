/**
 * How long the verifier takes on large valid plans in which every part touches its neighbours, or just keeps the
 * spacing. The first run counts, since `solve` verifies once.
 *
 * Usage: tsx tools/bench/verify.ts
 */
import {
  measure,
  resolveJob,
  type Placement,
  type Plan,
  type Point,
  type Process,
  type Ring,
} from "@lamiera/model";
import { verify } from "@lamiera/verify";

const SIDE = 100;

/** A tile whose left and right sides are the same wave, so that copies in a row mesh along their whole height. */
function wavyTile(vertices: number): Ring {
  const steps = vertices / 2 - 1;
  const wave = Array.from({ length: steps + 1 }, (_, i): Point => [
    10 - 10 * Math.cos((2 * Math.PI * i) / steps),
    (SIDE * i) / steps,
  ]);
  return [...wave.map(([x, y]): Point => [x + SIDE, y]), ...wave.toReversed()];
}

function gridPlan(process: Process, copies: number, spacing: number, outline?: Ring): Plan {
  const columns = Math.ceil(Math.sqrt(copies));
  // The steepest flank of the wave needs this much more than the spacing.
  const pitch = SIDE + spacing * 1.19;
  const stock = { id: "sheet", width: (columns + 1) * pitch, height: columns * pitch };
  const part = { id: "tile", quantity: copies, ...(outline ? { outline } : { width: SIDE, height: SIDE }) };
  const job = resolveJob({ process, spacing, sheets: [stock], parts: [part] });
  const placements = Array.from({ length: copies }, (_, i): Placement => ({
    part: part.id,
    x: (i % columns) * pitch,
    y: Math.floor(i / columns) * pitch,
    rotation: 0,
    optional: false,
  }));
  const layouts = [{ stock: stock.id, width: stock.width, height: stock.height, placements }];
  const metrics = { ...measure(job, layouts), seconds: 0 };
  return { version: 1, status: "feasible", method: "grid", seed: 1, layouts, unplaced: [], metrics, job };
}

function milliseconds(plan: Plan): string {
  const start = performance.now();
  const { violations } = verify(plan);
  if (violations.length > 0) throw new Error(violations[0].message);
  return (performance.now() - start).toFixed(0);
}

const plans = {
  "80 parts of 1,000 vertices, touching": gridPlan("laser", 80, 0, wavyTile(1000)),
  "80 parts of 1,000 vertices, spacing 4": gridPlan("laser", 80, 4, wavyTile(1000)),
  "5,000 parts of 10 vertices, touching": gridPlan("laser", 5000, 0, wavyTile(10)),
  "5,000 parts of 10 vertices, spacing 4": gridPlan("laser", 5000, 4, wavyTile(10)),
  "50,000 rectangles, laser": gridPlan("laser", 50_000, 0),
  "50,000 rectangles, punching": gridPlan("punching", 50_000, 0),
};
for (const [name, plan] of Object.entries(plans)) {
  console.log(`${name}: ${milliseconds(plan)} ms, then ${milliseconds(plan)} ms`);
}
