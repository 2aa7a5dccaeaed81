/** Where the segments of a convolution cross. A segment's crossings are found when first asked for, and then kept. */
import { Boxes, Fast, List, list } from "./arrays";
import { Convolution, MAX_SEGMENTS, Segment } from "./convolution";

/** This many segments in a row share a box. They mostly lie end to end, so it is small. */
const RUN = 8;

/** With no room for those of another segment, all are forgotten. */
const MOST_CROSSINGS = 2 * MAX_SEGMENTS;

@unmanaged
export class Crossing {
  /** How far along its own segment it lies. */
  share: f64;
  other: i32;
  private padding: i32;
}

/** One segment's part of the list. `end` is -1 until it is known. */
@unmanaged
export class Stretch {
  first: i32;
  end: i32;
}

@unmanaged
export class Crossings {
  all: List<Crossing> = list<Crossing>(MOST_CROSSINGS);
  private stretches: List<Stretch> = list<Stretch>(MAX_SEGMENTS);
  private runBoxes: Boxes = changetype<Boxes>(list<v128>(MAX_SEGMENTS / RUN));
  private runs: i32;

  /** Takes up a convolution that has just been built. */
  reset(sum: Convolution): void {
    const count = sum.segments.count;
    this.runs = (count + RUN - 1) / RUN;
    for (let index = count; index < this.runs * RUN; index++) sum.boxes.hide(index);
    for (let run = 0; run < this.runs; run++) this.runBoxes.enclose(run, sum.boxes, run * RUN, RUN);
    this.runBoxes.close(this.runs);
    this.forget(count);
  }

  /** It holds until the next call. */
  on(sum: Convolution, index: i32): Stretch {
    const stretch = this.stretches[index];
    if (stretch.end >= 0) return stretch;
    if (this.all.count + sum.segments.count > MOST_CROSSINGS) this.forget(sum.segments.count);
    stretch.first = this.all.count;
    this.find(sum, sum.segments[index]);
    stretch.end = this.all.count;
    return stretch;
  }

  private forget(segments: i32): void {
    this.all.count = 0;
    memory.fill(this.stretches.address(0), 0xff, segments * offsetof<Stretch>());
  }

  private find(sum: Convolution, segment: Segment): void {
    const endX = segment.x + segment.dx;
    const endY = segment.y + segment.dy;
    const left = f32x4.splat(<f32>Fast.min(segment.x, endX));
    const right = f32x4.splat(<f32>Fast.max(segment.x, endX));
    const bottom = f32x4.splat(<f32>Fast.min(segment.y, endY));
    const top = f32x4.splat(<f32>Fast.max(segment.y, endY));
    for (let firstRun = 0; firstRun < this.runs; firstRun += 4) {
      for (let met = this.runBoxes.meeting(firstRun, left, bottom, right, top); met; met &= met - 1) {
        const first = (firstRun + ctz(met)) * RUN;
        let near = 0;
        for (let i = 0; i < RUN; i += 4) near |= sum.boxes.meeting(first + i, left, bottom, right, top) << i;
        for (; near; near &= near - 1) this.addIfCrossed(sum, segment, first + ctz(near));
      }
    }
  }

  @inline private addIfCrossed(sum: Convolution, segment: Segment, index: i32): void {
    const other = sum.segments[index];
    const apartX = other.x - segment.x;
    const apartY = other.y - segment.y;
    const cross = segment.dx * other.dy - segment.dy * other.dx;
    const along = apartX * other.dy - apartY * other.dx;
    const alongOther = apartX * segment.dy - apartY * segment.dx;
    // Each lies strictly between 0 and `cross`, if they cross. One test takes less time than four that are hard to predict.
    if (!(i32(along * (cross - along) > 0) & i32(alongOther * (cross - alongOther) > 0))) return;
    if (other.startNode == segment.endNode || other.endNode == segment.startNode) return;
    if (other.edge == segment.edge) return;
    const crossing = this.all[this.all.count++];
    crossing.share = along / cross;
    crossing.other = index;
  }
}

/** The share of `segment` at which the line of `other` crosses it. */
export function crossingAlong(segment: Segment, other: Segment): f64 {
  const cross = segment.dx * other.dy - segment.dy * other.dx;
  return ((other.x - segment.x) * other.dy - (other.y - segment.y) * other.dx) / cross;
}
