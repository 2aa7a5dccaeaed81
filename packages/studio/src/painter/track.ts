import { between, distance } from "@lamiera/geometry";
import type { Point } from "@lamiera/model";

export const PENS = ["lifted", "travel", "mark", "cut", "lead"] as const;
export type Pen = (typeof PENS)[number];

/**
 * How a layout is cut, as one line in steps: a step is a contour with the travel to it, or one setting of a shear's gauge.
 * It is flat, so that it passes between threads at once however many copies there are.
 */
export interface Track {
  /** x and y in turn. */
  points: Float64Array;
  /** For each point, the index in `PENS` of the line that leads to it. */
  pens: Uint8Array;
  /** For each step, the point that it starts from, and last the end of all. */
  starts: Uint32Array;
}

export class TrackWriter {
  private readonly points = [0, 0];
  private readonly pens = [0];
  private readonly starts = [0];

  lineTo([x, y]: Point, pen: Pen): void {
    this.points.push(x, y);
    this.pens.push(PENS.indexOf(pen));
  }

  endStep(): void {
    this.starts.push(this.pens.length - 1);
  }

  track(): Track {
    const { points, pens, starts } = this;
    return {
      points: Float64Array.from(points),
      pens: Uint8Array.from(pens),
      starts: Uint32Array.from(starts),
    };
  }
}

export const stepsOf = ({ starts }: Track): number => starts.length - 1;

export const pointOf = ({ points }: Track, index: number): Point => [
  points[2 * index],
  points[2 * index + 1],
];

/** The lines of the steps from `first` up to `end`, as a path for each pen. Pierces are lines of no length. */
export function pathsOf(track: Track, first: number, end: number): Record<Pen | "pierce", Path2D> {
  const { points, pens, starts } = track;
  const [paths, pierce] = [PENS.map(() => new Path2D()), new Path2D()];
  for (let i = starts[first] + 1; i <= starts[end]; i++) {
    const [path, x, y] = [paths[pens[i]], points[2 * i], points[2 * i + 1]];
    if (i === starts[first] + 1 || pens[i] !== pens[i - 1]) path.moveTo(points[2 * i - 2], points[2 * i - 1]);
    path.lineTo(x, y);
    if (PENS[pens[i]] !== "travel" || PENS[pens[i + 1]] === "mark") continue;
    pierce.moveTo(x, y);
    pierce.lineTo(x + 1e-3, y);
  }
  const [lifted, travel, mark, cut, lead] = paths;
  return { lifted, travel, mark, cut, lead, pierce };
}

/** One step as far as a share of its length, as a track of its own. Its last point is where the head is. */
export function partOfStep(track: Track, step: number, share: number): Track {
  const [first, last] = [track.starts[step], track.starts[step + 1]];
  const lengthTo = (i: number): number =>
    PENS[track.pens[i]] === "lifted" ? 0 : distance(pointOf(track, i - 1), pointOf(track, i));
  let left = 0;
  for (let i = first + 1; i <= last; i++) left += share * lengthTo(i);
  const writer = new TrackWriter();
  writer.lineTo(pointOf(track, first), "lifted");
  for (let i = first + 1; i <= last && left >= 0; i++) {
    const length = lengthTo(i);
    const reached = length > left ? left / length : 1;
    writer.lineTo(between(pointOf(track, i - 1), pointOf(track, i), reached), PENS[track.pens[i]]);
    left -= length;
  }
  writer.endStep();
  return writer.track();
}
