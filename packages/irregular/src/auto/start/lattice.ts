/**
 * Dense periodic arrangements of one part: a cell of one copy, or of two that interlock, is repeated along an axis,
 * and these lines are pushed together at the best shift. That gives grids of rectangles, hexagons of discs and rows of
 * alternating tapers.
 */
import { between, boundsOf, cross, distance, dot, moved, type Point } from "@lamiera/geometry";
import type { Copy, NoFitEdge } from "@lamiera/kernel";
import { oncePer } from "@lamiera/model";
import type { SearchContext } from "../context";
import { START_TUNING } from "./tuning";

type Axis = 0 | 1;
type Edge = NoFitEdge & Record<"from" | "to" | "normal", Point>;

export interface Lattice {
  cell: Copy[];
  /** Cells repeat along this axis every `period`. */
  axis: Axis;
  period: number;
  /** The next line of cells lies `pitch` across the axis, and `shift` along it. */
  pitch: number;
  shift: number;
  /** The same cell at a longer period, if its lines then come closer. Only staggered lines of single copies have it. */
  stretched?: (period: number) => Lattice | undefined;
}

/** The no-fit polygon of one copy of a cell around another, moved so that it applies to the cells' origins. */
interface Obstacle {
  edges: Edge[];
  at: Point;
  /** Its extent along each axis. */
  low: Point;
  high: Point;
}

const knownLattices = oncePer(() => new Map<number, Lattice[]>());

/** The family's lattices, on the fine outlines. */
export function latticesOf(context: SearchContext, family: number): Lattice[] {
  const families = knownLattices(context);
  if (!families.has(family)) {
    context.separator.useFineDetail(true);
    families.set(family, findLattices(context, family));
    context.separator.useFineDetail(false);
  }
  return families.get(family) as Lattice[];
}

function findLattices(context: SearchContext, family: number): Lattice[] {
  const { job, separator } = context;
  const polygons = new Map<string, Omit<Obstacle, "at">>();
  const polygon = (a: number, b: number): Omit<Obstacle, "at"> => {
    if (!polygons.has(`${a} ${b}`)) polygons.set(`${a} ${b}`, withExtent(separator.noFit(a, b) as Edge[]));
    return polygons.get(`${a} ${b}`) as Omit<Obstacle, "at">;
  };
  const arrangements = (cell: Copy[]): Lattice[] => {
    const obstacles = cell.flatMap((a) =>
      cell.map((b): Obstacle => ({ ...polygon(a.shape, b.shape), at: [a.x - b.x, a.y - b.y] })),
    );
    return [...arrange(cell, obstacles, 0), ...arrange(cell, obstacles, 1)].map((lattice) => {
      if (cell.length > 1 || lattice.shift === 0) return lattice;
      const longer = new Map<number, Lattice | undefined>();
      const isCloser = (other: Lattice): boolean =>
        other.pitch < lattice.pitch * (1 - 1e-6) && isValid(context, other);
      const stretched = (period: number): Lattice | undefined => {
        if (!longer.has(period))
          longer.set(period, arrange(cell, obstacles, lattice.axis, period).findLast(isCloser));
        return longer.get(period);
      };
      return { ...lattice, stretched };
    });
  };

  const choices = job.choicesOf(family);
  const square = choices.filter((shape) => isTurnedBy(context, family, shape, 90));
  const shapes = (choices.length > START_TUNING.lattice.shapes ? square : choices).slice(
    0,
    START_TUNING.lattice.shapes,
  );
  const partners = (a: number): number[] => shapes.filter((b) => b > a && isTurnedBy(context, a, b, 180));
  const alone = shapes.flatMap((shape) => arrangements([{ shape, x: 0, y: 0 }]));
  const pairs = shapes.flatMap((a) =>
    partners(a).flatMap((b) =>
      touchingOffsets(polygon(a, b).edges).flatMap(([x, y]) =>
        arrangements([
          { shape: a, x: 0, y: 0 },
          { shape: b, x, y },
        ]),
      ),
    ),
  );
  pairs.sort((a, b) => a.period * a.pitch - b.period * b.pitch);
  const valid = (lattice: Lattice): boolean => isValid(context, lattice);
  const best = (axis: Axis): Lattice[] =>
    pairs
      .filter((lattice) => lattice.axis === axis)
      .slice(0, 3 * START_TUNING.lattice.pairs)
      .filter(valid)
      .slice(0, START_TUNING.lattice.pairs);
  return [...alone.filter(valid), ...best(0), ...best(1)];
}

function isTurnedBy({ job: { shapes } }: SearchContext, a: number, b: number, step: number): boolean {
  const turns = (shapes[a].rotation - shapes[b].rotation) / step;
  return Math.abs(turns - Math.round(turns)) < 1e-6;
}

function withExtent(edges: Edge[]): Omit<Obstacle, "at"> {
  const { x, y, width, height } = boundsOf(edges.map(({ from }) => from));
  return { edges, low: [x, y], high: [x + width, y + height] };
}

/** Points of the boundary: where it meets the axes, its notches and the middles of its longest edges. */
function touchingOffsets(edges: Edge[]): Point[] {
  const length = ({ from, to }: Edge): number => distance(from, to);
  const onLine = ({ normal, offset }: Edge, at: Point): Point => moved(at, normal, offset - dot(normal, at));
  const corners = edges.flatMap((a, i) => {
    const b = edges[(i + 1) % edges.length];
    const bend = cross(a.normal, b.normal);
    if (Math.abs(bend) < 0.05 || distance(a.to, b.from) > 1e-3) return [];
    const x = (a.offset * b.normal[1] - b.offset * a.normal[1]) / bend;
    const y = (b.offset * a.normal[0] - a.offset * b.normal[0]) / bend;
    return [
      {
        point: [x, y] as Point,
        worth: (length(a) + length(b)) * START_TUNING.cornerWorth[bend < 0 ? "notch" : "tip"],
      },
    ];
  });
  const inner = edges.flatMap((edge) => {
    const { from, to } = edge;
    const shares = [0.5, from[0] / (from[0] - to[0]), from[1] / (from[1] - to[1])];
    return shares.flatMap((t, i) => {
      const point = onLine(edge, between(from, to, t));
      return t >= 0 && t <= 1 ? [{ point, worth: i === 0 ? length(edge) : Number.MAX_VALUE }] : [];
    });
  });
  const ranked = [...corners, ...inner].sort((a, b) => b.worth - a.worth);
  return ranked.slice(0, START_TUNING.lattice.offsets).map(({ point }) => point);
}

/** The farthest point along `axis` at which the line at `level` across it leaves the obstacle. */
function exit({ edges, at }: Obstacle, axis: Axis, level: number): number {
  const across = 1 - axis;
  const local = level - at[across];
  let farthest = -Infinity;
  for (const { from, to, normal, offset } of edges) {
    if (normal[axis] <= 1e-9 || from[across] > local === to[across] > local) continue;
    farthest = Math.max(farthest, (offset - normal[across] * local) / normal[axis]);
  }
  return farthest + at[axis];
}

/** The cell's lattices along one axis: with its lines side by side, and at their best shift. */
function arrange(cell: Copy[], obstacles: Obstacle[], axis: Axis, leastPeriod = 0): Lattice[] {
  const period = Math.max(leastPeriod, ...obstacles.map((obstacle) => exit(obstacle, axis, 0)));
  const extent = Math.max(...obstacles.flatMap(({ low, high }) => [high[0] - low[0], high[1] - low[1]]));
  const least = extent / START_TUNING.latticeSteps;
  if (!(period > least)) return [];
  const across = (1 - axis) as Axis;
  const at = (shift: number): Lattice => {
    let pitch = 0;
    for (const lines of [1, 2]) {
      for (const obstacle of obstacles) {
        const [low, high] = [obstacle.low[axis] + obstacle.at[axis], obstacle.high[axis] + obstacle.at[axis]];
        const first = lines * shift + Math.ceil((low - lines * shift) / period) * period;
        for (let level = first; level < high; level += period) {
          pitch = Math.max(pitch, exit(obstacle, across, level) / lines);
        }
      }
    }
    return { cell, axis, period, pitch, shift };
  };
  const tighter = (a: Lattice, b: Lattice): Lattice => (b.pitch < a.pitch * (1 - 1e-7) ? b : a);
  const square = at(0);
  let best = square;
  for (let i = 1; i < START_TUNING.lattice.shifts; i++)
    best = tighter(best, at((period * i) / START_TUNING.lattice.shifts));
  for (let i = 1; i <= START_TUNING.lattice.refinements; i++) {
    const step = period / START_TUNING.lattice.shifts / 2 ** i;
    best = tighter(tighter(best, at(best.shift - step)), at(best.shift + step));
  }
  return (best === square ? [square] : [square, best]).filter(({ pitch }) => pitch > least);
}

/** Holds one cell against every other within reach. */
function isValid({ job, separator }: SearchContext, { cell, axis, period, pitch, shift }: Lattice): boolean {
  const reach = 2 * job.partOf(cell[0]).radius + Math.hypot(cell.at(-1)?.x ?? 0, cell.at(-1)?.y ?? 0);
  const apart = (along: number, across: number, self: boolean): boolean => {
    const [x, y] = axis === 0 ? [along, across] : [across, along];
    return cell.every((a) =>
      cell.every(
        (b) => (self && a === b) || separator.depth(a.shape, b.shape, x + b.x - a.x, y + b.y - a.y) <= 0,
      ),
    );
  };
  for (let line = 0; line * pitch <= reach; line++) {
    const first = Math.ceil((-reach - line * shift) / period);
    for (let i = first; line * shift + i * period <= reach; i++) {
      if (!apart(line * shift + i * period, line * pitch, line === 0 && i === 0)) return false;
    }
  }
  return true;
}
