import { iterationBudget, Random, resolveJob } from "@lamiera/model";
import { verify } from "@lamiera/verify";
import fc from "fast-check";
import { expect, it } from "vitest";
import { SearchContext } from "../src/auto/context";
import { DraftConverter } from "../src/auto/job/convert";
import { ScaledJob } from "../src/auto/job/scaled-job";
import { Improver } from "../src/auto/search/improve";
import { construct, fillWithBoxes } from "../src/auto/start/construct";
import { variantsOf } from "../src/auto/start/variants";
import { planOf, star } from "./auto-support";

const jobs = fc.record({
  outlines: fc.array(star, { minLength: 3, maxLength: 3 }),
  spacing: fc.constantFrom(0, 3.3),
  seed: fc.nat(1000),
});

it("adds up what two threads gain on a long coil, and keeps every draft valid", () => {
  let merges = 0;
  const property = fc.property(jobs, ({ outlines, spacing, seed }) => {
    const parts = outlines.map((outline) => ({ outline, quantity: 200, rotations: [0, 180] }));
    const source = resolveJob({ process: "laser", coils: [{ width: 700 }], spacing, parts });
    const job = new ScaledJob(source);
    const converter = new DraftConverter(job);
    const start = construct(job, variantsOf(job, new Random(seed))[0], fillWithBoxes(job));
    const [own, other] = [0, 1].map((worker) => {
      const context = new SearchContext(job, { budget: iterationBudget(Infinity), seed, worker, workers: 2 });
      return new Improver(context, start, true);
    });
    const lengthOf = ({ layouts }) => job.lengthOf(layouts[0].copies);

    for (let round = 0; round < 8; round++) {
      const [receiver, sender] = round % 2 === 0 ? [own, other] : [other, own];
      own.attempt();
      other.attempt();
      const sent = converter.toDraft(converter.toSolution(sender.draft), start.families);
      const shortest = Math.min(lengthOf(receiver.draft), lengthOf(sent));
      if (receiver.merge(sent) && lengthOf(receiver.draft) < shortest - 1) merges++;
      expect(lengthOf(receiver.draft)).toBeLessThanOrEqual(shortest + 1e-6);
      expect(verify(planOf(source, converter.toSolution(receiver.draft))).violations).toEqual([]);
    }
  });
  fc.assert(property, { numRuns: 4 });
  expect(merges).toBeGreaterThan(8);
});
