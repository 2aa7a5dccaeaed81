import {
  ClipperFrame,
  convexHull,
  inflate,
  largestPocket,
  signedArea,
  type Ring,
  type Shape,
} from "@lamiera/geometry";
import { SEPARATOR_LIMITS, type Body, type Outline } from "@lamiera/kernel";
import { hasUndercut } from "../../geometry/pockets";
import { inflateRound } from "../../geometry/round-offset";
import { simplifyOutward } from "../../geometry/simplify";
import { thinned } from "../../geometry/thin";
import type { ObstacleBody } from "./obstacles";
import type { ScaledPart, ScaledJob } from "./scaled-job";
import { START_TUNING } from "../start/tuning";
import { TUNING } from "../tuning";

/** The kernel's bodies for a job: its parts, then its obstacles. */
export function bodiesOf(job: ScaledJob): Body[] {
  const grown = growerFor(job);
  const bodies = job.parts.map((part) => partBody(job, part, grown, false));
  for (const index of snugAmong(bodies)) bodies[index] = partBody(job, job.parts[index], grown, true);
  return [...bodies, ...job.obstacleBodies.map((obstacle) => obstacleBody(obstacle, grown))];
}

/** The fine and the coarse outline of a shape grown by `gap`. The fine one adds its share of at most `mostArea`. */
type Grow = (shape: Shape, gap: number, mostArea: number) => Outline[];

function growerFor(job: ScaledJob): Grow {
  const smallest = job.parts.reduce((least, part) => Math.min(least, part.area), Infinity);
  const holds = (hole: Ring): boolean => Math.abs(signedArea(hole)) >= 0.999 * smallest;
  const { rounding, locks } = START_TUNING;
  return ({ outline, holes }, gap, mostArea) => {
    const { shape, error } = thinned({ outline, holes: holes.filter(holds) }, TUNING.longestRing);
    const area = Math.abs(signedArea(outline));
    // Squared corners would cost a part much of its own area if the gap is wide.
    const isRound = gap >= rounding.from * Math.sqrt(area);
    const blur = (isRound ? 2 : 1) / new ClipperFrame(outline, 2 * (gap + error)).scale;
    const extra = gap + error > 0 ? Math.max(0, blur - TUNING.slack.offset * job.tolerance) : 0;
    const distance = gap + error + extra;
    const result = isRound ? inflateRound(shape, distance, rounding.error) : inflate(shape, distance);
    const outlines = simplified(
      { ...result, holes: result.holes.filter(holds) },
      Math.min(mostArea, isRound ? area : Infinity),
    );
    const mayLock =
      job.parts.length <= locks.mostParts &&
      outlines[0].rings[0].length <= locks.mostCorners &&
      hasUndercut(result.outline, locks.leastShare * area, locks.degrees);
    // The kernel looks for a place with no way in only where it is told of a cavity that is large enough.
    return mayLock ? outlines.map((level) => ({ ...level, cavity: Infinity })) : outlines;
  };
}

/** The bodies that only just fit a hole, and those with such a hole. */
function snugAmong(bodies: Body[]): Set<number> {
  const snug = new Set<number>();
  if (bodies.length > START_TUNING.mostMatchedParts) return snug;
  const { least, most } = START_TUNING.snugShare;
  bodies.forEach(({ fine }, host) => {
    for (const hole of fine.areas.slice(1)) {
      bodies.forEach((body, guest) => {
        const share = body.fine.areas[0] / hole;
        if (share >= least && share <= most) snug.add(host).add(guest);
      });
    }
  });
  return snug;
}

/** A snug part is simplified only as far as the kernel needs, since any bump may keep it out of its hole. */
function partBody(job: ScaledJob, part: ScaledPart, grown: Grow, isSnug: boolean): Body {
  const scaled = (ring: Ring): Ring => job.scaled(ring, part.center);
  const shape = { outline: scaled(part.outline), holes: part.holes.map(scaled) };
  const mostArea = isSnug ? 0 : Infinity;
  const [fine, coarse] = grown(shape, job.spacing / 2, mostArea);
  const bare = job.obstacleBodies.length > 0 && job.spacing > 0 ? grown(shape, 0, mostArea)[0] : fine;
  return { coarse: isSnug ? fine : coarse, fine, bare, isObstacle: false, ...measuresOf(part.size) };
}

function obstacleBody(obstacle: ObstacleBody, grown: Grow): Body {
  const [outline] = grown(obstacle, obstacle.clearance, TUNING.meanArea);
  // An obstacle never gives way, so even a speck weighs as much as a mean part.
  const size = Math.sqrt(Math.max(TUNING.meanArea, outline.areas[0]));
  return { coarse: outline, fine: outline, bare: outline, isObstacle: true, ...measuresOf(size) };
}

function measuresOf(size: number): Pick<Body, "size" | "bulk" | "cell"> {
  const { least, most } = TUNING.cellsAcross;
  let { cell } = TUNING;
  while (size < least * cell) cell /= 2;
  while (size > most * cell) cell *= 2;
  return { size, bulk: size ** TUNING.bulkPower, cell };
}

/** The fine outline, then the coarse one. The fine one adds a share of a ring's area, or of `mostArea` if that is less. */
function simplified({ outline, holes }: Shape, mostArea: number): Outline[] {
  const area = signedArea(outline);
  const fewest = TUNING.fewestVertices;
  const levels = (ring: Ring): Ring[] => {
    const base = Math.abs(signedArea(ring));
    const allowances = [
      { area: TUNING.fineGrowth * Math.min(base, mostArea), fewest, most: TUNING.fineVertices },
      { area: TUNING.coarseGrowth * base, fewest, most: TUNING.coarseVertices },
    ];
    return simplifyOutward(ring, allowances, 1e-12 * area);
  };
  const outer = levels(outline);
  if (outer[0].length > SEPARATOR_LIMITS.corners) outer.splice(0, 2, ...levels(convexHull(outline)));
  // The largest holes are kept, as far as the kernel has room.
  const rings = [outer];
  let room = SEPARATOR_LIMITS.corners - outer[0].length;
  for (const hole of holes.toSorted((a, b) => signedArea(a) - signedArea(b))) {
    const inner = levels(hole);
    room -= inner[0].length;
    if (room < 0) break;
    rings.push(inner);
  }
  return [0, 1].map((level) => outlineOf(rings.map((ring) => ring[level])));
}

function outlineOf(rings: Ring[]): Outline {
  const areas = rings.map((ring) => Math.abs(signedArea(ring)));
  return { rings, areas, cavity: Math.max(largestPocket(rings[0]), ...areas.slice(1)) };
}
