/** Units are what the rectangle solver places: a copy, a part with its holes filled, or two parts that make a box. */
import type { Point } from "@lamiera/geometry";
import type { Bounds, Copy } from "@lamiera/kernel";
import { oncePer, sumOf } from "@lamiera/model";
import { tidyAngle } from "../job/angles";
import { fitsWalls, movedBounds, type ScaledJob, type ScaledPart } from "../job/scaled-job";
import { contactsOf, crossing, lineBetween } from "./contacts";
import { holeFillerOf } from "./holes";
import { START_TUNING } from "./tuning";

const { pairs: TUNED } = START_TUNING;

export interface Unit {
  copies: Copy[];
  /** The same at a right angle, if its parts allow that. */
  turned?: Copy[];
  count: number;
  /** The area within its outlines. */
  area: number;
}

export function boundsOfCopies({ shapes }: ScaledJob, copies: readonly Copy[]): Bounds {
  return copies
    .map(({ shape, x, y }) => movedBounds(shapes[shape], x, y))
    .reduce((a, b) => ({
      left: Math.min(a.left, b.left),
      bottom: Math.min(a.bottom, b.bottom),
      right: Math.max(a.right, b.right),
      top: Math.max(a.top, b.top),
    }));
}

/** The area of the copies' box, with `gap` added to its width and height. */
export function boxArea(job: ScaledJob, copies: readonly Copy[], gap = job.spacing): number {
  const { left, bottom, right, top } = boundsOfCopies(job, copies);
  return (right - left + gap) * (top - bottom + gap);
}

/** All the `counts` as units. With `alone`, no copy is joined to another. */
export function unitsOf(
  job: ScaledJob,
  counts: readonly number[],
  families: readonly number[],
  alone = false,
): Unit[] {
  const left = [...counts];
  const units: Unit[] = [];
  const take = (copies: Copy[], outer: Copy[]): void => {
    const parts = copies.map((copy) => job.partOf(copy).index);
    const uses = (part: number): number => parts.filter((other) => other === part).length;
    const count = Math.min(...[...new Set(parts)].map((part) => Math.floor(left[part] / uses(part))));
    for (const part of parts) left[part] -= count;
    const area = sumOf(outer, (copy) => job.partOf(copy).outerArea);
    if (count > 0) units.push({ copies, turned: turnedCopies(job, copies), count, area });
  };
  const singles = job.parts.map((part) => ({ shape: squarestShape(job, families[part.index]), x: 0, y: 0 }));
  const holes = holeFillerOf(job);
  for (const part of alone ? [] : holes.hosts) {
    const host = singles[part.index];
    while (left[part.index] > 0) {
      const allowed = job.parts.map((guest) => (mayJoin(part, guest) ? left[guest.index] : 0));
      const guests = holes.guestsOf(host, allowed, families);
      if (guests.length === 0) break;
      take([host, ...guests], [host]);
    }
  }
  for (const pair of alone
    ? []
    : pairsOf(
        job,
        singles.filter((_, part) => left[part] > 0),
      ))
    take(pair, pair);
  for (const single of singles) take([single], [single]);
  return units;
}

/** Whether a guest may be cut whenever its host is. */
function mayJoin(host: ScaledPart, guest: ScaledPart): boolean {
  return (["hardPrecedence", "softPrecedence"] as const).every(
    (level) => (guest[level] ?? host[level]) === host[level],
  );
}

function fitsStock(job: ScaledJob, box: Bounds): boolean {
  return job.stocks.some(({ walls, quantity }) => quantity > 0 && fitsWalls(box, walls));
}

/** The family's shape with the smallest box, of those that fit the stock. */
function squarestShape(job: ScaledJob, family: number): number {
  const area = (shape: number): number =>
    fitsStock(job, job.shapes[shape]) ? boxArea(job, [{ shape, x: 0, y: 0 }]) : Infinity;
  return job
    .choicesOf(family)
    .reduce((best, shape) => (area(shape) < area(best) * (1 - 1e-9) ? shape : best));
}

function turnedCopies(job: ScaledJob, copies: Copy[]): Copy[] | undefined {
  for (const sign of [1, -1]) {
    const turned = copies.flatMap(({ shape, x, y }) => {
      const { rotation, mirrored, firstChoice } = job.shapes[shape];
      const wanted = tidyAngle(rotation + 90 * sign);
      const found = job
        .posesOf(firstChoice)
        .find(
          (other) =>
            job.shapes[other].mirrored === mirrored && tidyAngle(job.shapes[other].rotation) === wanted,
        );
      return found === undefined ? [] : [{ shape: found, x: -sign * y, y: sign * x }];
    });
    if (turned.length === copies.length) return turned;
  }
  return undefined;
}

const knownPairs = oncePer(() => new Map<string, Copy[] | undefined>());

/** The pairs whose box is clearly smaller than their two boxes, and well filled. The fullest come first. */
function pairsOf(job: ScaledJob, singles: Copy[]): Copy[][] {
  const fill = (copies: Copy[]): number =>
    sumOf(copies, (copy) => job.partOf(copy).outerArea) / boxArea(job, copies, 0);
  const ragged = singles.filter((single) => fill([single]) < TUNED.saving);
  if (ragged.length > TUNED.mostParts.withItself) return [];
  const known = knownPairs(job);
  const pairs = ragged.flatMap((a, i) =>
    ragged.slice(i, ragged.length > TUNED.mostParts.withOthers ? i + 1 : undefined).flatMap((b) => {
      const [first, second] = [job.partOf(a), job.partOf(b)];
      if (!mayJoin(first, second) || !mayJoin(second, first)) return [];
      const key = `${a.shape} ${b.shape}`;
      if (!known.has(key)) known.set(key, tightestPair(job, a, job.shapes[b.shape].firstChoice));
      const pair = known.get(key);
      const saves = pair && boxArea(job, pair) <= TUNED.saving * (boxArea(job, [a]) + boxArea(job, [b]));
      return saves && fill(pair) >= TUNED.leastFill ? [pair] : [];
    }),
  );
  return pairs.sort((a, b) => fill(b) - fill(a));
}

/** The smallest box lies at a corner of the contact, or where a side of one copy's box is flush with the other's. */
function tightestPair(job: ScaledJob, first: Copy, family: number): Copy[] | undefined {
  const contacts = contactsOf(job);
  const a = job.shapes[first.shape];
  let best: { pair?: Copy[]; area: number } = { area: Infinity };
  for (const shape of job.choicesOf(family).slice(0, TUNED.shapes)) {
    const b = job.shapes[shape];
    const flush = [
      ...[a.left - b.left, a.right - b.right].map((x) =>
        lineBetween([x, -Infinity], [x, Infinity], [1, 0], x),
      ),
      ...[a.bottom - b.bottom, a.top - b.top].map((y) =>
        lineBetween([-Infinity, y], [Infinity, y], [0, 1], y),
      ),
    ];
    const { lines, corners } = contacts.outline(first.shape, shape);
    const crossings = flush.flatMap((side) => lines.map((line) => crossing(line, side)));
    for (const [x, y] of [...crossings.filter((point): point is Point => !!point), ...corners]) {
      const pair = [first, { shape, x, y }];
      const area = boxArea(job, pair);
      if (area >= best.area * (1 - 1e-9) || !contacts.areApart(first, pair[1])) continue;
      const ways = [pair, turnedCopies(job, pair) ?? pair];
      if (ways.some((copies) => fitsStock(job, boundsOfCopies(job, copies)))) best = { pair, area };
    }
  }
  return best.pair;
}
