import { dot, type Point } from "@lamiera/geometry";
import type { Bounds, Copy } from "@lamiera/kernel";
import { fitsWalls, movedBounds, type ScaledJob } from "../job/scaled-job";
import { boundsMeet, contactsOf, crossing, lineBetween, movedLine, type ContactLine } from "./contacts";
import { START_TUNING } from "./tuning";

const { sidePull } = START_TUNING;

/** A copy goes where the far corner of its box, times the pull, is least. */
export const PULLS = {
  lowLeft: [1, sidePull],
  highLeft: [1, -sidePull],
  bottom: [sidePull, 1],
} satisfies Record<string, Point>;

export interface CornerRules {
  pull?: Point;
  accepts?: (copy: Copy) => boolean;
}

/** What is known of the room that one shape has. */
interface Room {
  /** Where its origin may lie within the walls. */
  range: Bounds;
  /** The walls, and then the contacts with each copy that has been looked at. */
  contacts: { bounds: Bounds; lines: ContactLine[] }[];
  /** The corners that may still be free, best last. */
  corners: Point[];
}

/**
 * Places copies in the corners of their free room, where two lines of contact cross. If a shape has any room, it has
 * such a corner, so this finds what sampling misses: a channel, a snug hole, the one place far enough from the others.
 * The work grows quickly with the copies.
 */
export class CornerPlacer {
  /** The copies that it has placed. */
  readonly copies: Copy[] = [];
  /** The lines of contact that have been looked at. */
  work = 0;
  private readonly present: Copy[];
  private readonly rooms = new Map<number, Room>();

  constructor(
    private readonly job: ScaledJob,
    private readonly walls: Bounds,
    present: readonly Copy[],
    private readonly rules: CornerRules = {},
  ) {
    this.present = [...present];
  }

  /** Places up to `count` copies of the family, while its work stays under `mostWork`, and says how many. */
  place(family: number, count: number, mostWork = Infinity): number {
    const shapes = this.job.posesOf(family);
    for (let placed = 0; placed < count; placed++) {
      const copy = this.work < mostWork ? this.bestOf(shapes) : undefined;
      if (!copy) return placed;
      this.present.push(copy);
      this.copies.push(copy);
    }
    return count;
  }

  private bestOf(shapes: readonly number[]): Copy | undefined {
    let best: Copy | undefined;
    for (const shape of shapes) {
      const copy = fitsWalls(this.job.shapes[shape], this.walls) ? this.firstFree(shape) : undefined;
      if (copy && (!best || this.reachOf(copy) < this.reachOf(best) - this.job.tolerance)) best = copy;
    }
    return best;
  }

  private reachOf({ shape, x, y }: Copy): number {
    const { right, top } = this.job.shapes[shape];
    return this.levelOf([x + right, y + top]);
  }

  private levelOf(point: Point): number {
    return dot(point, this.rules.pull ?? PULLS.lowLeft);
  }

  private firstFree(shape: number): Copy | undefined {
    const contacts = contactsOf(this.job);
    const { corners } = this.roomOf(shape);
    for (; corners.length > 0; corners.pop()) {
      const [x, y] = corners[corners.length - 1];
      const copy = { shape, x, y };
      if (
        this.present.every((other) => contacts.areApart(other, copy)) &&
        (this.rules.accepts?.(copy) ?? true)
      )
        return copy;
    }
    return undefined;
  }

  private roomOf(shape: number): Room {
    const room = this.rooms.get(shape) ?? emptyRoom(this.job.shapes[shape], this.walls);
    this.rooms.set(shape, room);
    // Room that has run out does not come back.
    if (room.corners.length === 0) return room;
    for (const copy of this.present.slice(room.contacts.length - 1)) this.addContact(room, shape, copy);
    room.corners.sort((a, b) => this.levelOf(b) - this.levelOf(a));
    return room;
  }

  private addContact({ range, contacts, corners }: Room, shape: number, { shape: other, x, y }: Copy): void {
    const { shapes, spacing, tolerance } = this.job;
    const [a, b, reach] = [shapes[other], shapes[shape], 2 * spacing + tolerance];
    const bounds = {
      left: x + a.left - b.right - reach,
      bottom: y + a.bottom - b.top - reach,
      right: x + a.right - b.left + reach,
      top: y + a.top - b.bottom + reach,
    };
    if (!boundsMeet(bounds, range)) return void contacts.push({ bounds, lines: [] });

    const add = (point: Point | undefined): void => {
      if (!point) return;
      const u = Math.min(Math.max(point[0], range.left), range.right);
      const v = Math.min(Math.max(point[1], range.bottom), range.top);
      if (Math.abs(u - point[0]) + Math.abs(v - point[1]) <= tolerance) corners.push([u, v]);
    };
    const outline = contactsOf(this.job).outline(other, shape);
    const within = movedBounds(range, -x, -y);
    const lines = outline.lines
      .filter((line) => boundsMeet(line, within))
      .map((line) => movedLine(line, x, y));
    this.work += outline.lines.length;
    for (const [u, v] of outline.corners) add([x + u, y + v]);
    for (const contact of contacts) {
      if (!boundsMeet(contact.bounds, bounds)) continue;
      const near = contact.lines.filter((line) => boundsMeet(line, bounds));
      for (const line of lines) for (const met of near) if (boundsMeet(line, met)) add(crossing(line, met));
    }
    contacts.push({ bounds, lines });
  }
}

function emptyRoom(box: Bounds, walls: Bounds): Room {
  const [left, bottom] = [walls.left - box.left, walls.bottom - box.bottom];
  const [right, top] = [Math.max(left, walls.right - box.right), Math.max(bottom, walls.top - box.top)];
  const range = { left, bottom, right, top };
  const lines = [
    ...[left, right].map((x) => lineBetween([x, bottom], [x, top], [1, 0], x)),
    ...[bottom, top].map((y) => lineBetween([left, y], [right, y], [0, 1], y)),
  ];
  const corners = [left, right].flatMap((x) => [bottom, top].map((y): Point => [x, y]));
  return { range, contacts: [{ bounds: range, lines }], corners };
}
