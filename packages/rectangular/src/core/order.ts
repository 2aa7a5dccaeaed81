import { setupShareOf } from "@lamiera/model";
import type { Order } from "@lamiera/patterns";
import { TUNING } from "../tuning";
import { NO_LEVEL } from "./rules";
import type { GridJob } from "./types";

/** The job as the pattern search knows it. */
export function orderOf({ source, parts, stocks, priced }: GridJob): Order {
  const levelOf = (rank: number): number | undefined => (rank === NO_LEVEL ? undefined : rank);
  return {
    parts: parts.map(({ count, area, optional, hard, soft }) => ({
      count,
      size: area,
      // An optional copy cuts the waste by its area.
      worth: optional ? area * (priced ? TUNING.wasteWeight : 1) : undefined,
      hardLevel: levelOf(hard),
      softLevel: levelOf(soft),
    })),
    stocks: stocks.map(({ quantity, area, cost }) => ({ quantity, size: area, cost })),
    setupShare: setupShareOf(source),
  };
}
