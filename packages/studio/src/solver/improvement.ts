import type { Plan } from "@lamiera/model";
import { Scenery } from "@lamiera/outputs";
import type { Improvement } from "../work/types";

export function improvementOf({ job, ...plan }: Plan, scenery = new Scenery(job)): Improvement {
  const last = plan.layouts.at(-1);
  const { width = 0, height = 0 } = (last && scenery.scene(last).remnant) ?? {};
  const stock = plan.layouts.reduce((area, layout) => area + layout.width * layout.height, 0);
  return { plan, density: last ? (plan.metrics.utilization * stock) / (stock - width * height) : 0 };
}
