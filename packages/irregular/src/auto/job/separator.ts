import { distance, type Point } from "@lamiera/geometry";
import { Separator, type SeparatorSettings } from "@lamiera/kernel";
import { oncePer, partArea } from "@lamiera/model";
import { minkowskiSum } from "../../geometry/minkowski";
import { KERNEL_TUNING, TUNING } from "../tuning";
import { bodiesOf } from "./bodies";
import type { ScaledJob } from "./scaled-job";
import { withSharedStandIns } from "./stand-ins";

const geometryOf = oncePer((job: ScaledJob) => {
  const { insets } = TUNING;
  const bodies = bodiesOf(job);
  return {
    bodies,
    shapes: withSharedStandIns(job.shapes, bodies),
    inset: Math.min(insets.ofTolerance * job.tolerance, insets.most, insets.ofWall * thinnestWall(job)),
  };
});

/** A kernel that knows the job's parts and obstacles. */
export function separatorFor(
  job: ScaledJob,
  settings: Pick<SeparatorSettings, "seed" | "cacheBytes" | "spend">,
): Separator {
  return new Separator({ ...geometryOf(job), tuning: KERNEL_TUNING, minkowskiSum, ...settings });
}

/** The least mean half-thickness of any part. */
function thinnestWall({ parts, scale }: ScaledJob): number {
  const perimeter = (ring: Point[]): number =>
    ring.reduce((sum, point, i) => sum + distance(point, ring[(i + 1) % ring.length]), 0);
  return parts.reduce(
    (least, part) => Math.min(least, (scale * partArea(part)) / perimeter(part.outline)),
    Infinity,
  );
}
