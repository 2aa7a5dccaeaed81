/** Parts into the holes of others: the largest hole first, and then into the holes of those parts. */
import { applyPose, boundsOf, Region, signedArea, type Point, type Ring } from "@lamiera/geometry";
import type { Copy } from "@lamiera/kernel";
import { oncePer, sumOf } from "@lamiera/model";
import type { ScaledJob, ScaledPart } from "../job/scaled-job";
import { CornerPlacer, PULLS } from "./corner-placer";
import { Skipping } from "./skipping";
import { START_TUNING } from "./tuning";

const { holes: TUNED } = START_TUNING;

interface Hole {
  /** Scaled, about the centre of its part. */
  ring: Ring;
  area: number;
  /** The parts that may fit, and are large enough to be worth an exact place, largest first. */
  guests: ScaledPart[];
}

/** Whether the centre of a copy lies within the host's box, as it does if the copy is in one of its holes. */
export function liesOver({ shapes }: ScaledJob, copy: Copy, host: Copy): boolean {
  const { left, bottom, right, top } = shapes[host.shape];
  const [x, y] = [copy.x - host.x, copy.y - host.y];
  return x > left && x < right && y > bottom && y < top;
}

export class HoleFiller {
  /** The parts with holes that others may fit, largest hole first. */
  readonly hosts: ScaledPart[];
  private readonly holes: Hole[][];
  private readonly fillings = new Map<string, Copy[]>();

  constructor(private readonly job: ScaledJob) {
    const isMatched = job.parts.length <= START_TUNING.mostMatchedParts;
    const bySize = job.parts.toSorted((a, b) => b.size - a.size);
    const smallest = job.parts.reduce((least, part) => Math.min(least, part.outerArea), Infinity);
    this.holes = job.parts.map((host) =>
      host.holes
        .filter((hole) => isMatched && Math.abs(signedArea(hole)) * job.scale ** 2 >= smallest * (1 - 1e-9))
        .map((hole) => this.holeOf(job.scaled(hole, host.center), bySize))
        .filter(({ guests }) => guests.length > 0)
        .sort((a, b) => b.area - a.area),
    );
    this.hosts = job.parts
      .filter(({ index }) => this.holes[index].length > 0)
      .sort((a, b) => this.holes[b.index][0].area - this.holes[a.index][0].area);
  }

  isHost({ index }: ScaledPart): boolean {
    return this.holes[index].length > 0;
  }

  /** The copies that go into the holes of `host`, and into theirs. They are counted off `left`. */
  guestsOf(host: Copy, left: number[], families: readonly number[]): Copy[] {
    const { job } = this;
    const guests = this.holes[job.partOf(host).index].flatMap((hole, index) => {
      const wanted = hole.guests.flatMap((part) => {
        const count = Math.min(left[part.index], Math.floor(hole.area / part.outerArea + 1e-6));
        return count > 0 ? [{ family: families[part.index], count }] : [];
      });
      const key = `${host.shape} ${index} ${wanted.map(({ family, count }) => `${family}x${count}`).join()}`;
      const filling = this.fillings.get(key) ?? this.bestFilling(host.shape, hole, wanted);
      if (this.fillings.size >= TUNED.keptFillings) this.fillings.clear();
      this.fillings.set(key, filling);
      for (const guest of filling) left[job.partOf(guest).index]--;
      return filling.map(({ shape, x, y }) => ({ shape, x: host.x + x, y: host.y + y }));
    });
    return [...guests, ...guests.flatMap((guest) => this.guestsOf(guest, left, families))];
  }

  private holeOf(ring: Ring, bySize: ScaledPart[]): Hole {
    const area = Math.abs(signedArea(ring));
    const { width, height } = boundsOf(ring);
    const mayFit = ({ outerArea: own, families }: ScaledPart): boolean => {
      const { left, bottom, right, top } = this.job.shapes[families[0]];
      const length = Math.max(right - left, top - bottom) + 2 * this.job.spacing;
      return (
        own <= area * (1 + 1e-9) && own * TUNED.largestRatio >= area && length <= Math.hypot(width, height)
      );
    };
    return { ring, area, guests: bySize.filter(mayFit) };
  }

  /** Whichever covers more: filling the hole from the left, or from the bottom. */
  private bestFilling(shape: number, hole: Hole, wanted: { family: number; count: number }[]): Copy[] {
    const { job } = this;
    const ring = applyPose(hole.ring, { ...job.shapes[shape], x: 0, y: 0 });
    const region = new Region(ring);
    const { x, y, width, height } = boundsOf(ring);
    const gap = job.spacing;
    const walls = { left: x + gap, bottom: y + gap, right: x + width - gap, top: y + height - gap };
    // A copy that is clear of the host lies in the hole if any point of it does.
    const isInside = (copy: Copy): boolean => {
      const { outline, center } = job.partOf(copy);
      const [point] = applyPose(job.scaled([outline[0]], center), { ...job.shapes[copy.shape], ...copy });
      return region.sideOf(point, job.tolerance) !== "outside";
    };
    const filled = (pull: Point): Copy[] => {
      // The holes of the guests are filled afterwards, and must be empty till then.
      const accepts = (copy: Copy): boolean =>
        isInside(copy) &&
        !placer.copies.some((guest) => this.isHost(job.partOf(guest)) && liesOver(job, copy, guest));
      const placer: CornerPlacer = new CornerPlacer(job, walls, [{ shape, x: 0, y: 0 }], { pull, accepts });
      let free = hole.area;
      const skipping = new Skipping(TUNED.skipping);
      for (const { family, count } of wanted) {
        const part = job.partOf({ shape: family });
        if (skipping.skips(part)) continue;
        const { work } = placer;
        const room = Math.min(count, Math.floor(free / part.outerArea + 1e-6));
        const placed = placer.place(family, room, TUNED.work);
        free -= placed * part.outerArea;
        // A part that cost no work was too large for the hole's box, which says nothing of the next.
        if (placer.work > work) skipping.note(part, placed === 0);
      }
      return placer.copies;
    };
    const covered = (copies: Copy[]): number => sumOf(copies, (copy) => job.partOf(copy).outerArea);
    const fromLeft = filled(PULLS.lowLeft);
    if (fromLeft.length === 0 || fromLeft.length === sumOf(wanted, ({ count }) => count)) return fromLeft;
    const fromBottom = filled(PULLS.bottom);
    return covered(fromBottom) > covered(fromLeft) ? fromBottom : fromLeft;
  }
}

export const holeFillerOf = oncePer((job: ScaledJob) => new HoleFiller(job));
