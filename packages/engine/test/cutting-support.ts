import { linesThrough, ringOf } from "@lamiera/geometry";
import { measure, resolveJob } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import { expect } from "vitest";
import { programsOf } from "../src/programs";

export const box = (x, y, width, height) => ringOf({ x, y, width, height });
export const arc = (center, radius, start = 0, sweep = 360) => ({
  kind: "arc",
  center,
  radius,
  start,
  sweep,
});
export const path = (segments, closed = true, role = "cut") => ({ role, layer: "0", closed, segments });
export const stroke = (role, ...points) => path(linesThrough(points, false), false, role);
export const round = ([x, y], radius, count = 48) =>
  Array.from({ length: count }, (_, i) => [
    x + radius * Math.cos((2 * Math.PI * i) / count),
    y + radius * Math.sin((2 * Math.PI * i) / count),
  ]);

/** A rectangle with more paths. Only `holes` are in its polygon, for other parts to lie in. */
export const plate = (id, width, height, paths = [], holes = []) => ({
  id,
  outline: box(0, 0, width, height),
  holes,
  drawing: { paths: [path(linesThrough(box(0, 0, width, height), true)), ...paths], texts: [] },
});

export const at = (part, x, y, rotation = 0, mirrored = false) => ({
  part,
  x,
  y,
  rotation,
  mirrored,
  optional: false,
});

/** A valid plan with these layouts, each a list of placements or an object that has them. */
export function planOf(input, ...given) {
  const listed = given.map((layout) => (Array.isArray(layout) ? { placements: layout } : layout));
  const count = (id) =>
    listed.flatMap(({ placements }) => placements).filter(({ part }) => part === id).length;
  const job = resolveJob({
    process: "laser",
    spacing: 5,
    sheets: [{ id: "S", width: 600, height: 400 }],
    ...input,
    parts: input.parts.map((part) => ({ rotations: "any", mirror: true, quantity: count(part.id), ...part })),
  });
  const layouts = listed.map(({ stock = "S", ...layout }) => {
    const { width, height, material, thickness } = job.sheets.find(({ id }) => id === stock);
    return { stock, width, height, material, thickness, ...layout };
  });
  const metrics = { ...measure(job, layouts), seconds: 0 };
  const plan = {
    version: 1,
    status: "feasible",
    method: "hand",
    seed: 1,
    layouts,
    unplaced: [],
    metrics,
    job,
  };
  expect(verify(plan).violations).toEqual([]);
  return plan;
}

export function programOf(plan) {
  const { programs, warnings } = programsOf(plan);
  return { ...programs[0], warnings: warnings.map(({ message }) => message) };
}

/** One of everything, in mm times `unit`: marks, a slit, curves, a part in a window, a mirror image, a clamp and a remnant. */
export function showcase(cutting, { units = "mm", name = "frame (2)" } = {}) {
  const u = units === "mm" ? 1 : 1 / 25.4;
  const p = (x, y) => [x * u, y * u];
  const rect = (...sizes) => box(...sizes.map((size) => size * u));
  const frame = plate(
    name,
    200 * u,
    160 * u,
    [
      path([arc(p(140, 80), 45 * u)]),
      path([arc(p(20, 20), 4 * u)]),
      path([{ kind: "ellipse", center: p(50, 130), major: p(25, 5), ratio: 0.4, start: 0, sweep: 360 }]),
      path(linesThrough(rect(20, 60, 40, 36), true)),
      stroke("cut", p(70, 15), p(90, 25)),
      stroke("mark", p(140, 0), p(140, 160)),
    ],
    [round(p(140, 80), 45 * u)],
  );
  const tab = { id: "tab", outline: [p(0, 0), p(40, 0), p(40, 15), p(15, 15), p(15, 40), p(0, 40)] };
  const sheets = [
    {
      id: "S",
      width: 800 * u,
      height: 400 * u,
      defects: [{ x: 0, y: 200 * u, width: 18 * u, height: 40 * u }],
    },
  ];
  const placements = [
    at(name, ...p(20, 20)),
    at("tab", ...p(140, 80)),
    at(name, ...p(470, 150), 20, true),
    at("tab", ...p(80, 260), 45, true),
  ];
  const remnants = [{ x: 500 * u, y: 0, width: 300 * u, height: 400 * u, outline: rect(500, 0, 300, 400) }];
  const lengths = Object.entries({ kerf: 1, feed: 3000, ...cutting }).map(([key, value]) => [
    key,
    ["kerf", "feed", "leadIn", "leadOut", "microJoint"].includes(key) ? value * u : value,
  ]);
  const job = { units, spacing: 5 * u, sheets, parts: [frame, tab], cutting: Object.fromEntries(lengths) };
  return planOf(job, { placements, remnants });
}
