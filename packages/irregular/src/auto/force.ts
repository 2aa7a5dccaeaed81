/** Steps that force one copy into a place, and let the separation make room for it. */
import type { Nest } from "./nest";
import { admissionFor, levelRanges } from "./precedence";
import { zonesEndingIn } from "./select";
import { TUNING } from "./tuning";
import type { Workshop } from "./workshop";
import { separateZones, withZones } from "./zones";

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

/** Tries to move a copy whose soft level is out of order to a bin where it belongs. */
export function mendSoftOrder(workshop: Workshop, nest: Nest): Nest | undefined {
  const { problem, random } = workshop;
  const belongs = levelRanges(problem, nest.bins, "softPrecedence", random);
  const admits = admissionFor(problem, nest.bins, true, random);
  const zones = zonesEndingIn(workshop, nest, random.below(nest.bins.length)).map((zone) =>
    problem.onCoil && zone.after.length === 0 ? { ...zone, right: problem.frontOf(zone.copies) } : zone,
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
