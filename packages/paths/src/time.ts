import { turnBetween, type Edge } from "./curves/edge";

/** How far a controller may round a corner, in mm. It sets the speed there, as in GRBL's planner. */
const CORNER_DEVIATION = 0.02;

/** From rest to rest, at no more than `speed`, slowing for corners and tight arcs. */
export function secondsAlong(edges: readonly Edge[], speed: number, acceleration: number): number {
  const tops = edges.map(({ sweep, radius }) =>
    sweep ? Math.min(speed, Math.sqrt(acceleration * radius)) : speed,
  );
  const joints = edges.map((edge, i) => {
    if (i === 0) return 0;
    const cos = Math.cos(turnBetween(edges[i - 1], edge) / 2);
    return Math.min(tops[i - 1], tops[i], Math.sqrt((acceleration * CORNER_DEVIATION * cos) / (1 - cos)));
  });
  joints.push(0);
  const reachable = (from: number, { length }: Edge): number =>
    Math.sqrt(from ** 2 + 2 * acceleration * length);
  for (let i = 0; i < edges.length; i++)
    joints[i + 1] = Math.min(joints[i + 1], reachable(joints[i], edges[i]));
  for (let i = edges.length - 1; i >= 0; i--)
    joints[i] = Math.min(joints[i], reachable(joints[i + 1], edges[i]));

  let seconds = 0;
  edges.forEach(({ length }, i) => {
    const ends = (joints[i] ** 2 + joints[i + 1] ** 2) / 2;
    const peak = Math.min(tops[i], Math.sqrt(acceleration * length + ends));
    const ramps = (peak ** 2 - ends) / acceleration;
    if (peak > 0) seconds += (2 * peak - joints[i] - joints[i + 1]) / acceleration + (length - ramps) / peak;
  });
  return seconds;
}
