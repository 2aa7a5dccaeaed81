import { remnantAreaOf, stockAreaOf, type Plan } from "@lamiera/model";
import type { Improvement } from "../work/types";

export function improvementOf({ job, ...plan }: Plan): Improvement {
  const last = plan.layouts.slice(-1);
  const stock = stockAreaOf(job, plan.layouts);
  return {
    plan,
    density: last.length > 0 ? (plan.metrics.utilization * stock) / (stock - remnantAreaOf(last)) : 0,
  };
}
