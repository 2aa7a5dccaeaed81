/**
 * Dense periodic arrangements of one part: a cell of one copy, or of two that interlock, is repeated along an axis,
 * and these lines are pushed together at the best shift. That gives grids of rectangles, hexagons of discs and rows of
 * alternating tapers.
 */
import type { Copy, NoFitEdge, Vertex } from "@lamiera/kernel";
import type { Workshop } from "../workshop";

type Axis = 0 | 1;

export interface Lattice {
  cell: Copy[];
  /** Cells repeat along this axis every `period`. */
  axis: Axis;
  period: number;
  /** The next line of cells lies `pitch` across the axis, and `shift` along it. */
  pitch: number;
  shift: number;
}

/** How many places of a pair's second copy, and how many shifts, are tried. */
const PAIR_OFFSETS = 40;
const SHIFTS = 12;
const REFINEMENTS = 10;
/** How many of a part's shapes are tried, and how many of the densest lattices with pairs are kept. */
const MOST_SHAPES = 8;
const KEPT_PAIRS = 10;
/** Lattices whose period or pitch goes more often into the cell's reach are too costly to check. */
const MOST_STEPS = 600;

/** The no-fit polygon of one copy of a cell around another, moved so that it applies to the cells' origins. */
interface Obstacle {
  edges: NoFitEdge[];
  at: Vertex;
  /** Its extent along each axis. */
  low: Vertex;
  high: Vertex;
}

export function latticesFor(workshop: Workshop, family: number): Lattice[] {
  const { problem, separator } = workshop;
  const polygons = new Map<string, Omit<Obstacle, "at">>();
  const polygon = (a: number, b: number): Omit<Obstacle, "at"> => {
    if (!polygons.has(`${a} ${b}`)) polygons.set(`${a} ${b}`, withExtent(separator.noFit(a, b)));
    return polygons.get(`${a} ${b}`) as Omit<Obstacle, "at">;
  };
  const latticesOf = (cell: Copy[]): Lattice[] => {
    const obstacles = cell.flatMap((a) =>
      cell.map((b): Obstacle => ({ ...polygon(a.shape, b.shape), at: [a.x - b.x, a.y - b.y] })),
    );
    return [...arrange(cell, obstacles, 0), ...arrange(cell, obstacles, 1)];
  };

  const choices = problem.choicesOf(family);
  const square = choices.filter((shape) => isTurnedBy(workshop, family, shape, 90));
  const shapes = (choices.length > MOST_SHAPES ? square : choices).slice(0, MOST_SHAPES);
  const partners = (a: number): number[] => shapes.filter((b) => b > a && isTurnedBy(workshop, a, b, 180));
  const alone = shapes.flatMap((shape) => latticesOf([{ shape, x: 0, y: 0 }]));
  const pairs = shapes.flatMap((a) =>
    partners(a).flatMap((b) =>
      touchingOffsets(polygon(a, b).edges).flatMap(([x, y]) =>
        latticesOf([
          { shape: a, x: 0, y: 0 },
          { shape: b, x, y },
        ]),
      ),
    ),
  );
  pairs.sort((a, b) => a.period * a.pitch - b.period * b.pitch);
  const valid = (lattice: Lattice): boolean => isValid(workshop, lattice);
  const best = (axis: Axis): Lattice[] =>
    pairs
      .filter((lattice) => lattice.axis === axis)
      .slice(0, 3 * KEPT_PAIRS)
      .filter(valid)
      .slice(0, KEPT_PAIRS);
  return [...alone.filter(valid), ...best(0), ...best(1)];
}

function isTurnedBy({ problem: { shapes } }: Workshop, a: number, b: number, step: number): boolean {
  const turns = (shapes[a].rotation - shapes[b].rotation) / step;
  return Math.abs(turns - Math.round(turns)) < 1e-6;
}

function withExtent(edges: NoFitEdge[]): Omit<Obstacle, "at"> {
  const extreme = (pick: (a: number, b: number) => number, axis: Axis): number =>
    edges.reduce((value, { from }) => pick(value, from[axis]), edges[0].from[axis]);
  return {
    edges,
    low: [extreme(Math.min, 0), extreme(Math.min, 1)],
    high: [extreme(Math.max, 0), extreme(Math.max, 1)],
  };
}

/** Points of the boundary: where it meets the axes, its notches and the middles of its longest edges. */
function touchingOffsets(edges: NoFitEdge[]): Vertex[] {
  const length = ({ from, to }: NoFitEdge): number => Math.hypot(to[0] - from[0], to[1] - from[1]);
  const onLine = ({ normal, offset }: NoFitEdge, [x, y]: Vertex): Vertex => {
    const depth = offset - normal[0] * x - normal[1] * y;
    return [x + depth * normal[0], y + depth * normal[1]];
  };
  const corners = edges.flatMap((a, i) => {
    const b = edges[(i + 1) % edges.length];
    const cross = a.normal[0] * b.normal[1] - a.normal[1] * b.normal[0];
    if (Math.abs(cross) < 0.05 || Math.hypot(a.to[0] - b.from[0], a.to[1] - b.from[1]) > 1e-3) return [];
    const x = (a.offset * b.normal[1] - b.offset * a.normal[1]) / cross;
    const y = (b.offset * a.normal[0] - a.offset * b.normal[0]) / cross;
    return [{ point: [x, y] as Vertex, worth: (length(a) + length(b)) * (cross < 0 ? 4 : 0.3) }];
  });
  const inner = edges.flatMap((edge) => {
    const { from, to } = edge;
    const shares = [0.5, from[0] / (from[0] - to[0]), from[1] / (from[1] - to[1])];
    return shares.flatMap((t, i) => {
      const point = onLine(edge, [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]);
      return t >= 0 && t <= 1 ? [{ point, worth: i === 0 ? length(edge) : Number.MAX_VALUE }] : [];
    });
  });
  const ranked = [...corners, ...inner].sort((a, b) => b.worth - a.worth);
  return ranked.slice(0, PAIR_OFFSETS).map(({ point }) => point);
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
function arrange(cell: Copy[], obstacles: Obstacle[], axis: Axis): Lattice[] {
  const period = Math.max(...obstacles.map((obstacle) => exit(obstacle, axis, 0)));
  const extent = Math.max(...obstacles.flatMap(({ low, high }) => [high[0] - low[0], high[1] - low[1]]));
  const least = extent / MOST_STEPS;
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
  for (let i = 1; i < SHIFTS; i++) best = tighter(best, at((period * i) / SHIFTS));
  for (let i = 1; i <= REFINEMENTS; i++) {
    const step = period / SHIFTS / 2 ** i;
    best = tighter(tighter(best, at(best.shift - step)), at(best.shift + step));
  }
  return (best === square ? [square] : [square, best]).filter(({ pitch }) => pitch > least);
}

/** Holds one cell against every other within reach. */
function isValid({ problem, separator }: Workshop, { cell, axis, period, pitch, shift }: Lattice): boolean {
  const reach = 2 * problem.kindOf(cell[0]).radius + Math.hypot(cell.at(-1)?.x ?? 0, cell.at(-1)?.y ?? 0);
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
