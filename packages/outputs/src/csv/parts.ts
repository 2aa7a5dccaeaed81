import { PARTS_CSV_HEADER } from "@lamiera/model";
import type { Report } from "../report/report";
import { csvFile, csvNumber, csvText } from "./write";

/** A row a part, for quoting. All figures from `area` to `cost_each` are of one copy. */
export function partsCsv({ plan, parts }: Report): string {
  const rows = parts.map((line) => {
    const { part, metal, bounds, compulsory, optional, cost } = line;
    return [
      ...[part.id, part.drawing?.file ?? "", metal.material ?? ""].map(csvText),
      ...[metal.thickness, bounds.width, bounds.height].map((length) => csvNumber(length, 4)),
      ...[part.quantity, compulsory, optional, Math.max(0, part.quantity - compulsory)],
      ...[csvNumber(line.area, 3), csvNumber(line.weight, 5), csvNumber(line.cutLength, 3), line.pierces],
      ...[csvNumber(line.travel, 3), csvNumber(line.seconds, 2)],
      ...[csvNumber(cost, 5), csvNumber(cost && cost * (compulsory + optional), 4), plan.job.units],
    ].join();
  });
  return csvFile(PARTS_CSV_HEADER, rows);
}
