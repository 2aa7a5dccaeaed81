/** Picks the zones that the next separations work on. */
import { SEPARATOR_LIMITS } from "@lamiera/kernel";
import { copyCount, type Nest } from "../problem/nest";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";
import { heldToFront, wholeZone, windowZone, type Zone } from "./zones";

/** Whether one separation can take on the whole nest. */
export function isSmall(nest: Nest): boolean {
  return copyCount(nest) <= TUNING.wholeCopies && nest.bins.length <= SEPARATOR_LIMITS.regions;
}

/** A random window of a bin, or the one at its right end. */
export function windowIn({ problem, random }: Workshop, nest: Nest, bin: number, atEnd = false): Zone {
  const { length } = nest.bins[bin].copies;
  const count = TUNING.windowCopies;
  const skip = atEnd ? length : random.below(length + count / 2) - (count * 3) / 4;
  return windowZone(problem, nest.bins[bin], bin, Math.round(skip), count);
}

/** All bins of a small nest. Of a large one, the end of `last` and windows of a few other bins. `last` comes last. */
export function zonesEndingIn(workshop: Workshop, nest: Nest, last: number): Zone[] {
  const others = nest.bins.map((_, bin) => bin).filter((bin) => bin !== last);
  if (isSmall(nest)) return [...others, last].map((bin) => wholeZone(nest.bins[bin], bin));
  const zones = [windowIn(workshop, nest, last, true)];
  let copies = 0;
  for (const bin of workshop.random.shuffle(others)) {
    if (copies >= TUNING.windowCopies || zones.length === SEPARATOR_LIMITS.regions) break;
    zones.unshift(windowIn(workshop, nest, bin));
    copies += zones[0].copies.length;
  }
  return zones;
}

/** Zones whose last one is worth shortening. */
export function zonesToShorten(workshop: Workshop, nest: Nest, finishing: boolean): Zone[] {
  const { problem, random } = workshop;
  const last = nest.bins.length - 1;
  const alone = (bin: number): Zone[] => [
    isSmall(nest)
      ? wholeZone(nest.bins[bin], bin)
      : windowIn(workshop, nest, bin, nest.bins[bin].stock.defects.length > 0),
  ];
  if (last === 0) return alone(0);
  if (!problem.onCoil) {
    const lastShare = nest.bins[last].copies.length / copyCount(nest);
    const isLong = nest.bins[last].copies.length > TUNING.windowCopies;
    return !isSmall(nest) && isLong && random.next() < lastShare
      ? alone(last)
      : zonesEndingIn(workshop, nest, last);
  }
  // Every length of a coil is cut to what it uses, so each is worth shortening, and none may grow.
  if (finishing || (!isSmall(nest) && random.next() < 0.5)) return alone(random.below(last + 1));
  return zonesEndingIn(workshop, nest, last).map((zone) => heldToFront(problem, zone));
}
