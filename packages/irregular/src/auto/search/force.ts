/** Steps that force one copy into a place, and let the separation make room for it. */
import type { Nest } from "../problem/nest";
import { admissionFor, levelRanges } from "../problem/precedence";
import { zonesEndingIn } from "./select";
import { TUNING } from "../tuning";
import type { Workshop } from "../workshop";
import { heldToFront, separateZones, withZones, type Admission } from "./zones";

/** Tries to fit in one of the compulsory copies that the stock had no room for. */
export function admitMissing(workshop: Workshop, nest: Nest): Nest | undefined {
  const { problem, random } = workshop;
  const bin = random.next() < 0.5 ? nest.bins.length - 1 : random.below(nest.bins.length);
  const zones = zonesEndingIn(workshop, nest, bin);
  const wanting = problem.kinds.filter(
    ({ index }) =>
      nest.missing[index] > 0 && zones.some(({ stock }) => problem.fits(nest.families[index], stock.walls)),
  );
  if (wanting.length === 0) return undefined;

  const { index } = random.pick(wanting);
  const copies = [...zones[0].copies, { shape: nest.families[index], x: 0, y: 0, homeless: true }];
  const admits = admissionFor(problem, nest.bins, false, random);
  const outcome = separateZones(
    workshop,
    zones.with(0, { ...zones[0], copies }),
    admits,
    TUNING.compressEffort,
  );
  if (outcome.overlap > 0) return undefined;
  return { ...withZones(nest, outcome.zones), missing: nest.missing.with(index, nest.missing[index] - 1) };
}

/**
 * Tries to move one copy off the last sheet, which may take smaller ones in return. A last sheet that is one part
 * long cannot be shortened, but this way it can still be emptied.
 */
export function lightenLast(workshop: Workshop, nest: Nest, keepSoftOrder: boolean): Nest | undefined {
  const { problem, random } = workshop;
  const last = nest.bins.length - 1;
  const zones = zonesEndingIn(workshop, nest, last);
  const tail = zones[zones.length - 1];
  const leaver = random.pick(tail.copies);
  const inOrder = admissionFor(problem, nest.bins, keepSoftOrder, random);
  const admits: Admission = (copy, bin) =>
    inOrder(copy, bin) && (bin !== last || problem.kindOf(copy).area < problem.kindOf(leaver).area);
  const copies = tail.copies.map((copy) => ({ ...copy, evicted: copy === leaver }));
  const draft = zones.with(-1, { ...tail, right: problem.frontOf(tail.copies), copies });
  const outcome = separateZones(workshop, draft, admits, TUNING.compressEffort);
  const isLighter = problem.areaOf(outcome.zones[zones.length - 1].copies) < problem.areaOf(tail.copies);
  return outcome.overlap === 0 && isLighter ? withZones(nest, outcome.zones) : undefined;
}

/** Tries to move a copy whose soft level is out of order to a bin where it belongs. */
export function mendSoftOrder(workshop: Workshop, nest: Nest): Nest | undefined {
  const { problem, random } = workshop;
  const belongs = levelRanges(problem, nest.bins, "softPrecedence", random);
  const admits = admissionFor(problem, nest.bins, true, random);
  const zones = zonesEndingIn(workshop, nest, random.below(nest.bins.length)).map((zone) =>
    problem.onCoil ? heldToFront(problem, zone) : zone,
  );
  const strays = zones.flatMap((zone) =>
    zone.copies.filter((copy) => !belongs(copy, zone.bin) && zones.some(({ bin }) => admits(copy, bin))),
  );
  if (strays.length === 0) return undefined;

  const stray = random.pick(strays);
  const draft = zones.map((zone) => ({
    ...zone,
    copies: zone.copies.map((copy) => ({ ...copy, evicted: copy === stray && !belongs(copy, zone.bin) })),
  }));
  const outcome = separateZones(workshop, draft, admits, TUNING.compressEffort);
  return outcome.overlap === 0 ? withZones(nest, outcome.zones) : undefined;
}
